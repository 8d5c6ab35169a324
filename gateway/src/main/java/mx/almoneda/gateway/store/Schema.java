package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/**
 * The tables, and the version of their format. A commit appends to {@code journal} and {@code fix_log} and touches no
 * index; the two index tables are filled now and then, with the range of rows in which each stream or session occurs.
 */
public final class Schema {
    public static final int FORMAT = 1;

    /** Each table's name, then its columns, in which BYTES stands for the database's own type. */
    static final List<String> TABLES = List.of(
            "meta (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
            "journal (seq ROWKEY, stream TEXT NOT NULL, previous BYTES NOT NULL, hash BYTES NOT NULL, body BYTES NOT NULL)",
            "journal_index (stream TEXT NOT NULL, from_seq BIGINT NOT NULL, to_seq BIGINT NOT NULL, PRIMARY KEY (stream, from_seq))",
            "fix_log (id ROWKEY, session TEXT NOT NULL, era BIGINT NOT NULL, first_out BIGINT NOT NULL, next_out BIGINT NOT NULL,"
                    + " next_in BIGINT NOT NULL, unsent_from BIGINT NOT NULL, journal_seq BIGINT NOT NULL, messages BYTES NOT NULL)",
            "fix_index (session TEXT NOT NULL, era BIGINT NOT NULL, from_id BIGINT NOT NULL, to_id BIGINT NOT NULL, next_out BIGINT NOT NULL,"
                    + " PRIMARY KEY (session, era, from_id))",
            "snapshot (journal_seq ROWKEY, hash BYTES NOT NULL, body BYTES NOT NULL)",
            "auctions (position ROWKEY, id TEXT NOT NULL UNIQUE, notice TEXT NOT NULL, symbol TEXT NOT NULL, isin TEXT, state TEXT NOT NULL,"
                    + " opens BIGINT NOT NULL, first_folio BIGINT NOT NULL, last_folio BIGINT NOT NULL, status BYTES NOT NULL)",
            "day_references (notice TEXT PRIMARY KEY, day BIGINT NOT NULL, fingerprints BYTES NOT NULL)",
            "queues (id ROWKEY, name TEXT NOT NULL, items BIGINT NOT NULL, body BYTES NOT NULL)");

    private static final List<String> INDEXES = List.of(
            "auctions_by_notice ON auctions (notice)",
            "auctions_by_symbol ON auctions (symbol, opens)",
            "auctions_by_isin ON auctions (isin, opens)",
            "auctions_by_folio ON auctions (last_folio)",
            "queues_by_name ON queues (name, id)");

    private Schema() {}

    static boolean isPresent(Connection connection) throws SQLException {
        try (ResultSet tables = connection.getMetaData().getTables(null, connection.getSchema(), "meta", null)) {
            return tables.next();
        }
    }

    static void create(Connection connection, Database database) throws SQLException {
        // Only INTEGER makes a key SQLite's own row id, which needs no second tree.
        String rowKey = database.blobType().equals("BLOB") ? "INTEGER PRIMARY KEY" : "BIGINT PRIMARY KEY";
        for (String table : TABLES) {
            Sql.execute(
                    connection,
                    "CREATE TABLE "
                            + table.replace("BYTES", database.blobType()).replace("ROWKEY", rowKey));
        }
        for (String index : INDEXES) {
            Sql.execute(connection, "CREATE INDEX " + index);
        }
        Sql.execute(connection, "INSERT INTO meta VALUES ('format', ?)", Integer.toString(FORMAT));
    }
}
