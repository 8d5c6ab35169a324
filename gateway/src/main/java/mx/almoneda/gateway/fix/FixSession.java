package mx.almoneda.gateway.fix;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.store.FixRow;
import org.jspecify.annotations.Nullable;

/** One counterparty's session, which outlives its connections: its numbers, what it is owed, and its link if it has one. */
final class FixSession {
    private final FixSessions sessions;
    private final Envelope envelope;
    private final Owed owed;
    private final Sequence sequence;
    private final Trail trail = new Trail();
    private final RateLimit rate = new RateLimit();
    private FixAccount account;
    private Origin origin;
    private @Nullable Link link;
    private @Nullable Certification certification;

    /** Whether an answer waits among the owed reports, in which case later answers must wait behind it. */
    private boolean answersOwed;

    private boolean listed;

    FixSession(FixSessions sessions, FixAccount account, @Nullable FixRow last, long owedCount) {
        this.sessions = sessions;
        this.account = account;
        origin = Origin.of(Origin.Channel.FIX, account.compId(), account.participant());
        envelope = new Envelope(sessions.protocol().compId(), account.compId());
        owed = new Owed(sessions.tenure().store(), account.compId(), owedCount);
        sequence = new Sequence(sessions.tenure().store(), account.compId(), last, owed, this::changed);
        answersOwed = owedCount > 0;
    }

    FixAccount account() {
        return account;
    }

    void account(FixAccount changed) {
        account = changed;
        origin = Origin.of(Origin.Channel.FIX, changed.compId(), changed.participant());
    }

    String compId() {
        return account.compId();
    }

    String participant() {
        return account.participant();
    }

    /** This session as a bidder, for asking the core what it may see. */
    Actor actor() {
        return new Actor(Role.BIDDER, participant());
    }

    Origin origin(boolean utf8) {
        return utf8 ? new Origin(Origin.Channel.FIX, compId(), participant(), null, null, true) : origin;
    }

    Sequence sequence() {
        return sequence;
    }

    Envelope envelope() {
        return envelope;
    }

    Trail trail() {
        return trail;
    }

    long owed() {
        return owed.count();
    }

    @Nullable
    Link link() {
        return link;
    }

    void link(@Nullable Link value) {
        link = value;
    }

    boolean isLoggedOn() {
        return link != null && link.isLoggedOn();
    }

    boolean isWithinRate(long now) {
        return rate.allows(account.rateLimit(), now);
    }

    /** Answers what the session has just sent, ahead of any awards that wait for it. */
    void answer(Body body) {
        if (link != null && link.hasRoom() && !answersOwed) {
            link.send(body, false);
        } else {
            answersOwed = true;
            owe(body);
            if (link != null) {
                link.answerWaits();
            }
        }
    }

    /** Tells the session something that it has not just asked for, now or whenever it can be told. */
    void report(Body body) {
        if (link != null && isUpToDate()) {
            link.send(body, true);
        } else {
            owe(body);
        }
    }

    boolean canAnswerAll() {
        return link != null && link.canSendAll();
    }

    /** Answers with many messages, made as the connection has room for them. */
    void answerAll(Iterator<Body> bodies) {
        requireNonNull(link).sendAll(bodies);
    }

    /** Whether something may be sent now without overtaking what is owed. */
    boolean isUpToDate() {
        return link != null && link.hasRoom() && owed.count() == 0;
    }

    @Nullable
    Certification certification() {
        return certification;
    }

    void certification(Certification begun) {
        certification = begun;
    }

    private void owe(Body body) {
        owed.add(body);
        changed();
    }

    /** Sends a slice of what is owed or asked for, if there is room. */
    void sendWaiting(int slice) {
        if (link == null || !link.hasRoom()) {
            return;
        }
        if (owed.count() > 0) {
            for (Body body : owed.take(slice)) {
                link.send(body, true);
            }
        } else {
            link.sendSlice(slice);
        }
        answersOwed &= owed.count() > 0;
    }

    boolean canSendWaiting() {
        return link != null && link.hasRoom() && (owed.count() > 0 || link.hasSlices());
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

    void committed() {
        listed = false;
        if (link != null) {
            link.release();
        }
    }
}
