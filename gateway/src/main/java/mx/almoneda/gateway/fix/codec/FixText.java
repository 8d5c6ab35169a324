package mx.almoneda.gateway.fix.codec;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** FIX 4.4 carries bytes and names no encoding. Bytes that are valid UTF-8 are read as that, and any others as Latin-1. */
public final class FixText {
    private FixText() {}

    static boolean isAscii(@Nullable String text) {
        for (int i = 0; text != null && i < text.length(); i++) {
            if (text.charAt(i) > 0x7F) {
                return false;
            }
        }
        return true;
    }

    /** Whether a field's bytes, held one to a character, are valid UTF-8. */
    static boolean isUtf8(@Nullable String raw) {
        try {
            if (raw != null && !isAscii(raw)) {
                StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(raw.getBytes(StandardCharsets.ISO_8859_1)));
            }
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    public static String decode(String raw, boolean utf8) {
        return utf8 ? new String(raw.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8) : raw;
    }

    public static String decode(String raw) {
        return decode(raw, isUtf8(raw));
    }

    /** Engines log a message to a line, so somebody's reason must not be able to start another. */
    static String oneLine(String text) {
        return text.replace('\r', ' ').replace('\n', ' ');
    }

    /** The bytes of a text, one to a character: UTF-8 if that is asked for or Latin-1 cannot write it. */
    public static String encode(String text, boolean utf8) {
        if (isAscii(text) || (!utf8 && text.chars().allMatch(c -> c <= 0xFF))) {
            return text;
        }
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }
}
