package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A primary's hold on PostgreSQL. Every commit checks the epoch, so a primary that was replaced commits nothing. */
final class FencedLease implements Lease {
    private final Connection writer;
    private final Connection locked;
    private final long epoch;

    /** Its own thread, so that a long recovery is not taken for a frozen process. */
    private final ScheduledExecutorService pulse = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "pulse");
        thread.setDaemon(true);
        return thread;
    });

    private volatile long confirmedAt = System.nanoTime();
    private volatile @Nullable SQLException lost;

    FencedLease(Connection writer, Connection locked, long epoch) {
        this.writer = writer;
        this.locked = locked;
        this.epoch = epoch;
        pulse.scheduleWithFixedDelay(this::beat, 0, Postgres.PULSE.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void beat() {
        long began = System.nanoTime();
        try {
            Sql.execute(locked, "UPDATE pulse SET beat = beat + 1");
            confirmedAt = began;
        } catch (SQLException e) {
            lost = e;
            pulse.shutdown();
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
        writer.commit();
    }

    @Override
    public boolean isFresh() {
        return lost == null
                && System.nanoTime() - confirmedAt
                        < Postgres.PATIENCE.minus(Postgres.PULSE).toNanos();
    }

    @Override
    public void close() {
        pulse.shutdownNow();
        Sql.closeQuietly(writer);
        Sql.closeQuietly(locked);
    }
}
