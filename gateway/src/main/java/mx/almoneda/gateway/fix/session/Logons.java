package mx.almoneda.gateway.fix.session;

import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.HeaderOnlyMessage;
import mx.almoneda.gateway.fix.codec.OptionalFields;
import mx.almoneda.gateway.fix.codec.Timestamps;
import quickfix.Message;

/** What a connection reads from a Logon. */
final class Logons {
    private static final int MAX_HEARTBEAT_SECONDS = 86_400;

    private Logons() {}

    static int heartbeatSeconds(Message logon) {
        String heartbeat = logon.getOptionalString(Tag.HEART_BT_INT).orElse("");
        return Math.min(Math.max(0, Timestamps.number(heartbeat, 0, heartbeat.length())), MAX_HEARTBEAT_SECONDS);
    }

    /** Whether a message is a further Logon that gives another password than the one that was checked. */
    static boolean hasAnotherPassword(Message message, String password) {
        return !(message instanceof HeaderOnlyMessage)
                && "A".equals(OptionalFields.text(message.getHeader(), Tag.MSG_TYPE))
                && !message.getOptionalString(Tag.PASSWORD).orElse(password).equals(password);
    }
}
