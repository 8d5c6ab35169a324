package mx.almoneda.gateway.http.json;

import java.nio.charset.StandardCharsets;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.json.Input;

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
