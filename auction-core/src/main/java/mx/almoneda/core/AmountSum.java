package mx.almoneda.core;

import java.math.BigDecimal;

/** A running sum of amounts. Ten thousand of the largest bids would overflow a {@code long}. */
final class AmountSum {
    private static final long CARRY = 1_000_000_000_000_000_000L;

    private long carries;
    private long rest;

    /** Adds an amount, or takes it away if it is negative. */
    void add(long amount) {
        long sum = rest + amount;
        carries += Math.floorDiv(sum, CARRY);
        rest = Math.floorMod(sum, CARRY);
    }

    void add(AmountSum other) {
        carries += other.carries;
        add(other.rest);
    }

    /** The sum, or the limit if the sum is larger. */
    long atMost(long limit) {
        return carries > 0 ? limit : Math.min(rest, limit);
    }

    BigDecimal value() {
        BigDecimal low = BigDecimal.valueOf(rest);
        return carries == 0
                ? low
                : BigDecimal.valueOf(carries).movePointRight(18).add(low);
    }
}
