package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import mx.almoneda.gateway.store.jdbc.Sql;
import org.jspecify.annotations.Nullable;

/** Copies a store, row for row, from either database to either, and from its own key or none to the target's. */
public final class StoreCopy {
    private static final int ROWS_PER_BATCH = 64;

    private final StoreReader source;
    private final Connection to;
    private final RowCodec codec;

    /** For the indexes: what the target calls each stream and session, by what the source calls it. */
    private final Map<List<?>, @Nullable Object> renamed = new HashMap<>();

    private final List<String> leftOut = new ArrayList<>();

    private StoreCopy(StoreReader source, Connection to, RowCodec codec) {
        this.source = source;
        this.to = to;
        this.codec = codec;
    }

    /**
     * Copies what the reader sees, in one transaction, so that the target ends up with the whole store or with none.
     *
     * @param check reads the copy before it is committed, and throws to have it dropped. It is also told of the first
     *     rows that failed their authentication, which the copy lacks.
     */
    public static <T> T copy(StoreReader source, Database target, BiFunction<StoreReader, List<String>, T> check) {
        Encryption.keyOf(target);
        try (Lease lease = hold(target)) {
            Connection to = lease.connection();
            if (Schema.isPresent(to)) {
                throw new StoreException("there is already a store at " + target.name());
            }
            to.setNetworkTimeout(Runnable::run, (int) Postgres.LONG_READ.toMillis());
            Schema.create(to, target);
            StoreCopy copy = new StoreCopy(source, to, new RowCodec(to, target));
            copy.copyAll();
            T checked = check.apply(new StoreReader(to, copy.codec), copy.leftOut);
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

    private void copyAll() throws SQLException {
        for (Table table : Table.values()) {
            copyTable(table);
        }
        // A copy in the clear is the way back to an older release, which could not read an encrypted one.
        if (!codec.encrypts()) {
            String format = Schema.clearMeta(source.connection(), Schema.FORMAT_NAME);
            Sql.execute(to, Table.META.upsert(), Schema.FORMAT_NAME, format);
        }
    }

    private void copyTable(Table table) throws SQLException {
        try (PreparedStatement select = source.connection().prepareStatement(table.select(""));
                PreparedStatement insert = to.prepareStatement(table.insert())) {
            select.setFetchSize(ROWS_PER_BATCH);
            try (ResultSet rows = select.executeQuery()) {
                for (long read = 1; rows.next(); read++) {
                    @Nullable Object[] row = recode(table, table.read(rows));
                    if (row != null) {
                        Sql.bind(insert, codec.parameters(row)).addBatch();
                    }
                    if (read % ROWS_PER_BATCH == 0) {
                        insert.executeBatch();
                    }
                }
            }
            insert.executeBatch();
        }
    }

    /** A row of the source as the target stores it; null if it has no place there. */
    private @Nullable Object @Nullable [] recode(Table table, @Nullable Object[] stored) {
        if (table == Table.META && Schema.isClearMeta(stored[0])) {
            return null;
        }
        Table indexed = table.indexed().orElse(null);
        if (indexed != null) {
            stored[0] = renamed.getOrDefault(Arrays.asList(indexed, stored[0]), stored[0]);
            return stored;
        }
        @Nullable Object[] row = source.codec().decode(table, stored).orElse(null);
        if (row == null) {
            // Encrypting it anew would vouch for it.
            if (leftOut.size() < StoreReader.MOST_FAULTS) {
                leftOut.add(StoreException.altered(table.nameOf(stored)));
            }
            return null;
        }
        @Nullable Object[] recoded = codec.encode(table, row);
        if (table == Table.JOURNAL || table == Table.FIX_LOG) {
            renamed.put(Arrays.asList(table, stored[1]), recoded[1]);
        }
        return recoded;
    }
}
