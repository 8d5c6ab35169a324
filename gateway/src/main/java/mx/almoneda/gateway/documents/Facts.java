package mx.almoneda.gateway.documents;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import mx.almoneda.core.LevelTotal;
import mx.almoneda.core.Method;
import mx.almoneda.core.Result;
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
        amount("offered", terms, terms.amount() == 0 ? null : terms.amount());
        amount("allocated", terms, result.allocated());
        add("allocatedTitles", terms.unit() == Unit.TITLES ? null : terms.titles(result.allocated()));
        if (terms.method() == Method.EQUILIBRIUM) {
            level("equilibrium", terms, result.marginal());
        } else {
            level("level.marginal", terms, result.marginal()).level("level.weighted", terms, result.weighted());
        }
        Stream.of(result.buys(), result.sells()).filter(Objects::nonNull).forEach(total -> side(terms, total));
        return this;
    }

    private void side(Terms terms, LevelTotal total) {
        String side = Words.of(total.side());
        amount("total." + side, terms, total.amount())
                .add("count." + side, total.bids())
                .level("level." + side, terms, total.level());
        if (terms.amount() > 0) {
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
