package mx.almoneda.gateway.fix;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Consumer;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.store.StoreException;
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
final class Link extends ApplicationAdapter implements Responder {
    private static final Logger LOG = LoggerFactory.getLogger(Link.class);

    /** Bytes of messages that may wait for a gap to be filled. Later ones are dropped, and come again with the resend. */
    private static final int MAX_AHEAD = 512 * 1024;

    private static final int MAX_DROPPED = 200_000;
    private static final int MAX_ANSWERS_OWED = 200_000;
    private static final int MAX_LONG_ANSWERS = 16;
    private static final int MAX_HEARTBEAT_SECONDS = 86_400;
    private static final long SECOND = 1_000_000_000L;

    private final FixSessions sessions;
    private final FixSession session;
    private final Sequence sequence;
    private final Channel channel;
    private final String password;
    private final Output output;
    private final Session protocol;
    private final Deque<Iterator<Body>> longAnswers = new ArrayDeque<>();
    private final Subscriptions subscriptions;
    private final long openedAt = System.nanoTime();
    private long era;
    private int firstSeq;
    private int lastReportSeq;
    private int highestAhead;
    private int heardAt;
    private boolean fellSilent;
    private int bytesAhead;
    private int dropped;
    private int answersOwed;
    private long fullSince;
    private long closingSince;
    private boolean sentSinceTick;
    private boolean gapFillIsOurs;
    private boolean hasResent;
    private boolean closed;

    Link(FixSessions sessions, FixSession session, Channel channel, Message logon, String password) {
        this.sessions = sessions;
        this.session = session;
        this.sequence = session.sequence();
        this.channel = channel;
        this.password = password;
        subscriptions = new Subscriptions(sessions.tenure(), session, this);
        protocol = sessions.protocol()
                .open(
                        session.compId(),
                        this,
                        new SequenceStore(sequence, this::resend),
                        logon.isSetField(Tag.NEXT_EXPECTED_MSG_SEQ_NUM));
        era = sequence.era();
        firstSeq = sequence.nextOut();
        output = new Output(channel, session.trail(), firstSeq, this::written);
        String heartbeat = logon.getOptionalString(Tag.HEART_BT_INT).orElse("");
        protocol.setHeartBeatInterval(
                Math.min(Math.max(0, Timestamps.number(heartbeat, 0, heartbeat.length())), MAX_HEARTBEAT_SECONDS));
        protocol.setResponder(this);
        protocol.addStateListener(new SessionStateListener() {
            @Override
            public void onHeartBeatTimeout() {
                fellSilent = true;
            }
        });
    }

    boolean isLoggedOn() {
        return !isClosing() && protocol.isLoggedOn();
    }

    Subscriptions subscriptions() {
        return subscriptions;
    }

    boolean isClosing() {
        return closed || closingSince != 0;
    }

    boolean hasRoom() {
        return output.hasRoom() && isLoggedOn() && !protocol.isLogoutSent();
    }

    /** Takes one framed message. */
    void receive(String framed) {
        session.trail().add(framed);
        heardAt = output.writtenBelow();
        PlainOrder plain = sessions.plainOrder();
        if (plain.read(framed, session.compId(), sessions.protocol().compId(), sequence.nextIn())) {
            next(plain);
            return;
        }
        Message message = sessions.parser().parse(framed);
        if (message == null) {
            sessions.metrics().count(Metrics.Count.GARBLED);
        } else if (isLogonWithAnotherPassword(message)) {
            sessions.metrics().count(Metrics.Count.FAILED_FIX_LOGONS);
            logOut(Logons.WRONG_PASSWORD);
        } else if (fitsBehindGap(message, framed)) {
            next(message);
        }
    }

    private boolean isLogonWithAnotherPassword(Message message) {
        return !(message instanceof Unread)
                && "A".equals(Fields.text(message.getHeader(), Tag.MSG_TYPE))
                && !message.getOptionalString(Tag.PASSWORD).orElse(password).equals(password);
    }

