package mx.almoneda.gateway.fix.codec;

import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Iterator;
import mx.almoneda.fix.Tag;
import quickfix.Field;
import quickfix.FieldNotFound;
import quickfix.Message;

/**
 * Shows a {@link PlainOrder} to QuickFIX/J, so that the session's protocol still holds for it. One instance serves
 * message after message, so it must never be queued.
 */
@SuppressWarnings("serial") // Never serialised.
public final class OrderView extends Message {
    private PlainOrder order = new PlainOrder("", "", 0, LocalDateTime.MIN, null, new OrderFields());

    public OrderView() {
        header = new PlainHeader();
        trailer = new PlainTrailer();
    }

    public OrderView show(PlainOrder next) {
        order = next;
        return this;
    }

    public PlainOrder order() {
        return order;
    }

    /** The dictionary asks only for the required fields, which {@link OrderScanner} has seen. */
    @Override
    public boolean isSetField(int tag) {
        return true;
    }

    @Override
    public Iterator<Field<?>> iterator() {
        return Collections.emptyIterator();
    }

    private final class PlainHeader extends Header {
        @Override
        public boolean isSetField(int tag) {
            return switch (tag) {
                case Tag.BEGIN_STRING,
                        Tag.BODY_LENGTH,
                        Tag.MSG_TYPE,
                        Tag.MSG_SEQ_NUM,
                        Tag.SENDER_COMP_ID,
                        Tag.SENDING_TIME,
                        Tag.TARGET_COMP_ID -> true;
                default -> false;
            };
        }

        @Override
        public String getString(int tag) throws FieldNotFound {
            return switch (tag) {
                case Tag.BEGIN_STRING -> Envelope.BEGIN_STRING;
                case Tag.MSG_TYPE -> "D";
                case Tag.MSG_SEQ_NUM -> Integer.toString(order.seq());
                case Tag.SENDER_COMP_ID -> order.sender();
                case Tag.TARGET_COMP_ID -> order.target();
                default -> throw new FieldNotFound(tag);
            };
        }

        @Override
        public int getInt(int tag) throws FieldNotFound {
            return tag == Tag.MSG_SEQ_NUM ? order.seq() : super.getInt(tag);
        }

        @Override
        public LocalDateTime getUtcTimeStamp(int tag) throws FieldNotFound {
            return tag == Tag.SENDING_TIME ? order.sent() : super.getUtcTimeStamp(tag);
        }

        @Override
        public Iterator<Field<?>> iterator() {
            return Collections.emptyIterator();
        }
    }

    private static final class PlainTrailer extends Trailer {
        @Override
        public boolean isSetField(int tag) {
            return tag == Tag.CHECK_SUM;
        }
    }
}
