package mx.almoneda.gateway.http.json;

import java.nio.charset.StandardCharsets;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.json.Input;

/** The reason that a person gives for an act. */
public final class ReasonJson {
    public static final JsonSchema SCHEMA = JsonSchema.OBJECT.required("reason", JsonSchema.TEXT);

    private static final int MAX_REASON = 1000;

    private ReasonJson() {}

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