    /** QuickFIX/J holds every message that is ahead of a gap, without limit. */
    private boolean fitsBehindGap(Message message, String framed) {
        String number = message.getHeader().getOptionalString(Tag.MSG_SEQ_NUM).orElse("");
        int seq = number.matches("0*[0-9]{1,10}") ? (int) Math.min(Long.parseLong(number), Integer.MAX_VALUE) : 0;
        if (sequence.nextIn() > highestAhead) {
            bytesAhead = 0;
            dropped = 0;
        }
        if (seq <= sequence.nextIn()) {
            return true;
        }
        highestAhead = Math.max(highestAhead, seq);
        if (bytesAhead < MAX_AHEAD
                || (bytesAhead < 2 * MAX_AHEAD && Set.of("2", "4", "5").contains(Stored.type(framed)))) {
            bytesAhead += framed.length();
            return true;
        }
        if (++dropped == MAX_DROPPED) {
            logOut("too many messages were sent without filling the gap from " + sequence.nextIn());
        }
        return false;
    }

    private void next(Message message) {
        try {
            protocol.next(message);
        } catch (Exception e) {
            rethrowOurs(e);
            LOG.warn(
                    "FIX session {} is disconnected: it sent a message that the session protocol cannot take",
                    session.compId());
            end();
        }
        gapFillIsOurs = false;
        // The session can swallow a failure of the store or of the venue, which must end the tenure all the same.
        sessions.rethrowFailure();
        if (!protocol.isLogonReceived() || output.isOverLimit()) {
            end();
        }
    }

    private void rethrowOurs(Exception e) {
        sessions.rethrowFailure();
        for (Throwable cause = e; cause != null; cause = cause.getCause()) {
            if (cause instanceof StoreException failure) {
                throw failure;
            }
        }
    }

