package mx.almoneda.core;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one auction of a notice, filling in its rulebook's defaults and noting whatever contradicts it. */
final class TermsReader {
    private static final Pattern ISIN = Pattern.compile("[A-Z]{2}[A-Z0-9]{9}[0-9]");
    private static final int MAX_RANGES = 50;
    private static final int MAX_COUPON_DAYS = 1100;
    private static final int FIXED_COUPON_DAYS = 182;
    private static final int FLOATING_COUPON_DAYS = 28;

    private final Rules rules;
    private final boolean twoSided;
    private final FieldReader draft;

    TermsReader(Rules rules, FieldReader draft) {
        this.rules = rules;
        this.twoSided = rules.base().isTwoSided();
        this.draft = draft;
    }

    static int mostDecimals(Rulebook rulebook) {
        return rulebook.isTwoSided() ? EquilibriumRate.DECIMALS : Decimals.LEVEL_SCALE;
    }

    /** Where a value is at fault a stand-in is used, so that the checks after it still run. */
    Terms read(@Nullable Window window, Deal deal) {
        draft.require("id", "symbol", "faceValue", "maturity");
        Instrument instrument = instrument();
        Method method = requireNonNullElse(
                draft.word("method", Method.class, rules.methods()),
                rules.methods().get(0));
        Quote quote = quote(instrument, method);
        Unit unit = unit(instrument);
        long lot = lot(instrument, unit);
        Integer maxBids = draft.whole("maxBids", 1, Integer.MAX_VALUE);
        LiveReport liveReport = liveReport();
        Terms terms = new Terms(
                requireNonNullElse(draft.id("id"), "?"),
                instrument,
                offered(lot),
                unit,
                quote,
                requireNonNullElse(draft.whole("decimals", 0, mostDecimals(rules.base())), rules.decimals(quote)),
                method,
                requireNonNullElse(
                        draft.word("ties", Ties.class, rules.ties()),
                        rules.ties().get(0)),
                minimum(instrument),
                draft.amount("maximum"),
                multiple(lot),
                lot,
                percentStep(),
                requireNonNullElse(draft.flag("lesserOfBoth"), rules.has(Rulebook.Clause.LESSER_OF_BOTH)),
                maxBids == null && rules.maxBids() > 0 ? Integer.valueOf(rules.maxBids()) : maxBids,
                draft.level("minLevel"),
                draft.level("maxLevel"),
                liveReport,
                ranges(liveReport),
                draft.values("invited", FieldReader::asId, Ids.RULE),
                deal);
        if (terms.maximum() != null && terms.maximum() < terms.minimum()) {
            draft.fault(
                    "maximum",
                    Phrase.of(
                            "terms.belowMinimum",
                            "is below the minimum of {minimum}",
                            terms.describe(terms.minimum())));
        }
        if (terms.minLevel() != null
                && terms.maxLevel() != null
                && terms.minLevel().compareTo(terms.maxLevel()) > 0) {
            draft.fault("maxLevel", Phrase.of("terms.belowMinLevel", "is below minLevel"));
        }
        if (window != null) {
            checkDates(instrument, window.settles(), draft::fault);
        }
        return terms;
    }

    static void checkDates(Instrument instrument, LocalDate settles, BiConsumer<String, Phrase> fault) {
        if (!instrument.maturity().isAfter(settles)) {
            fault.accept("maturity", Phrase.of("terms.maturity", "must be after settlement, on {settles}", settles));
        }
        LocalDate lastCoupon = instrument.lastCoupon();
        if (lastCoupon != null
                && instrument.pricing().hasCoupon()
                && (lastCoupon.isAfter(settles)
                        || lastCoupon.plusDays(MAX_COUPON_DAYS).isBefore(settles))) {
            fault.accept(
                    "lastCoupon",
                    Phrase.of(
                            "terms.lastCoupon",
                            "must be within the three years up to settlement, on {settles}",
                            settles));
        }
    }

