package mx.almoneda.gateway.fix.codec;

import java.util.Iterator;
import mx.almoneda.fix.Tag;
import org.jspecify.annotations.Nullable;
import quickfix.Field;
import quickfix.IncorrectTagValue;
import quickfix.Message;

/** A message's routing tags turned round, as the header fields with which a hub passes an answer on. */
public final class ReplyTo {
    private ReplyTo() {}

    /** The tag that answers a routing tag, or zero for any other. */
    static int turned(int tag) {
        return switch (tag) {
            case Tag.SENDER_SUB_ID -> Tag.TARGET_SUB_ID;
            case Tag.SENDER_LOCATION_ID -> Tag.TARGET_LOCATION_ID;
            case Tag.ON_BEHALF_OF_COMP_ID -> Tag.DELIVER_TO_COMP_ID;
            case Tag.ON_BEHALF_OF_SUB_ID -> Tag.DELIVER_TO_SUB_ID;
            case Tag.ON_BEHALF_OF_LOCATION_ID -> Tag.DELIVER_TO_LOCATION_ID;
            default -> 0;
        };
    }

    /** The fields so far, with the one that answers a routing tag. */
    static String with(@Nullable String fields, int tag, String value) {
        String field = turned(tag) + "=" + value + Framer.SOH;
        return fields == null ? field : fields + field;
    }

    /** Null if the message has no routing tags. One that is too long to keep with a bid is refused. */
    public static @Nullable String of(Message message) throws IncorrectTagValue {
        if (message instanceof OrderView plain) {
            return plain.order().replyTo();
        }
        String fields = null;
        for (Iterator<Field<?>> header = message.getHeader().iterator(); header.hasNext(); ) {
            Field<?> field = header.next();
            if (turned(field.getTag()) != 0) {
                String value = String.valueOf(field.getObject());
                if (OrderFields.isOverlong(value)) {
                    throw OrderFields.overlong(field.getTag());
                }
                fields = with(fields, field.getTag(), value);
            }
        }
        return fields;
    }
}
