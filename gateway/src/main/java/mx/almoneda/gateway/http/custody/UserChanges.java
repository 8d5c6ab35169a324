package mx.almoneda.gateway.http.custody;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import mx.almoneda.core.Code;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.AccessChange.Kind;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.access.Passwords;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.journal.Fact;
import org.jspecify.annotations.Nullable;

/** Adding, enabling, disabling and resetting users, as an administrator or an officer. */
public final class UserChanges {
    private final Authority authority;
    private final Primary primary;
    private final Accounts accounts;

    public UserChanges(Authority authority) {
        this.authority = authority;
        primary = authority.primary();
        accounts = primary.accounts();
    }

    public void add(String id, String participant, Role role, String passwordHash) {
        User blank = new User(id, participant, role, Passwords.REVOKED, null, true);
        authority.requireManages(blank);
        if (!authority.isAdministrator() && !officerMayAdd(participant, role)) {
            throw ProblemException.forbidden(Phrase.of(
                            "custody.roleNotHeld",
                            "an officer adds a user of the role {role} only where its participant already has one",
                            role))
                    .about("role");
        }
        if (accounts.user(id).isPresent()) {
            throw new RefusedException(
                    Code.ALREADY_EXISTS, Phrase.of("people.userExists", "user {user} already exists", id));
        }
        if (!participant.isEmpty()) {
            primary.venue().registry().known(participant);
        }
        grant(blank, List.of(Kind.USER_ADDED), passwordHash);
    }

    private boolean officerMayAdd(String participant, Role role) {
        return role == Role.BIDDER
                || role == Role.OFFICER
                || accounts.usersOf(participant).stream().anyMatch(user -> user.role() == role);
    }

    public void resetPassword(String id, String passwordHash, boolean removeCode) {
        User user = managed(id);
        grant(
                user,
                removeCode && user.oneTimeSecret() != null
                        ? List.of(Kind.PASSWORD_RESET, Kind.SECOND_FACTOR_REMOVED)
                        : List.of(Kind.PASSWORD_RESET),
                passwordHash);
    }

    public void enable(String id) {
        User user = managed(id);
        if (user.disabled()) {
            grant(user, List.of(Kind.USER_ENABLED), null);
            sideline(user, false);
        }
    }

    /**
     * Says whether the user's sign-ins must end. Those of an officer who is disabled already must not, or disabling it
     * over and over would keep it from refusing a release.
     */
    public boolean disable(String id) {
        User user = managed(id);
        new Approvals(primary).drop(user.id(), authority.caller().id());
        if (!user.disabled()) {
            primary.transaction().record(new Fact.UserSet(user.withDisabled(true)));
        } else if (authority.isAdministrator()) {
            return false;
        }
        sideline(user, authority.isAdministrator());
        return true;
    }

    private void sideline(User user, boolean sidelined) {
        accounts.custody(user.participant())
                .filter(custody ->
                        user.role() == Role.OFFICER && custody.sidelined().contains(user.id()) != sidelined)
                .ifPresent(custody ->
                        primary.transaction().record(new Fact.CustodySet(custody.withSidelined(user.id(), sidelined))));
    }

    private User managed(String id) {
        User user = accounts.knownUser(id);
        authority.requireManages(user);
        return user;
    }

    private void grant(User user, List<Kind> changes, @Nullable String passwordHash) {
        boolean inItsName =
                user.actsForParticipant() || (!user.participant().isEmpty() && changes.contains(Kind.USER_ADDED));
        Set<String> reached = inItsName ? authority.allowChange(user.participant(), user.role()) : Set.of();
        if (user.seesClosedBooks()) {
            new Approvals(primary)
                    .ask(user, changes, passwordHash, authority.caller().id());
        } else {
            apply(primary, user, changes, passwordHash);
            tell(changes, user, reached);
        }
    }

    private void tell(List<Kind> changes, User user, Collection<String> reached) {
        if (!reached.isEmpty()) {
            changes.forEach(kind -> authority.announcer().tell(kind, user.id(), reached));
        }
    }

    static void apply(Primary primary, User user, List<Kind> changes, @Nullable String passwordHash) {
        User changed = passwordHash == null ? user : user.withPasswordHash(passwordHash);
        if (changes.contains(Kind.USER_ADDED) || changes.contains(Kind.USER_ENABLED)) {
            changed = changed.withDisabled(false);
        }
        if (changes.contains(Kind.SECOND_FACTOR_REMOVED)) {
            changed = changed.withOneTimeSecret(null);
        }
        primary.transaction().record(new Fact.UserSet(changed));
    }
}
