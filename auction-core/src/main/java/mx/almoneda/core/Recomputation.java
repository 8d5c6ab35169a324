package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One auction's arithmetic, for somebody who has its notice and some of its bids, but no venue. */
public final class Recomputation {
    private static final Origin NOBODY = Origin.of(Origin.Channel.HTTP, "", "");

    private final Auction auction;
    private final Terms terms;
    private final Map<List<Object>, BigDecimal> prices = new HashMap<>();

    public Recomputation(Notice notice, String id) {
        auction = new Offering(notice)
                .auctions().stream()
                        .filter(one -> one.id().equals(id))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("the notice has no auction " + id));
        terms = auction.terms();
    }

    public Terms terms() {
        return terms;
    }

    /** The order in which one side's bids are served. Those without a level come last. */
    public static Comparator<Bid> bestFirst(Terms terms) {
        return Comparator.comparing(Bid::side)
                .thenComparing(bid -> !bid.competitive())
                .thenComparingLong(bid -> BidRanking.highestFirst(terms.quote(), bid.side()) && bid.competitive()
                        ? -bid.levelUnits()
                        : bid.levelUnits())
                .thenComparingLong(Bid::folio);
    }

    /** Above zero where a side's first level is the better one, and zero where they are the same. */
    public int advantage(Side side, BigDecimal level, BigDecimal other) {
        return BidRanking.highestFirst(terms.quote(), side) ? level.compareTo(other) : other.compareTo(level);
    }

    /** A bid with only what an allocation reads. Empty if the terms could not have taken it. */
    public Optional<Bid> bid(
            long folio, Side side, @Nullable BigDecimal level, long amount, @Nullable BigDecimal percent) {
        boolean levelFits = level == null
                ? terms.deal().nonCompetitive() != null && percent == null
                : Decimals.isLevel(level) && Decimals.fits(level, terms.decimals());
        boolean sizeFits = amount >= 0
                && amount <= Decimals.MAX_AMOUNT
                && amount % terms.lot() == 0
                && (percent == null
                        ? amount > 0
                        : terms.percentStep() != null
                                && Decimals.fits(percent, 2)
                                && percent.signum() > 0
                                && percent.compareTo(Decimals.HUNDRED) <= 0);
        if (!levelFits
                || !sizeFits
                || (side != terms.side() && !auction.rulebook().isTwoSided())) {
            return Optional.empty();
        }
        return Optional.of(new Bid(
                folio,
                0,
                terms.id(),
                "",
                "",
                side,
                Capacity.OWN,
                level == null ? Bid.NO_LEVEL : Decimals.units(level),
                amount,
                percent == null ? 0 : percent.movePointRight(2).intValue(),
                false,
                null,
                null,
                NOBODY));
    }

    /** What a bid asks for if the competitive part of the issue is of this size. */
    public long demand(Bid bid, long issue) {
        return auction.demand(bid, issue);
    }

    /** The most that the non-competitive bids get of the issuer's amount. */
    public long setAside(long amount) {
        Deal.NonCompetitive part = terms.deal().nonCompetitive();
        return part == null ? 0 : Decimals.percentOf(amount, part.share(), terms.lot());
    }

    /** Allocates a whole book, given in folio order. A take-up gets the folio given, which is zero for none. */
    public Allocation allocate(List<Bid> bids, Decision decision, long takeUpFolio) {
        return auction.allocate(bids, decision, takeUpFolio);
    }

    /** A title's price; empty where it is the vendors', which no formula gives. */
    public Optional<BigDecimal> price(BigDecimal level, BigDecimal weighted, LocalDate settles) {
        return terms.instrument().pricing() == Pricing.VENDORS
                ? Optional.empty()
                : Optional.of(prices.computeIfAbsent(
                        List.of(level, weighted, settles), key -> new TitlePrice(terms, settles).at(level, weighted)));
    }

    /** The interest accrued on a title, which may be zero; empty where it follows the funding rates. */
    public Optional<BigDecimal> accrued(BigDecimal weighted, LocalDate settles) {
        Instrument instrument = terms.instrument();
        return instrument.pricing().hasCoupon()
                ? Optional.ofNullable(AccruedInterest.of(instrument, settles, Map.of(), new BusinessCalendar()))
                : Optional.ofNullable(new TitlePrice(terms, settles).accrued(weighted))
                        .or(() -> Optional.of(BigDecimal.ZERO));
    }

    public BigDecimal affectedLevel(BigDecimal level, Side side) {
        return EquilibriumRate.affected(level, side, auction.rules().commission());
    }
}
