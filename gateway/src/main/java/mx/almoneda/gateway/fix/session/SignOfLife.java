package mx.almoneda.gateway.fix.session;

import mx.almoneda.fix.Tag;
import quickfix.Message;

/**
 * Reports are written around QuickFIX/J's session, for speed. Offering it this, and then declining to send it, tells it
 * that the line is not idle and needs no heartbeat.
 */
@SuppressWarnings("serial") // Never serialised.
final class SignOfLife extends Message {
    SignOfLife() {
        getHeader().setString(Tag.MSG_TYPE, "8");
    }
}
