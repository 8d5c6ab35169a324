package mx.almoneda.gateway.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.zip.GZIPInputStream;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.jdbc.Sql;

/** The two databases. One PostgreSQL server is started for the whole run, and each store gets a schema of its own. */
public enum Backend {
    SQLITE,
    POSTGRES;

    private static Cluster server;
    private static int schemas;

    /** The same settings, with a store that is empty if their folder is. */
    public Settings fresh(Settings settings) {
        return this == SQLITE ? settings : settings.with(Setting.DB, newSchema());
    }

    /** The server that the whole run shares. Its own hook stops it when the tests end. */
    public static synchronized Cluster server() {
        if (server == null) {
            server = Cluster.create();
        }
        return server;
    }

    /** The URL of an empty schema. */
    public static synchronized String newSchema() {
        server().execute("CREATE SCHEMA store" + ++schemas);
        return server().url() + "&currentSchema=store" + schemas;
    }

    /** Unpacks the store that the release of format 1 wrote. */
    public static Path formatOne(Path folder) throws IOException {
        try (InputStream in = new GZIPInputStream(Backend.class.getResourceAsStream("/formats/1.db.gz"))) {
            Files.copy(in, Files.createDirectories(folder).resolve("almoneda.db"));
        }
        return folder;
    }

    static String urlOf(Settings settings) {
        return settings.optional(Setting.DB)
                .orElseGet(() -> "jdbc:sqlite:" + Path.of(settings.text(Setting.DATA), "almoneda.db"));
    }

    /** Runs statements on a store behind its gateway's back. */
    public static void execute(Settings settings, String... statements) {
        try (Connection connection = DriverManager.getConnection(urlOf(settings))) {
            for (String sql : statements) {
                Sql.execute(connection, sql);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
