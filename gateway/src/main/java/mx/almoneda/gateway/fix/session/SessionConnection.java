package mx.almoneda.gateway.fix.session;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.function.Supplier;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.engine.RecallingException;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.fix.codec.Frame;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.PlainOrder;
import mx.almoneda.gateway.fix.codec.RawMessage;
import mx.almoneda.gateway.fix.sequence.Resend;
import mx.almoneda.gateway.fix.sequence.Sequence;
import mx.almoneda.gateway.fix.sequence.SequenceStore;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.net.Peers;
import mx.almoneda.gateway.store.StoreException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.ApplicationAdapter;
import quickfix.DoNotSend;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.Responder;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionStateListener;
import quickfix.UnsupportedMessageType;

/** A session's life on one connection whose password has been checked. QuickFIX/J's {@link Session} runs its protocol. */
public final class SessionConnection extends ApplicationAdapter implements Responder {
    private static final Logger LOG = LoggerFactory.getLogger(SessionConnection.class);

    private static final long SECOND = 1_000_000_000L;

    private final FixSessions sessions;
    private final FixSession session;
    private final Sequence sequence;
    private final Channel channel;
    private final String password;
    private final OutboundQueue output;
    private final Session protocol;
    private final Inbound inbound;
    private final Transaction transaction;
    private final Metrics metrics;
    private final DeliveryMarks delivery;
    private final SlowReader slowReader = new SlowReader();
    private final InboundGap gap = new InboundGap();
    private final OrderBurst burst = new OrderBurst();
    private final LongAnswers longAnswers = new LongAnswers();
    private final long openedAt = System.nanoTime();
    private @Nullable Message fresh;
    private boolean putOff;
    private long readAt;
    private long closingSince;
    private boolean sentSinceTick;
    private boolean gapFillIsOurs;
    private boolean welcomed;
    private boolean closed;

    SessionConnection(
            FixSessions sessions,
            Inbound inbound,
            FixSession session,
            Channel channel,
            Message logon,
            String password) {
        this.sessions = sessions;
        this.session = session;
        this.sequence = session.sequence();
        this.channel = channel;
        this.password = password;
        this.inbound = inbound;
        transaction = sessions.transaction();
        metrics = sessions.metrics();
        protocol = inbound.factory()
                .open(
                        session.compId(),
                        this,
                        new SequenceStore(sequence, this::resend),
                        logon.isSetField(Tag.NEXT_EXPECTED_MSG_SEQ_NUM));
        output = new OutboundQueue(channel, session.log(), sequence.nextOut(), this::written);
        delivery = new DeliveryMarks(sequence, output);
        protocol.setHeartBeatInterval(Logons.heartbeatSeconds(logon));
        protocol.setResponder(this);
        protocol.addStateListener(new SessionStateListener() {
            @Override
            public void onHeartBeatTimeout() {
                delivery.fellSilent();
            }
        });
    }

    boolean isLoggedOn() {
        return !isClosing() && protocol.isLoggedOn();
    }

    public boolean isClosing() {
        return closed || closingSince != 0;
    }

    boolean hasRoom() {
        return output.hasRoom() && isLoggedOn() && !protocol.isLogoutSent();
    }

    /**
     * Takes one framed message, and when it was read, by {@link System#nanoTime}.
     *
     * @throws RecallingException if it was not taken, and must be given again before any other
     */
    public void receive(Frame frame, long readNanos) {
        String framed = frame.text();
        readAt = readNanos;
        if (!putOff) {
            session.log().add(framed);
        }
        putOff = false;
        delivery.heard();
        PlainOrder plain = frame.order();
        if (plain != null && plain.seq() == sequence.nextIn()) {
            next(inbound.view().show(plain), gap.isClosed(sequence.nextIn()) && burst.isFollowedBy(plain, readAt));
            return;
        }
        Message message = inbound.parser().parse(framed);
        if (message == null) {
            metrics.count(Metrics.Count.GARBLED);
        } else if (Logons.hasAnotherPassword(message, password)) {
            metrics.count(Metrics.Count.FAILED_FIX_LOGONS);
            logOut("LOGON_REFUSED: " + LogonRefusal.Reason.WRONG_PASSWORD.message());
        } else if (gap.fits(message, framed, sequence.nextIn())) {
            next(message, false);
        } else if (gap.isHopeless()) {
            logOut("too many messages were sent without filling the gap from " + sequence.nextIn());
        }
    }

    private void next(Message message, boolean vouchedFor) {
        try {
            fresh = message;
            if (vouchedFor) {
                fromApp(message, protocol.getSessionID());
                sequence.nextIn(sequence.nextIn() + 1);
            } else {
                protocol.next(message);
            }
        } catch (Exception e) {
            rethrowOurs(e);
            LOG.warn(
                    "FIX session {} is disconnected: it sent a message that the session protocol cannot take",
                    session.compId());
            end();
        }
        gapFillIsOurs = false;
        // The session can swallow a failure of the store or of the venue, on which the primary must step down all the
        // same.
        sessions.rethrowFailure();
        if (!protocol.isLogonReceived() || output.isOverLimit()) {
            end();
        }
    }

    private void rethrowOurs(Exception e) {
        sessions.rethrowFailure();
        for (Throwable cause = e; cause != null; cause = cause.getCause()) {
            if (cause instanceof StoreException || cause instanceof RecallingException) {
                putOff = true;
                throw (RuntimeException) cause;
            }
        }
    }

