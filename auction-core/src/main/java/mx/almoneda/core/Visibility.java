package mx.almoneda.core;

import java.time.Instant;

/** Decides what one actor may see of one auction at one moment. No other code does. */
final class Visibility {
    private final Auction auction;
    private final Actor actor;
    private final boolean admitted;
    private final Sight ofOthers;

    Visibility(Auction auction, Actor actor, Registry registry, Instant now) {
        this.auction = auction;
        this.actor = actor;
        this.admitted = actor.role() == Role.BIDDER
                && (hasBid()
                        || (auction.invites(actor.participant())
                                && registry.participant(actor.participant())
                                        .filter(who -> auction.rules().bidders().contains(who.kind()))
                                        .isPresent()));
        this.ofOthers = sightOfOthers(now);
    }

    private Sight sightOfOthers(Instant now) {
        Disclosure rules = auction.rules().disclosure();
        return switch (actor.role()) {
            case ADMIN, DESK, OFFICER -> Sight.NONE;
            case AUDITOR ->
                auction.wasClosed()
                                || (auction.state() == AuctionState.CANCELLED
                                        && !now.isBefore(auction.window().closes()))
                        ? Sight.ALL
                        : Sight.NONE;
            case VENDOR -> inPhase(rules.vendor());
            case BIDDER -> admitted && (!rules.onlyThoseWhoBid() || hasBid()) ? inPhase(rules.bidder()) : Sight.NONE;
            case COORDINATOR -> runsIt() ? withLiveRates(inPhase(rules.coordinator())) : Sight.NONE;
            case ISSUER -> {
                boolean early = rules.auctionDayOnly()
                        && MexicoCity.date(now).isBefore(auction.window().day());
                yield runsIt() && !early ? withLiveRates(inPhase(rules.issuer())) : Sight.NONE;
            }
        };
    }

    /** An auction that is suspended, or cancelled before its close, stays as sealed as an open one. */
    private Sight inPhase(Disclosure.Phases phases) {
        if (auction.awards() != null) {
            return phases.decided();
        }
        return auction.wasClosed() ? phases.closed() : phases.open();
    }

    private Sight withLiveRates(Sight sight) {
        return auction.terms().liveReport() == LiveReport.RATES && hasLiveReport() ? Sight.ALL : sight;
    }

    /** A live report shows early what the close would show, so never more than a house rulebook lets the close show. */
    private boolean hasLiveReport() {
        Disclosure rules = auction.rules().disclosure();
        return runsIt() && (actor.role() == Role.ISSUER ? rules.issuer() : rules.coordinator()).closed() == Sight.ALL;
    }

    private boolean hasBid() {
        Book book = auction.book();
        return !book.of(actor.participant()).bids.isEmpty()
                || book.enteredForOthersBy(actor.participant()).stream()
                        .anyMatch(bid -> !bid.origin().channel().isDesk());
    }

    /** Whether the actor is this auction's coordinator or issuer. */
    boolean runsIt() {
        return actor.isCoordinatorOf(auction) || actor.isIssuerOf(auction);
    }

    Sight ofOthers() {
        return ofOthers;
    }

    Sight of(String participant, Origin origin) {
        return owns(participant, origin) ? Sight.ALL : ofOthers;
    }

    Sight ofTakeUp() {
        return actor.role() == Role.BIDDER
                        && actor.participant().equals(auction.notice().coordinator())
                ? Sight.ALL
                : ofOthers;
    }

    private boolean owns(String participant, Origin origin) {
        String self = actor.participant();
        return switch (actor.role()) {
            case BIDDER ->
                self.equals(participant)
                        || (self.equals(origin.house()) && !origin.channel().isDesk());
            case DESK -> origin.channel().isDesk() && self.equals(origin.house());
            case COORDINATOR -> runsIt() && auction.rules().disclosure().coordinatorBids() && self.equals(participant);
            case ADMIN, ISSUER, AUDITOR, VENDOR, OFFICER -> false;
        };
    }

    boolean seesTotalsByLevel() {
        return ofOthers.showsLevels() || (hasLiveReport() && auction.terms().liveReport() != LiveReport.NONE);
    }

    /** A broker's contract numbers, promoters and splits are no business of an issuer's. */
    boolean seesClients() {
        return actor.role() != Role.ISSUER;
    }

    boolean seesTakeUpOffer() {
        return runsIt() || actor.role() == Role.AUDITOR;
    }

    boolean seesTotalsByRange() {
        return auction.terms().liveReport() == LiveReport.RANGES
                && (admitted || hasLiveReport() || ofOthers.showsLevels());
    }

    /** Government and two-sided results publish each side's total and best level to all. */
    boolean seesSideTotals() {
        return seesTotalsByLevel()
                || (auction.awards() != null && auction.rulebook().market() != Rulebook.Market.CORPORATE);
    }
}
