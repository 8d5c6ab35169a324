package mx.almoneda.gateway.access;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes to an auditor's or a price vendor's access that wait for an auditor's approval, or else until a time.
 *
 * @param passwordHash the user's password from then on, if that is among the changes
 */
public record Approval(
        String user,
        List<AccessChange.Kind> changes,
        @Nullable String passwordHash,
        String by,
        Instant asked,
        Instant until) {
    public Approval withUntil(Instant later) {
        return new Approval(user, changes, passwordHash, by, asked, later);
    }

    @Override
    public String toString() {
        return "Approval[" + user + "]";
    }
}
