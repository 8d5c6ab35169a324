package mx.almoneda.gateway.fix.session;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Supplier;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Role;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.access.FixDialect.SpreadUnit;
import mx.almoneda.gateway.fix.codec.Envelope;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.RawMessage;
import mx.almoneda.gateway.fix.sequence.OwedReports;
import mx.almoneda.gateway.fix.sequence.Sequence;
import mx.almoneda.gateway.store.FixRow;
import mx.almoneda.gateway.store.Store;
import org.jspecify.annotations.Nullable;

/** One counterparty's session, which outlives its connections: its numbers, what it is owed, and its connection if it has one. */
public final class FixSession {
    private final FixSessions sessions;
    private final Envelope envelope;
    private final OwedReports owed;
    private final Sequence sequence;
    private final MessageLog log = new MessageLog();
    private final RateLimit rate = new RateLimit();
    private FixAccount account;
    private Origin origin;
    private @Nullable SessionConnection connection;
    private @Nullable String replyTo;
    private @Nullable LogonRefusal lastRefusal;
    private SessionObserver observer = SessionObserver.NONE;

    /** Whether an answer waits among the owed reports, in which case later answers must wait behind it. */
    private boolean answersOwed;

    private boolean listed;

    FixSession(FixSessions sessions, Store store, FixAccount account, @Nullable FixRow last, long owedCount) {
        this.sessions = sessions;
        this.account = account;
        origin = Origin.of(Origin.Channel.FIX, account.compId(), account.participant());
        envelope = new Envelope(sessions.ownCompId(), account.compId());
        owed = new OwedReports(store, account.compId(), owedCount);
        sequence = new Sequence(store, account.compId(), last, owed, this::changed);
        answersOwed = owedCount > 0;
    }

    public FixAccount account() {
        return account;
    }

    public void account(FixAccount changed) {
        account = changed;
        origin = Origin.of(Origin.Channel.FIX, changed.compId(), changed.participant());
    }

    public String compId() {
        return account.compId();
    }

    public String participant() {
        return account.participant();
    }

    /** This session as a bidder, for asking the core what it may see. */
    public Actor actor() {
        return new Actor(Role.BIDDER, participant());
    }

    /** The origin of a bid. Bids in a row share one, as nearly all are alike. */
    public Origin origin(boolean utf8, @Nullable String address, @Nullable String list) {
        if (origin.utf8() != utf8
                || !Objects.equals(origin.replyTo(), address)
                || !Objects.equals(origin.list(), list)) {
            origin = new Origin(Origin.Channel.FIX, compId(), participant(), null, null, utf8, address, list);
        }
        return origin;
    }

    /** An origin for looking things up in this session's name. */
    public Origin origin() {
        return origin;
    }

    public SpreadUnit spreadUnit() {
        return account.dialect().spreadUnit();
    }

    /** The routing tags, turned round, of the message that is being answered. */
    @Nullable
    public String replyTo() {
        return replyTo;
    }

    public void replyTo(@Nullable String fields) {
        replyTo = fields;
    }

    public Sequence sequence() {
        return sequence;
    }

    public Envelope envelope() {
        return envelope;
    }

    MessageLog log() {
        return log;
    }

    long owed() {
        return owed.count();
    }

    @Nullable
    public SessionConnection connection() {
        return connection;
    }

    public void connection(@Nullable SessionConnection value) {
        connection = value;
    }

    public boolean isLoggedOn() {
        return connection != null && connection.isLoggedOn();
    }

    public void logonRefused(String address, LogonRefusal.Reason reason, String message) {
        lastRefusal = new LogonRefusal(Instant.now(), address, reason, message);
    }

    /**
     * Notes the Logout with which the protocol refuses a Logon, and says whether it may be sent. An engine that counts it
     * while reports are still to be resent would skip the first of them.
     */
    boolean mayRefuse(String address, String logout) {
        LogonRefusal.Reason reason = LogonRefusal.Reason.PROTOCOL;
        logonRefused(address, reason, Objects.requireNonNullElse(RawMessage.field(logout, Tag.TEXT), reason.message()));
        return sequence.unsentFrom() == 0;
    }

