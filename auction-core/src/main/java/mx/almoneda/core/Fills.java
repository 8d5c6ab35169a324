package mx.almoneda.core;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.ToLongFunction;

/** Collects awards by filling bids level by level, best first. */
final class Fills {
    private final Terms terms;
    private final long[] folios;
    private final long[] amounts;
    private final long[] levels;
    private int size;

    Fills(Terms terms, int most) {
        this.terms = terms;
        folios = new long[most];
        amounts = new long[most];
        levels = new long[most];
    }

    /** Fills the bids from an amount, and returns what is left of it. */
    long fill(Bid[] bestFirst, ToLongFunction<Bid> demand, long amount) {
        long left = amount;
        for (int from = 0, to = 0; from < bestFirst.length && left > 0; from = to) {
            while (to < bestFirst.length && bestFirst[to].levelUnits() == bestFirst[from].levelUnits()) {
                to++;
            }
            long[] asks = new long[to - from];
            long asked = 0;
            for (int i = 0; i < asks.length; i++) {
                asks[i] = demand.applyAsLong(bestFirst[from + i]);
                asked = Math.min(left + 1, asked + asks[i]);
            }
            long[] shares =
                    asked > left && terms.ties() == Ties.PRO_RATA ? ProRata.share(left, asks, terms.lot()) : asks;
            for (int i = 0; i < shares.length; i++) {
                long share = Math.min(shares[i], left);
                if (share > 0) {
                    add(bestFirst[from + i].folio(), share, bestFirst[from + i].levelUnits());
                    left -= share;
                }
            }
        }
        return left;
    }

    void add(long folio, long amount, long level) {
        folios[size] = folio;
        amounts[size] = amount;
        levels[size++] = level;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** The worst level filled. */
    long marginal() {
        return levels[size - 1];
    }

    void awardAllAt(long level) {
        Arrays.fill(levels, 0, size, level);
    }

    /** The average level by amount of the awards and of a take-up at the marginal level, rounded to the level's decimals. */
    long weighted(long total, long takenUp) {
        BigDecimal sum = BigDecimal.valueOf(marginal(), Decimals.LEVEL_SCALE).multiply(BigDecimal.valueOf(takenUp));
        long atLevel = 0;
        for (int i = 0; i < size; i++) {
            atLevel += amounts[i];
            if (i == size - 1 || levels[i + 1] != levels[i]) {
                sum = sum.add(
                        BigDecimal.valueOf(levels[i], Decimals.LEVEL_SCALE).multiply(BigDecimal.valueOf(atLevel)));
                atLevel = 0;
            }
        }
        return Decimals.units(sum.divide(BigDecimal.valueOf(total), terms.decimals(), RoundingMode.HALF_UP));
    }

    Allocation toAllocation(long allocated, long marginal, long weighted, long takeUpFolio) {
        return new Allocation(
                allocated,
                marginal,
                weighted,
                takeUpFolio,
                Arrays.copyOf(folios, size),
                Arrays.copyOf(amounts, size),
                Arrays.copyOf(levels, size));
    }
}
