package mx.almoneda.gateway.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;
import mx.almoneda.gateway.store.encryption.KeyFile;
import mx.almoneda.gateway.store.jdbc.SqliteLibrary;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** A store that lives in memory until it is closed, and keeps nothing. It is for warming up. */
final class InMemory implements Database {
    private final String url = "jdbc:sqlite:file:/" + UUID.randomUUID() + "?vfs=memdb";
    private final Path libraryFolder;
    private final @Nullable KeyFile keyFile;
    private volatile boolean exists;

    InMemory(Path libraryFolder, @Nullable KeyFile keyFile) {
        this.libraryFolder = libraryFolder;
        this.keyFile = keyFile;
    }

    @Override
    public String name() {
        return "memory";
    }

    @Override
    public Optional<KeyFile> keyFile() {
        return Optional.ofNullable(keyFile);
    }

    @Override
    public boolean exists() {
        return exists;
    }

    @Override
    public String blobType() {
        return "BLOB";
    }

    @Override
    public Connection connectToRead() throws SQLException {
        SqliteLibrary.load(libraryFolder);
        SQLiteConfig config = new SQLiteConfig();
        config.setGetGeneratedKeys(false);
        Connection connection = config.createConnection(url);
        connection.setAutoCommit(false);
        return connection;
    }

    @Override
    public Optional<Lease> tryToLead() throws SQLException {
        Lease lease = new Sqlite.LocalLease(connectToRead(), () -> exists = false);
        exists = true;
        return Optional.of(lease);
    }

    @Override
    public void close() {
        // Its memory goes with its last connection.
    }
}
