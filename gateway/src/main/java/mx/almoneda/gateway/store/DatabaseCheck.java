package mx.almoneda.gateway.store;

import java.nio.file.attribute.PosixFilePermission;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import mx.almoneda.gateway.store.encryption.BadKeyException;
import mx.almoneda.gateway.store.encryption.KeyFile;

/** Looks a database over without changing it: first the server or the folder, then the key and the store. */
final class DatabaseCheck {
    private DatabaseCheck() {}

    static List<Finding> of(Database database) {
        List<Finding> findings;
        try {
            findings = new ArrayList<>(database.checkServer());
        } catch (SQLException e) {
            StoreException failure = StoreException.cannotOpen(database, e);
            return List.of(Finding.fault(
                    "database",
                    String.valueOf(failure.getMessage()),
                    failure.isOutage()
                            ? "start the server, or correct the host and port in the setting db"
                            : "correct the settings db and db-password, or what the message names"));
        }
        Finding key = key(database);
        findings.add(key);
        if (key.level() != Finding.Level.FAULT) {
            findings.add(store(database));
        }
        return findings;
    }

    private static Finding key(Database database) {
        String subject = "store key";
        KeyFile file = database.keyFile().orElse(null);
        if (file == null) {
            return Finding.ok(
                    subject, "store-key-file is not set, so whoever reads the store or a backup reads its bids");
        }
        try {
            String found = file.path() + " holds the key " + file.key().fingerprint();
            if (Sqlite.isOpenToOthers(file.path(), PosixFilePermission.OTHERS_READ)) {
                return Finding.warning(subject, found + ", and any user may read it", "run chmod o-r " + file.path());
            }
            return database instanceof Sqlite && file.path().startsWith(database.name())
                    ? Finding.warning(
                            subject,
                            found + ", in the store's own folder, so whoever copies that has both",
                            "move it elsewhere")
                    : Finding.ok(subject, found);
        } catch (BadKeyException e) {
            return Finding.fault(
                    subject,
                    String.valueOf(e.getMessage()),
                    "put a readable copy of the store's key there; only for a new store, make one with new-key");
        }
    }

    private static Finding store(Database database) {
        String subject = "store";
        try (StoreReader store = StoreReader.open(database).orElse(null)) {
            if (store == null) {
                return Finding.ok(subject, "there is none at " + database.name() + " yet, and serve will make one");
            }
            int format = (int) store.metaNumber(Schema.FORMAT_NAME);
            String found = "the store at " + database.name() + (store.codec().encrypts() ? " is encrypted and" : "")
                    + " has format " + format;
            return format < Schema.FORMAT
                    ? Finding.warning(
                            subject,
                            found + ", which serve will raise to " + Schema.FORMAT + " for good",
                            "take a backup first")
                    : Finding.ok(subject, found);
        } catch (StoreException e) {
            return Finding.fault(
                    subject,
                    String.valueOf(e.getMessage()),
                    e.isMisconfigured() ? "correct the setting" : "run verify, and restore a backup if it is damaged");
        }
    }
}
