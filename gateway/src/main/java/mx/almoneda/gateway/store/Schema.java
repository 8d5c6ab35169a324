package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import mx.almoneda.gateway.store.jdbc.Sql;
import org.jspecify.annotations.Nullable;

/** Makes the tables, and knows the version of their format. */
public final class Schema {
    public static final int FORMAT = 2;

    static final String FORMAT_NAME = "format";

    private static final List<String> INDEXES = List.of(
            "auctions_by_notice ON auctions (notice)",
            "auctions_by_symbol ON auctions (symbol, opens)",
            "auctions_by_isin ON auctions (isin, opens)",
            "auctions_by_folio ON auctions (last_folio)",
            "queues_by_name ON queues (name, id)");

    private interface Question {
        boolean holds(Connection connection) throws SQLException;
    }

    private Schema() {}

    /** Whether there is a store, whatever its format or key. Asking changes nothing. */
    public static boolean isPresent(Database database) {
        return ask(database, connection -> true);
    }

    /** Whether there is a store that needs a key. Asking changes nothing. */
    public static boolean isEncrypted(Database database) {
        return ask(database, Encryption::isOn);
    }

    private static boolean ask(Database database, Question question) {
        if (!database.exists()) {
            return false;
        }
        try (Connection connection = database.connectToRead()) {
            return isPresent(connection) && question.holds(connection);
        } catch (SQLException e) {
            throw StoreException.cannotOpen(database, e);
        }
    }

    /** Whether a row of {@code meta} says how to read the rest, and so is never encrypted. */
    static boolean isClearMeta(@Nullable Object name) {
        return FORMAT_NAME.equals(name) || Encryption.NAME.equals(name);
    }

    /** Empty if there is no such row. */
    static String clearMeta(Connection connection, String name) throws SQLException {
        return Sql.text(connection, "SELECT value FROM meta WHERE name = ?", name);
    }

    static boolean isPresent(Connection connection) throws SQLException {
        return hasTable(connection, Table.META.toString());
    }

    static boolean hasTable(Connection connection, String name) throws SQLException {
        String schema = connection.getSchema();
        try (ResultSet tables = connection.getMetaData().getTables(null, schema, name, null)) {
            // The schema is taken as a pattern, and none as any.
            while (tables.next()) {
                if (Objects.equals(tables.getString("TABLE_SCHEM"), schema)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** The format of a store that this release can read. A newer one is refused. */
    static int formatOf(Connection connection, Database database) throws SQLException {
        String found = clearMeta(connection, FORMAT_NAME);
        String format = found.isEmpty() ? "none" : found;
        return IntStream.rangeClosed(1, FORMAT)
                .filter(known -> format.equals(Integer.toString(known)))
                .findFirst()
                .orElseThrow(() -> new StoreException("the store at " + database.name() + " has format " + format
                        + ", and this release reads formats up to " + FORMAT
                        + "; run the newer release that wrote it"));
    }

    /**
     * Brings an older store to the current format, within the open transaction. Format 2 has format 1's tables and
     * further kinds of record, so all it takes is the mark, which keeps out a release that could not read them.
     */
    static void migrate(Connection connection) throws SQLException {
        Sql.execute(connection, Table.META.upsert(), FORMAT_NAME, Integer.toString(FORMAT));
    }

    static void create(Connection connection, Database database) throws SQLException {
        for (Table table : Table.values()) {
            Sql.execute(connection, table.create(database.blobType()));
        }
        for (String index : INDEXES) {
            Sql.execute(connection, "CREATE INDEX " + index);
        }
        Sql.execute(connection, Table.META.insert(), FORMAT_NAME, Integer.toString(FORMAT));
        Encryption.begin(connection, database);
    }
}
