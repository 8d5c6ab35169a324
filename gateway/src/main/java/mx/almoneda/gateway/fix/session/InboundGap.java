package mx.almoneda.gateway.fix.session;

import java.util.Set;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.RawMessage;
import quickfix.Message;

/** Bounds the messages that wait for a gap to be filled, which QuickFIX/J would hold without limit. */
final class InboundGap {
    /** Bytes of messages that may wait. Later ones are dropped, and come again with the resend. */
    private static final int MAX_AHEAD = 512 * 1024;

    private static final int MAX_DROPPED = 200_000;

    private int highestAhead;
    private int bytesAhead;
    private int dropped;

    /** Whether a message may be given to the session, which expects this number next. */
    boolean fits(Message message, String framed, int expected) {
        String number = message.getHeader().getOptionalString(Tag.MSG_SEQ_NUM).orElse("");
        int seq = number.matches("0*[0-9]{1,10}") ? (int) Math.min(Long.parseLong(number), Integer.MAX_VALUE) : 0;
        if (isClosed(expected)) {
            bytesAhead = 0;
            dropped = 0;
        }
        if (seq <= expected) {
            return true;
        }
        highestAhead = Math.max(highestAhead, seq);
        if (bytesAhead < MAX_AHEAD
                || (bytesAhead < 2 * MAX_AHEAD && Set.of("2", "4", "5").contains(RawMessage.type(framed)))) {
            bytesAhead += framed.length();
            return true;
        }
        dropped++;
        return false;
    }

    /** Whether no message waits, given the number that the session expects next. */
    boolean isClosed(int expected) {
        return expected > highestAhead;
    }

    /** Whether the message just dropped was one too many to keep waiting for the gap. */
    boolean isHopeless() {
        return dropped == MAX_DROPPED;
    }

    /** The numbers begin again. */
    void renumber() {
        highestAhead = 0;
    }
}