    @Override
    public void fromApp(Message message, SessionID id) throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
        session.observer().received(message);
        burst.passed(message, readAt);
        // One that waited out a gap has left QuickFIX/J's queue, and could not be given again.
        inbound.handler().handle(session, message, readAt, message == fresh);
    }

    @Override
    public void fromAdmin(Message message, SessionID id) {
        session.observer().received(message);
    }

    @Override
    public void toApp(Message message, SessionID id) throws DoNotSend {
        if (message instanceof SignOfLife) {
            throw new DoNotSend();
        }
    }

    @Override
    public void onLogon(SessionID id) {
        session.observer().loggedOn();
        transaction.workSoon();
    }

    /** Numbers, stores and queues an application message. A report is one that a reset must not lose. */
    public void send(MessageBody body, boolean report) {
        int seq = sequence.nextOut();
        ByteBuf stored = sequence.unsaved();
        int from = stored.writerIndex();
        session.envelope().write(seq, body, stored);
        sequence.sent();
        output.add(stored, from, stored.writerIndex() - from, seq + 1);
        sentSinceTick = true;
        session.observer().sent(seq, body);
        if (report) {
            delivery.reportQueued(seq);
        }
    }

    /** The same for a message that can be written later, on any thread. */
    void send(Supplier<MessageBody> body, boolean report) {
        int seq = sequence.nextOut();
        output.add(sequence.draft(session.envelope(), body), seq + 1);
        sentSinceTick = true;
        if (report) {
            delivery.reportQueued(seq);
        }
    }

    public void sendTestRequest(String id) {
        protocol.generateTestRequest(id);
    }

    /** Takes a message that QuickFIX/J has numbered and stored. */
    @Override
    public boolean send(String message) {
        String type = RawMessage.type(message);
        if (closed
                || (gapFillIsOurs && type.equals("4"))
                || (type.equals("5") && !welcomed && !session.mayRefuse(getRemoteAddress(), message))) {
            return true;
        }
        welcomed |= type.equals("A");
        if (delivery.followReset()) {
            gap.renumber();
        }
        if (type.equals("2")) {
            metrics.count(Metrics.Count.RESENDS_ASKED);
        }
        output.add(
                Unpooled.wrappedBuffer(message.getBytes(StandardCharsets.ISO_8859_1)),
                0,
                message.length(),
                sequence.nextOut());
        session.changed();
        return true;
    }

    /** QuickFIX/J was given no messages for this range, so it is about to fill it with one gap fill, which is dropped. */
    private void resend(int first, int last) {
        gapFillIsOurs = true;
        metrics.count(Metrics.Count.RESENDS_SERVED);
        if (Math.max(1, first) <= last) {
            output.add(new Resend(sequence, session.envelope(), Math.max(1, first), last));
            delivery.resending();
            session.observer().resendAsked(first, last);
            session.changed();
        }
    }

    LongAnswers longAnswers() {
        return longAnswers;
    }

    void sendSlice(int most) {
        longAnswers.sendSlice(most, output::hasRoom, body -> send(body, false));
    }

    void answerWaits() {
        slowReader.answerWaits();
    }

    void inCommit() {
        output.inCommit();
    }

    /** Lets out what has been committed. */
    void release() {
        if (!closed && output.release()) {
            sessions.moreToWrite(session);
        }
        closeIfDone();
    }

    private void written() {
        slowReader.written();
        if (!closed) {
            delivery.written();
        }
        if (output.isResending()) {
            sessions.moreToWrite(session);
        } else if (session.canSendWaiting()) {
            transaction.workSoon();
        }
        closeIfDone();
    }

    private void closeIfDone() {
        if (closingSince != 0 && output.isEmpty()) {
            close();
        }
    }

    void tick(long now, Duration patience) {
        if (slowReader.hasStopped(output, session.owed(), now, patience)) {
            LOG.warn("FIX session {} is cut off for not reading; it gets everything when it returns", session.compId());
            metrics.count(Metrics.Count.SLOW_READERS);
            // What the socket took last may lie unread in its buffers, where a reset would lose it.
            delivery.oweFrom(output.readBelow());
            close();
        } else if (closingSince != 0 && now - closingSince > 2 * SECOND) {
            close();
        } else if (closingSince == 0) {
            // A counterparty that has asked for no resend by now has all that came before this connection.
            if (!closed && now - openedAt > 2 * SECOND && !output.isResending() && output.isEmpty()) {
                delivery.confirmWritten();
            }
            runTimers();
        }
    }

    private void runTimers() {
        if (sentSinceTick) {
            sentSinceTick = false;
            protocol.send(new SignOfLife());
        }
        try {
            protocol.next();
        } catch (IOException e) {
            end();
        }
    }

    /** Sends a Logout, and disconnects when it is answered or two seconds have passed. */
    public void logOut(String reason) {
        if (!isClosing() && !protocol.isLogoutSent()) {
            protocol.logout(reason);
            runTimers();
        }
    }

    /** Takes no more input, and closes once what is queued has been committed and written. */
    private void end() {
        try {
            protocol.disconnect("", false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void disconnect() {
        if (!isClosing()) {
            closingSince = System.nanoTime();
            session.changed();
        }
    }

    /** Closes at once, and notes what never reached the socket. */
    public void close() {
        if (closed) {
            return;
        }
        delivery.closing();
        abandon();
        end();
        session.connection(null);
        sessions.disconnected(session);
    }

    /** Drops the connection and touches nothing stored. */
    void abandon() {
        closed = true;
        output.discard();
        channel.close();
        try {
            protocol.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String getRemoteAddress() {
        return Peers.address(channel);
    }
}