    private Instrument instrument() {
        List<Pricing> allowed = Arrays.stream(Pricing.values())
                .filter(pricing -> (pricing == Pricing.VENDORS) == twoSided)
                .toList();
        if (allowed.size() > 1) {
            draft.require("pricing");
        }
        Pricing pricing = requireNonNullElse(draft.word("pricing", Pricing.class, allowed), allowed.get(0));
        if (pricing.hasCoupon()) {
            draft.require("lastCoupon");
        }
        if (pricing == Pricing.FIXED_COUPON) {
            draft.require("couponRate");
        }
        BigDecimal faceValue = draft.value(
                "faceValue",
                text -> FieldReader.asLevel(text).filter(value -> Decimals.fits(value, 2) && value.signum() > 0),
                Phrase.of("terms.faceValue", "give a value above zero, of at most 2 decimals"));
        return new Instrument(
                requireNonNullElse(draft.id("symbol"), "?"),
                draft.value(
                        "isin",
                        text -> Optional.of(text).filter(ISIN.asMatchPredicate()),
                        Phrase.of("terms.isin", "give 2 capital letters, 9 capitals or digits, and a digit")),
                requireNonNullElse(
                        draft.value(
                                "currency",
                                text -> Words.parse(Currency.class, text),
                                Phrase.of("terms.currency", "give MXN or UDI")),
                        Currency.MXN),
                requireNonNullElse(faceValue, BigDecimal.ONE),
                requireNonNullElse(draft.date("maturity"), LocalDate.MAX),
                pricing,
                requireNonNullElse(draft.whole("dayBasis", 1, 366), 360),
                draft.id("reference"),
                draft.level("referenceRate"),
                draft.date("lastCoupon"),
                draft.value(
                        "couponRate",
                        text -> FieldReader.asLevel(text).filter(rate -> rate.signum() >= 0),
                        Phrase.of("terms.couponRate", "give a rate in percent, zero or more")),
                couponDays(pricing),
                couponSpread(pricing));
    }

    private @Nullable Integer couponDays(Pricing pricing) {
        if (pricing != Pricing.COUPON_BOND) {
            Stream.of("couponDays", "couponSpread")
                    .filter(draft::has)
                    .forEach(key -> draft.clash(key, "pricing", pricing));
            return null;
        }
        if (draft.has("lastCoupon")) {
            // Its coupons are counted back from maturity.
            draft.clash("lastCoupon", "pricing", pricing);
        }
        return requireNonNullElse(
                draft.whole("couponDays", 1, 366), isSpread() ? FLOATING_COUPON_DAYS : FIXED_COUPON_DAYS);
    }

    private @Nullable BigDecimal couponSpread(Pricing pricing) {
        if (pricing != Pricing.COUPON_BOND) {
            return null;
        }
        for (String key : List.of("referenceRate", "couponRate", "couponSpread")) {
            BigDecimal rate = FieldReader.asLevel(draft.text(key)).orElse(BigDecimal.ZERO);
            if (rate.abs().compareTo(Decimals.HUNDRED) >= 0) {
                draft.fault(key, Phrase.of("terms.bondRate", "a coupon bond's rates are in percent, and below 100"));
            }
        }
        if (draft.has("couponSpread") && !isSpread()) {
            draft.clash("couponSpread", "quote", Quote.YIELD);
        } else if (draft.has("couponSpread") && !draft.has("couponRate")) {
            draft.fault(
                    "couponSpread",
                    Phrase.of(
                            "terms.spreadOfNewBond",
                            "couponSpread needs couponRate: without one the bond is new, and the auction sets its spread"));
        }
        BigDecimal spread = draft.level("couponSpread");
        BigDecimal reference = draft.level("referenceRate");
        if (isSpread()
                && draft.has("couponRate")
                && reference != null
                && reference.add(requireNonNullElse(spread, BigDecimal.ZERO)).signum() < 0) {
            draft.fault(
                    spread == null ? "referenceRate" : "couponSpread",
                    Phrase.of(
                            "terms.negativeCoupon",
                            "referenceRate and couponSpread would make the later coupons negative"));
        }
        return spread;
    }

    private boolean isSpread() {
        return draft.word("quote", Quote.class) == Quote.SPREAD;
    }

