package mx.almoneda.core;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One auction's terms, with every default filled in.
 *
 * @param amount the amount offered; zero in a two-sided auction
 * @param multiple what a bid's amount must be a multiple of
 * @param lot what an award is a multiple of
 * @param percentStep null where bids by percent are not allowed
 * @param ranges the rising boundaries of the ranges in which bidders see live totals
 * @param invited null where every eligible participant may bid
 */
public record Terms(
        String id,
        Instrument instrument,
        long amount,
        Unit unit,
        Quote quote,
        int decimals,
        Method method,
        Ties ties,
        long minimum,
        @Nullable Long maximum,
        long multiple,
        long lot,
        @Nullable BigDecimal percentStep,
        boolean lesserOfBoth,
        @Nullable Integer maxBids,
        @Nullable BigDecimal minLevel,
        @Nullable BigDecimal maxLevel,
        LiveReport liveReport,
        List<BigDecimal> ranges,
        @Nullable List<String> invited) {

    /** The decimals of levels in the result. */
    public int resultDecimals() {
        return method == Method.EQUILIBRIUM ? EquilibriumRate.DECIMALS : decimals;
    }

    /** The face value of an amount, whichever unit the auction counts in. */
    public BigDecimal face(long counted) {
        return face(BigDecimal.valueOf(counted));
    }

    public BigDecimal face(BigDecimal counted) {
        return unit == Unit.TITLES ? counted.multiply(instrument.faceValue()) : counted;
    }

    /** The titles in an amount of whole lots. */
    public long titles(long counted) {
        return unit == Unit.TITLES
                ? counted
                : BigDecimal.valueOf(counted)
                        .divide(instrument.faceValue(), 0, RoundingMode.UNNECESSARY)
                        .longValueExact();
    }

    String describe(long counted) {
        return Decimals.grouped(counted) + " "
                + (unit == Unit.TITLES ? "titles" : instrument.currency().name());
    }
}
