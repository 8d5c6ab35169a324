package mx.almoneda.gateway.fix.reports;

import java.util.List;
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

    /** The desk's house is the coordinator, whose drop copies must not see what its desk keys in for others. */
    void copy(Bid bid, Function<ExecutionReports, MessageBody> report) {
        copy(bid.participant(), report);
        if (!bid.origin().channel().isDesk() && !bid.origin().house().equals(bid.participant())) {
            copy(bid.origin().house(), report);
        }
    }

    void copy(String participant, Function<ExecutionReports, MessageBody> report) {
        List<FixSession> all = sessions.of(participant);
        for (int i = 0; i < all.size(); i++) {
            FixSession session = all.get(i);
            if (session.account().dropCopy()) {
                session.report(report.apply(ExecutionReports.to(session)).dropCopy());
            }
        }
    }
}
