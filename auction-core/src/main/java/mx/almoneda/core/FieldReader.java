package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One object of a notice or a rulebook as it was typed. Each read gives the value, or null after noting a fault, so that every fault
 * is named at once.
 */
final class FieldReader {
    private final Map<?, ?> values;
    private final String path;
    private final @Nullable FieldReader parent;
    private final Set<Fault> faults;
    private final Set<Object> read = new HashSet<>();
    private final List<FieldReader> nested = new ArrayList<>();

    FieldReader(Map<?, ?> values) {
        this(values, "", null, new LinkedHashSet<>());
    }

    private FieldReader(Map<?, ?> values, String path, @Nullable FieldReader parent, Set<Fault> faults) {
        this.values = values;
        this.path = path;
        this.parent = parent;
        this.faults = faults;
    }

    List<Fault> faults() {
        return List.copyOf(faults);
    }

    /** The objects of a list. A key that one of them lacks is looked for in this object. */
    List<FieldReader> children(String key) {
        List<FieldReader> children = new ArrayList<>();
        List<?> items = list(key);
        for (int i = 0; items != null && i < items.size(); i++) {
            if (items.get(i) instanceof Map<?, ?> item) {
                children.add(new FieldReader(item, key + "[" + i + "].", this, faults));
            } else {
                notAnObject(key + "[" + i + "]");
            }
        }
        return children;
    }

    /** The object under a key, which inherits nothing; an empty one if it is absent. */
    FieldReader child(String key) {
        Object given = get(key);
        if (given != null && !(given instanceof Map)) {
            notAnObject(key);
        }
        FieldReader child = new FieldReader(
                given instanceof Map<?, ?> map ? map : Map.of(), holder(key).path + key + ".", null, faults);
        nested.add(child);
        return child;
    }

    private void notAnObject(String key) {
        fault(key, Phrase.of("field.object", "give an object"));
    }

    /** The object that gives a key: this one, unless only its parent does. */
    private FieldReader holder(String key) {
        if (parent == null || key.equals("id")) {
            return this;
        }
        parent.read.add(key);
        return values.get(key) == null && parent.values.get(key) != null ? parent : this;
    }

    private @Nullable Object get(String key) {
        read.add(key);
        return holder(key).values.get(key);
    }

    boolean has(String key) {
        return get(key) != null;
    }

    /** Whether the key holds this word in place of a value. */
    boolean says(String key, String word) {
        return word.equals(text(key));
    }

    /** The value as it was typed, unchecked. */
    String text(String key) {
        return String.valueOf(get(key)).strip();
    }

    /** Notes that a term makes no sense beside another, and names both. */
    void clash(String key, String other, Object value) {
        fault(key, Phrase.of("field.clash", "{term} does not go with {other}: {value}", key, other, value));
    }

    void fault(String key, Phrase message) {
        faults.add(new Fault(holder(key).path + key, message));
    }

    /** Notes a fault for each of these keys that is absent. */
    void require(String... keys) {
        for (String key : keys) {
            if (!has(key)) {
                fault(key, Phrase.of("field.required", "is required"));
            }
        }
    }

    void forbid(String key, Phrase why) {
        if (has(key)) {
            fault(key, why);
        }
    }

    /** Notes a fault for each key that nothing has read, since it is most likely a mistyped term. */
    void refuseUnread(Phrase why) {
        values.keySet().stream()
                .filter(key -> !read.contains(key))
                .forEach(key -> faults.add(new Fault(path + key, why)));
        nested.forEach(child -> child.refuseUnread(why));
    }

    <T> @Nullable T value(String key, Function<String, Optional<T>> parser, Phrase rule) {
        Object given = get(key);
        return given == null ? null : parse(key, given, parser, rule);
    }

    private <T> @Nullable T parse(
            String key, @Nullable Object given, Function<String, Optional<T>> parser, Phrase rule) {
        Optional<T> parsed;
        try {
            boolean exactScalar = !(given == null
                    || given instanceof Map
                    || given instanceof List
                    || given instanceof Double
                    || given instanceof Float);
            parsed = exactScalar ? parser.apply(String.valueOf(given).strip()) : Optional.empty();
        } catch (DateTimeException e) {
            parsed = Optional.empty();
        }
        if (parsed.isEmpty()) {
            fault(key, rule);
        }
        return parsed.orElse(null);
    }

