package mx.almoneda.gateway.http.json;

import java.nio.charset.StandardCharsets;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.VenueReasons;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.language.Spanish;
import org.jspecify.annotations.Nullable;

/** The reason that a person gives for an act. */
public final class ReasonJson {
    public static final JsonSchema SCHEMA = JsonSchema.OBJECT.required("reason", JsonSchema.TEXT);

    private static final int MAX_REASON = 1000;

    private ReasonJson() {}

    /** The reason that a body has to give. */
    public static String required(Input body) {
        return read(body.get("reason"));
    }

    /** Empty if the body gives none. */
    public static String optional(Input body) {
        return body.optional("reason", ReasonJson::read, "");
    }

    /** A reason under a key. One that the venue gave for an act of its own has its Spanish beside it. */
    public static JsonFields given(String key, @Nullable String reason) {
        return new JsonFields()
                .with(key, reason)
                .with(
                        key + "Spanish",
                        reason == null
                                ? null
                                : VenueReasons.phrase(reason).map(Spanish::of).orElse(null));
    }

    /** Journals, just after an act, a reason for which its own event has no place. */
    public static void record(Primary primary, String subject, String reason) {
        if (!reason.isEmpty()) {
            primary.transaction().record(new Fact.ReasonGiven(subject, reason));
        }
    }

    public static String read(Input reason) {
        String text = reason.text().strip();
        if (text.isEmpty()
                || text.length() > MAX_REASON
                || !StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
            throw reason.fault(Phrase.of("input.reason", "say why, in 1 to {most} characters", MAX_REASON));
        }
        return text;
    }
}
