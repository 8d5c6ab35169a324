package mx.almoneda.gateway.fix.session;

import java.time.LocalDateTime;
import mx.almoneda.gateway.fix.codec.OrderView;
import mx.almoneda.gateway.fix.codec.PlainOrder;
import quickfix.Message;

/**
 * Plain orders that follow each other in one read of a socket and were sent in one second. All that QuickFIX/J checks of
 * the first, its logon, its time and its sign of life, is as true of the rest, so they need not pass through it.
 */
final class OrderBurst {
    private LocalDateTime sent = LocalDateTime.MIN;
    private long readAt;
    private int next;

    /** A message has passed the protocol's checks. */
    void passed(Message message, long readNanos) {
        if (message instanceof OrderView view) {
            sent = view.order().sent();
            readAt = readNanos;
            next = view.order().seq() + 1;
        }
    }

    /** An order with overlong text gets a Reject, which only the protocol can send. */
    boolean isFollowedBy(PlainOrder order, long readNanos) {
        return order.sent().equals(sent)
                && order.seq() == next
                && readNanos == readAt
                && order.fields().overlong() == 0;
    }
}
