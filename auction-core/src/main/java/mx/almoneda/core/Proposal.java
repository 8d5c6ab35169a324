package mx.almoneda.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A decision on a closed book, to be worked out before it is previewed or taken. Working out a large book takes a
 * while and touches nothing of the venue, so a host may do it on another thread and go on taking other auctions' bids.
 */
public final class Proposal {
    /** Stands for the take-up's folio, which is not known until the decision is taken. */
    private static final long UNNUMBERED = Long.MAX_VALUE;

    private final Auction auction;
    private final Decision decision;
    private final List<Bid> bids;
    private final List<Bid> wholeBook;
    private final int version;
    private final boolean takeUp;
    private @Nullable Allocation allocation;

    Proposal(Auction auction, Decision decision) {
        this.auction = auction;
        this.decision = decision;
        // No bid joins a closed book, so these lists stay as they are.
        this.bids = auction.book().liveBids();
        this.wholeBook = auction.book().bids();
        this.version = auction.book().version();
        this.takeUp = assumesTakeUp(auction);
    }

    /** An offer is worked out as if it were accepted, until it has been answered. */
    private boolean assumesTakeUp(Auction now) {
        return now.life().takeUp || (decision.offerTakeUp() && now.life().heldDecision == null);
    }

    /** Works the allocation out, and returns this proposal. */
    public Proposal workOut() {
        allocation = auction.allocate(bids, decision, takeUp ? UNNUMBERED : 0).placedIn(wholeBook);
        return this;
    }

    String auction() {
        return auction.id();
    }

    Decision decision() {
        return decision;
    }

    /** The allocation for the auction as it stands now, worked out again if its bids or its take-up have changed since. */
    Allocation allocation(Auction now, long nextFolio) {
        boolean current = now.equals(auction) && now.book().version() == version && assumesTakeUp(now) == takeUp;
        return allocation != null && current
                ? allocation.withTakeUpFolio(nextFolio)
                : now.allocate(now.book().liveBids(), decision, assumesTakeUp(now) ? nextFolio : 0);
    }
}
