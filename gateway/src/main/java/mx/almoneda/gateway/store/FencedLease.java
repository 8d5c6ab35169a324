package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import mx.almoneda.gateway.store.jdbc.Inserts;
import mx.almoneda.gateway.store.jdbc.Sql;
import mx.almoneda.gateway.store.jdbc.SqlStates;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;

/** A primary's hold on PostgreSQL. Every commit checks the epoch, so a primary that was replaced commits nothing. */
final class FencedLease implements Lease {
    static final String MEND_REPLICA = "start the replica, or take it out of synchronous_standby_names";

    private static final String NO_REPLICA =
            "PostgreSQL's synchronous replica is not confirming commits; " + MEND_REPLICA;

    /** Locking a row is the least that a commit must send to a replica, and this lock stands in nobody's way. */
    private static final String ASK_REPLICA = "SELECT set_config('synchronous_commit', ?, true) FROM pulse"
            + " WHERE current_setting('synchronous_standby_names') <> '' FOR KEY SHARE";

    /**
     * After a takeover the division fails, and the server skips the commit. The row stays locked until the commit, so a
     * takeover comes wholly before it or wholly after.
     */
    private static final String FENCE =
            "SELECT 1 / count(*) FROM (SELECT FROM fence WHERE epoch = ? FOR SHARE) AS held";

    private static final String DIVISION_BY_ZERO = "22012";

    /** Of one table. Each count makes a statement of its own for the server to keep. */
    private static final int MOST_ROWS_TOGETHER = 3;

    /** Short, since the pulse stands still meanwhile. */
    private static final int REPLICA_SECONDS = 1;

    private static final Duration FRESH = Postgres.PATIENCE.minus(Postgres.PULSE);

    private final Connection writer;
    private final Connection locked;
    private final long epoch;
    private final String synchronousCommit;

    /** Its own thread, so that a long recovery is not taken for a frozen process. */
    private final ScheduledExecutorService pulse = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "pulse");
        thread.setDaemon(true);
        return thread;
    });

    private volatile long confirmedAt = System.nanoTime();
    private volatile long replicatedAt = System.nanoTime();
    private volatile boolean replicaIsLate;
    private volatile @Nullable SQLException lost;

    FencedLease(Connection writer, Connection locked, long epoch) throws SQLException {
        this.writer = writer;
        this.locked = locked;
        this.epoch = epoch;
        synchronousCommit = Sql.text(writer, "SELECT current_setting('synchronous_commit')");
        writer.setAutoCommit(false);
        if (!replicaConfirms()) {
            throw new SQLException(NO_REPLICA, SqlStates.NOT_NOW);
        }
        pulse.scheduleWithFixedDelay(this::beat, 0, Postgres.PULSE.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void beat() {
        long began = System.nanoTime();
        try {
            Sql.execute(locked, "UPDATE pulse SET beat = beat + 1");
            confirmedAt = began;
            replicaIsLate = !replicaConfirms();
            if (!replicaIsLate) {
                replicatedAt = System.nanoTime();
            }
        } catch (SQLException e) {
            if (!SqlStates.CANCELLED.equals(e.getSQLState())) {
                lost = e;
                pulse.shutdown();
            }
        }
    }

    /** The pulse itself waits for no replica, or a standby would take a missing one for a frozen primary. */
    private boolean replicaConfirms() throws SQLException {
        try (PreparedStatement ask = locked.prepareStatement(ASK_REPLICA)) {
            ask.setQueryTimeout(REPLICA_SECONDS);
            Sql.bind(ask, synchronousCommit).execute();
            return ask.getWarnings() == null;
        }
    }

    @Override
    public Connection connection() {
        return writer;
    }

    @Override
    public void commit() throws SQLException {
        commit(List.of());
    }

    /**
     * A lone bid's rows and the fence are one statement, and cost one round trip with their commit. If nothing came before
     * them the statement commits itself, which spares the server a BEGIN and a COMMIT.
     */
    @Override
    public void commit(List<Inserts> last) throws SQLException {
        SQLException cause = lost;
        if (cause != null) {
            throw cause;
        }
        StringJoiner rows = new StringJoiner(", ", "WITH ", " ").setEmptyValue("");
        List<@Nullable Object> values = new ArrayList<>();
        for (Inserts inserts : last) {
            if (inserts.rows().size() > MOST_ROWS_TOGETHER) {
                inserts.execute();
                continue;
            }
            for (@Nullable Object[] row : inserts.rows()) {
                rows.add("row" + values.size() + " AS (" + inserts.sql() + ")");
                Collections.addAll(values, row);
            }
        }
        values.add(epoch);
        if (writer.unwrap(BaseConnection.class).getTransactionState() != TransactionState.IDLE) {
            commit(rows + FENCE + ";COMMIT", values);
            return;
        }
        writer.setAutoCommit(true);
        try {
            commit(rows + FENCE, values);
        } finally {
            if (!writer.isClosed()) {
                writer.setAutoCommit(false);
            }
        }
    }

    private void commit(String sql, List<@Nullable Object> values) throws SQLException {
        // The driver keeps each text that it has seen prepared on the server.
        try (PreparedStatement commit = writer.prepareStatement(sql)) {
            Sql.bind(commit, values.toArray()).execute();
            // A commit whose wait for the replica is cancelled still succeeds, with only a warning.
            if (commit.getWarnings() != null) {
                throw new SQLException(NO_REPLICA, SqlStates.NOT_NOW);
            }
        } catch (SQLException e) {
            throw DIVISION_BY_ZERO.equals(e.getSQLState()) ? new SQLException("another gateway has taken over") : e;
        }
    }

    @Override
    public Optional<String> whyCommitsWait() {
        return replicaIsLate && System.nanoTime() - replicatedAt > FRESH.toNanos()
                ? Optional.of(NO_REPLICA)
                : Optional.empty();
    }

    @Override
    public boolean isFresh() {
        return lost == null && System.nanoTime() - confirmedAt < FRESH.toNanos();
    }

    @Override
    public void close() {
        pulse.shutdownNow();
        Sql.closeQuietly(writer);
        Sql.closeQuietly(locked);
    }
}
