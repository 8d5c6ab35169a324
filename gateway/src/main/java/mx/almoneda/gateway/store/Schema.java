package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** Makes the tables, and knows the version of their format. */
public final class Schema {
    public static final int FORMAT = 1;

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
        for (Table table : Table.values()) {
            Sql.execute(connection, table.create(database.blobType()));
        }
        for (String index : INDEXES) {
            Sql.execute(connection, "CREATE INDEX " + index);
        }
        Sql.execute(connection, Table.META.insert(), "format", Integer.toString(FORMAT));
    }
}