    private Quote quote(Instrument instrument, Method method) {
        List<Quote> fitting = instrument.pricing().quotes();
        if (fitting.size() > 1) {
            draft.require("quote");
        }
        Quote quote = requireNonNullElse(draft.word("quote", Quote.class), fitting.get(0));
        if (!fitting.contains(quote) && draft.word("pricing", Pricing.class) == instrument.pricing()) {
            draft.fault(
                    "quote",
                    Phrase.of(
                            "terms.quote", "{pricing} pricing is quoted as: {quotes}", instrument.pricing(), fitting));
        } else if (quote == Quote.PRICE && twoSided) {
            draft.fault(
                    "quote", Phrase.of("terms.twoSidedQuote", "a two-sided auction is quoted as: {quotes}", fitting));
        }
        if (quote == Quote.SPREAD
                && !twoSided
                && !instrument.pricing().isParUnder(method)
                && !draft.has("referenceRate")) {
            draft.fault(
                    "referenceRate",
                    Phrase.of("terms.referenceRate", "is required to price a spread, unless the price is par"));
        }
        return quote;
    }

    private Unit unit(Instrument instrument) {
        if (!twoSided) {
            return requireNonNullElse(draft.word("unit", Unit.class, List.of(Unit.FACE)), Unit.FACE);
        }
        return requireNonNullElse(
                draft.word("unit", Unit.class), instrument.currency() == Currency.UDI ? Unit.TITLES : Unit.FACE);
    }

    private long lot(Instrument instrument, Unit unit) {
        long lot = requireNonNullElse(draft.amount("lot"), unit == Unit.TITLES ? 1 : rules.lot());
        if (unit == Unit.FACE
                && BigDecimal.valueOf(lot).remainder(instrument.faceValue()).signum() != 0) {
            draft.fault(
                    "lot",
                    Phrase.of(
                            "terms.lot",
                            "a lot of {lot:amount} is no multiple of the face value, {faceValue}",
                            lot,
                            instrument.faceValue()));
        }
        return lot;
    }

    /** Amounts are whole lots as well as multiples of the rulebook's step. */
    private long multiple(long lot) {
        BigInteger step = BigInteger.valueOf(rules.multiple());
        BigInteger both = step.divide(step.gcd(BigInteger.valueOf(lot))).multiply(BigInteger.valueOf(lot));
        if (both.bitLength() >= Long.SIZE) {
            draft.clash("lot", "multiple", rules.multiple());
            return lot;
        }
        return both.longValue();
    }

    private long offered(long lot) {
        if (twoSided) {
            draft.forbid("amount", Phrase.of("terms.noAmount", "a two-sided auction offers no amount"));
            return 0;
        }
        draft.require("amount");
        long amount = requireNonNullElse(draft.amount("amount"), 0L);
        if (amount % lot != 0) {
            draft.fault("amount", Phrase.of("terms.amountInLots", "must be a multiple of the lot, {lot:amount}", lot));
        }
        return amount;
    }

    private long minimum(Instrument instrument) {
        long usual = instrument.currency() == Currency.UDI ? rules.minimumUdi() : rules.minimum();
        if (usual == 0) {
            draft.require("minimum");
        }
        return requireNonNullElse(draft.amount("minimum"), usual);
    }

    private @Nullable BigDecimal percentStep() {
        if (twoSided) {
            draft.forbid(
                    "percentStep",
                    Phrase.of("terms.noPercent", "a two-sided auction has no issue to take a percent of"));
            return null;
        }
        BigDecimal step = draft.percent("percentStep");
        return step == null ? rules.percentStep() : step;
    }

    private LiveReport liveReport() {
        List<LiveReport> allowed =
                rules.has(Rulebook.Clause.LIVE_REPORT) ? List.of(LiveReport.values()) : List.of(LiveReport.NONE);
        return requireNonNullElse(draft.word("liveReport", LiveReport.class, allowed), LiveReport.NONE);
    }

    private List<BigDecimal> ranges(LiveReport liveReport) {
        if (liveReport != LiveReport.RANGES) {
            draft.forbid("ranges", Phrase.of("terms.rangesAlone", "goes with liveReport: ranges"));
            return List.of();
        }
        List<BigDecimal> boundaries = requireNonNullElse(
                draft.values(
                        "ranges",
                        FieldReader::asLevel,
                        Phrase.of("terms.rangeLevels", "give the boundaries as levels")),
                List.of());
        if (boundaries.isEmpty()
                || boundaries.size() > MAX_RANGES
                || !List.copyOf(new TreeSet<>(boundaries)).equals(boundaries)) {
            draft.fault(
                    "ranges",
                    Phrase.of(
                            "terms.ranges",
                            "give 1 to {most} rising boundaries, such as [\"1.00\", \"1.50\"]",
                            MAX_RANGES));
        }
        return boundaries;
    }
}
