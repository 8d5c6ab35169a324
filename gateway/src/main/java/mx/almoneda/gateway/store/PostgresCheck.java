package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.gateway.store.jdbc.PostgresUrl;
import mx.almoneda.gateway.store.jdbc.Sql;
import mx.almoneda.gateway.store.jdbc.SqlStates;
import mx.almoneda.gateway.store.jdbc.StoredText;

/** Holds a PostgreSQL server against what a store needs of it. It only reads. */
final class PostgresCheck {
    private static final List<String> TABLES = Stream.concat(
                    Stream.of(Table.values()).map(Table::toString), Stream.of("fence", "pulse"))
            .toList();
    private static final String OUR_TABLES = "FROM pg_class WHERE relnamespace = " + Postgres.SCHEMA
            + TABLES.stream().collect(Collectors.joining("', '", " AND relname IN ('", "')"));

    private final PostgresUrl url;
    private final Connection connection;

    PostgresCheck(PostgresUrl url, Connection connection) {
        this.url = url;
        this.connection = connection;
    }

    List<Finding> all() throws SQLException {
        return List.of(writes(), encoding(), schema(), rights(), sync(), replicas(), tls(), timeouts());
    }

    /** Throws unless a gateway could write here: as an outage if a promotion would mend it, else as a wrong setting. */
    void requireUsable() throws SQLException {
        Finding writes = writes();
        if (writes.level() == Finding.Level.FAULT) {
            boolean mayChange = isReplica() || url.hosts().size() > 1;
            throw new SQLException(writes.sentence(), mayChange ? SqlStates.NOT_NOW : SqlStates.WRONG_SETTING);
        }
        for (Finding finding : List.of(encoding(), schema(), rights())) {
            if (finding.level() == Finding.Level.FAULT) {
                throw new SQLException(finding.sentence(), SqlStates.WRONG_SETTING);
            }
        }
    }

    /** What could lose or show a bid, for the log of a gateway that runs all the same. */
    List<Finding> risks() throws SQLException {
        return Stream.of(sync(), tls())
                .filter(finding -> finding.level() != Finding.Level.OK)
                .toList();
    }

    private boolean isReplica() throws SQLException {
        return holds("pg_is_in_recovery()");
    }

    private Finding writes() throws SQLException {
        String subject = "database writes";
        if (isReplica()) {
            return Finding.fault(
                    subject, "only a read-only replica answers", "promote it, or add the primary's host to the URL");
        }
        return setting("default_transaction_read_only").equals("on")
                ? Finding.fault(
                        subject,
                        "the database is read-only",
                        "set default_transaction_read_only = off for the gateway's role and database")
                : Finding.ok(subject, "the server is a primary");
    }

    private Finding encoding() throws SQLException {
        String subject = "database encoding";
        String encoding = StoredText.encodingOf(connection);
        String found = "the database's encoding is " + encoding;
        String mend =
                "make one with createdb --encoding=UTF8 --template=template0, and move any store there with backup and restore";
        if (encoding.equals("UTF8")) {
            return Finding.ok(subject, found);
        }
        return StoredText.charsetOf(encoding).isPresent()
                ? Finding.warning(subject, found + ", so other programs may not read its names rightly", mend)
                : Finding.fault(subject, found + ", which cannot hold every name", mend);
    }

    private Finding schema() throws SQLException {
        String subject = "database schema";
        String schema = Sql.text(connection, "SELECT current_schema()");
        return schema.isEmpty()
                ? Finding.fault(
                        subject,
                        "the schema " + setting("search_path") + " does not exist, or " + role() + " may not use it",
                        "correct currentSchema in the URL, or run CREATE SCHEMA name AUTHORIZATION " + role())
                : Finding.ok(subject, "the schema is " + schema);
    }

