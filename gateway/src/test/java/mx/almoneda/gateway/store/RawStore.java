package mx.almoneda.gateway.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.jdbc.Sql;

/** A store as the staff of its database see it, with one character for each byte. */
public final class RawStore {
    private RawStore() {}

    /** Every cell of every table, and every file that holds them, the write-ahead log among those. */
    public static String of(Settings store) throws IOException {
        StringBuilder raw = new StringBuilder(tables(store));
        for (Path file : files(store)) {
            raw.append(Files.readString(file, ISO_8859_1).replaceAll("\0{64,}", "\0"));
        }
        return raw.toString();
    }

    public static String tables(Settings store) {
        StringBuilder raw = new StringBuilder();
        try (Connection connection = DriverManager.getConnection(Backend.urlOf(store));
                ResultSet tables =
                        connection.getMetaData().getTables(null, connection.getSchema(), "%", new String[] {"TABLE"})) {
            while (tables.next()) {
                Sql.scan(
                        connection,
                        "SELECT * FROM " + tables.getString("TABLE_NAME"),
                        row -> cells(row, raw),
                        row -> true);
            }
            return raw.toString();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static StringBuilder cells(ResultSet row, StringBuilder raw) throws SQLException {
        for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
            Object cell = row.getObject(i);
            raw.append(cell instanceof byte[] bytes ? new String(bytes, ISO_8859_1) : cell)
                    .append('|');
        }
        return raw;
    }

    private static List<Path> files(Settings store) throws IOException {
        if (store.optional(Setting.DB).isEmpty()) {
            try (Stream<Path> files = Files.list(Path.of(store.text(Setting.DATA)))) {
                // Closing any descriptor of a file ends every lock that the process has on it.
                return files.filter(file -> !file.endsWith("lock")).toList();
            }
        }
        List<Path> files = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection(Backend.urlOf(store))) {
            Sql.execute(connection, "CHECKPOINT");
            Sql.scan(
                    connection,
                    "SELECT pg_relation_filepath(oid) FROM pg_class WHERE relnamespace = " + Postgres.SCHEMA
                            + " OR oid IN (SELECT reltoastrelid FROM pg_class WHERE relnamespace = " + Postgres.SCHEMA
                            + ") UNION SELECT 'pg_wal/' || pg_walfile_name(pg_current_wal_lsn())",
                    row -> Backend.server().data().resolve(row.getString(1)),
                    files::add);
            return files;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
