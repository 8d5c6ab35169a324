package mx.almoneda.core;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A published notice, with every default filled in. Two-sided notices have no issuer. */
public record Notice(
        String id,
        Rulebook rulebook,
        String coordinator,
        @Nullable String issuer,
        Instant published,
        Window window,
        List<Terms> auctions) {}
