package mx.almoneda.core;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** The rate at which a two-sided auction clears (SUBASEC, IV.C and appendix 3). */
final class EquilibriumRate {
    static final int DECIMALS = 4;

    private EquilibriumRate() {}

    /** Buys come by rising rate and sells by falling rate, and neither side is empty. */
    static long of(Bid[] buys, Bid[] sells) {
        int crossed = 0;
        while (crossed < buys.length
                && crossed < sells.length
                && buys[crossed].levelUnits() < sells[crossed].levelUnits()) {
            crossed++;
        }
        // A term that does not exist is left out.
        long low = Math.max(rate(buys, crossed - 1, Long.MIN_VALUE), rate(sells, crossed, Long.MIN_VALUE));
        long high = Math.min(rate(buys, crossed, Long.MAX_VALUE), rate(sells, crossed - 1, Long.MAX_VALUE));
        return Decimals.units(BigDecimal.valueOf(low + high, Decimals.LEVEL_SCALE)
                .divide(BigDecimal.valueOf(2), DECIMALS, RoundingMode.HALF_UP));
    }

    /** The commission is added for sellers and taken off for buyers. */
    static BigDecimal affected(BigDecimal rate, Side side, BigDecimal commission) {
        return side == Side.SELL ? rate.add(commission) : rate.subtract(commission);
    }

    private static long rate(Bid[] side, int rank, long absent) {
        return rank >= 0 && rank < side.length ? side[rank].levelUnits() : absent;
    }
}