    <T> @Nullable List<T> values(String key, Function<String, Optional<T>> parser, Phrase rule) {
        List<?> items = list(key);
        return items == null
                ? null
                : items.stream()
                        .map(item -> parse(key, item, parser, rule))
                        .filter(Objects::nonNull)
                        .toList();
    }

    private @Nullable List<?> list(String key) {
        Object given = get(key);
        if (given != null && !(given instanceof List)) {
            fault(key, Phrase.of("field.list", "give a list"));
            return null;
        }
        return (List<?>) given;
    }

    static Optional<String> asId(String text) {
        return Optional.of(text).filter(Ids::isValid);
    }

    static Optional<BigDecimal> asLevel(String text) {
        return Decimals.parse(text).filter(Decimals::isLevel);
    }

    @Nullable
    String id(String key) {
        return value(key, FieldReader::asId, Ids.RULE);
    }

    @Nullable
    BigDecimal level(String key) {
        return value(
                key,
                FieldReader::asLevel,
                Phrase.of("field.level", "give a number of at most 8 decimals, such as 7.25"));
    }

    @Nullable
    BigDecimal percent(String key) {
        return value(
                key,
                text -> asLevel(text)
                        .filter(value -> Decimals.fits(value, 2)
                                && value.signum() > 0
                                && value.compareTo(Decimals.HUNDRED) <= 0),
                Phrase.of("field.percent", "give a percent from 0.01 to 100, of at most 2 decimals"));
    }

    @Nullable
    LocalTime time(String key) {
        return value(
                key,
                text -> Optional.of(LocalTime.parse(text)).filter(time -> time.getSecond() == 0 && time.getNano() == 0),
                Phrase.of("field.time", "give a time of day such as 14:30"));
    }

    @Nullable
    Long amount(String key) {
        return value(
                key,
                text -> Decimals.parse(text).filter(Decimals::isAmount).map(BigDecimal::longValue),
                Decimals.AMOUNT_RULE);
    }

    @Nullable
    Integer whole(String key, int least, int most) {
        return value(
                key,
                text -> Decimals.parse(text)
                        .filter(number -> Decimals.fits(number, 0)
                                && number.compareTo(BigDecimal.valueOf(least)) >= 0
                                && number.compareTo(BigDecimal.valueOf(most)) <= 0)
                        .map(BigDecimal::intValue),
                Phrase.of("field.whole", "give a whole number from {least} to {most}", least, most));
    }

    @Nullable
    Boolean flag(String key) {
        return value(
                key,
                text -> Optional.of(text)
                        .filter(Set.of("true", "false")::contains)
                        .map(Boolean::valueOf),
                Phrase.of("field.flag", "give true or false"));
    }

    <E extends Enum<E>> @Nullable E word(String key, Class<E> type, List<E> allowed) {
        return value(key, text -> Words.parse(type, text).filter(allowed::contains), oneOf(allowed));
    }

    /** Each word once, in the order given. */
    <E extends Enum<E>> @Nullable List<E> words(String key, Class<E> type, Predicate<E> allowed) {
        List<E> given = values(
                key,
                text -> Words.parse(type, text).filter(allowed),
                oneOf(Arrays.stream(type.getEnumConstants()).filter(allowed).toList()));
        return given == null ? null : given.stream().distinct().toList();
    }

    static Phrase oneOf(List<?> allowed) {
        return Phrase.of("field.oneOf", "give one of: {words}", allowed);
    }

    <E extends Enum<E>> @Nullable E word(String key, Class<E> type) {
        return word(key, type, List.of(type.getEnumConstants()));
    }

    @Nullable
    LocalDate date(String key) {
        return value(
                key,
                text -> Optional.of(LocalDate.parse(text)).filter(WindowRules::isPlausible),
                Phrase.of("field.date", "give a date such as 2027-01-13, from 1970 to 2199"));
    }

    @Nullable
    Instant instant(String key) {
        return value(
                key,
                text -> MexicoCity.parse(text).filter(time -> WindowRules.isPlausible(MexicoCity.date(time))),
                Phrase.of("field.instant", "give a time with its offset, such as 2027-01-12T11:00:00-06:00"));
    }
}
