package mx.almoneda.core;

import static java.util.Objects.requireNonNullElse;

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
        @Nullable List<String> invited,
        Deal deal) {

    /** Terms stored in format 1 have no deal. */
    public Terms {
        deal = requireNonNullElse(deal, Deal.PLAIN);
    }

    public Terms(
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
        this(
                id,
                instrument,
                amount,
                unit,
                quote,
                decimals,
                method,
                ties,
                minimum,
                maximum,
                multiple,
                lot,
                percentStep,
                lesserOfBoth,
                maxBids,
                minLevel,
                maxLevel,
                liveReport,
                ranges,
                invited,
                Deal.PLAIN);
    }

    /** The side of a primary auction's bids. */
    public Side side() {
        return deal.direction() == Deal.Direction.BUY_BACK ? Side.SELL : Side.BUY;
    }

    /** The most that the issuer may accept: the amount offered, with any over-allotment. */
    public long mostIssued() {
        return deal.overAllotment() == null ? amount : amount + Decimals.percentOf(amount, deal.overAllotment(), lot);
    }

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

    /** The amount that so many titles make. */
    long counted(long titles) {
        return unit == Unit.TITLES
                ? titles
                : instrument.faceValue().multiply(BigDecimal.valueOf(titles)).longValue();
    }

    /** A level as a whole rate: a spread with its reference, where the notice gives one. */
    BigDecimal rate(BigDecimal level) {
        BigDecimal reference = instrument.referenceRate();
        return quote == Quote.SPREAD && reference != null ? level.add(reference) : level;
    }

    Phrase describe(long counted) {
        return unit == Unit.TITLES
                ? Phrase.of("amount.titles", "{titles:amount} titles", counted)
                : instrument.currency().describe(counted);
    }
}
