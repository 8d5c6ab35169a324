package mx.almoneda.gateway.http.json;

import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;

import java.util.List;
import mx.almoneda.core.Fault;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Refusal;
import mx.almoneda.gateway.language.Spanish;
import org.jspecify.annotations.Nullable;

/** Sentences for a person: in English, in Spanish, and as a key with arguments for any other language. */
public final class PhraseJson {
    public static final JsonSchema SCHEMA =
            OBJECT.optional("message spanish key", TEXT).optional("arguments", JsonSchema.ANY.byKey());
    public static final JsonSchema FAULT = SCHEMA.required("field", TEXT);
    public static final JsonSchema WARNINGS = OBJECT.required("warnings", FAULT.list());
    public static final JsonSchema REFUSAL = SCHEMA.optional("code field", TEXT);

    private PhraseJson() {}

    public static JsonFields add(JsonFields into, @Nullable Phrase phrase) {
        if (phrase == null) {
            return into;
        }
        JsonFields arguments = new JsonFields();
        phrase.arguments().forEach((name, value) -> arguments.with(name, argument(value)));
        return into.with("message", phrase.text())
                .with("spanish", Spanish.of(phrase))
                .with("key", phrase.key())
                .with("arguments", phrase.arguments().isEmpty() ? null : arguments);
    }

    /** A fault or a warning. */
    public static JsonFields fault(Fault fault) {
        return add(new JsonFields().with("field", fault.field()).with("message", fault.message()), fault.phrase());
    }

    public static List<JsonFields> faults(List<Fault> faults) {
        return faults.stream().map(PhraseJson::fault).toList();
    }

    /** The refusal of one item among others. */
    public static JsonFields add(JsonFields into, Refusal refusal) {
        return add(
                into.with("code", refusal.code()).with("field", refusal.field()).with("message", refusal.message()),
                refusal.phrase());
    }

    private static Object argument(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(PhraseJson::argument).toList();
        }
        return value instanceof Phrase phrase ? add(new JsonFields(), phrase) : Phrase.spell(value);
    }
}
