package mx.almoneda.gateway.fix.session;

import mx.almoneda.gateway.fix.codec.OnePassOrder;
import quickfix.Message;

/**
 * Plain orders that follow each other in one read of a socket and were sent in one second. All that QuickFIX/J checks of
 * the first, its logon, its time and its sign of life, is as true of the rest, so they need not pass through it.
 */
final class OrderBurst {
    private long sent;
    private long readAt;
    private int next;

    /** A message has passed the protocol's checks. */
    void passed(Message message, long readNanos) {
        if (message instanceof OnePassOrder order) {
            sent = order.sentSecond();
            readAt = readNanos;
            next = order.seq() + 1;
        }
    }

    /** An order with overlong text gets a Reject, which only the protocol can send. */
    boolean isFollowedBy(OnePassOrder order, long readNanos) {
        return order.sentSecond() == sent
                && order.seq() == next
                && readNanos == readAt
                && order.order().overlong() == 0;
    }
}
