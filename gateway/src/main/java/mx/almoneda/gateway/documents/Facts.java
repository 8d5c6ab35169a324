package mx.almoneda.gateway.documents;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import mx.almoneda.core.Deal;
import mx.almoneda.core.Instrument;
import mx.almoneda.core.LevelTotal;
import mx.almoneda.core.Linked;
import mx.almoneda.core.Method;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Pricing;
import mx.almoneda.core.Registry;
import mx.almoneda.core.Result;
import mx.almoneda.core.Rules;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Unit;
import mx.almoneda.core.Window;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.language.Language;
import org.jspecify.annotations.Nullable;

/** Labels with their values, in one language, for a PDF or a mail. A fact with no value is left out. */
public final class Facts {
    private final Language language;
    private final Map<String, String> lines = new LinkedHashMap<>();

    public Facts(Language language) {
        this.language = language;
    }

    /** Words, dates, times and numbers are written as the language has them. */
    public Facts add(String key, @Nullable Object value) {
        if (value != null) {
            lines.put(language.say(key), text(value));
        }
        return this;
    }

    public <T> Facts add(String key, @Nullable T value, Function<T, String> writing) {
        return add(key, value == null ? null : writing.apply(value));
    }

    /** Under a label that is no phrase. */
    Facts labelled(String label, String value) {
        lines.put(label, value);
        return this;
    }

    public Facts reason(@Nullable String reason) {
        return add("reason", reason == null || reason.isEmpty() ? null : language.reason(reason));
    }

    public Facts amount(String key, Terms terms, @Nullable Number amount) {
        return add(key, amount, known -> language.amount(terms, known));
    }

    /** The label may hold the name of what is bid: yield, spread or price. */
    public Facts level(String key, Terms terms, @Nullable BigDecimal level) {
        if (level != null) {
            lines.put(language.say(key, language.word(terms.quote())), Language.level(terms, level));
        }
        return this;
    }

    /** The totals of a decided auction, as far as the result holds them. */
    public Facts result(Terms terms, Result result) {
        add("state", result.state());
        offered(terms).allocated(terms, result);
        amount("rescinded", terms, result.rescinded() == 0 ? null : result.rescinded());
        amount("optionAllocated", terms, result.optionAllocated());
        add(
                isBuyBack(terms) ? "boughtTitles" : "allocatedTitles",
                terms.unit() == Unit.TITLES ? null : terms.titles(result.allocated()));
        if (terms.method() == Method.EQUILIBRIUM) {
            level("equilibrium", terms, result.marginal());
        } else {
            level("level.marginal", terms, result.marginal()).level("level.weighted", terms, result.weighted());
        }
        Stream.of(result.buys(), result.sells()).filter(Objects::nonNull).forEach(total -> side(terms, total));
        return this;
    }

    public Facts offered(Terms terms) {
        return amount(isBuyBack(terms) ? "sought" : "offered", terms, terms.amount() == 0 ? null : terms.amount());
    }

    Facts allocated(Terms terms, Result result) {
        return amount(isBuyBack(terms) ? "bought" : "allocated", terms, result.allocated());
    }

    private static boolean isBuyBack(Terms terms) {
        return terms.deal().direction() == Deal.Direction.BUY_BACK;
    }

    /** Who runs an auction, and under which rules. */
    public Facts parties(Notice notice, Registry registry) {
        Rules rules = notice.rules();
        String base = language.word(rules.base());
        return add("issuer", notice.issuer(), id -> named(registry.known(id)))
                .add("coordinator", named(registry.known(notice.coordinator())))
                .add("rulebook", rules.published() ? base : language.say("rulebook.house", rules.id(), base));
    }

    Facts instrument(Terms terms, Window window) {
        Instrument it = terms.instrument();
        return add("symbol", it.symbol())
                .add("isin", it.isin())
                .add("faceValue", Language.number(it.faceValue()) + " " + it.currency())
                .add("maturity", it.maturity())
                .add(
                        "term",
                        language.say("days", Language.number(ChronoUnit.DAYS.between(window.settles(), it.maturity()))))
                .add("reference", it.reference())
                .add("referenceRate", it.referenceRate(), Facts::percent)
                .add("couponRate", it.couponRate(), Facts::percent)
                .add(
                        "couponRate",
                        it.pricing() == Pricing.COUPON_BOND && it.couponRate() == null
                                ? language.say("couponRate.new")
                                : null)
                .add("couponSpread", it.couponSpread(), Facts::percent)
                .add("couponDays", it.couponDays(), days -> language.say("days", days))
                .add("lastCoupon", it.lastCoupon())
                .add("pricing", it.pricing())
                .add("dayBasis", language.say("days", it.dayBasis()));
    }

    /** The terms that only some auctions have. */
    public Facts deal(Terms terms) {
        Deal deal = terms.deal();
        add("direction", isBuyBack(terms) ? deal.direction() : null);
        add(
                "overAllotment",
                deal.overAllotment(),
                share -> language.say(
                        "overAllotment.value", share.toPlainString(), language.amount(terms, terms.mostIssued())));
        if (deal.nonCompetitive() != null) {
            add(
                            "nonCompetitive",
                            language.say(
                                    "nonCompetitive.value",
                                    deal.nonCompetitive().share().toPlainString()))
                    .amount(
                            "nonCompetitive.maximum",
                            terms,
                            deal.nonCompetitive().maximum());
        }
        return option(deal.option());
    }

    public Facts option(Deal.@Nullable Option option) {
        if (option == null) {
            return this;
        }
        return add(
                        "option",
                        language.say(
                                option.holders() == null ? "option.value" : "option.holders",
                                option.share().toPlainString()))
                .add("option.opens", option.opens())
                .add("option.closes", option.closes());
    }

    public Facts linked(@Nullable Linked linked) {
        if (linked == null) {
            return this;
        }
        return add("linked.amount", Language.number(linked.amount()) + " MXN")
                .add(
                        "overAllotment",
                        linked.overAllotment(),
                        share -> language.say(
                                "overAllotment.value",
                                share.toPlainString(),
                                Language.number(linked.ceiling()) + " MXN"))
                .add("linked.udi", linked.udi());
    }

    static String named(Participant participant) {
        return participant.name().equals(participant.id())
                ? participant.id()
                : participant.name() + " (" + participant.id() + ")";
    }

    static String percent(BigDecimal value) {
        return value.toPlainString() + "%";
    }

    private void side(Terms terms, LevelTotal total) {
        String side = Words.of(total.side());
        amount("total." + side, terms, total.amount())
                .add("count." + side, total.bids())
                .level("level." + side, terms, total.level());
        if (terms.amount() > 0 && total.side() == terms.side()) {
            add(
                    "cover",
                    language.say(
                            "cover.value",
                            Language.number(total.amount()
                                    .divide(BigDecimal.valueOf(terms.amount()), 2, RoundingMode.HALF_UP))));
        }
    }

    public Facts window(Window window) {
        return add("opens", window.opens())
                .add("closes", window.closes())
                .add("decisionDue", window.decisionDue().equals(window.closes()) ? null : window.decisionDue())
                .add("settles", window.settles());
    }

    public Map<String, String> lines() {
        return Collections.unmodifiableMap(lines);
    }

    private String text(Object value) {
        if (value instanceof Enum<?> constant) {
            return language.word(constant);
        }
        if (value instanceof Instant instant) {
            return language.time(instant);
        }
        if (value instanceof LocalDate date) {
            return language.date(date);
        }
        return value instanceof Number number ? Language.number(number) : value.toString();
    }
}
