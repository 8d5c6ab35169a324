package mx.almoneda.core;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import mx.almoneda.core.Deal.Option;
import org.jspecify.annotations.Nullable;

/**
 * What anyone may know of an auction.
 *
 * @param reason why it is suspended or cancelled
 * @param takeUp whether the coordinator has committed to any shortfall
 * @param suspendedBy null unless it is suspended
 * @param house its house rulebook, if it has one; {@link #rules} gives the terms either way
 * @param option the winners' option with the dates in force, which may be later than those in the terms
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
        @Nullable SuspendedBy suspendedBy,
        @Nullable Rules house,
        @Nullable Linked linked,
        @Nullable Option option,
        @Nullable String seal) {

    /** In format 1 only a coordinator suspends, and the status does not say so. */
    public AuctionStatus {
        suspendedBy = state == AuctionState.SUSPENDED ? requireNonNullElse(suspendedBy, SuspendedBy.COORDINATOR) : null;
    }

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
                null,
                null,
                null,
                terms.deal().option(),
                null);
    }

    /** The rulebook's terms that are in force for this auction. */
    public Rules rules() {
        return house == null ? rulebook.rules() : house;
    }
}
