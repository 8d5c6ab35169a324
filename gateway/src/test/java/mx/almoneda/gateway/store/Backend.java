package mx.almoneda.gateway.store;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;

/** The two databases. One PostgreSQL server is started for the whole run, and each store gets a schema of its own. */
public enum Backend {
    SQLITE,
    POSTGRES;

    private static EmbeddedPostgres server;
    private static int schemas;

    /** The same settings, with a store that is empty if their folder is. */
    public Settings fresh(Settings settings) {
        return this == SQLITE ? settings : settings.with(Setting.DB, newSchema());
    }

    /** The URL of an empty schema. */
    public static synchronized String newSchema() {
        try {
            if (server == null) {
                // Its own hook stops it when the tests end.
                server = EmbeddedPostgres.builder()
                        .setServerConfig("fsync", "on")
                        .setPGStartupWait(Duration.ofSeconds(60))
                        .start();
            }
            String url = server.getJdbcUrl("postgres", "postgres");
            execute(url, "CREATE SCHEMA store" + ++schemas);
            return url + "&currentSchema=store" + schemas;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs statements on a store behind its gateway's back. */
    public static void execute(Settings settings, String... statements) {
        execute(
                settings.optional(Setting.DB)
                        .orElseGet(() -> "jdbc:sqlite:" + Path.of(settings.text(Setting.DATA), "almoneda.db")),
                statements);
    }

    private static void execute(String url, String... statements) {
        try (Connection connection = DriverManager.getConnection(url)) {
            for (String sql : statements) {
                Sql.execute(connection, sql);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
