package mx.almoneda.gateway.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import mx.almoneda.core.Decimals;
import mx.almoneda.core.Ids;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.errors.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value that somebody sent, with the path by which it was reached. Each read gives the type asked for, or throws
 * a {@link BadInputException} that names the path and what would be right. A JSON null counts as absent.
 */
public final class Input {
    private static final int MAX_SHOWN = 40;

    private final JsonNode node;
    private final @Nullable Input parent;
    /** The key, or the index, under which the parent holds this value. */
    private final Object step;

    private Input(JsonNode node, @Nullable Input parent, Object step) {
        this.node = node;
        this.parent = parent;
        this.step = step;
    }

    static Input of(JsonNode root) {
        return new Input(root, null, "").object();
    }

    /** Such as {@code bids[3].level}; empty for the whole. */
    public String path() {
        if (parent == null) {
            return "";
        }
        String before = parent.path();
        return step instanceof String key
                ? before + (before.isEmpty() ? "" : ".") + shown(key)
                : before + "[" + step + "]";
    }

    public BadInputException fault(Phrase cause) {
        return new BadInputException(path(), cause);
    }

    /** For what only a command line shows. */
    public BadInputException fault(String cause) {
        return new BadInputException(parent == null ? cause : path() + ": " + cause);
    }

    static String shown(String key) {
        return (key.length() > MAX_SHOWN ? key.substring(0, MAX_SHOWN) + "..." : key).replaceAll("\\p{Cc}", "?");
    }

    /** This object's value under a key. It may be absent, and then any read of it says that it is required. */
    public Input get(String key) {
        return new Input(object().node.path(key), this, key);
    }

    public boolean has(String key) {
        return object().node.hasNonNull(key);
    }

    /** Reads a key that may be absent, as in {@code optional("cutoff", Input::decimal)}. */
    public <T> @Nullable T optional(String key, Function<Input, T> read) {
        return has(key) ? read.apply(get(key)) : null;
    }

    public <T> T optional(String key, Function<Input, T> read, T otherwise) {
        return has(key) ? read.apply(get(key)) : otherwise;
    }

    public List<String> keys() {
        List<String> keys = new ArrayList<>();
        object().node.fieldNames().forEachRemaining(keys::add);
        return keys;
    }

    /** Refuses any other key, since it is most likely a mistyped one whose value would be lost. */
    public Input only(String... known) {
        return only(List.of(known), List.of());
    }

    Input only(List<String> known, List<String> alsoKnown) {
        for (String key : keys()) {
            if (!known.contains(key) && !alsoKnown.contains(key)) {
                List<String> all =
                        Stream.concat(known.stream(), alsoKnown.stream()).toList();
                throw get(key).fault(Expected.knownKey(key, all));
            }
        }
        return this;
    }

    public String text() {
        return expect(node.isTextual(), Expected.TEXT).node.textValue();
    }

    /** A name or a reference. A whole number stands for its digits. */
    public String id() {
        String id = node.isTextual() || node.isIntegralNumber() ? node.asText().strip() : "";
        expect(Ids.isValid(id), Expected.ID);
        return id;
    }

    /** An exact number, from text or from a JSON number. */
    public BigDecimal decimal() {
        return parsed(Decimals::parse, Expected.DECIMAL);
    }

    public long whole(long least, long most) {
        return parsed(
                        text -> Decimals.parse(text)
                                .filter(number -> number.stripTrailingZeros().scale() <= 0
                                        && number.compareTo(BigDecimal.valueOf(least)) >= 0
                                        && number.compareTo(BigDecimal.valueOf(most)) <= 0),
                        Expected.whole(least, most))
                .longValueExact();
    }

    public boolean flag() {
        return parsed(text -> Optional.of(text).filter(Set.of("true", "false")::contains), Expected.FLAG)
                .equals("true");
    }

    public LocalDate date() {
        return parsed(Input::asDate, Expected.DATE);
    }

    public Instant instant() {
        return parsed(MexicoCity::parse, Expected.INSTANT);
    }

    public <E extends Enum<E>> E word(Class<E> type) {
        Optional<E> word = node.isTextual() ? Words.parse(type, node.textValue()) : Optional.empty();
        return word.orElseThrow(() -> wrong(Expected.oneOf(List.of(type.getEnumConstants()))));
    }

    public List<Input> list() {
        expect(node.isArray(), Expected.LIST);
        return new AbstractList<>() {
            @Override
            public Input get(int index) {
                return item(index, node.get(Objects.checkIndex(index, size())));
            }

            @Override
            public int size() {
                return node.size();
            }
        };
    }

    Input item(int index, JsonNode value) {
        return new Input(value, this, index);
    }

    public List<BigDecimal> decimals() {
        return list().stream().map(Input::decimal).toList();
    }

    /** An object of dates and their values, apart from the keys named. */
    public SortedMap<LocalDate, BigDecimal> series(String... otherKeys) {
        SortedMap<LocalDate, BigDecimal> values = new TreeMap<>();
        List<String> dates = keys();
        dates.removeAll(List.of(otherKeys));
        for (String key : dates) {
            Input value = get(key);
            values.put(
                    asDate(key)
                            .orElseThrow(() ->
                                    value.fault(Phrase.of("input.dateKey", "each key is a date such as 2027-01-13"))),
                    value.decimal());
        }
        return values;
    }

    /** This object as maps, lists, text, booleans and exact numbers, which is how the core takes a notice. */
    public Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        keys().stream().filter(this::has).forEach(key -> map.put(key, get(key).plain()));
        return map;
    }

    private Object plain() {
        expect(!node.isNull(), Expected.REQUIRED);
        if (node.isObject()) {
            return toMap();
        }
        if (node.isArray()) {
            return list().stream().map(Input::plain).toList();
        }
        if (node.isNumber()) {
            return node.decimalValue();
        }
        return node.isBoolean() ? node.booleanValue() : node.textValue();
    }

    private static Optional<LocalDate> asDate(String text) {
        try {
            return Optional.of(LocalDate.parse(text)).filter(Input::hasFourDigitYear);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static boolean hasFourDigitYear(LocalDate date) {
        return date.getYear() >= 1 && date.getYear() <= 9999;
    }

    private <T> T parsed(Function<String, Optional<T>> parser, Phrase rule) {
        expect(node.isValueNode() && !node.isNull(), rule);
        return parser.apply(node.asText().strip()).orElseThrow(() -> wrong(rule));
    }

    private Input object() {
        return expect(node.isObject(), Expected.OBJECT);
    }

    private Input expect(boolean holds, Phrase rule) {
        if (!holds) {
            throw wrong(rule);
        }
        return this;
    }

    private BadInputException wrong(Phrase rule) {
        return fault(parent != null && (node.isMissingNode() || node.isNull()) ? Expected.REQUIRED : rule);
    }
}