    private Finding rights() throws SQLException {
        String subject = "database rights";
        String schema = Sql.text(connection, "SELECT quote_ident(current_schema())");
        if (schema.isEmpty()) {
            return Finding.warning(subject, "they cannot be checked without a schema", "mend the schema first");
        }
        String barred = Sql.text(
                connection,
                "SELECT string_agg(relname, ', ' ORDER BY relname) " + OUR_TABLES + " AND EXISTS (SELECT FROM"
                        + " unnest(ARRAY['SELECT', 'INSERT', 'UPDATE', 'DELETE']) p WHERE NOT has_table_privilege(oid, p))");
        if (!barred.isEmpty()) {
            return Finding.fault(
                    subject,
                    role() + " may not read and write the tables " + barred,
                    "connect as their owner, or run GRANT ALL ON ALL TABLES IN SCHEMA " + schema + " TO " + role());
        }
        boolean whole = Sql.number(connection, "SELECT count(*) " + OUR_TABLES) == TABLES.size();
        return whole || holds("has_schema_privilege(current_schema(), 'CREATE')")
                ? Finding.ok(subject, role() + " has the rights that it needs")
                : Finding.fault(
                        subject,
                        role() + " may not create tables in schema " + schema,
                        "run GRANT CREATE ON SCHEMA " + schema + " TO " + role());
    }

    private Finding sync() throws SQLException {
        String subject = "database sync";
        for (String name : List.of("fsync", "full_page_writes")) {
            if (setting(name).equals("off")) {
                return Finding.warning(
                        subject,
                        "PostgreSQL runs with " + name + " = off, so a power cut can lose acknowledged bids",
                        "set " + name + " = on");
            }
        }
        return setting("synchronous_commit").equals("local")
                        && !setting("synchronous_standby_names").isEmpty()
                ? Finding.warning(
                        subject,
                        "with synchronous_commit = local no commit waits for a replica, so a promotion can lose acknowledged bids",
                        "set synchronous_commit = on")
                : Finding.ok(subject, "every commit is synced to disk");
    }

    private Finding replicas() throws SQLException {
        String subject = "database replicas";
        String wanted = setting("synchronous_standby_names");
        if (wanted.isEmpty() || isReplica()) {
            return url.hosts().size() > 1 || holds("EXISTS (SELECT FROM pg_stat_replication)")
                    ? Finding.warning(
                            subject,
                            "no replica is synchronous, so a promotion can lose acknowledged bids",
                            "name one in the primary's synchronous_standby_names")
                    : Finding.ok(subject, "there is no replica to wait for");
        }
        long needed = Sql.number(
                connection,
                "SELECT coalesce(substring(? FROM '(?i)^\\s*(?:any|first)?\\s*(\\d+)\\s*\\(')::int, 1)",
                wanted);
        // Without pg_monitor a role sees the replicas, but not which of them are synchronous.
        long present = Sql.number(
                connection,
                "SELECT count(*) FROM pg_stat_replication WHERE sync_state IS NULL OR sync_state IN ('sync', 'quorum')");
        String found = "commits wait for " + needed + " of the replicas " + wanted + ", and " + present + " connected";
        return present < needed ? Finding.fault(subject, found, FencedLease.MEND_REPLICA) : Finding.ok(subject, found);
    }

    private Finding tls() throws SQLException {
        String subject = "database TLS";
        String mode = url.sslMode();
        if (mode.equals(PostgresUrl.VERIFIED)) {
            return Finding.ok(subject, "the server's certificate and name are checked");
        }
        return url.hosts().stream().allMatch(host -> host.matches("(?i)localhost|127(\\.\\d+){3}|\\[::1]"))
                ? Finding.ok(subject, "the database is on this machine")
                : Finding.warning(
                        subject,
                        "with sslmode=" + mode + " the gateway does not check which server it talks to",
                        "add sslmode=verify-full and sslrootcert=FILE to the URL");
    }

    private Finding timeouts() throws SQLException {
        String set = Sql.text(
                connection,
                "SELECT string_agg(name, ', ' ORDER BY name) FROM pg_settings WHERE reset_val <> '0' AND name IN "
                        + PostgresUrl.TIMEOUTS);
        return Finding.ok(
                "database timeouts",
                set.isEmpty() ? "the server sets none" : "the gateway turns off " + set + " for its own connections");
    }

    private String role() throws SQLException {
        return Sql.text(connection, "SELECT quote_ident(current_user)");
    }

    private String setting(String name) throws SQLException {
        return Sql.text(connection, "SELECT current_setting(?)", name);
    }

    private boolean holds(String condition) throws SQLException {
        return Sql.number(connection, "SELECT (" + condition + ")::int") == 1;
    }
}
