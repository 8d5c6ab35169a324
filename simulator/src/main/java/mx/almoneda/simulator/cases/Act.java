package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Json;

/**
 * Something that a case has people do along the way.
 *
 * @param place where it stands in the file
 */
record Act(String place, JsonNode json) {
    /** After the last bid; after the close; or after the decisions, vendors' prices and options. */
    enum When {
        OPEN,
        CLOSED,
        DECIDED
    }

    enum Kind {
        OUTAGE(When.OPEN, "", ""),
        SUSPEND(When.OPEN, "", ""),
        RESUME(When.OPEN, "opens closes", "settles"),
        CLOSE(When.OPEN, "", ""),
        CANCEL(When.OPEN, "", ""),
        VOID(When.OPEN, "ref", "participant"),
        RESTORE(When.OPEN, "ref", "participant"),
        BAR(When.OPEN, "participant", ""),
        SETTLEMENT_DATE(When.DECIDED, "settles", ""),
        HOLIDAY(When.DECIDED, "date", ""),
        SERIES(When.DECIDED, "name values", ""),
        VENDOR_PRICES(When.DECIDED, "buy sell", ""),
        SETTLED(When.DECIDED, "ref", "participant"),
        DEFAULT(When.DECIDED, "ref", "participant unpaid bar"),
        REOPEN(When.DECIDED, "ref", "participant"),
        ANNUL(When.DECIDED, "", "");

        private final When usually;
        private final String required;
        private final String optional;

        Kind(When usually, String required, String optional) {
            this.usually = usually;
            this.required = required;
            this.optional = optional;
        }

        /** Its name in a case file, and that of its route. */
        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        List<String> required() {
            return words(required);
        }

        List<String> keys() {
            return words("act when auction reason " + required + " " + optional);
        }

        private static List<String> words(String text) {
            return Stream.of(text.split(" ", -1))
                    .filter(word -> !word.isEmpty())
                    .toList();
        }
    }

    Kind kind() {
        return Stream.of(Kind.values())
                .filter(kind -> Bid.says(json, "act", kind.word()))
                .findFirst()
                .orElseThrow();
    }

    When when() {
        return Stream.of(When.values())
                .filter(when -> Bid.says(json, "when", when.name()))
                .findFirst()
                .orElse(kind().usually);
    }

    /** Empty if it is not given. */
    String text(String key) {
        return Objects.requireNonNullElse(Json.text(json.path(key)), "");
    }
}
