package mx.almoneda.gateway.store.jdbc;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows to append to one table: its statement, as text and prepared, and each row's parameters. */
public record Inserts(String sql, PreparedStatement statement, List<@Nullable Object[]> rows) {
    public void execute() throws SQLException {
        if (rows.size() == 1) {
            Sql.bind(statement, rows.get(0)).executeUpdate();
        } else if (!rows.isEmpty()) {
            for (@Nullable Object[] row : rows) {
                Sql.bind(statement, row).addBatch();
            }
            statement.executeBatch();
        }
    }
}
