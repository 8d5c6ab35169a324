package mx.almoneda.gateway.http.custody;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import mx.almoneda.core.Code;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.AccessChange.Kind;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.access.Custody;
import mx.almoneda.gateway.access.Passwords;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.journal.Fact;

/** Taking a custody, naming its agents, and ending it. */
final class Custodies {
    private final Primary primary;
    private final Accounts accounts;

    Custodies(Primary primary) {
        this.primary = primary;
        accounts = primary.accounts();
    }

    /** For a participant that is in custody already, it refuses any release and changes nothing else. */
    void take(User officer) {
        String participant = officer.participant();
        if (accounts.custody(participant).isPresent()) {
            dropRelease(participant, officer.id());
            return;
        }
        if (!Passwords.isChosen(officer.passwordHash())) {
            throw new ProblemException(
                    403,
                    "OWN_PASSWORD_NEEDED",
                    Phrase.of(
                            "custody.ownPassword",
                            "whoever generated your password knows it; choose your own first, with POST /me/password"));
        }
        set(Custody.taken(participant, primary.venue().now()));
        accounts.usersOf(participant).stream()
                .filter(user -> !user.id().equals(officer.id()))
                .forEach(user -> primary.transaction()
                        .record(new Fact.UserSet(
                                user.withPasswordHash(Passwords.REVOKED).withOneTimeSecret(null))));
        accounts.fixAccounts().stream()
                .filter(account -> account.participant().equals(participant))
                .toList()
                .forEach(account -> primary.transaction()
                        .record(new Fact.FixAccountSet(account.withPasswordHash(Passwords.REVOKED))));
        new Announcer(primary, officer.id()).tell(Kind.CUSTODY_TAKEN, participant, List.of(participant));
    }

    void nameAgents(User officer, List<String> desks, List<String> groupAdmits) {
        Custody custody = held(officer.participant());
        Stream.concat(desks.stream(), groupAdmits.stream())
                .forEach(primary.venue().registry()::known);
        Custody changed = custody.withAgents(desks, groupAdmits);
        if (!changed.equals(custody)) {
            new OfficerLimits(primary, officer).requireRoomForChange();
            set(changed);
            new Announcer(primary, officer.id())
                    .tell(Kind.AGENTS_NAMED, custody.participant(), List.of(custody.participant()));
        }
    }

    /** Asking again while a release waits changes nothing. */
    void askRelease(String participant, String reason, String by) {
        Custody custody = held(participant);
        if (custody.release() == null) {
            Instant now = primary.venue().now();
            Instant until = Waits.endOf(now, primary.venue().registry().calendar());
            set(custody.withRelease(new Custody.Release(by, reason, now, until)));
            new Announcer(primary, by)
                    .tellOfWait(Kind.RELEASE_ASKED, participant, relyingOn(participant), until, reason);
        }
    }

    void dropRelease(String participant, String by) {
        Custody custody = held(participant);
        if (custody.release() != null) {
            set(custody.withRelease(null));
            new Announcer(primary, by).tell(Kind.RELEASE_REFUSED, participant, relyingOn(participant));
        }
    }

    /** Taking custody and refusing a release need no limit of their own, since each only undoes something else. */
    void handBack(User officer) {
        Custody custody = held(officer.participant());
        new OfficerLimits(primary, officer).requireRoomForChange();
        end(custody, officer.id());
    }

    void end(Custody custody, String by) {
        Collection<String> relying = relyingOn(custody.participant());
        primary.transaction().record(new Fact.CustodyEnded(custody.participant()));
        new Announcer(primary, by).tell(Kind.CUSTODY_ENDED, custody.participant(), relying);
    }

    Custody held(String participant) {
        primary.venue().registry().known(participant);
        return accounts.custody(participant)
                .orElseThrow(() -> new RefusedException(
                        Code.WRONG_STATE,
                        Phrase.of("custody.notInCustody", "{participant} is not in custody", participant)));
    }

    /**
     * A coordinator's or an issuer's custody hides everybody's bids. Any other participant may still be an operator, a
     * member of a group or the issuer of a notice, on which those in custody rely.
     */
    private Collection<String> relyingOn(String participant) {
        return accounts.usersOf(participant).stream()
                        .anyMatch(user -> user.role() == Role.COORDINATOR || user.role() == Role.ISSUER)
                ? Announcer.EVERY_PARTICIPANT
                : accounts.custodies().stream().map(Custody::participant).toList();
    }

    private void set(Custody custody) {
        primary.transaction().record(new Fact.CustodySet(custody));
    }
}
