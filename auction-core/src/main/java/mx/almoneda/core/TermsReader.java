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
import org.jspecify.annotations.Nullable;

/** Reads one auction of a notice, filling in its rulebook's defaults and noting whatever contradicts it. */
final class TermsReader {
    private static final Pattern ISIN = Pattern.compile("[A-Z]{2}[A-Z0-9]{9}[0-9]");
    private static final int MAX_RANGES = 50;
    private static final int MAX_COUPON_DAYS = 1100;

    private final Rulebook rulebook;
    private final FieldReader draft;

    TermsReader(Rulebook rulebook, FieldReader draft) {
        this.rulebook = rulebook;
        this.draft = draft;
    }

    /** Where a value is at fault a stand-in is used, so that the checks after it still run. */
    Terms read(@Nullable Window window) {
        draft.require("id", "symbol", "faceValue", "maturity");
        Instrument instrument = instrument();
        Method method = requireNonNullElse(
                draft.word("method", Method.class, rulebook.methods()),
                rulebook.methods().get(0));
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
                requireNonNullElse(
                        draft.whole(
                                "decimals", 0, rulebook.isTwoSided() ? EquilibriumRate.DECIMALS : Decimals.LEVEL_SCALE),
                        rulebook.decimals(quote)),
                method,
                requireNonNullElse(
                        draft.word("ties", Ties.class, rulebook.ties()),
                        rulebook.ties().get(0)),
                minimum(instrument),
                draft.amount("maximum"),
                multiple(lot),
                lot,
                percentStep(),
                requireNonNullElse(draft.flag("lesserOfBoth"), rulebook.has(Rulebook.Clause.LESSER_OF_BOTH)),
                maxBids == null && rulebook.limits().maxBids() > 0
                        ? Integer.valueOf(rulebook.limits().maxBids())
                        : maxBids,
                draft.level("minLevel"),
                draft.level("maxLevel"),
                liveReport,
                ranges(liveReport),
                draft.values("invited", FieldReader::asId, Ids.RULE));
        if (terms.maximum() != null && terms.maximum() < terms.minimum()) {
            draft.fault("maximum", "is below the minimum of " + terms.describe(terms.minimum()));
        }
        if (terms.minLevel() != null
                && terms.maxLevel() != null
                && terms.minLevel().compareTo(terms.maxLevel()) > 0) {
            draft.fault("maxLevel", "is below minLevel");
        }
        if (window != null) {
            checkDates(instrument, window.settles(), draft::fault);
        }
        return terms;
    }

    static void checkDates(Instrument instrument, LocalDate settles, BiConsumer<String, String> fault) {
        if (!instrument.maturity().isAfter(settles)) {
            fault.accept("maturity", "must be after settlement, on " + settles);
        }
        LocalDate lastCoupon = instrument.lastCoupon();
        if (lastCoupon != null
                && instrument.pricing().hasCoupon()
                && (lastCoupon.isAfter(settles)
                        || lastCoupon.plusDays(MAX_COUPON_DAYS).isBefore(settles))) {
            fault.accept("lastCoupon", "must be within the three years up to settlement, on " + settles);
        }
    }

    private Instrument instrument() {
        List<Pricing> allowed = Arrays.stream(Pricing.values())
                .filter(pricing -> (pricing == Pricing.VENDORS) == rulebook.isTwoSided())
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
                "give a value above zero, of at most 2 decimals");
        return new Instrument(
                requireNonNullElse(draft.id("symbol"), "?"),
                draft.value(
                        "isin",
                        text -> Optional.of(text).filter(ISIN.asMatchPredicate()),
                        "give 2 capital letters, 9 capitals or digits, and a digit"),
                requireNonNullElse(
                        draft.value("currency", text -> Words.parse(Currency.class, text), "give MXN or UDI"),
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
                        "give a rate in percent, zero or more"));
    }

    private Quote quote(Instrument instrument, Method method) {
        List<Quote> fitting = instrument.pricing().quotes();
        if (fitting.size() > 1) {
            draft.require("quote");
        }
        Quote quote = requireNonNullElse(draft.word("quote", Quote.class), fitting.get(0));
        if (!fitting.contains(quote) && draft.word("pricing", Pricing.class) == instrument.pricing()) {
            draft.fault("quote", Words.of(instrument.pricing()) + " pricing is quoted as: " + Words.list(fitting));
        } else if (quote == Quote.PRICE && rulebook.isTwoSided()) {
            draft.fault("quote", "a two-sided auction is quoted as: " + Words.list(fitting));
        }
        if (quote == Quote.SPREAD
                && !rulebook.isTwoSided()
                && !instrument.pricing().isParUnder(method)
                && !draft.has("referenceRate")) {
            draft.fault("referenceRate", "is required to price a spread, unless the price is par");
        }
        return quote;
    }

    private Unit unit(Instrument instrument) {
        if (!rulebook.isTwoSided()) {
            return requireNonNullElse(draft.word("unit", Unit.class, List.of(Unit.FACE)), Unit.FACE);
        }
        return requireNonNullElse(
                draft.word("unit", Unit.class), instrument.currency() == Currency.UDI ? Unit.TITLES : Unit.FACE);
    }

    private long lot(Instrument instrument, Unit unit) {
        long lot = requireNonNullElse(
                draft.amount("lot"), unit == Unit.TITLES ? 1 : rulebook.limits().lot());
        if (unit == Unit.FACE
                && BigDecimal.valueOf(lot).remainder(instrument.faceValue()).signum() != 0) {
            draft.fault(
                    "lot",
                    "a lot of " + Decimals.grouped(lot) + " is no multiple of the face value, "
                            + instrument.faceValue().toPlainString());
        }
        return lot;
    }

    /** Amounts are whole lots as well as multiples of the rulebook's step. */
    private long multiple(long lot) {
        BigInteger step = BigInteger.valueOf(rulebook.limits().multiple());
        return step.divide(step.gcd(BigInteger.valueOf(lot))).longValue() * lot;
    }

    private long offered(long lot) {
        if (rulebook.isTwoSided()) {
            draft.forbid("amount", "a two-sided auction offers no amount");
            return 0;
        }
        draft.require("amount");
        long amount = requireNonNullElse(draft.amount("amount"), 0L);
        if (amount % lot != 0) {
            draft.fault("amount", "must be a multiple of the lot, " + Decimals.grouped(lot));
        }
        return amount;
    }

    private long minimum(Instrument instrument) {
        long usual = instrument.currency() == Currency.UDI
                ? rulebook.limits().minimumUdi()
                : rulebook.limits().minimum();
        if (usual == 0) {
            draft.require("minimum");
        }
        return requireNonNullElse(draft.amount("minimum"), usual);
    }

    private @Nullable BigDecimal percentStep() {
        if (rulebook.isTwoSided()) {
            draft.forbid("percentStep", "a two-sided auction has no issue to take a percent of");
            return null;
        }
        BigDecimal step = draft.value(
                "percentStep",
                text -> FieldReader.asLevel(text)
                        .filter(value -> Decimals.fits(value, 2)
                                && value.signum() > 0
                                && value.compareTo(Decimals.HUNDRED) <= 0),
                "give a percent from 0.01 to 100, of at most 2 decimals");
        return step == null && rulebook.limits().percentStep() > 0
                ? BigDecimal.valueOf(rulebook.limits().percentStep())
                : step;
    }

    private LiveReport liveReport() {
        List<LiveReport> allowed =
                rulebook.has(Rulebook.Clause.LIVE_REPORT) ? List.of(LiveReport.values()) : List.of(LiveReport.NONE);
        return requireNonNullElse(draft.word("liveReport", LiveReport.class, allowed), LiveReport.NONE);
    }

    private List<BigDecimal> ranges(LiveReport liveReport) {
        if (liveReport != LiveReport.RANGES) {
            draft.forbid("ranges", "goes with liveReport: ranges");
            return List.of();
        }
        List<BigDecimal> boundaries = requireNonNullElse(
                draft.values("ranges", FieldReader::asLevel, "give the boundaries as levels"), List.of());
        if (boundaries.isEmpty()
                || boundaries.size() > MAX_RANGES
                || !List.copyOf(new TreeSet<>(boundaries)).equals(boundaries)) {
            draft.fault("ranges", "give 1 to " + MAX_RANGES + " rising boundaries, such as [\"1.00\", \"1.50\"]");
        }
        return boundaries;
    }
}
