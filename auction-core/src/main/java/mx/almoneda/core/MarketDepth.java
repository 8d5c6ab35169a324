package mx.almoneda.core;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The live bids summed by side and level, each side best first, as of one version of the book. */
record MarketDepth(int version, List<LevelTotal> levels, BigDecimal nonCompetitive, int nonCompetitiveBids) {

    static MarketDepth of(Auction auction) {
        Terms terms = auction.terms();
        List<LevelTotal> levels = new ArrayList<>();
        for (Side side : Side.values()) {
            Comparator<Long> bestFirst = BidRanking.highestFirst(terms.quote(), side)
                    ? Comparator.reverseOrder()
                    : Comparator.naturalOrder();
            auction.book().levels(side).entrySet().stream()
                    .sorted(Map.Entry.comparingByKey(bestFirst))
                    .forEach(atLevel -> levels.add(new LevelTotal(
                            side,
                            Decimals.level(atLevel.getKey(), terms.decimals()),
                            atLevel.getValue().demand.value(),
                            atLevel.getValue().live)));
        }
        Book.PriceLevel unpriced = auction.book().nonCompetitive();
        return new MarketDepth(auction.book().version(), List.copyOf(levels), unpriced.demand.value(), unpriced.live);
    }

    /** One side's total, non-competitive bids included, with its best level. Null if no bid of the side has a level. */
    @Nullable
    LevelTotal summary(Side side) {
        return levels.stream()
                .filter(level -> level.side() == side)
                .reduce((best, next) ->
                        new LevelTotal(side, best.level(), best.amount().add(next.amount()), best.bids() + next.bids()))
                .map(total -> new LevelTotal(
                        side, total.level(), total.amount().add(nonCompetitive), total.bids() + nonCompetitiveBids))
                .orElse(null);
    }

    /** Totals below the first boundary, from each boundary up to the next, and from the last one on. */
    List<RangeTotal> byRanges(List<BigDecimal> boundaries) {
        List<RangeTotal> ranges = new ArrayList<>();
        for (int i = 0; i <= boundaries.size(); i++) {
            BigDecimal from = i == 0 ? null : boundaries.get(i - 1);
            BigDecimal below = i == boundaries.size() ? null : boundaries.get(i);
            BigDecimal amount = levels.stream()
                    .filter(level -> (from == null || level.level().compareTo(from) >= 0)
                            && (below == null || level.level().compareTo(below) < 0))
                    .map(LevelTotal::amount)
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            ranges.add(new RangeTotal(from, below, amount));
        }
        return ranges;
    }
}
