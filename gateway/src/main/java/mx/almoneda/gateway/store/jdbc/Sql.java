package mx.almoneda.gateway.store.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The few JDBC motions that every part of the store makes. */
public final class Sql {
    private static final Logger LOG = LoggerFactory.getLogger(Sql.class);
    private static final int FETCH_SIZE = 64;

    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    private Sql() {}

    public static void execute(Connection connection, String sql, @Nullable Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, values).execute();
        }
    }

    /** The first column of the first row; zero if there is none. */
    public static long number(Connection connection, String sql, Object... values) throws SQLException {
        List<Long> numbers = new ArrayList<>();
        scan(connection, sql, row -> row.getLong(1), numbers::add, values);
        return numbers.isEmpty() ? 0 : numbers.get(0);
    }

    /** The first column of the first row; empty if there is none, or it is null. */
    public static String text(Connection connection, String sql, Object... values) throws SQLException {
        List<String> texts = new ArrayList<>();
        scan(connection, sql, row -> Objects.toString(row.getString(1), ""), texts::add, values);
        return texts.isEmpty() ? "" : texts.get(0);
    }

    /** Streams rows for as long as the visitor says true, and says whether it always did. */
    public static <T> boolean scan(
            Connection connection, String sql, Row<T> reader, Predicate<T> visitor, @Nullable Object... values)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.setFetchSize(FETCH_SIZE);
            try (ResultSet rows = bind(statement, values).executeQuery()) {
                while (rows.next()) {
                    if (!visitor.test(reader.read(rows))) {
                        return false;
                    }
                }
                return true;
            }
        }
    }

    public static PreparedStatement bind(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    public static void closeQuietly(@Nullable AutoCloseable resource) {
        try {
            if (resource != null) {
                resource.close();
            }
        } catch (Exception e) {
            LOG.debug("closing failed: {}", e.getClass().getSimpleName());
        }
    }
}
