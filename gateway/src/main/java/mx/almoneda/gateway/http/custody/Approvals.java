package mx.almoneda.gateway.http.custody;

import static mx.almoneda.gateway.http.custody.Announcer.EVERY_PARTICIPANT;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mx.almoneda.core.Code;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.gateway.access.AccessChange.Kind;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.access.Approval;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.journal.Fact;
import org.jspecify.annotations.Nullable;

/** The access of auditors and price vendors, who see everybody's closed books, and so concern every participant. */
final class Approvals {
    private final Primary primary;
    private final Accounts accounts;

    Approvals(Primary primary) {
        this.primary = primary;
        accounts = primary.accounts();
    }

    /** Makes the changes at once if nobody is in custody. They join those that wait already, whose wait starts again. */
    void ask(User user, List<Kind> changes, @Nullable String passwordHash, String by) {
        Optional<Approval> earlier = accounts.approval(user.id());
        Instant now = primary.venue().now();
        Approval approval = new Approval(
                user.id(),
                Stream.concat(earlier.stream().flatMap(one -> one.changes().stream()), changes.stream())
                        .distinct()
                        .toList(),
                passwordHash != null
                        ? passwordHash
                        : earlier.map(Approval::passwordHash).orElse(null),
                by,
                now,
                Waits.endOf(now, primary.venue().registry().calendar()));
        if (accounts.custodies().isEmpty()) {
            grant(user, approval);
            return;
        }
        if (accounts.user(user.id()).isEmpty()) {
            primary.transaction().record(new Fact.UserSet(user));
        }
        primary.transaction().record(new Fact.ApprovalSet(approval));
        new Announcer(primary, by)
                .tellOfWait(Kind.APPROVAL_ASKED, user.id(), EVERY_PARTICIPANT, approval.until(), null);
    }

    Approval waiting(String user) {
        return accounts.approval(user)
                .orElseThrow(() -> new RefusedException(
                        Code.NOT_FOUND,
                        Phrase.of("custody.noApproval", "no change to user {user} waits for approval", user)));
    }

    void grant(Approval approval) {
        grant(accounts.knownUser(approval.user()), approval);
    }

    private void grant(User user, Approval approval) {
        if (accounts.approval(user.id()).isPresent()) {
            primary.transaction().record(new Fact.ApprovalEnded(user.id(), true));
        }
        UserChanges.apply(primary, user, approval.changes(), approval.passwordHash());
        approval.changes()
                .forEach(kind -> new Announcer(primary, approval.by()).tell(kind, user.id(), EVERY_PARTICIPANT));
    }

    void drop(String user, String by) {
        if (accounts.approval(user).isPresent()) {
            primary.transaction().record(new Fact.ApprovalEnded(user, false));
            new Announcer(primary, by).tell(Kind.APPROVAL_REFUSED, user, EVERY_PARTICIPANT);
        }
    }
}
