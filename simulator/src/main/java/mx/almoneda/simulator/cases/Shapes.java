package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.MexicoCity;

/** The checks of a JSON file's parts. Each refuses a bad one by the file's name, the key and the cause. */
final class Shapes {
    private final String name;

    Shapes(String name) {
        this.name = name;
    }

    void list(String key, JsonNode list, BiConsumer<String, JsonNode> check) {
        if (!list.isArray() && !list.isMissingNode() && !list.isNull()) {
            throw bad(key, "give a list");
        }
        for (int i = 0; i < list.size(); i++) {
            object(key + "[" + i + "].", list.get(i));
            check.accept(key + "[" + i + "].", list.get(i));
        }
    }

    void object(String at, JsonNode node) {
        if (!node.isObject()) {
            throw bad(at.substring(0, at.length() - 1), "give an object");
        }
    }

    /** A mistyped key would otherwise be a term or a check silently left out. */
    void keys(String at, JsonNode node, String... allowed) {
        object(at, node);
        node.fieldNames().forEachRemaining(key -> {
            if (!List.of(allowed).contains(key)) {
                throw bad(at + key, "is not a key here; give " + String.join(", ", allowed));
            }
        });
    }

    void required(String at, JsonNode node, String... keys) {
        for (String key : keys) {
            if (Json.text(node.path(key)) == null) {
                throw bad(at + key, "is required");
            }
        }
    }

    void numbers(String at, JsonNode node, List<String> keys) {
        for (String key : keys) {
            JsonNode value = node.path(key);
            if ((value.isContainerNode() || Json.text(value) != null) && Json.decimal(value) == null) {
                throw bad(at + key, "give a plain number such as \"1000000\" or \"7.25\", not " + value);
            }
        }
    }

    void word(String at, JsonNode node, String key, String... words) {
        if ((node.path(key).isContainerNode() || Json.text(node.path(key)) != null)
                && Stream.of(words).noneMatch(word -> Bid.says(node, key, word))) {
            String others = String.join(", ", List.of(words).subList(0, words.length - 1));
            throw bad(at + key, "give " + others + " or " + words[words.length - 1] + ", not " + node.path(key));
        }
    }

    /** Its values go into FIX fields. */
    void lines(String at, JsonNode node) {
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            if (field.getValue().isContainerNode()
                    || field.getValue().asText().strip().chars().anyMatch(Character::isISOControl)) {
                throw bad(at + field.getKey(), "give one line of text");
            }
        }
    }

    /** Numbers by date. */
    void series(String at, JsonNode values) {
        object(at, values);
        values.fieldNames().forEachRemaining(day -> {
            date(at + day, day.strip(), false);
            required(at, values, day);
            numbers(at, values, List.of(day));
        });
    }

    void dates(String at, JsonNode node) {
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            String text = Json.text(field.getValue());
            if (text != null
                    && (CaseDates.INSTANTS.contains(field.getKey()) || CaseDates.DAYS.contains(field.getKey()))) {
                date(at + field.getKey(), text, CaseDates.INSTANTS.contains(field.getKey()));
            }
        }
    }

    void date(String key, String text, boolean withTime) {
        try {
            int year = withTime
                    ? MexicoCity.day(MexicoCity.parse(text)).getYear()
                    : LocalDate.parse(text).getYear();
            if (year <= 1970 || year >= CaseDates.END.getYear()) {
                throw bad(key, "give a year from 1971 to 2199");
            }
        } catch (DateTimeException e) {
            throw bad(
                    key,
                    (withTime
                                    ? "give a time with its offset, such as 2027-01-12T11:00:00-06:00"
                                    : "give a date such as 2027-01-13")
                            + ", not " + text);
        }
    }

    BadInputException bad(String key, String cause) {
        return new BadInputException(name + ": " + key + ": " + cause);
    }
}
