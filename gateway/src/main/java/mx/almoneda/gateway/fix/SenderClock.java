package mx.almoneda.gateway.fix;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import mx.almoneda.gateway.fix.codec.Framer;
import mx.almoneda.gateway.fix.codec.Timestamps;

/** What a sender's own SendingTime says of when it sent a message. It is held only against the sender. */
final class SenderClock {
    private static final String SENDING_TIME = Framer.SOH + "52=";
    private static final int WHOLE_SECONDS = "20270112-17:00:00".length();

    /** The most by which its clock has been seen to be ahead. */
    private long aheadMillis;

    /** Notes a message that has just been read. */
    void compare(String message) {
        aheadMillis = Math.max(aheadMillis, sentAt(message) - System.currentTimeMillis());
    }

    boolean wasSentAfter(String message, Instant instant) {
        return sentAt(message) - aheadMillis > instant.toEpochMilli();
    }

    /** Zero if it does not say. */
    private static long sentAt(String message) {
        int field = message.indexOf(SENDING_TIME);
        int from = field + SENDING_TIME.length();
        int to = message.indexOf(Framer.SOH, from);
        LocalDateTime time = field < 0 || to < 0 ? null : Timestamps.read(message, from, to);
        if (time == null) {
            return 0;
        }
        int decimals = from + WHOLE_SECONDS + 1;
        return time.toEpochSecond(ZoneOffset.UTC) * 1000
                + (to > decimals ? Timestamps.number(message, decimals, decimals + 3) : 0);
    }
}
