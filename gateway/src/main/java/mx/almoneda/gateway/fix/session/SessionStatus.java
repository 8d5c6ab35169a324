package mx.almoneda.gateway.fix.session;

import org.jspecify.annotations.Nullable;

/**
 * A FIX session as it stands.
 *
 * @param owed the reports that wait for it
 */
public record SessionStatus(
        boolean loggedOn,
        int nextIn,
        int nextOut,
        long owed,
        @Nullable String address,
        @Nullable LogonRefusal lastRefusal) {}
