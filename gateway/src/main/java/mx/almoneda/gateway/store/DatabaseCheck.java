package mx.almoneda.gateway.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Looks a database over without changing it: first the server or the folder, then the store in it. */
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
        findings.add(store(database));
        return findings;
    }

    private static Finding store(Database database) {
        String subject = "store";
        try (StoreReader store = StoreReader.open(database).orElse(null)) {
            if (store == null) {
                return Finding.ok(subject, "there is none at " + database.name() + " yet, and serve will make one");
            }
            int format = Schema.formatOf(store, database);
            String found = "the store at " + database.name() + " has format " + format;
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
