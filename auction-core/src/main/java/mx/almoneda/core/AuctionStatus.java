package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What anyone may know of an auction.
 *
 * @param reason why it is suspended or cancelled
 * @param takeUp whether the coordinator has committed to any shortfall
 */
public record AuctionStatus(
        String notice,
        Rulebook rulebook,
        String coordinator,
        @Nullable String issuer,
        Instant published,
        Terms terms,
        Window window,
        AuctionState state,
        @Nullable String reason,
        boolean takeUp,
        boolean overdue,
        @Nullable BigDecimal indicativeBid,
        @Nullable BigDecimal indicativeOffer,
        List<Event.OutageNoted> outages) {}
