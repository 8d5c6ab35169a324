package mx.almoneda.gateway.fix.session;

import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.UnsupportedMessageType;

/** What a session's application messages are given to, once the session protocol has passed them. */
public interface MessageHandler {
    /** The time is when its bytes were read, by {@link System#nanoTime}. One that is retryable may be put off, to be given again. */
    void handle(FixSession session, Message message, long readAt, boolean retryable)
            throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType;
}
