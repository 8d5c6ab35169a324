package mx.almoneda.gateway.http.custody;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.AccessChange.Kind;
import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.journal.Fact;

/** Adding and changing FIX sessions, as an administrator or an officer. */
public record SessionChanges(Authority authority) {
    /** Records a session, new or changed. Disabling it and limiting its rate give nobody anything. */
    public FixAccount set(FixAccount after) {
        authority.requireManages(after.participant());
        List<Kind> changes = authority
                .primary()
                .accounts()
                .fixAccount(after.compId())
                .map(before -> differences(before, after))
                .orElse(List.of(Kind.SESSION_ADDED));
        Set<String> reached = changes.isEmpty() ? Set.of() : authority.allowChange(after.participant(), Role.BIDDER);
        if (changes.contains(Kind.SESSION_ADDED)) {
            new OfficerLimits(authority.primary(), authority.caller()).requireRoomForSession();
        }
        authority.primary().transaction().record(new Fact.FixAccountSet(after));
        changes.forEach(kind -> authority.announcer().tell(kind, after.compId(), reached));
        return after;
    }

    private static List<Kind> differences(FixAccount before, FixAccount after) {
        List<Kind> changes = new ArrayList<>();
        if (before.disabled() && !after.disabled()) {
            changes.add(Kind.SESSION_ENABLED);
        }
        if (!before.passwordHash().equals(after.passwordHash())) {
            changes.add(Kind.SESSION_PASSWORD_RESET);
        }
        if (!Objects.equals(before.certificate(), after.certificate())) {
            changes.add(Kind.CERTIFICATE_CHANGED);
        }
        // This changes what the session's orders mean.
        if (!before.dialect().equals(after.dialect())) {
            changes.add(Kind.SESSION_CHANGED);
        }
        return changes;
    }
}
