package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import mx.almoneda.gateway.store.jdbc.StoredText;
import org.jspecify.annotations.Nullable;

/** Turns values into what one connection's database keeps, and back. Not thread-safe. */
final class RowCodec {
    private final StoredText text;
    private final @Nullable RowCipher cipher;

    /** For a store that exists. The wrong key, or none, is refused. */
    RowCodec(Connection connection, Database database) throws SQLException {
        text = StoredText.of(connection);
        cipher = Encryption.cipherOf(connection, database).map(RowCipher::new).orElse(null);
    }

    boolean encrypts() {
        return cipher != null;
    }

    /** A whole row as it is stored. */
    @Nullable
    Object[] encode(Table table, @Nullable Object... row) {
        return cipher == null ? row : cipher.encrypt(table, row);
    }

    /** A whole row as it was written; empty if it fails its authentication. */
    Optional<@Nullable Object[]> decode(Table table, @Nullable Object[] stored) {
        return cipher == null ? Optional.of(stored) : cipher.decrypt(table, stored);
    }

    /** A name as a table and its index store it, to look a row up by. */
    String name(Table table, String name) {
        return cipher == null ? name : cipher.pseudonym(table, name);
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
