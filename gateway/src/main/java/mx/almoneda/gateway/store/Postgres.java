package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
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
    private static final String SCHEMA = "(SELECT oid FROM pg_namespace WHERE nspname = current_schema())";

    private final String url;
    private final @Nullable String password;
    private @Nullable Connection watch;
    private long lastBeat = -1;
    private long lastBeatSeenAt;

    Postgres(String url, @Nullable String password) {
        this.url = url;
        this.password = password;
    }

    @Override
    public String name() {
        return url.replaceAll("\\?.*", "").replaceAll("//[^/]*@", "//");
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
        Connection connection = connect();
        connection.setAutoCommit(false);
        connection.setNetworkTimeout(Runnable::run, (int) LONG_READ.toMillis());
        connection.setReadOnly(true);
        connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        return connection;
    }

    private Connection connect() throws SQLException {
        Properties properties = new Properties();
        properties.setProperty("ApplicationName", "almoneda");
        properties.setProperty("connectTimeout", "5");
        properties.setProperty("socketTimeout", "30");
        properties.setProperty("tcpKeepAlive", "true");
        properties.setProperty("logServerErrorDetail", "false");
        if (password != null) {
            properties.setProperty("password", password);
        }
        return DriverManager.getConnection(url, properties);
    }

    @Override
    public Optional<Lease> tryToLead() throws SQLException {
        try {
            if (watch == null) {
                watch = connect();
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
        boolean begun = Sql.number(connection, "SELECT (to_regclass('pulse') IS NOT NULL)::int") == 1;
        long beat = begun ? Sql.number(connection, "SELECT beat FROM pulse") : 0;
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
        Sql.execute(locked, "CREATE TABLE IF NOT EXISTS fence AS SELECT 0::bigint AS epoch");
        Sql.execute(locked, "CREATE TABLE IF NOT EXISTS pulse AS SELECT 0::bigint AS beat");
        Sql.execute(locked, "UPDATE pulse SET beat = beat + 1");
        long epoch = Sql.number(locked, "UPDATE fence SET epoch = epoch + 1 RETURNING epoch");
        if (Sql.number(locked, "SELECT (current_setting('fsync') = 'off')::int") == 1) {
            LoggerFactory.getLogger(Postgres.class)
                    .warn("PostgreSQL runs with fsync = off, so a power cut can lose acknowledged bids");
        }
        Sql.execute(locked, "SET synchronous_commit = off");
        Connection writer = connect();
        try {
            Sql.number(writer, "SELECT count(*) FROM pg_advisory_lock(?, " + SCHEMA + "::int)", WRITER);
            Sql.number(
                    writer,
                    "SELECT count(set_config('synchronous_commit', 'on', false)) WHERE current_setting('synchronous_commit') = 'off'");
            writer.setAutoCommit(false);
            return new FencedLease(writer, locked, epoch);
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
