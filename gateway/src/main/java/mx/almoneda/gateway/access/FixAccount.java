package mx.almoneda.gateway.access;

import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A FIX session as the operator set it up.
 *
 * @param rateLimit application messages a second; zero is no limit
 * @param certificate the SHA-256 fingerprint, in lower-case hex, of the client certificate that it must present
 */
public record FixAccount(
        String compId,
        String participant,
        boolean dropCopy,
        int rateLimit,
        String passwordHash,
        @Nullable String certificate,
        boolean disabled,
        FixDialect dialect) {
    /** Printable ASCII without spaces, which every engine writes the same way. */
    public static final Pattern COMP_ID = Pattern.compile("[!-~]{1,64}");

    /** A record of format 1 has no dialect. */
    public FixAccount {
        dialect = Objects.requireNonNullElse(dialect, FixDialect.USUAL);
    }

    public FixAccount(
            String compId,
            String participant,
            boolean dropCopy,
            int rateLimit,
            String passwordHash,
            @Nullable String certificate,
            boolean disabled) {
        this(compId, participant, dropCopy, rateLimit, passwordHash, certificate, disabled, FixDialect.USUAL);
    }

    public FixAccount withPasswordHash(String hash) {
        return new FixAccount(compId, participant, dropCopy, rateLimit, hash, certificate, disabled, dialect);
    }

    @Override
    public String toString() {
        return "FixAccount[" + compId + "]";
    }
}
