package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import mx.almoneda.gateway.store.jdbc.Sql;
import mx.almoneda.gateway.store.jdbc.SqlStates;
import org.jspecify.annotations.Nullable;

/** A primary's hold on PostgreSQL. Every commit checks the epoch, so a primary that was replaced commits nothing. */
final class FencedLease implements Lease {
    static final String MEND_REPLICA = "start the replica, or take it out of synchronous_standby_names";

    private static final String NO_REPLICA =
            "PostgreSQL's synchronous replica is not confirming commits; " + MEND_REPLICA;

    /** Locking a row is the least that a commit must send to a replica, and this lock stands in nobody's way. */
    private static final String ASK_REPLICA = "SELECT set_config('synchronous_commit', ?, true) FROM pulse"
            + " WHERE current_setting('synchronous_standby_names') <> '' FOR KEY SHARE";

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
        SQLException cause = lost;
        if (cause != null) {
            throw cause;
        }
        // The row stays locked until the commit, so a takeover comes wholly before it or wholly after.
        if (Sql.number(writer, "SELECT epoch FROM fence FOR SHARE") != epoch) {
            throw new SQLException("another gateway has taken over");
        }
        writer.clearWarnings();
        writer.commit();
        // A commit whose wait for the replica is cancelled still succeeds, with only a warning.
        if (writer.getWarnings() != null) {
            throw new SQLException(NO_REPLICA, SqlStates.NOT_NOW);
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
