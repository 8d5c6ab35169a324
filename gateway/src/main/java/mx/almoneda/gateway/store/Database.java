package mx.almoneda.gateway.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import mx.almoneda.gateway.store.encryption.KeyFile;
import org.jspecify.annotations.Nullable;

/** Where a store lives. SQLite and PostgreSQL differ in how they connect and how one writer keeps others out. */
public interface Database extends AutoCloseable {
    static Database sqlite(Path directory) {
        return sqlite(directory, null);
    }

    static Database sqlite(Path directory, @Nullable KeyFile keyFile) {
        return new Sqlite(directory, keyFile);
    }

    static Database postgres(String url, @Nullable String password) {
        return postgres(url, password, null);
    }

    static Database postgres(String url, @Nullable String password, @Nullable KeyFile keyFile) {
        return new Postgres(url, password, keyFile);
    }

    /** A store that keeps nothing. SQLite's library may be unpacked in the folder for a moment. */
    static Database inMemory(Path libraryFolder, @Nullable KeyFile keyFile) {
        return new InMemory(libraryFolder, keyFile);
    }

    /** A name for messages, with no password in it. */
    String name();

    /** The key that encrypts the store; empty for a store in the clear. */
    Optional<KeyFile> keyFile();

    /** Whether anything is there to connect to. Asking creates nothing. */
    boolean exists();

    /** A connection outside auto-commit whose transactions each see one state of the store and cannot change it. */
    Connection connectToRead() throws SQLException;

    /** Becomes the one writer. Empty means that a living primary holds the store, and that asking again may succeed. */
    Optional<Lease> tryToLead() throws SQLException;

    /** Whether nothing can write to it from here, as with a backup on a read-only disk. */
    default boolean isReadOnly() {
        return false;
    }

    /** How long to wait before asking again to lead. */
    default Duration retryPause() {
        return Duration.ofMillis(250);
    }

    /** What would keep a gateway from using this database, or put its bids at risk. It changes nothing, and never throws. */
    default List<Finding> check() {
        return DatabaseCheck.of(this);
    }

    /** The part of {@link #check} that comes before the store itself: the server, or the folder. */
    default List<Finding> checkServer() throws SQLException {
        return List.of();
    }

    String blobType();

    @Override
    void close();
}