    @Nullable
    LogonRefusal lastRefusal() {
        return lastRefusal;
    }

    /** Logs it out and drops its connection, if it has one. */
    void drop(String why) {
        SessionConnection current = connection;
        if (current != null) {
            current.logOut(why);
            current.disconnect();
        }
    }

    public boolean isWithinRate(long now) {
        return rate.allows(account.rateLimit(), now);
    }

    /** A message that will be given again counts against the rate only then. */
    public void putOff() {
        rate.giveBack(account.rateLimit());
    }

    /** Answers what the session has just sent, ahead of any awards that wait for it. */
    public void answer(MessageBody answer) {
        MessageBody body = answer.addressedTo(replyTo);
        if (connection != null && connection.hasRoom() && !answersOwed) {
            connection.send(body, false);
        } else {
            answersOwed = true;
            owe(body);
            if (connection != null) {
                connection.answerWaits();
            }
        }
    }

    /** The same for an answer that rests on nothing that can change, so that another thread may write it later. */
    public void answerWithDraft(Supplier<MessageBody> answer) {
        String address = replyTo;
        if (connection != null && connection.hasRoom() && !answersOwed && mayDraft()) {
            connection.send(() -> answer.get().addressedTo(address), false);
        } else {
            answer(answer.get());
        }
    }

    /** Tells the session something that it has not just asked for, now or whenever it can be told. */
    public void report(MessageBody body) {
        if (connection != null && isUpToDate()) {
            connection.send(body, true);
        } else {
            owe(body);
        }
    }

    /** The same for a report that rests on nothing that can change. */
    public void reportWithDraft(Supplier<MessageBody> body) {
        if (connection != null && isUpToDate() && mayDraft()) {
            connection.send(body, true);
        } else {
            report(body.get());
        }
    }

    /** An observer reads each message as it is numbered. */
    private boolean mayDraft() {
        return sessions.wantDrafts() && observer.equals(SessionObserver.NONE);
    }

    public boolean canAnswerAll() {
        return connection != null && !connection.longAnswers().isFull();
    }

    /** Answers with many messages, made as the connection has room for them. */
    public void answerAll(Iterator<MessageBody> bodies) {
        requireNonNull(connection).longAnswers().add(bodies);
        sessions.transaction().workSoon();
    }

    /** Numbers and stores a message without sending it, so that the counterparty finds a gap. Gives its number. */
    public int withhold(MessageBody body) {
        int seq = sequence.nextOut();
        envelope.write(seq, body, sequence.unsaved());
        sequence.sent();
        return seq;
    }

    /** Has the present connection ask for these whenever it has room. */
    public void follow(Updates updates) {
        requireNonNull(connection).longAnswers().follow(updates);
    }

    /** Whether something may be sent now without overtaking what is owed. */
    public boolean isUpToDate() {
        return connection != null && connection.hasRoom() && owed.count() == 0;
    }

    public SessionObserver observer() {
        return observer;
    }

    public void observe(SessionObserver by) {
        observer = by;
    }

    private void owe(MessageBody body) {
        owed.add(body);
        changed();
    }

    /** Sends a slice of what is owed or asked for, if there is room. */
    void sendWaiting(int slice) {
        if (connection == null || !connection.hasRoom()) {
            return;
        }
        if (owed.count() > 0) {
            for (MessageBody body : owed.take(slice)) {
                connection.send(body, true);
            }
        } else {
            connection.sendSlice(slice);
        }
        answersOwed &= owed.count() > 0;
    }

    boolean canSendWaiting() {
        return connection != null
                && connection.hasRoom()
                && (owed.count() > 0 || connection.longAnswers().hasMore());
    }

    /** Has this session take part in the next commit. */
    void changed() {
        if (!listed) {
            listed = true;
            sessions.changed(this);
        }
    }

    void save() {
        owed.save();
        sequence.save();
    }

    /** What it has queued so far is in the commit being made. Gives the connection that will send it. */
    @Nullable
    SessionConnection inCommit() {
        listed = false;
        if (connection != null) {
            connection.inCommit();
        }
        return connection;
    }
}
