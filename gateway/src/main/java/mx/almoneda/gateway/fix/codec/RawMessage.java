package mx.almoneda.gateway.fix.codec;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes apart the gateway's own messages, whose layout is known. */
public final class RawMessage {
    public static final int TRAILER = "10=000|".length();

    private static final Set<String> SESSION_LEVEL = Set.of("0", "1", "2", "3", "4", "5", "A");

    private RawMessage() {}

    public static List<String> messages(byte[] bytes) {
        String all = new String(bytes, StandardCharsets.ISO_8859_1);
        List<String> messages = new ArrayList<>();
        for (int at = 0; at < all.length(); ) {
            int body = bodyStart(all, at);
            int end = body + Timestamps.number(all, all.indexOf(Framer.SOH, at) + 3, body - 1) + TRAILER;
            messages.add(all.substring(at, end));
            at = end;
        }
        return messages;
    }

    /** Where the third field of the message at a position begins. */
    static int bodyStart(String text, int at) {
        return text.indexOf(Framer.SOH, text.indexOf(Framer.SOH, at) + 1) + 1;
    }

    /** The type of a framed message. */
    public static String type(String message) {
        int body = bodyStart(message, 0);
        return message.substring(body + 3, message.indexOf(Framer.SOH, body));
    }

    /** The first value of a tag that is not the first in the text. */
    public static @Nullable String field(String fields, int tag) {
        String start = Framer.SOH + Integer.toString(tag) + "=";
        int at = fields.indexOf(start);
        return at < 0 ? null : fields.substring(at + start.length(), fields.indexOf(Framer.SOH, at + 1));
    }

    public static boolean isSessionLevel(String type) {
        return SESSION_LEVEL.contains(type);
    }

    /** The body that {@link Envelope#write} was given. */
    public static MessageBody body(String message) {
        int target = message.indexOf(Framer.SOH + "56=") + 1;
        return MessageBody.of(
                type(message), message.substring(message.indexOf(Framer.SOH, target) + 1, message.length() - TRAILER));
    }
}
