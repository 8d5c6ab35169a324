package mx.almoneda.core;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mx.almoneda.core.AwardHistory.Standing;
import org.jspecify.annotations.Nullable;

/** An allocation and the options exercised after it, as awards with their figures. An award's position is its place in that order. */
final class Awards {
    private final Auction auction;
    private final Allocation allocation;
    private final AwardHistory history;
    private final List<Bid> options = new ArrayList<>();

    /** The titles rescinded, for each award whose settlement is recorded. */
    private final Map<Long, Long> unpaid = new HashMap<>();

    private final AwardPlaces places;

    private @Nullable Map<String, AmountSum> unsettled;
    private int paid;
    private long rescinded;
    private long optionAllocated;

    Awards(Auction auction, Allocation allocation) {
        this.auction = auction;
        this.allocation = allocation;
        this.history = new AwardHistory(auction.window().settles());
        places = allocation.placesIn(auction.book().bids());
    }

    Allocation allocation() {
        return allocation;
    }

    AwardHistory history() {
        return history;
    }

    Figures figures() {
        return history.latest().figures();
    }

    int size() {
        return allocation.size() + options.size();
    }

    /** How many awards are marked paid. */
    int paid() {
        return paid;
    }

    /** What defaults took off the amount allocated. A two-sided auction's is what buyers took, so sellers' leave it as it is. */
    long rescinded() {
        return rescinded;
    }

    /** The amount that a default took off one award. */
    long rescinded(long folio) {
        return unpaid.isEmpty() ? 0 : auction.terms().counted(unpaid.getOrDefault(folio, 0L));
    }

    /** Net of defaults. */
    long optionAllocated() {
        return optionAllocated;
    }

    boolean isOption(long folio) {
        return !options.isEmpty() && folio >= options.get(0).folio();
    }

    void addOption(Bid bid) {
        options.add(bid);
        optionAllocated += bid.amount();
        history.exercise(bid.folio());
        owe(bid.folio(), 1);
    }

    void settle(long folio, long titlesUnpaid) {
        unpaid.put(folio, titlesUnpaid);
        history.mark(folio, titlesUnpaid);
        countMark(folio, 1);
    }

    void correct(Correction correction, @Nullable Figures figures) {
        if (correction.kind() == Correction.Kind.REOPENING) {
            countMark(correction.folio(), -1);
            unpaid.remove(correction.folio());
        }
        history.correct(
                correction,
                figures == null ? null : new AwardHistory.Basis(auction.window().settles(), figures));
    }

    private void countMark(long folio, int sign) {
        long amount = sign * rescinded(folio);
        paid += amount == 0 ? sign : 0;
        if (isOption(folio)) {
            optionAllocated -= amount;
        } else if (auction.bid(folio).map(Bid::side).orElse(Side.BUY)
                == auction.terms().side()) {
            rescinded += amount;
        }
        owe(folio, -sign);
    }

    /** By participant, the amount of the awards whose settlement is not recorded yet. */
    Map<String, AmountSum> unsettled() {
        Map<String, AmountSum> sums = unsettled;
        if (sums == null) {
            sums = places.won();
            unsettled = sums;
            if (allocation.takeUpFolio() != 0) {
                owe(allocation.takeUpFolio(), 1);
            }
            options.forEach(option -> owe(option.folio(), 1));
            unpaid.keySet().forEach(folio -> owe(folio, -1));
        }
        return sums;
    }

    private void owe(long folio, int sign) {
        if (unsettled != null) {
            String participant = auction.bid(folio)
                    .map(Bid::participant)
                    .orElse(auction.notice().coordinator());
            unsettled.computeIfAbsent(participant, id -> new AmountSum()).add(sign * awarded(positionOfFolio(folio)));
        }
    }

    /** The position of the award of the book's bid at this index, or -1. */
    int positionOfBid(int index) {
        return index < places.bids() ? places.positionOfBid(index) : allocation.size() + index - places.bids();
    }

    int positionOfFolio(long folio) {
        if (folio != 0 && folio == allocation.takeUpFolio()) {
            return allocation.size() - 1;
        }
        int index = auction.book().indexOf(folio);
        return index < 0 ? -1 : positionOfBid(index);
    }

    long folio(int position) {
        return position < allocation.size()
                ? allocation.folio(position)
                : options.get(position - allocation.size()).folio();
    }

    /** The amount as it was decided. */
    long awarded(int position) {
        return position < allocation.size()
                ? allocation.amount(position)
                : options.get(position - allocation.size()).amount();
    }

    BigDecimal level(int position) {
        return Decimals.level(
                position < allocation.size() ? allocation.level(position) : allocation.weighted(),
                auction.terms().resultDecimals());
    }

    Award get(int position) {
        return award(
                position,
                history.trace(folio(position), standing -> award(position, standing))
                        .standing());
    }

    @Nullable
    Award first(int position) {
        AwardHistory.Trace trace = history.beforeCorrections(folio(position), standing -> award(position, standing));
        return trace == null ? null : award(position, trace.standing());
    }

    List<AwardChange> changes(int position) {
        return history.trace(folio(position), standing -> award(position, standing))
                .changes();
    }

    Award award(int position, Standing standing) {
        Terms terms = auction.terms();
        Figures figures = standing.basis().figures();
        long folio = folio(position);
        Bid bid = auction.bid(folio).orElse(null);
        Side side = bid == null ? Side.BUY : bid.side();
        BigDecimal level = level(position);
        long awarded = awarded(position);
        Long rescinded = standing.unpaid();
        long amount = standing.annulled() ? 0 : awarded - (rescinded == null ? 0 : terms.counted(rescinded));
        long titles = terms.titles(amount);
        BigDecimal price = price(figures, side, level);
        BigDecimal gross = null;
        BigDecimal net = null;
        if (price != null && figures.complete()) {
            gross = figures.pesos(titles, price);
            net = figures.accrued() == null ? gross : figures.net(titles, price);
        }
        Split split = standing.split();
        return new Award(
                bid == null ? Award.TAKE_UP : bid.ref(),
                folio,
                bid == null ? auction.notice().coordinator() : bid.participant(),
                side,
                amount,
                level,
                titles,
                price,
                figures.accrued(),
                terms.method() == Method.EQUILIBRIUM
                        ? EquilibriumRate.affected(level, side, auction.rules().commission())
                        : null,
                gross,
                net,
                split != null
                                && split.shares().stream()
                                                .mapToLong(Split.Share::titles)
                                                .sum()
                                        == titles
                        ? split
                        : null,
                rescinded,
                awarded,
                standing.basis().settles(),
                figures.udi(),
                standing.version(),
                bid == null ? BidKind.TAKE_UP : auction.kind(bid));
    }

    private @Nullable BigDecimal price(Figures figures, Side side, BigDecimal level) {
        Pricing pricing = auction.terms().instrument().pricing();
        if (pricing == Pricing.VENDORS) {
            return side == Side.BUY ? figures.buyPrice() : figures.sellPrice();
        }
        return pricing.hasCoupon()
                ? auction.formula().at(level, level)
                : figures.prices().get(level);
    }
}
