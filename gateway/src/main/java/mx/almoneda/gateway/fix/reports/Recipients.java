package mx.almoneda.gateway.fix.reports;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Origin;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.session.FixSession;
import mx.almoneda.gateway.fix.session.FixSessions;
import org.jspecify.annotations.Nullable;

/** Who gets a bid's reports: the session that entered it, and its participant's drop copies. Each gets them in its own unit. */
final class Recipients {
    private final FixSessions sessions;

    Recipients(FixSessions sessions) {
        this.sessions = sessions;
    }

    @Nullable
    FixSession sender(Bid bid) {
        return bid.origin().channel() == Origin.Channel.FIX
                ? sessions.find(bid.origin().by())
                : null;
    }

    boolean hasSessions(String participant) {
        return !sessions.of(participant).isEmpty();
    }

    boolean isFollowed(Bid bid) {
        return bid.origin().channel() == Origin.Channel.FIX
                || hasSessions(bid.participant())
                || hasSessions(bid.origin().house());
    }

    /** The requester is a session that caused the report, and is told of it whoever entered the bid. */
    void send(Bid bid, @Nullable FixSession requester, Function<ExecutionReports, MessageBody> report) {
        FixSession sender = sender(bid);
        if (sender != null) {
            sender.report(report.apply(ExecutionReports.to(sender)));
        }
        if (requester != null && !requester.equals(sender)) {
            answer(requester, report);
        }
        copy(bid, report);
    }

    /** The bid is null for a take-up. */
    void send(
            @Nullable Bid bid,
            Award award,
            @Nullable FixSession requester,
            Function<ExecutionReports, MessageBody> report) {
        if (bid != null) {
            send(bid, requester, report);
            return;
        }
        if (requester != null) {
            answer(requester, report);
        }
        copy(award.participant(), report);
    }

    private static void answer(FixSession requester, Function<ExecutionReports, MessageBody> report) {
        if (!requester.account().dropCopy()) {
            requester.answer(report.apply(ExecutionReports.to(requester)));
        }
    }

    void copy(Bid bid, Function<ExecutionReports, MessageBody> report) {
        forEachDropCopy(bid, session -> copyTo(session, report));
    }

    void copy(String participant, Function<ExecutionReports, MessageBody> report) {
        forEachDropCopy(participant, session -> copyTo(session, report));
    }

    private static void copyTo(FixSession session, Function<ExecutionReports, MessageBody> report) {
        session.report(report.apply(ExecutionReports.to(session)).dropCopy());
    }

    /** The desk's house is the coordinator, whose drop copies must not see what its desk keys in for others. */
    void forEachDropCopy(Bid bid, Consumer<FixSession> action) {
        forEachDropCopy(bid.participant(), action);
        if (!bid.origin().channel().isDesk() && !bid.origin().house().equals(bid.participant())) {
            forEachDropCopy(bid.origin().house(), action);
        }
    }

    private void forEachDropCopy(String participant, Consumer<FixSession> action) {
        List<FixSession> all = sessions.of(participant);
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).account().dropCopy()) {
                action.accept(all.get(i));
            }
        }
    }
}
