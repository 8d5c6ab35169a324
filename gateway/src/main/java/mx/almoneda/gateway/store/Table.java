package mx.almoneda.gateway.store;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.gateway.store.jdbc.StoredText;
import org.jspecify.annotations.Nullable;

/**
 * The tables and their columns. Every statement that writes or reads whole rows is made from here, and a row's values
 * travel in the columns' order.
 *
 * <p>A commit appends to {@code journal} and {@code fix_log} and touches no index; the two index tables are filled now
 * and then, with the range of rows in which each stream or session occurs.
 */
enum Table {
    META("name", text("name"), text("value")),
    JOURNAL("seq", number("seq"), text("stream"), bytes("previous"), bytes("hash"), bytes("body")),
    JOURNAL_INDEX("stream, from_seq", text("stream"), number("from_seq"), number("to_seq")),
    FIX_LOG(
            "id",
            number("id"),
            text("session"),
            number("era"),
            number("first_out"),
            number("next_out"),
            number("next_in"),
            number("unsent_from"),
            number("journal_seq"),
            bytes("messages")),
    FIX_INDEX(
            "session, era, from_id",
            text("session"),
            number("era"),
            number("from_id"),
            number("to_id"),
            number("next_out")),
    SNAPSHOT("journal_seq", number("journal_seq"), bytes("hash"), bytes("body")),
    AUCTIONS(
            "position",
            number("position"),
            new Column("id", Type.TEXT, " NOT NULL UNIQUE", true),
            text("notice"),
            text("symbol"),
            new Column("isin", Type.TEXT, "", true),
            new Column("state", Type.TEXT, " NOT NULL", false),
            number("opens"),
            number("first_folio"),
            number("last_folio"),
            bytes("status")),
    DAY_REFERENCES("notice", text("notice"), number("day"), bytes("fingerprints")),
    QUEUES("id", number("id"), text("name"), number("items"), bytes("body"));

    enum Type {
        NUMBER,
        TEXT,
        BYTES
    }

    /** An encrypted store hides each column that is secret, as all but numbers and an auction's state are. */
    record Column(String name, Type type, String constraints, boolean secret) {}

    /** One row's values, taken one after another. */
    static final class Cells {
        private final @Nullable Object[] values;
        private int next;

        Cells(@Nullable Object[] values) {
            this.values = values;
        }

        Cells skip() {
            next++;
            return this;
        }

        long number() {
            return (Long) requireNonNull(values[next++]);
        }

        int integer() {
            return (int) number();
        }

        String text() {
            return requireNonNull(textOrNull());
        }

        @Nullable
        String textOrNull() {
            return (String) values[next++];
        }

        byte[] bytes() {
            return (byte[]) requireNonNull(values[next++]);
        }

        /** The last column, whatever comes before it. */
        byte[] payload() {
            return (byte[]) requireNonNull(values[values.length - 1]);
        }
    }

    private final String sqlName = name().toLowerCase(Locale.ROOT);
    private final String key;

    @SuppressWarnings("ImmutableEnumChecker") // List.of makes it so.
    private final List<Column> columns;

    Table(String key, Column... columns) {
        this.key = key;
        this.columns = List.of(columns);
    }

    private static Column number(String name) {
        return new Column(name, Type.NUMBER, " NOT NULL", false);
    }

    private static Column text(String name) {
        return new Column(name, Type.TEXT, " NOT NULL", true);
    }

    private static Column bytes(String name) {
        return new Column(name, Type.BYTES, " NOT NULL", true);
    }

    /** As SQL names it. */
    @Override
    public String toString() {
        return sqlName;
    }

    List<Column> columns() {
        return columns;
    }

    /** The table of which this one is the index. An index's first column repeats that table's second. */
    Optional<Table> indexed() {
        return switch (this) {
            case JOURNAL_INDEX -> Optional.of(JOURNAL);
            case FIX_INDEX -> Optional.of(FIX_LOG);
            default -> Optional.empty();
        };
    }

    /** How a message names a stored row. */
    String nameOf(@Nullable Object[] row) {
        if (this == JOURNAL) {
            return "record " + row[0];
        }
        return (row[0] instanceof Long id ? "row " + id : "a row") + " of the table " + this;
    }

    String create(String blobType) {
        return columns.stream()
                .map(column -> column.name() + " " + typeOf(column, blobType) + column.constraints())
                .collect(Collectors.joining(", ", "CREATE TABLE " + this + " (", ", PRIMARY KEY (" + key + "))"));
    }

    private String typeOf(Column column, String blobType) {
        return switch (column.type()) {
            // Only INTEGER makes a key SQLite's own row id, which needs no second tree.
            case NUMBER -> column.name().equals(key) && blobType.equals("BLOB") ? "INTEGER" : "BIGINT";
            case TEXT -> "TEXT";
            case BYTES -> blobType;
        };
    }

    String select(String condition) {
        return names().collect(Collectors.joining(", ", "SELECT ", " FROM " + this + " " + condition));
    }

    String insert() {
        return "INSERT INTO " + this + " VALUES (" + String.join(", ", Collections.nCopies(columns.size(), "?")) + ")";
    }

    /** Inserts a row, or replaces the one that has its key. */
    String upsert() {
        return names().filter(name -> !name.equals(key))
                .map(name -> name + " = excluded." + name)
                .collect(Collectors.joining(", ", insert() + " ON CONFLICT (" + key + ") DO UPDATE SET ", ""));
    }

    private Stream<String> names() {
        return columns.stream().map(Column::name);
    }

    /** The values of a row that {@link #select} gave. */
    @Nullable
    Object[] read(ResultSet row) throws SQLException {
        @Nullable Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (columns.get(i).type()) {
                case NUMBER -> row.getLong(i + 1);
                case TEXT -> {
                    String text = row.getString(i + 1);
                    yield text == null ? null : StoredText.unescape(text);
                }
                case BYTES -> {
                    byte[] bytes = row.getBytes(i + 1);
                    yield bytes == null ? new byte[0] : bytes;
                }
            };
        }
        return values;
    }
}
