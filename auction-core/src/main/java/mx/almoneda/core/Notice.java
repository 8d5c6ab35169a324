package mx.almoneda.core;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A published notice, with every default filled in. Two-sided notices have no issuer.
 *
 * @param rulebook the published rulebook that it follows, or that its house rulebook starts from
 * @param pinned its rulebook's terms on the day of publication; null in a notice stored in format 1
 */
public record Notice(
        String id,
        Rulebook rulebook,
        String coordinator,
        @Nullable String issuer,
        Instant published,
        Window window,
        List<Terms> auctions,
        @Nullable Rules pinned,
        @Nullable Linked linked) {
    public Notice(
            String id,
            Rulebook rulebook,
            String coordinator,
            @Nullable String issuer,
            Instant published,
            Window window,
            List<Terms> auctions) {
        this(id, rulebook, coordinator, issuer, published, window, auctions, null, null);
    }

    /** The rulebook's terms that are in force for this notice. */
    public Rules rules() {
        return pinned == null ? rulebook.rules() : pinned;
    }
}
