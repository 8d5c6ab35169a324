package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The limits on one participant's bids together, in the rulebooks' order. They follow the {@link EntryChecks}. */
final class BidLimits {
    private final Venue venue;
    private final Auction auction;
    private final Terms terms;
    private final String participant;
    private final Holdings holdings;

    BidLimits(Venue venue, Auction auction, String participant, Holdings holdings) {
        this.venue = venue;
        this.auction = auction;
        this.terms = auction.terms();
        this.participant = participant;
        this.holdings = holdings;
    }

    /**
     * Why the bid does not fit, or null. A bid that is being replaced counts toward no limit.
     *
     * @param sender whose guards apply
     */
    @Nullable
    Refusal check(Bid bid, @Nullable Bid replaced, String sender) {
        Tally own = holdings.of(auction, participant);
        Bid leaving = replaced != null && replaced.participant().equals(participant) ? replaced : null;
        if (terms.maxBids() != null && own.live - (leaving == null ? 0 : 1) >= terms.maxBids()) {
            return new Refusal(
                    Code.TOO_MANY_BIDS,
                    Phrase.of("bid.tooMany", "a participant has at most {most} bids in this auction", terms.maxBids()));
        }
        int opposite = bid.side() == Side.BUY ? own.ownSells : own.ownBuys;
        if (leaving != null && leaving.capacity() == Capacity.OWN && leaving.side() != bid.side()) {
            opposite--;
        }
        if (bid.capacity() == Capacity.OWN && opposite > 0) {
            return new Refusal(
                    Code.BOTH_SIDES,
                    "side",
                    Phrase.of(
                            "bid.bothSides", "bids for own account go on one side only; clients' bids may go on both"));
        }
        long more = auction.demand(bid) - (leaving == null ? 0 : auction.demand(leaving));
        Refusal refusal = auction.rules().cap() == null ? null : cap().check(more);
        refusal = refusal != null ? refusal : creditLine(more);
        // A guard's band hints at the level that its owner means to bid, so a desk's dry run must not measure it.
        refusal = refusal != null || !holdings.countsAwardsOf(sender) ? refusal : guards(bid, sender);
        return refusal != null || bid.competitive()
                ? refusal
                : nonCompetitive(bid.amount() - (leaving == null || leaving.competitive() ? 0 : leaving.amount()));
    }

    Room room() {
        Integer maxBids = terms.maxBids();
        return new Room(
                auction.rules().cap() == null ? null : cap().room().max(BigDecimal.ZERO),
                atLeastZero(lineLeft()),
                maxBids == null ? null : Math.max(0, maxBids - holdings.of(auction, participant).live),
                atLeastZero(nonCompetitiveLeft()));
    }

    private static @Nullable BigDecimal atLeastZero(@Nullable BigDecimal left) {
        return left == null ? null : left.max(BigDecimal.ZERO);
    }

    private NoticeCap cap() {
        return new NoticeCap(auction, venue.registry().known(participant), venue.registry(), holdings);
    }

    @Nullable
    Refusal creditLine(long more) {
        BigDecimal left = lineLeft();
        // A change that asks for less is always welcome, even where the line has since been cut.
        return left == null || more <= 0 || terms.face(more).compareTo(left) <= 0
                ? null
                : new Refusal(
                        Code.OVER_CREDIT_LINE,
                        "amount",
                        Phrase.of(
                                "bid.overCreditLine",
                                "live bids and unpaid awards may not pass the credit line of {line} with {coordinator}",
                                terms.instrument()
                                        .currency()
                                        .describe(requireNonNull(line()).toBigInteger()),
                                auction.notice().coordinator()));
    }

    private @Nullable BigDecimal line() {
        return venue.registry()
                .creditLine(
                        auction.notice().coordinator(),
                        participant,
                        terms.instrument().currency());
    }

    private @Nullable BigDecimal lineLeft() {
        BigDecimal left = line();
        if (left == null) {
            return null;
        }
        String coordinator = auction.notice().coordinator();
        Currency currency = terms.instrument().currency();
        for (Auction other : venue.liveAuctions()) {
            if (other.terms().instrument().currency() == currency
                    && other.notice().coordinator().equals(coordinator)) {
                left = left.subtract(other.terms()
                        .face(holdings.of(other, participant).demand.value()));
            }
        }
        return holdings.countsAwardsOf(participant)
                ? left.subtract(venue.unpaidAwards().of(coordinator, participant, currency, venue.today()))
                : left;
    }

    @Nullable
    Refusal guards(Bid bid, String sender) {
        for (Guard guard : venue.registry().guards(sender)) {
            if (guard.quote() != null && guard.quote() != terms.quote()) {
                continue;
            }
            if (guard.maxAmount() != null && terms.face(auction.demand(bid)).compareTo(guard.maxAmount()) > 0) {
                return new Refusal(
                        Code.OVER_GUARD,
                        "amount",
                        Phrase.of(
                                "bid.guardAmount",
                                "the amount is above the largest that the bidder's own guard allows"));
            }
            BigDecimal level = bid.level(terms);
            if (level != null && EntryChecks.isOutside(level, guard.minLevel(), guard.maxLevel())) {
                return new Refusal(
                        Code.OVER_GUARD,
                        "level",
                        Phrase.of("bid.guardLevel", "the level is outside the band of the bidder's own guard"));
            }
        }
        return null;
    }

    private @Nullable Refusal nonCompetitive(long more) {
        BigDecimal left = nonCompetitiveLeft();
        return left == null || BigDecimal.valueOf(more).compareTo(left) <= 0
                ? null
                : new Refusal(
                        Code.OVER_LIMIT,
                        "amount",
                        Phrase.of(
                                "bid.overNonCompetitive",
                                "a participant's non-competitive bids may not pass {maximum}",
                                terms.describe(requireNonNull(nonCompetitiveMaximum()))));
    }

    private @Nullable Long nonCompetitiveMaximum() {
        Deal.NonCompetitive setAside = terms.deal().nonCompetitive();
        return setAside == null ? null : setAside.maximum();
    }

    private @Nullable BigDecimal nonCompetitiveLeft() {
        Long maximum = nonCompetitiveMaximum();
        return maximum == null
                ? null
                : BigDecimal.valueOf(maximum)
                        .subtract(
                                holdings.of(auction, participant).nonCompetitive.value());
    }
}
