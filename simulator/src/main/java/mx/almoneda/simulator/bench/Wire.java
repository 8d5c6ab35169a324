package mx.almoneda.simulator.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Login;
import mx.almoneda.simulator.client.Report;

/** One FIX session of the load client: bytes out from ready-made pieces, and no more parsing than it takes to count. */
@SuppressWarnings("ByteBufferBackingArray") // The buffers are this class's own, whole and on the heap.
final class Wire {
    /** How many bids may be unanswered at once; a power of two. */
    static final int MAX_IN_FLIGHT = 4096;

    private static final byte SOH = 1;
    private static final byte[] BEGIN = ascii("8=FIX.4.4|9=");
    private static final byte[] EXEC_TYPE = ascii("|150=");
    private static final byte[] REF = ascii("11=");
    private static final int TRAILER = "10=000|".length();
    private static final int ROOM_FOR_ONE = 1024;

    /** Told of each message that is an answer or a report. */
    interface Listener {
        void accepted(long ref, long dueNanos);

        void refused(Report answer);

        void reported();
    }

    private final ByteChannel channel;
    private final Login login;
    private final String parties;
    private final byte[] bidHeader;
    private final ByteBuffer in = ByteBuffer.allocate(1 << 17);
    private final ByteBuffer out = ByteBuffer.allocate(1 << 15);
    private final ByteBuffer body = ByteBuffer.allocate(ROOM_FOR_ONE);
    private final long[] dueNanos = new long[MAX_IN_FLIGHT];
    private final long[] refs = new long[MAX_IN_FLIGHT];
    private long nextNumber = 1;
    private int sent;
    private int answered;
    private boolean loggedOn;

    Wire(ByteChannel channel, Login login, String target) {
        this.channel = channel;
        this.login = login;
        this.parties = "|49=" + login.compId() + "|56=" + target + "|34=";
        this.bidHeader = ascii("35=D" + parties);
    }

    static byte[] ascii(String text) {
        return text.replace('|', (char) SOH).getBytes(StandardCharsets.ISO_8859_1);
    }

    boolean isLoggedOn() {
        return loggedOn;
    }

    int inFlight() {
        return sent - answered;
    }

    boolean hasRoom() {
        return inFlight() < MAX_IN_FLIGHT && out.remaining() > 2 * ROOM_FOR_ONE;
    }

    /** The heartbeat is long, since a session may sit idle while a book of millions is read back. */
    void logOn(byte[] stamp) {
        admin("A", stamp, "98=0|108=300|553=" + login.compId() + "|554=" + login.password() + "|");
    }

    void bid(byte[] stamp, long ref, byte[] rest, byte[] transactTime, long due) {
        body.clear().put(bidHeader);
        digits(body, nextNumber++);
        body.put(stamp).put(REF);
        digits(body, ref);
        body.put(rest).put(transactTime);
        frame();
        refs[sent & (MAX_IN_FLIGHT - 1)] = ref;
        dueNanos[sent & (MAX_IN_FLIGHT - 1)] = due;
        sent++;
    }

    private void admin(String type, byte[] stamp, String fields) {
        body.clear()
                .put(ascii("35=" + type + parties + nextNumber++))
                .put(stamp)
                .put(ascii(fields));
        frame();
    }

    private void frame() {
        int start = out.position();
        digits(out.put(BEGIN), body.position());
        out.put(SOH).put(body.flip());
        byte[] bytes = out.array();
        int sum = 0;
        for (int i = start; i < out.position(); i++) {
            sum += bytes[i];
        }
        sum &= 0xFF;
        out.put((byte) '1')
                .put((byte) '0')
                .put((byte) '=')
                .put((byte) ('0' + sum / 100))
                .put((byte) ('0' + sum / 10 % 10))
                .put((byte) ('0' + sum % 10))
                .put(SOH);
    }

    private static void digits(ByteBuffer to, long number) {
        if (number >= 10) {
            digits(to, number / 10);
        }
        to.put((byte) ('0' + number % 10));
    }

    void flush() throws IOException {
        for (int written = 1; out.position() > 0 && written > 0; out.compact()) {
            written = channel.write(out.flip());
        }
    }

    void read(byte[] stamp, Listener listener) throws IOException {
        if (channel.read(in) < 0) {
            throw new FailedException("the server dropped session " + login);
        }
        byte[] bytes = in.array();
        int limit = in.position();
        int start = 0;
        while (true) {
            int length = 0;
            int at = start + BEGIN.length;
            for (; at < limit && bytes[at] != SOH; at++) {
                length = length * 10 + bytes[at] - '0';
            }
            int end = at + 1 + length + TRAILER;
            if (end > limit) {
                break;
            }
            take(bytes, start, at + "|35=".length(), end, stamp, listener);
            start = end;
        }
        in.flip().position(start).compact();
    }

    private void take(byte[] bytes, int start, int typeAt, int end, byte[] stamp, Listener listener) {
        byte type = bytes[typeAt];
        byte execType = type == '8' ? execType(bytes, typeAt, end) : 0;
        if (execType == '0') {
            int slot = answered++ & (MAX_IN_FLIGHT - 1);
            listener.accepted(refs[slot], dueNanos[slot]);
        } else if (execType == 'F' || execType == 'C' || (type == 'A' && bytes[typeAt + 1] == 'S')) {
            listener.reported();
        } else if (type == 'A') {
            loggedOn = true;
        } else if (type != '0' && type != 'h') {
            Report message = new Report(new String(bytes, start, end - start, StandardCharsets.ISO_8859_1));
            if (type == '1') {
                admin("0", stamp, "112=" + message.get(112) + "|");
            } else if (message.isRefusal()) {
                answered++;
                listener.refused(message);
            } else {
                throw new FailedException("session " + login + " was sent " + message);
            }
        }
    }

    private static byte execType(byte[] bytes, int from, int end) {
        for (int i = from; i < end - EXEC_TYPE.length; i++) {
            if (bytes[i] == SOH
                    && bytes[i + 4] == '='
                    && Arrays.equals(bytes, i, i + EXEC_TYPE.length, EXEC_TYPE, 0, EXEC_TYPE.length)) {
                return bytes[i + EXEC_TYPE.length];
            }
        }
        return 0;
    }
}
