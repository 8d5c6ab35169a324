package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a rulebook whole, as {@link RulesReader} reads it. */
final class RulesWriter {
    private RulesWriter() {}

    static Map<String, Object> of(Rules rules) {
        Map<String, Object> file = new LinkedHashMap<>();
        file.put("id", rules.id());
        plain(terms(rules), terms(rules.base().rules())).forEach((key, value) -> {
            file.put(key, value);
            String source = rules.sources().get(key);
            if (source != null) {
                file.put(key + RulesReader.SOURCE, source);
            }
        });
        return file;
    }

    /** What is absent is left out, unless the base has it and would bring it back. */
    private static Map<String, Object> plain(Map<?, ?> terms, Map<?, ?> base) {
        Map<String, Object> plain = new LinkedHashMap<>();
        terms.forEach((key, value) -> {
            if (value instanceof Map<?, ?> inner) {
                plain.put(key.toString(), plain(inner, (Map<?, ?>) requireNonNull(base.get(key))));
            } else if (value != null || base.get(key) != null) {
                plain.put(key.toString(), value == null ? RulesReader.NONE : spelled(value));
            }
        });
        return plain;
    }

    private static Object spelled(Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().map(RulesWriter::spelled).toList();
        }
        if (value instanceof Enum<?> word) {
            return Words.of(word);
        }
        if (value instanceof Duration duration) {
            return (int) duration.toMinutes();
        }
        if (value instanceof BigDecimal number) {
            return number.toPlainString();
        }
        if (value.equals(LocalTime.MAX)) {
            return RulesReader.END_OF_DAY;
        }
        return value instanceof Integer || value instanceof Boolean ? value : value.toString();
    }

    private static Map<String, @Nullable Object> terms(Rules rules) {
        Map<String, Object> decimals = new LinkedHashMap<>();
        rules.decimals().forEach((quote, count) -> decimals.put(Words.of(quote), count));
        Map<String, @Nullable Object> terms = new LinkedHashMap<>();
        terms.put("base", rules.base());
        terms.put("market", rules.market());
        terms.put("bidders", rules.bidders());
        terms.put("methods", rules.methods());
        terms.put("ties", rules.ties());
        terms.put("changes", rules.changes());
        terms.put("clauses", rules.clauses());
        terms.put("decimals", decimals);
        terms.put("minimum", rules.minimum() == 0 ? null : rules.minimum());
        terms.put("minimumUdi", rules.minimumUdi() == 0 ? null : rules.minimumUdi());
        terms.put("multiple", rules.multiple());
        terms.put("lot", rules.lot());
        terms.put("percentStep", rules.percentStep());
        terms.put("maxBids", rules.maxBids() == 0 ? null : rules.maxBids());
        terms.put("cap", rules.cap());
        terms.put("commission", rules.base().isTwoSided() ? rules.commission() : null);
        terms.put("schedule", schedule(rules.schedule()));
        terms.put("disclosure", disclosure(rules.disclosure()));
        return terms;
    }

    private static Map<String, @Nullable Object> schedule(Schedule schedule) {
        Map<String, @Nullable Object> terms = new LinkedHashMap<>();
        terms.put("publishBy", schedule.publishBy());
        terms.put("leadMinutes", schedule.lead());
        terms.put("opens", schedule.opens());
        terms.put("opensAfterNotice", schedule.opensAfterNotice());
        terms.put("closes", schedule.closes());
        terms.put("windowMinutes", schedule.length());
        terms.put("notBefore", schedule.notBefore());
        terms.put("notAfter", schedule.notAfter());
        terms.put("settlementLag", schedule.settlementLag());
        terms.put("decideWithinMinutes", schedule.decideWithin());
        terms.put("decideBy", schedule.decideBy());
        return terms;
    }

    private static Map<String, Object> disclosure(Disclosure disclosure) {
        Map<String, Object> terms = new LinkedHashMap<>();
        terms.put("coordinator", phases(disclosure.coordinator()));
        terms.put("issuer", phases(disclosure.issuer()));
        terms.put("bidder", phases(disclosure.bidder()));
        terms.put("vendor", phases(disclosure.vendor()));
        terms.put("onlyThoseWhoBid", disclosure.onlyThoseWhoBid());
        terms.put("auctionDayOnly", disclosure.auctionDayOnly());
        terms.put("coordinatorBids", disclosure.coordinatorBids());
        return terms;
    }

    private static Map<String, Object> phases(Disclosure.Phases phases) {
        Map<String, Object> terms = new LinkedHashMap<>();
        terms.put("open", phases.open());
        terms.put("closed", phases.closed());
        terms.put("decided", phases.decided());
        return terms;
    }
}
