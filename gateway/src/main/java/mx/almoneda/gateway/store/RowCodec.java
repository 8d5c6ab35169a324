package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.SQLException;
import mx.almoneda.gateway.store.jdbc.StoredText;
import org.jspecify.annotations.Nullable;

/** Turns values into what one connection's database keeps, and back. Not thread-safe. */
final class RowCodec {
    private final StoredText text;

    RowCodec(Connection connection) throws SQLException {
        text = StoredText.of(connection);
    }

    /** A statement's parameters, fitted to the database's encoding. */
    @Nullable
    Object[] parameters(@Nullable Object[] values) {
        @Nullable Object[] fitted = values.clone();
        for (int i = 0; i < fitted.length; i++) {
            if (fitted[i] instanceof String string) {
                fitted[i] = text.escape(string);
            }
        }
        return fitted;
    }
}
