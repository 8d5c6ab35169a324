package mx.almoneda.core;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The live bids summed by side and level, each side best first, as of one version of the book. */
record Depth(int version, List<LevelTotal> levels) {

    static Depth of(Auction auction) {
        Terms terms = auction.terms();
        List<Bid> live = auction.book().liveBids();
        List<LevelTotal> levels = new ArrayList<>();
        for (Side side : Side.values()) {
            Bid[] ranked = Priority.bestFirst(
                    live.stream().filter(bid -> bid.side() == side).toList(),
                    Priority.highestFirst(terms.quote(), side));
            for (int i = 0; i < ranked.length; ) {
                int first = i;
                Total amount = new Total();
                for (; i < ranked.length && ranked[i].levelUnits() == ranked[first].levelUnits(); i++) {
                    amount.add(auction.demand(ranked[i]));
                }
                levels.add(new LevelTotal(side, ranked[first].level(terms), amount.value(), i - first));
            }
        }
        return new Depth(auction.book().version(), List.copyOf(levels));
    }

    /** One side's total, with its best level. Null if the side has no bids. */
    @Nullable
    LevelTotal summary(Side side) {
        return levels.stream()
                .filter(level -> level.side() == side)
                .reduce((best, next) ->
                        new LevelTotal(side, best.level(), best.amount().add(next.amount()), best.bids() + next.bids()))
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
