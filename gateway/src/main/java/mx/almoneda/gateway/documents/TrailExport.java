package mx.almoneda.gateway.documents;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mx.almoneda.gateway.language.Glossary;
import mx.almoneda.gateway.language.Language;

/** The auditor's trail as a table, in the words that the console has for it. */
final class TrailExport {
    private static final List<Column> COLUMNS = List.of(
            Column.RECORD,
            Column.AT,
            Column.USER,
            Column.EVENT,
            Column.AUCTION,
            Column.PARTICIPANT,
            Column.FOLIO,
            Column.SUMMARY,
            Column.DETAILS);

    /** Excel takes 32,767 characters in a cell. Longer details carry on in further rows of the same record. */
    private static final int LONGEST = 30_000;

    /** The fields whose values are the interface's own words. Any other may be a user's text, and stays as it was typed. */
    private static final Set<String> WORDS = Set.of(
            ("base bidders capacity changes channel clauses direction kind liveReport market method methods outcome pricing"
                            + " open closed decided publishBy quote role series side source spreadUnit state suspendedBy ties unit what")
                    .split(" ", -1));

    private final Language language;
    private final Table table;

    TrailExport(Language language, Table table) {
        this.language = language;
        this.table = table;
    }

    void write(Consumer<Consumer<JsonNode>> entries) {
        table.begin(language, "trail", COLUMNS, null);
        entries.accept(this::add);
        table.finish();
    }

    private void add(JsonNode entry) {
        Row row = new Row(language)
                .set(Column.RECORD, entry.path("record").longValue())
                .set(Column.AT, OffsetDateTime.parse(entry.path("at").asText()).toInstant())
                .set(Column.USER, entry.path("by").textValue())
                .set(Column.EVENT, Glossary.TYPES.of(entry.path("type").asText(), language))
                .set(Column.AUCTION, entry.path("auction").textValue())
                .set(Column.PARTICIPANT, entry.path("participant").textValue())
                .set(Column.FOLIO, entry.has("folio") ? entry.path("folio").asLong() : null)
                .set(
                        Column.SUMMARY,
                        entry.path("summary")
                                .path(language == Language.ES ? "spanish" : "message")
                                .textValue());
        String details = fields(entry.path("details"));
        int from = 0;
        do {
            int to = Math.min(details.length(), from + LONGEST);
            to += to < details.length() && Character.isLowSurrogate(details.charAt(to)) ? 1 : 0;
            table.add(row.set(Column.DETAILS, details.substring(from, to)));
            from = to;
        } while (from < details.length());
    }

    private String fields(JsonNode fields) {
        return fields.properties().stream()
                .filter(field -> !isBlank(field.getValue()) && !field.getKey().equals("reasonSpanish"))
                .map(field -> label(field.getKey()) + ": " + text(field.getKey(), field.getValue()))
                .collect(Collectors.joining("; "));
    }

    /** A rulebook's term may have its article beside it, under the term's name and {@code Source}. */
    private String label(String field) {
        String term = field.replaceFirst("(?<=.)Source$", "");
        String label = Glossary.FIELDS.of(term, language);
        // Some objects are keyed by words, such as roles or quotes.
        label = label.equals(term) ? Glossary.VALUES.of(term, language) : label;
        return term.equals(field) ? label : language.say("source", label);
    }

    private static boolean isBlank(JsonNode value) {
        return value.isContainerNode() ? value.isEmpty() : value.asText().isEmpty();
    }

    private String text(String field, JsonNode value) {
        if (value.isObject()) {
            return "(" + fields(value) + ")";
        }
        if (value.isArray()) {
            return value.valueStream().map(item -> text(field, item)).collect(Collectors.joining(", "));
        }
        if (value.isBoolean()) {
            return language.say(value.booleanValue() ? "yes" : "no");
        }
        if (field.equals("reason")) {
            return language.reason(value.asText());
        }
        if (field.equals("code")) {
            return Glossary.CODES.of(value.asText(), language);
        }
        return WORDS.contains(field) ? Glossary.VALUES.of(value.asText(), language) : value.asText();
    }
}
