package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import mx.almoneda.gateway.store.encryption.KeyFile;
import mx.almoneda.gateway.store.jdbc.PostgresUrl;
import mx.almoneda.gateway.store.jdbc.Sql;
import mx.almoneda.gateway.store.jdbc.SqlStates;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A store in PostgreSQL, which several gateways may share. The primary holds an advisory lock and beats a pulse. A
 * standby takes the lock when it comes free, and frees it by ending the primary's connections if the pulse stops.
 */
final class Postgres implements Database {
    static final Duration PULSE = Duration.ofMillis(500);
    static final Duration PATIENCE = Duration.ofMillis(3500);

    /** One of verification's queries may read a whole table. */
    static final Duration LONG_READ = Duration.ofMinutes(15);

    /** Advisory locks, each paired with the schema's id, so that stores in different schemas do not meet. */
    private static final int LEADER = 0x616c6d01;

    private static final int WRITER = 0x616c6d02;
    static final String SCHEMA = "(SELECT oid FROM pg_namespace WHERE nspname = current_schema())";

    private final PostgresUrl url;
    private final @Nullable KeyFile keyFile;
    private volatile boolean hasLed;
    private @Nullable Connection watch;
    private long lastBeat = -1;
    private long lastBeatSeenAt;

    Postgres(String url, @Nullable String password, @Nullable KeyFile keyFile) {
        this.keyFile = keyFile;
        this.url = new PostgresUrl(url, password);
    }

    @Override
    public String name() {
        return url.toString();
    }

    @Override
    public Optional<KeyFile> keyFile() {
        return Optional.ofNullable(keyFile);
    }

    @Override
    public boolean exists() {
        return true;
    }

    @Override
    public String blobType() {
        return "BYTEA";
    }

    @Override
    public Connection connectToRead() throws SQLException {
        Connection connection = url.connect();
        try {
            // A replica will do for verify and backup, but a primary must read what it has just committed.
            if (hasLed && Sql.number(connection, "SELECT pg_is_in_recovery()::int") == 1) {
                throw new SQLException("only a read-only replica answers", SqlStates.NOT_NOW);
            }
            connection.setAutoCommit(false);
            connection.setNetworkTimeout(Runnable::run, (int) LONG_READ.toMillis());
            connection.setReadOnly(true);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            return connection;
        } catch (SQLException e) {
            Sql.closeQuietly(connection);
            throw e;
        }
    }

    @Override
    public List<Finding> checkServer() throws SQLException {
        try (Connection connection = url.connect()) {
            return new PostgresCheck(url, connection).all();
        }
    }

    @Override
    public Optional<Lease> tryToLead() throws SQLException {
        try {
            if (watch == null) {
                watch = url.connect();
                new PostgresCheck(url, watch).requireUsable();
                lastBeat = -1;
            }
            if (Sql.number(watch, "SELECT pg_try_advisory_lock(?, " + SCHEMA + "::int)::int", LEADER) == 0) {
                if (pulseHasStopped(watch)) {
                    endHolder(watch, LEADER);
                    // Whoever takes the lock next is given as long.
                    lastBeat = -1;
                }
                return Optional.empty();
            }
            Lease lease = lead(watch);
            watch = null;
            return Optional.of(lease);
        } catch (SQLException e) {
            close();
            throw e;
        }
    }

    private boolean pulseHasStopped(Connection connection) throws SQLException {
        long beat = Schema.hasTable(connection, "pulse") ? Sql.number(connection, "SELECT beat FROM pulse") : 0;
        if (beat != lastBeat) {
            lastBeat = beat;
            lastBeatSeenAt = System.nanoTime();
        }
        return System.nanoTime() - lastBeatSeenAt > PATIENCE.toNanos();
    }

    private static void endHolder(Connection connection, int lock) throws SQLException {
        Sql.number(
                connection,
                "SELECT count(pg_terminate_backend(pid)) FROM pg_locks WHERE locktype = 'advisory' AND granted"
                        + " AND database = (SELECT oid FROM pg_database WHERE datname = current_database())"
                        + " AND classid = ?::oid AND objid = " + SCHEMA + " AND objsubid = 2",
                lock);
    }

    private Lease lead(Connection locked) throws SQLException {
        // A frozen primary may be in the middle of a transaction, which would hold up ours for ever.
        endHolder(locked, WRITER);
        // The writer's first commit takes all this to the disk and the replica.
        Sql.execute(locked, "SET synchronous_commit = off");
        if (!Schema.hasTable(locked, "pulse")) {
            Sql.execute(locked, "CREATE TABLE IF NOT EXISTS fence AS SELECT 0::bigint AS epoch");
            Sql.execute(locked, "CREATE TABLE pulse AS SELECT 0::bigint AS beat");
        }
        Sql.execute(locked, "UPDATE pulse SET beat = beat + 1");
        long epoch = Sql.number(locked, "UPDATE fence SET epoch = epoch + 1 RETURNING epoch");
        Connection writer = url.connect();
        try {
            Sql.number(writer, "SELECT count(*) FROM pg_advisory_lock(?, " + SCHEMA + "::int)", WRITER);
            Sql.number(
                    writer,
                    "SELECT count(set_config('synchronous_commit', 'on', false)) WHERE current_setting('synchronous_commit') = 'off'");
            List<Finding> risks = hasLed ? List.of() : new PostgresCheck(url, writer).risks();
            Lease lease = new FencedLease(writer, locked, epoch);
            risks.forEach(risk -> LoggerFactory.getLogger(Postgres.class).warn("{}", risk.sentence()));
            hasLed = true;
            return lease;
        } catch (SQLException e) {
            Sql.closeQuietly(writer);
            throw e;
        }
    }

    @Override
    public void close() {
        Sql.closeQuietly(watch);
        watch = null;
    }
}
