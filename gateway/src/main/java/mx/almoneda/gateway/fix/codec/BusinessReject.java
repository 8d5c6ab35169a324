package mx.almoneda.gateway.fix.codec;

import mx.almoneda.fix.Tag;
import quickfix.FieldNotFound;
import quickfix.Message;

/** Writes BusinessMessageReject. */
public final class BusinessReject {
    public static final String RATE_LIMITED = "RATE_LIMITED";

    private BusinessReject() {}

    public static MessageBody of(Message message, int reason, String text) throws FieldNotFound {
        return new MessageBody("j")
                .raw(Tag.REF_SEQ_NUM, message.getHeader().getString(Tag.MSG_SEQ_NUM))
                .raw(Tag.REF_MSG_TYPE, message.getHeader().getString(Tag.MSG_TYPE))
                .add(Tag.BUSINESS_REJECT_REASON, reason)
                .add(Tag.TEXT, text);
    }
}