    @Override
    public void fromApp(Message message, SessionID id) throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
        if (session.certification() != null) {
            certify(checklist -> checklist.received(message));
        }
        sessions.requests().handle(session, message);
    }

    @Override
    public void fromAdmin(Message message, SessionID id) {
        certify(checklist -> checklist.received(message));
    }

    private void certify(Consumer<Certification> seen) {
        Certification certification = session.certification();
        if (certification != null) {
            seen.accept(certification);
        }
    }

    @Override
    public void toApp(Message message, SessionID id) throws DoNotSend {
        if (message instanceof SignOfLife) {
            throw new DoNotSend();
        }
    }

    @Override
    public void onLogon(SessionID id) {
        certify(Certification::loggedOn);
        sessions.tenure().workSoon();
    }

    /** Numbers, stores and queues an application message. A report is one that a reset must not lose. */
    void send(Body body, boolean report) {
        int seq = sequence.nextOut();
        ByteBuf stored = sequence.unsaved();
        int from = stored.writerIndex();
        session.envelope().write(seq, body, stored);
        sequence.sent();
        output.add(stored, from, stored.writerIndex() - from, seq + 1);
        sentSinceTick = true;
        if (session.certification() != null) {
            certify(checklist -> checklist.sent(seq, body));
        }
        if (report) {
            lastReportSeq = seq;
            sequence.unsentFrom(sequence.unsentFrom() == 0 ? seq : sequence.unsentFrom());
        }
    }

    /** Numbers and stores a message without sending it, so that the counterparty finds a gap. Gives its number. */
    int withhold(Body body) {
        int seq = sequence.nextOut();
        session.envelope().write(seq, body, sequence.unsaved());
        sequence.sent();
        return seq;
    }

    void sendTestRequest(String id) {
        protocol.generateTestRequest(id);
    }

    /** Takes a message that QuickFIX/J has numbered and stored. */
    @Override
    public boolean send(String message) {
        String type = Stored.type(message);
        if (closed || (gapFillIsOurs && type.equals("4"))) {
            return true;
        }
        if (era != sequence.era()) {
            era = sequence.era();
            firstSeq = 1;
            lastReportSeq = 0;
            highestAhead = 0;
            output.renumber();
            heardAt = 1;
        }
        if (type.equals("2")) {
            sessions.metrics().count(Metrics.Count.RESENDS_ASKED);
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
        sessions.metrics().count(Metrics.Count.RESENDS_SERVED);
        if (Math.max(1, first) <= last) {
            output.add(new Resend(sequence, session.envelope(), Math.max(1, first), last));
            hasResent = true;
            certify(checklist -> checklist.resendAsked(first, last));
            session.changed();
        }
    }

    boolean canSendAll() {
        return longAnswers.size() < MAX_LONG_ANSWERS;
    }

    void sendAll(Iterator<Body> bodies) {
        longAnswers.add(bodies);
        sessions.tenure().workSoon();
    }

    boolean hasSlices() {
        return !longAnswers.isEmpty() || subscriptions.hasNews();
    }

    void sendSlice(int most) {
        subscriptions.send(most);
        for (int sent = 0; sent < most && !longAnswers.isEmpty() && output.hasRoom(); ) {
            if (longAnswers.element().hasNext()) {
                send(longAnswers.element().next(), false);
                sent++;
            } else {
                longAnswers.remove();
            }
        }
    }

    void answerWaits() {
        answersOwed++;
    }

    /** Lets out what has been committed. */
    void release() {
        if (!closed && output.release()) {
            sessions.moreToWrite(session);
        }
        closeIfDone();
    }

    private void written() {
        fullSince = 0;
        boolean caughtUp = sequence.unsentFrom() >= firstSeq || (hasResent && output.isEmpty());
        if (caughtUp) {
            confirmWritten();
        }
        if (output.isResending()) {
            sessions.moreToWrite(session);
        } else if (session.canSendWaiting()) {
            sessions.tenure().workSoon();
        }
        closeIfDone();
    }

    private void confirmWritten() {
        if (!closed && era == sequence.era()) {
            sequence.unsentFrom(lastReportSeq >= output.writtenBelow() ? output.writtenBelow() : 0);
        }
    }

    private void closeIfDone() {
        if (closingSince != 0 && output.isEmpty()) {
            close();
        }
    }

    void tick(long now, Duration patience) {
        fullSince = output.isFull() ? (fullSince == 0 ? now : fullSince) : 0;
        answersOwed = session.owed() == 0 ? 0 : answersOwed;
        if ((fullSince != 0 && now - fullSince > patience.toNanos())
                || answersOwed > MAX_ANSWERS_OWED
                || output.isOverLimit()) {
            LOG.warn("FIX session {} is cut off for not reading; it gets everything when it returns", session.compId());
            sessions.metrics().count(Metrics.Count.SLOW_READERS);
            // What the socket took last may lie unread in its buffers, where a reset would lose it.
            oweFrom(output.readBelow());
            close();
        } else if (closingSince != 0 && now - closingSince > 2 * SECOND) {
            close();
        } else if (closingSince == 0) {
            // A counterparty that has asked for no resend by now has all that came before this connection.
            if (now - openedAt > 2 * SECOND && !output.isResending() && output.isEmpty()) {
                confirmWritten();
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
    void logOut(String reason) {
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
    void close() {
        if (closed) {
            return;
        }
        if (fellSilent) {
            // A socket takes writes long after its other end has died.
            oweFrom(heardAt);
        } else if (output.hasUnwritten()) {
            oweFrom(output.writtenBelow());
        }
        abandon();
        end();
        session.link(null);
        sessions.unlinked(session);
    }

    private void oweFrom(int seq) {
        if (era == sequence.era()) {
            sequence.unsentFrom(sequence.unsentFrom() == 0 ? seq : Math.min(sequence.unsentFrom(), seq));
        }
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
        return FixConnection.address(channel);
    }

    /**
     * Reports are written around the session, for speed. Offering it this, and then declining to send it, tells it
     * that the line is not idle and needs no heartbeat.
     */
    @SuppressWarnings("serial") // Never serialised.
    private static final class SignOfLife extends Message {
        SignOfLife() {
            getHeader().setString(Tag.MSG_TYPE, "8");
        }
    }
}
