package mx.almoneda.gateway.fix.session;

import java.util.function.Supplier;
import mx.almoneda.gateway.fix.codec.MessageBody;
import quickfix.Message;

/** Follows what passes on one session. */
public interface SessionObserver {
    SessionObserver NONE = new SessionObserver() {};

    default void loggedOn() {}

    default void received(Message message) {}

    /** An application message has been numbered. */
    default void sent(int seq, MessageBody body) {}

    default void resendAsked(int first, int last) {}

    /** The next status report answers an identical retry. The supplier makes another like it. */
    default void retried(Supplier<MessageBody> status) {}
}
