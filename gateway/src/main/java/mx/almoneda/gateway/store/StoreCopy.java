package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.Function;
import mx.almoneda.gateway.store.jdbc.Sql;

/** Copies a store, row for row, from either database to either. */
public final class StoreCopy {
    private static final int ROWS_PER_BATCH = 64;

    private StoreCopy() {}

    /**
     * Copies what the reader sees, in one transaction, so that the target ends up with the whole store or with none.
     *
     * @param check reads the copy before it is committed, and throws to have it dropped
     */
    public static <T> T copy(StoreReader source, Database target, Function<StoreReader, T> check) {
        try (Lease lease = hold(target)) {
            Connection to = lease.connection();
            if (Schema.isPresent(to)) {
                throw new StoreException("there is already a store at " + target.name());
            }
            to.setNetworkTimeout(Runnable::run, (int) Postgres.LONG_READ.toMillis());
            Schema.create(to, target);
            Sql.execute(to, "DELETE FROM meta");
            RowCodec codec = new RowCodec(to);
            for (Table table : Table.values()) {
                copyTable(table, source.connection(), to, codec);
            }
            T checked = check.apply(new StoreReader(to, codec));
            lease.commit();
            return checked;
        } catch (SQLException e) {
            throw new StoreException("cannot copy the store to " + target.name(), e);
        }
    }

    /** Keeps every gateway out of a store until the lease is closed. One that is in use is refused. */
    public static Lease hold(Database database) {
        try {
            return database.tryToLead()
                    .orElseThrow(() ->
                            new StoreException("the store at " + database.name() + " is in use by another process"));
        } catch (SQLException e) {
            throw StoreException.cannotOpen(database, e);
        }
    }

    private static void copyTable(Table table, Connection from, Connection to, RowCodec codec) throws SQLException {
        try (PreparedStatement select = from.prepareStatement(table.select(""));
                PreparedStatement insert = to.prepareStatement(table.insert())) {
            select.setFetchSize(ROWS_PER_BATCH);
            try (ResultSet rows = select.executeQuery()) {
                for (long copied = 1; rows.next(); copied++) {
                    Sql.bind(insert, codec.parameters(table.read(rows))).addBatch();
                    if (copied % ROWS_PER_BATCH == 0) {
                        insert.executeBatch();
                    }
                }
            }
            insert.executeBatch();
        }
    }
}
