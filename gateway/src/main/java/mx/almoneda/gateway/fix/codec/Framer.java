package mx.almoneda.gateway.fix.codec;

import io.netty.buffer.ByteBuf;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Cuts a stream of bytes into messages whose first three fields, length and checksum are right, and skips everything
 * else. A message is given as Latin-1, one character to a byte.
 */
public final class Framer {
    public static final char SOH = '\001';

    /** What a look at the buffer found. */
    public enum Found {
        MESSAGE,
        NOTHING_YET,
        GARBAGE,
        /** A length that only a NewOrderList may have, and the type has yet to come. */
        LONG_SO_FAR,
        TOO_LONG
    }

    private static final byte[] BEGIN = "8=FIX".getBytes(StandardCharsets.ISO_8859_1);
    private static final int USUAL_SIZE = 2048;
    private static final int MAX_BEGIN_STRING = 16;
    private static final int MAX_LENGTH_DIGITS = 20;
    private static final int TRAILER = "10=000|".length();

    private byte[] bytes = new byte[USUAL_SIZE];
    private int start;
    private int end;
    private String message = "";

    public void add(ByteBuf in) {
        int more = in.readableBytes();
        if (end + more > bytes.length || (start == end && bytes.length > 16 * Math.max(more, USUAL_SIZE))) {
            int held = end - start;
            byte[] target =
                    held + more > bytes.length || held == 0 ? new byte[Math.max(USUAL_SIZE, 2 * (held + more))] : bytes;
            System.arraycopy(bytes, start, target, 0, held);
            bytes = target;
            start = 0;
            end = held;
        }
        in.readBytes(bytes, end, more);
        end += more;
    }

    public int buffered() {
        return end - start;
    }

    /** The message that {@link #next} last found. */
    public String message() {
        return message;
    }

    public Found next(int maxBodyLength) {
        return next(maxBodyLength, maxBodyLength);
    }

    /** The limits are on BodyLength: that of any message, and the larger one of a NewOrderList. */
    public Found next(int maxBodyLength, int maxListLength) {
        if (start == end) {
            start = 0;
            end = 0;
            return Found.NOTHING_YET;
        }
        if (!mayBeginAt(start)) {
            return skip();
        }
        int at = start + BEGIN.length;
        while (at < end && bytes[at] != SOH && at - start < MAX_BEGIN_STRING) {
            at++;
        }
        if (at + 3 > end) {
            return Found.NOTHING_YET;
        }
        if (bytes[at] != SOH || bytes[at + 1] != '9' || bytes[at + 2] != '=') {
            return skip();
        }
        int digits = at + 3;
        int length = 0;
        for (at = digits; at < end && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
            length = length * 10 + bytes[at] - '0';
            if (length > maxListLength || at - digits > MAX_LENGTH_DIGITS) {
                return Found.TOO_LONG;
            }
        }
        if (length > maxBodyLength && at + 6 > end) {
            return Found.LONG_SO_FAR;
        }
        if (at + 4 > end) {
            return Found.NOTHING_YET;
        }
        if (bytes[at] != SOH || length < 4 || bytes[at + 1] != '3' || bytes[at + 2] != '5' || bytes[at + 3] != '=') {
            return skip();
        }
        if (length > maxBodyLength && (bytes[at + 4] != 'E' || bytes[at + 5] != SOH)) {
            return Found.TOO_LONG;
        }
        return finish(at + 1 + length);
    }

    private Found finish(int trailer) {
        if (trailer + TRAILER > end) {
            return Found.NOTHING_YET;
        }
        if (bytes[trailer - 1] != SOH
                || bytes[trailer] != '1'
                || bytes[trailer + 1] != '0'
                || bytes[trailer + 2] != '='
                || bytes[trailer + 6] != SOH) {
            return skip();
        }
        int sum = checksum(bytes, start, trailer);
        if (bytes[trailer + 3] != '0' + sum / 100
                || bytes[trailer + 4] != '0' + sum / 10 % 10
                || bytes[trailer + 5] != '0' + sum % 10) {
            return skip();
        }
        message = new String(bytes, start, trailer + TRAILER - start, StandardCharsets.ISO_8859_1);
        start = trailer + TRAILER;
        return Found.MESSAGE;
    }

    static int checksum(byte[] bytes, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum += bytes[i];
        }
        return sum & 0xFF;
    }

    /** Whether the bytes from here, as far as there are any, are those with which a message begins. */
    private boolean mayBeginAt(int at) {
        int known = Math.min(BEGIN.length, end - at);
        return Arrays.equals(bytes, at, at + known, BEGIN, 0, known);
    }

    private Found skip() {
        do {
            start++;
        } while (start < end && (bytes[start] != BEGIN[0] || !mayBeginAt(start)));
        return Found.GARBAGE;
    }
}
