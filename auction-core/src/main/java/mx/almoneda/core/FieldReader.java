package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One object of a notice as it was typed. Each read gives the value, or null after noting a fault, so that every fault
 * is named at once.
 */
final class FieldReader {
    private final Map<?, ?> values;
    private final String path;
    private final @Nullable FieldReader parent;
    private final Set<Fault> faults;
    private final Set<Object> read = new HashSet<>();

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
                fault(key + "[" + i + "]", "give an object");
            }
        }
        return children;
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

    void fault(String key, String message) {
        faults.add(new Fault(holder(key).path + key, message));
    }

    /** Notes a fault for each of these keys that is absent. */
    void require(String... keys) {
        for (String key : keys) {
            if (!has(key)) {
                fault(key, "is required");
            }
        }
    }

    void forbid(String key, String why) {
        if (has(key)) {
            fault(key, why);
        }
    }

    /** Notes a fault for each key that nothing has read, since it is most likely a mistyped term. */
    void refuseUnread() {
        values.keySet().stream()
                .filter(key -> !read.contains(key))
                .forEach(key -> faults.add(new Fault(path + key, "is not a term of a notice")));
    }

    <T> @Nullable T value(String key, Function<String, Optional<T>> parser, String rule) {
        Object given = get(key);
        return given == null ? null : parse(key, given, parser, rule);
    }

    private <T> @Nullable T parse(
            String key, @Nullable Object given, Function<String, Optional<T>> parser, String rule) {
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

    <T> @Nullable List<T> values(String key, Function<String, Optional<T>> parser, String rule) {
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
            fault(key, "give a list");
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
        return value(key, FieldReader::asLevel, "give a number of at most 8 decimals, such as 7.25");
    }

    @Nullable
    Long amount(String key) {
        return value(
                key,
                text -> Decimals.parse(text).filter(Decimals::isAmount).map(BigDecimal::longValue),
                "give a whole amount from 1 to 10^15");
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
                "give a whole number from " + least + " to " + most);
    }

    @Nullable
    Boolean flag(String key) {
        return value(
                key,
                text -> Optional.of(text)
                        .filter(Set.of("true", "false")::contains)
                        .map(Boolean::valueOf),
                "give true or false");
    }

    <E extends Enum<E>> @Nullable E word(String key, Class<E> type, List<E> allowed) {
        return value(
                key, text -> Words.parse(type, text).filter(allowed::contains), "give one of: " + Words.list(allowed));
    }

    <E extends Enum<E>> @Nullable E word(String key, Class<E> type) {
        return word(key, type, List.of(type.getEnumConstants()));
    }

    @Nullable
    LocalDate date(String key) {
        return value(
                key,
                text -> Optional.of(LocalDate.parse(text)).filter(WindowRules::isPlausible),
                "give a date such as 2027-01-13, from 1970 to 2199");
    }

    @Nullable
    Instant instant(String key) {
        return value(
                key,
                text -> MexicoCity.parse(text).filter(time -> WindowRules.isPlausible(MexicoCity.date(time))),
                "give a time with its offset, such as 2027-01-12T11:00:00-06:00");
    }
}
