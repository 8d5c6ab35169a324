package mx.almoneda.gateway.fix.session;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import mx.almoneda.core.Code;
import mx.almoneda.core.RefusedException;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.fix.codec.Framer;
import mx.almoneda.gateway.fix.codec.Timestamps;
import mx.almoneda.gateway.fix.sequence.Sequence;
import mx.almoneda.gateway.journal.Fact;
import org.jspecify.annotations.Nullable;

/** The operator's hold on the FIX sessions. Use it on the sequencer only. */
public final class SessionAdmin {
    private static final int MAX_STORED_SHOWN = 256;

    private final FixSessions sessions;
    private final Transaction transaction;

    public SessionAdmin(FixSessions sessions, Transaction transaction) {
        this.sessions = sessions;
        this.transaction = transaction;
    }

    public SessionStatus status(String compId) {
        FixSession session = sessions.known(compId);
        SessionConnection connection = session.connection();
        return new SessionStatus(
                session.isLoggedOn(),
                session.sequence().nextIn(),
                session.sequence().nextOut(),
                session.owed(),
                connection == null ? null : connection.getRemoteAddress(),
                session.lastRefusal());
    }

    /** Logs a session out and drops its connection. It may log on again. */
    public void disconnect(String compId) {
        sessions.known(compId).drop("DISCONNECTED: by the operator");
        transaction.record(new Fact.Act("disconnected FIX session " + compId));
    }

    /** Sets the next number expected from a session, the next sent to it, or both. */
    public void setNumbers(String compId, @Nullable Integer nextIn, @Nullable Integer nextOut) {
        Sequence sequence = disconnected(compId).sequence();
        if ((nextIn != null && nextIn < 1) || (nextOut != null && nextOut < 1)) {
            throw new RefusedException(Code.BAD_VALUE, "a sequence number is 1 or more");
        }
        if (nextOut != null) {
            sequence.nextOut(nextOut);
        }
        if (nextIn != null) {
            sequence.nextIn(nextIn);
        }
        transaction.record(new Fact.Act("set the numbers of FIX session " + compId + " to " + sequence.nextIn()
                + " in and " + sequence.nextOut() + " out"));
    }

    public void resetNumbers(String compId) {
        setNumbers(compId, 1, 1);
    }

    /** A session's latest messages, oldest first, masked. After a restart, until it connects, they are those that it was sent. */
    public List<LoggedMessage> messages(String compId, int limit) {
        FixSession session = sessions.known(compId);
        List<LoggedMessage> messages = new ArrayList<>(session.log().last(limit));
        if (messages.isEmpty()) {
            Sequence sequence = session.sequence();
            sequence.read(
                    sequence.era(),
                    Math.max(1, sequence.nextOut() - Math.min(limit, MAX_STORED_SHOWN)),
                    MAX_STORED_SHOWN,
                    (seq, message) -> {
                        int time = message.indexOf(Framer.SOH + "52=") + 4;
                        LocalDateTime sent =
                                requireNonNull(Timestamps.read(message, time, message.indexOf(Framer.SOH, time)));
                        messages.add(new LoggedMessage(
                                sent.toInstant(ZoneOffset.UTC), false, MessageLog.mask(message, false)));
                    });
        }
        return messages;
    }

    private FixSession disconnected(String compId) {
        FixSession session = sessions.known(compId);
        SessionConnection connection = session.connection();
        if (connection != null && !connection.isClosing()) {
            throw new RefusedException(
                    Code.WRONG_STATE, "FIX session " + compId + " is logged on; disconnect or disable it first");
        }
        if (connection != null) {
            connection.close();
        }
        return session;
    }
}
