package mx.almoneda.core;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a notice's {@link Linked} ceiling and each auction's {@link Deal}. A term that makes no sense with another names both. */
final class DealReader {
    private final Rules rules;
    private final FieldReader notice;
    private final @Nullable Window window;
    private final @Nullable BusinessCalendar calendar;
    private final @Nullable Linked linked;

    /** Without a calendar, business days are not checked. */
    DealReader(Rules rules, FieldReader notice, @Nullable Window window, @Nullable BusinessCalendar calendar) {
        this.rules = rules;
        this.notice = notice;
        this.window = window;
        this.calendar = calendar;
        this.linked = allows(notice, "linked", Rulebook.Market.CORPORATE) ? readLinked(notice.child("linked")) : null;
    }

    @Nullable
    Linked linked() {
        return linked;
    }

    private static Linked readLinked(FieldReader in) {
        in.require("amount");
        return new Linked(
                requireNonNullElse(in.amount("amount"), 0L),
                overAllotment(in),
                in.value(
                        "udi",
                        text -> FieldReader.asLevel(text).filter(value -> value.signum() > 0),
                        Phrase.of("deal.udi", "give pesos per UDI, above zero, of at most 8 decimals")));
    }

    private static @Nullable BigDecimal overAllotment(FieldReader in) {
        return in.says("overAllotment", "0") ? null : in.percent("overAllotment");
    }

    /** Whether the term is given, and suits the rulebook's market. */
    private boolean allows(FieldReader in, String key, Rulebook.Market... markets) {
        boolean suits = List.of(markets).contains(rules.market());
        if (in.has(key) && !suits) {
            in.clash(key, "rulebook", rules.id());
        }
        return in.has(key) && suits;
    }

    private boolean allowsInPrimary(FieldReader in, String key) {
        return allows(in, key, Rulebook.Market.CORPORATE, Rulebook.Market.GOVERNMENT);
    }

    Deal read(FieldReader one) {
        Deal.Direction direction =
                requireNonNullElse(one.word("direction", Deal.Direction.class), Deal.Direction.ISSUE);
        if (direction == Deal.Direction.BUY_BACK && !allowsInPrimary(one, "direction")) {
            direction = Deal.Direction.ISSUE;
        }
        if (direction == Deal.Direction.BUY_BACK) {
            Stream.of("nonCompetitive", "option")
                    .filter(one::has)
                    .forEach(key -> one.clash(key, "direction", Deal.Direction.BUY_BACK));
        }
        BigDecimal over = allows(one, "overAllotment", Rulebook.Market.CORPORATE) ? overAllotment(one) : null;
        if (linked != null && linked.overAllotment() != null) {
            if (over != null && !Decimals.same(over, linked.overAllotment())) {
                one.clash("overAllotment", "linked.overAllotment", linked.overAllotment());
            }
            over = linked.overAllotment();
        }
        return new Deal(
                direction,
                over,
                allowsInPrimary(one, "nonCompetitive") ? nonCompetitive(one.child("nonCompetitive")) : null,
                allowsInPrimary(one, "option") ? option(one.child("option")) : null);
    }

    private static Deal.NonCompetitive nonCompetitive(FieldReader in) {
        in.require("share");
        BigDecimal share = requireNonNullElse(in.percent("share"), BigDecimal.ONE);
        if (share.compareTo(Decimals.HUNDRED) == 0) {
            in.fault(
                    "share",
                    Phrase.of("deal.wholeShare", "must be below 100, since the competitive bids set the level"));
        }
        return new Deal.NonCompetitive(share, in.amount("maximum"));
    }

    private Deal.@Nullable Option option(FieldReader in) {
        in.require("share", "opens", "closes");
        BigDecimal share = in.percent("share");
        Instant opens = in.instant("opens");
        Instant closes = in.instant("closes");
        List<String> holders = in.values("holders", FieldReader::asId, Ids.RULE);
        if (opens == null || closes == null || window == null) {
            return null;
        }
        WindowRules dates = new WindowRules(
                rules.schedule(), requireNonNullElse(calendar, new BusinessCalendar()), opens, in::fault);
        dates.checkOrder(new Window(opens, closes, closes, window.settles()));
        if (opens.isBefore(window.closes())) {
            in.fault(
                    "opens",
                    Phrase.of(
                            "deal.optionEarly",
                            "option cannot open before the auction's closes, {closes}",
                            window.closes()));
        }
        if (calendar != null) {
            dates.businessDay("closes", MexicoCity.date(closes));
        }
        if (MexicoCity.date(closes).isAfter(window.settles())) {
            in.fault(
                    "closes",
                    Phrase.of(
                            "deal.optionLate",
                            "option cannot close after the auction's settles, {settles}",
                            window.settles()));
        }
        return share == null ? null : new Deal.Option(share, opens, closes, holders);
    }

    /** Holds an auction's deal against its other terms, and against the series before it. */
    void checkSeries(List<Terms> earlier, Terms terms, FieldReader one) {
        Deal.NonCompetitive setAside = terms.deal().nonCompetitive();
        if (setAside != null && setAside.maximum() != null && setAside.maximum() < terms.minimum()) {
            one.fault(
                    "nonCompetitive",
                    Phrase.of(
                            "deal.maximumBelowMinimum",
                            "nonCompetitive.maximum is below the minimum of {minimum}",
                            terms.describe(terms.minimum())));
        }
        if (terms.side() == Side.SELL
                && terms.instrument().pricing() == Pricing.COUPON_BOND
                && !one.has("couponRate")) {
            one.fault(
                    "couponRate",
                    Phrase.of(
                            "deal.buyBackOfNewBond",
                            "couponRate is required with direction: buy-back, since the bond is not new"));
        }
        if (linked == null) {
            return;
        }
        if (linked.udi() == null && terms.instrument().currency() == Currency.UDI) {
            notice.fault(
                    "linked.udi",
                    Phrase.of("deal.udiRequired", "linked.udi is required with a series whose currency is UDI"));
        }
        if (!earlier.isEmpty() && earlier.get(0).side() != terms.side()) {
            one.fault(
                    "direction",
                    Phrase.of(
                            "deal.mixedDirections",
                            "linked series all have one direction, since they share a ceiling"));
        }
    }
}
