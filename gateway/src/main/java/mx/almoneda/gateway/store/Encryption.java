package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.gateway.store.encryption.BadKeyException;
import mx.almoneda.gateway.store.encryption.StoreCipher;
import mx.almoneda.gateway.store.encryption.StoreKey;
import mx.almoneda.gateway.store.jdbc.Sql;

/** The row of {@code meta} by which a store says that it is encrypted, and with which key. It is set when the store is made. */
final class Encryption {
    static final String NAME = "encryption";

    private static final String SCHEME = "aes-256-gcm";
    private static final Pattern MARK = Pattern.compile(SCHEME + " ([0-9a-f]{16}) (\\S+)");

    private Encryption() {}

    /** The key that the settings name. Ask before anything is touched, since a bad one is refused. */
    static Optional<StoreKey> keyOf(Database database) {
        return database.keyFile().map(file -> {
            try {
                return file.key();
            } catch (BadKeyException e) {
                throw StoreException.misconfigured(String.valueOf(e.getMessage()));
            }
        });
    }

    /** Marks a new store as encrypted, if there is a key. */
    static void begin(Connection connection, Database database) throws SQLException {
        StoreKey key = keyOf(database).orElse(null);
        if (key != null) {
            String mark = SCHEME + " " + key.fingerprint() + " "
                    + StoreCipher.create(key).identity();
            Sql.execute(connection, Table.META.insert(), NAME, mark);
        }
    }

    static boolean isOn(Connection connection) throws SQLException {
        return !Schema.clearMeta(connection, NAME).isEmpty();
    }

    /**
     * Empty for a store in the clear. That too is refused where there is a key, or whoever can write to the database
     * could put one of their own making in the place of the encrypted one.
     */
    static Optional<StoreCipher> cipherOf(Connection connection, Database database) throws SQLException {
        String store = "the store at " + database.name();
        StoreKey key = keyOf(database).orElse(null);
        if (!isOn(connection)) {
            if (key != null) {
                throw StoreException.misconfigured(store + " is not encrypted, though a key is set;"
                        + " encrypt it with restore, or leave store-key-file out");
            }
            return Optional.empty();
        }
        Matcher mark = MARK.matcher(Schema.clearMeta(connection, NAME));
        StoreException damaged = StoreException.damaged("the row of meta that names its key");
        if (!mark.matches()) {
            throw damaged;
        }
        String encrypted = store + " is encrypted with the key " + mark.group(1);
        if (key == null) {
            throw StoreException.misconfigured(encrypted + "; name that key's file in the setting store-key-file");
        }
        Optional<StoreCipher> cipher = StoreCipher.open(key, mark.group(2));
        if (cipher.isPresent() != key.fingerprint().equals(mark.group(1))) {
            throw damaged;
        }
        if (cipher.isEmpty()) {
            throw StoreException.misconfigured(encrypted + ", and "
                    + database.keyFile().orElseThrow().path() + " holds the wrong key, " + key.fingerprint());
        }
        return cipher;
    }
}
