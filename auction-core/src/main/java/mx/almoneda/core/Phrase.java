package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A sentence for a person, in a form that a client can translate: a stable key and named arguments, beside the English.
 * Like a refusal, it never holds a bid's level.
 *
 * @param arguments each a text as the interface spells it, a phrase, or a list of those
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
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (int open = english.indexOf('{'); open >= 0; open = english.indexOf('{', open + 1)) {
            int close = english.indexOf('}', open);
            if (close < 0 || !Character.isLetter(english.charAt(open + 1))) {
                continue;
            }
            String slot = english.substring(open + 1, close);
            boolean amount = slot.endsWith(AMOUNT);
            Object argument = arguments.computeIfAbsent(
                    amount ? slot.substring(0, slot.length() - AMOUNT.length()) : slot,
                    name -> spelled(values[arguments.size()]));
            text.append(english, done, open).append(amount ? grouped(argument.toString()) : inEnglish(argument));
            done = close + 1;
        }
        if (arguments.size() != values.length) {
            throw new IllegalArgumentException(key + " has no place for one of its values");
        }
        return new Phrase(
                key,
                Collections.unmodifiableMap(arguments),
                text.append(english, done, english.length()).toString());
    }

    private static Object spelled(Object value) {
        if (value instanceof Phrase) {
            return value;
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(Phrase::spelled).toList();
        }
        if (value instanceof Enum<?> word) {
            return Words.of(word);
        }
        if (value instanceof Instant instant) {
            return MexicoCity.format(instant);
        }
        return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }

    private static String inEnglish(Object argument) {
        return argument instanceof List<?> items
                ? items.stream().map(Object::toString).collect(Collectors.joining(", "))
                : argument.toString();
    }

    private static String grouped(String digits) {
        BigDecimal number = new BigDecimal(digits);
        return String.format(Locale.ROOT, "%,." + number.scale() + "f", number);
    }

    @Override
    public String toString() {
        return text;
    }
}
