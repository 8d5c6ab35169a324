package mx.almoneda.core;

import static mx.almoneda.core.Sight.ALL;
import static mx.almoneda.core.Sight.BLIND;
import static mx.almoneda.core.Sight.NAMED;
import static mx.almoneda.core.Sight.NAMES_AND_AMOUNTS;
import static mx.almoneda.core.Sight.NONE;

/**
 * Who sees what of other people's bids, under each rulebook.
 *
 * @param onlyThoseWhoBid whether a bidder needs a bid in the auction to see the book
 * @param auctionDayOnly whether the issuer's view of an open book starts on the day of the auction
 * @param coordinatorBids whether the coordinator bids like any broker, and so sees its own bids
 */
record Disclosure(
        Phases coordinator,
        Phases issuer,
        Phases bidder,
        Phases vendor,
        boolean onlyThoseWhoBid,
        boolean auctionDayOnly,
        boolean coordinatorBids) {

    record Phases(Sight open, Sight closed, Sight decided) {}

    private static final Phases NEVER = new Phases(NONE, NONE, NONE);
    private static final Phases FROM_CLOSE = new Phases(NONE, ALL, ALL);
    private static final Phases ALWAYS = new Phases(ALL, ALL, ALL);
    private static final Phases LEVELS_AT_CLOSE = new Phases(NAMES_AND_AMOUNTS, ALL, ALL);
    private static final Phases BLIND_AT_END = new Phases(NONE, NONE, BLIND);

    static final Disclosure MULTIVALORES = new Disclosure(
            LEVELS_AT_CLOSE, LEVELS_AT_CLOSE, new Phases(NONE, BLIND, BLIND), NEVER, false, false, false);
    static final Disclosure GBM = new Disclosure(ALWAYS, ALWAYS, BLIND_AT_END, NEVER, true, false, false);
    static final Disclosure SCOTIATRADE =
            new Disclosure(FROM_CLOSE, ALWAYS, new Phases(NONE, NAMED, NAMED), NEVER, false, true, true);
    static final Disclosure GOVERNMENT = new Disclosure(FROM_CLOSE, FROM_CLOSE, NEVER, NEVER, false, false, false);
    static final Disclosure TWO_SIDED = new Disclosure(FROM_CLOSE, NEVER, NEVER, BLIND_AT_END, false, false, false);
}
