package mx.almoneda.gateway.http.custody;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import mx.almoneda.core.Code;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.AccessChange;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.routing.ProblemException;

/** An officer is an outsider, so what it can make the venue hold is bounded. Ask before anything is journaled. */
record OfficerLimits(Primary primary, User caller) {
    /** Each is kept for ever, in memory and in every snapshot, and may be mailed to every participant. */
    static final int CHANGES_A_DAY = 500;

    /** Each drop copy adds a report to every bid of its participant. */
    static final int SESSIONS = 50;

    private static final Duration DAY = Duration.ofDays(1);

    void requireRoomForChange() {
        if (caller.role() != Role.OFFICER) {
            return;
        }
        Instant since = primary.venue().now().minus(DAY);
        List<AccessChange> all = primary.accounts().changes().all();
        int made = 0;
        for (int i = all.size() - 1; i >= 0 && all.get(i).at().isAfter(since); i--) {
            if (isByAnOfficerOfItsOwn(all.get(i)) && ++made == CHANGES_A_DAY) {
                throw ProblemException.tooMany(
                        Phrase.of(
                                "custody.tooManyChanges",
                                "the officers of {participant} have made their limit of {most} access changes in 24 hours",
                                caller.participant(),
                                CHANGES_A_DAY),
                        Duration.between(since, all.get(i).at()).toSeconds() + 1);
            }
        }
    }

    private boolean isByAnOfficerOfItsOwn(AccessChange change) {
        return primary.accounts()
                .user(change.by())
                .filter(user ->
                        user.role() == Role.OFFICER && user.participant().equals(caller.participant()))
                .isPresent();
    }

    void requireRoomForSession() {
        long held = primary.accounts().fixAccounts().stream()
                .filter(account -> account.participant().equals(caller.participant()))
                .count();
        if (caller.role() == Role.OFFICER && held >= SESSIONS) {
            throw new RefusedException(
                    Code.NOT_ALLOWED,
                    Phrase.of(
                            "custody.tooManySessions",
                            "an officer adds FIX sessions until its participant has {most}; enable an old one instead",
                            SESSIONS));
        }
    }
}
