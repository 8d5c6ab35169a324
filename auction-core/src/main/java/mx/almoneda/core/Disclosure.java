package mx.almoneda.core;

/**
 * Who sees what of other people's bids, under a rulebook.
 *
 * @param onlyThoseWhoBid whether a bidder needs a bid in the auction to see the book
 * @param auctionDayOnly whether the issuer's view of an open book starts on the day of the auction
 * @param coordinatorBids whether the coordinator bids like any broker, and so sees its own bids
 */
public record Disclosure(
        Phases coordinator,
        Phases issuer,
        Phases bidder,
        Phases vendor,
        boolean onlyThoseWhoBid,
        boolean auctionDayOnly,
        boolean coordinatorBids) {

    public record Phases(Sight open, Sight closed, Sight decided) {}

    private static final Phases NEVER = new Phases(Sight.NONE, Sight.NONE, Sight.NONE);

    static final Disclosure NOTHING = new Disclosure(NEVER, NEVER, NEVER, NEVER, false, false, false);
}
