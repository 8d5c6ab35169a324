package mx.almoneda.core;

import java.util.Arrays;
import java.util.List;

/** Matches buyers and sellers at the equilibrium rate. */
final class TwoSidedAllocation {
    /** Far above any real auction, and low enough that no sum overflows. */
    private static final long MOST_TRADED = 999_000_000_000_000_000L;

    private TwoSidedAllocation() {}

    /** Allocates the live bids, given in folio order. */
    static Allocation of(Terms terms, List<Bid> bids) {
        Bid[] buys = ranked(terms, bids, Side.BUY);
        Bid[] sells = ranked(terms, bids, Side.SELL);
        if (buys.length == 0 || sells.length == 0) {
            return Allocation.NOTHING;
        }
        long rate = EquilibriumRate.of(buys, sells);
        Bid[] buying =
                Arrays.stream(buys).takeWhile(bid -> bid.levelUnits() <= rate).toArray(Bid[]::new);
        Bid[] selling =
                Arrays.stream(sells).takeWhile(bid -> bid.levelUnits() >= rate).toArray(Bid[]::new);
        long traded = Math.min(total(buying), total(selling)) / terms.lot() * terms.lot();
        if (traded == 0) {
            return Allocation.NOTHING;
        }
        Fills fills = new Fills(terms, buying.length + selling.length);
        fills.fill(buying, Bid::amount, traded);
        fills.fill(selling, Bid::amount, traded);
        fills.awardAllAt(rate);
        return fills.toAllocation(traded, rate, rate, 0);
    }

    private static Bid[] ranked(Terms terms, List<Bid> bids, Side side) {
        return BidRanking.bestFirst(
                bids.stream().filter(bid -> bid.side() == side).toList(), BidRanking.highestFirst(terms.quote(), side));
    }

    private static long total(Bid[] bids) {
        AmountSum total = new AmountSum();
        for (Bid bid : bids) {
            total.add(bid.amount());
        }
        return total.atMost(MOST_TRADED);
    }
}
