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
 * @param seal the commitment to the bids that stood at the close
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
        List<Event.OutageNoted> outages,
        @Nullable String seal) {
    public AuctionStatus(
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
            List<Event.OutageNoted> outages) {
        this(
                notice,
                rulebook,
                coordinator,
                issuer,
                published,
                terms,
                window,
                state,
                reason,
                takeUp,
                overdue,
                indicativeBid,
                indicativeOffer,
                outages,
                null);
    }
}
