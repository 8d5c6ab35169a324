package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A sentence for a person, in a form that a client can translate: a stable key and named arguments, beside the English.
 * Like a refusal, it never holds a bid's level.
 *
 * @param arguments each a text, number, date, instant, constant or phrase, or a list of those
 */
public record Phrase(String key, Map<String, Object> arguments, String text) {
    private static final String AMOUNT = ":amount";

    /**
     * Each {@code {name}} of the English takes the next value, unless that name came before; {@code {name:amount}}
     * writes a number with separators. The key and the English are literals at every call, since the test that each
     * phrase has its Spanish reads them from the source.
     */
    public static Phrase of(String key, String english, Object... values) {
        Map<String, Object> arguments = new LinkedHashMap<>();
        String text = fill(
                english,
                name -> arguments.computeIfAbsent(name, first -> {
                    Object value = values[arguments.size()];
                    return value instanceof Collection<?> items ? List.copyOf(items) : value;
                }),
                Phrase::spell);
        if (arguments.size() != values.length) {
            throw new IllegalArgumentException(key + " has no place for one of its values");
        }
        return new Phrase(key, Collections.unmodifiableMap(arguments), text);
    }

    /** The same sentence from another language's template, with that language's way of writing a value. */
    public String in(String template, Function<Object, String> writing) {
        return fill(template, name -> requireNonNull(arguments.get(name), name), writing);
    }

    /** A value as the interface spells it. */
    public static String spell(Object value) {
        if (value instanceof Enum<?> constant) {
            return value instanceof Currency || value instanceof Code ? constant.name() : Words.of(constant);
        }
        if (value instanceof Instant instant) {
            return MexicoCity.format(instant);
        }
        return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }

    private static String fill(String template, Function<String, Object> values, Function<Object, String> writing) {
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (int open = template.indexOf('{'); open >= 0; open = template.indexOf('{', open + 1)) {
            int close = template.indexOf('}', open);
            if (close > 0 && Character.isLetter(template.charAt(open + 1))) {
                String slot = template.substring(open + 1, close);
                text.append(template, done, open)
                        .append(
                                slot.endsWith(AMOUNT)
                                        ? grouped(values.apply(slot.substring(0, slot.length() - AMOUNT.length())))
                                        : written(values.apply(slot), writing));
                done = close + 1;
            }
        }
        return text.append(template, done, template.length()).toString();
    }

    private static String written(Object value, Function<Object, String> writing) {
        return value instanceof List<?> items
                ? items.stream().map(writing).collect(Collectors.joining(", "))
                : writing.apply(value);
    }

    private static String grouped(Object amount) {
        BigDecimal number = new BigDecimal(spell(amount));
        return String.format(Locale.ROOT, "%,." + number.scale() + "f", number);
    }

    @Override
    public String toString() {
        return text;
    }
}
