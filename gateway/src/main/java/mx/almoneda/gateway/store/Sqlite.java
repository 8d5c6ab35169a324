package mx.almoneda.gateway.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import mx.almoneda.gateway.store.encryption.KeyFile;
import mx.almoneda.gateway.store.jdbc.Sql;
import mx.almoneda.gateway.store.jdbc.SqliteLibrary;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** A store in one file, in WAL mode with a full sync at each commit. A lock file keeps a second process out. */
final class Sqlite implements Database {
    /** Pages of log between checkpoints. Each checkpoint stalls a commit, so many short ones beat a few long ones. */
    private static final int CHECKPOINT_PAGES = 1000;

    private final Path directory;
    private final Path file;
    private final Path log;
    private final @Nullable KeyFile keyFile;
    private volatile boolean hasLed;

    Sqlite(Path directory, @Nullable KeyFile keyFile) {
        this.keyFile = keyFile;
        this.directory = directory.toAbsolutePath().normalize();
        this.file = this.directory.resolve("almoneda.db");
        this.log = this.directory.resolve("almoneda.db-wal");
    }

    @Override
    public String name() {
        return directory.toString();
    }

    @Override
    public Optional<KeyFile> keyFile() {
        return Optional.ofNullable(keyFile);
    }

    @Override
    public boolean exists() {
        return Files.exists(file);
    }

    @Override
    public boolean isReadOnly() {
        return exists() && !Files.isWritable(directory) && Files.notExists(log);
    }

    @Override
    public String blobType() {
        return "BLOB";
    }

    @Override
    public Connection connectToRead() throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        // The last connection to close folds the log into the file, which is not a mere reader's to do after a crash.
        config.setReadOnly(!hasLed && Files.exists(log));
        return connect(config, "PRAGMA query_only = true");
    }

    @Override
    public List<Finding> checkServer() throws SQLException {
        SqliteLibrary.load(directory);
        return List.of(Finding.ok("SQLite", "its library loads"), checkFolder());
    }

    private Finding checkFolder() {
        String subject = "store folder";
        Path nearest = directory;
        while (!Files.exists(nearest) && nearest.getParent() != null) {
            nearest = nearest.getParent();
        }
        String user = System.getProperty("user.name");
        if (!Files.isDirectory(nearest)) {
            return Finding.fault(subject, nearest + " is not a folder", "name another in the setting data");
        }
        for (Path path : List.of(nearest, file, log, directory.resolve("almoneda.db-shm"), directory.resolve("lock"))) {
            if (Files.exists(path) && !Files.isWritable(path)) {
                return Finding.fault(
                        subject,
                        user + " may not write to " + path,
                        "give it to " + user + " with chown, or run as its owner");
            }
        }
        return isOpenToOthers(directory, PosixFilePermission.OTHERS_EXECUTE)
                        && isOpenToOthers(file, PosixFilePermission.OTHERS_READ)
                ? Finding.warning(subject, "any user of this machine may read " + file, "run chmod 700 " + directory)
                : Finding.ok(subject, user + " may write to " + nearest);
    }

    static boolean isOpenToOthers(Path path, PosixFilePermission permission) {
        try {
            return Files.getPosixFilePermissions(path).contains(permission);
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    @Override
    public Optional<Lease> tryToLead() throws SQLException {
        FileChannel lock = lock();
        try {
            SQLiteConfig config = new SQLiteConfig();
            config.setJournalMode(SQLiteConfig.JournalMode.WAL);
            config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
            // On macOS only this reaches the disk itself.
            config.enableFullSync(true);
            config.setGetGeneratedKeys(false);
            config.setCacheSize(-16_000);
            hasLed = true;
            return Optional.of(
                    new LocalLease(connect(config, "PRAGMA wal_autocheckpoint = " + CHECKPOINT_PAGES), lock));
        } catch (SQLException e) {
            Sql.closeQuietly(lock);
            throw e;
        }
    }

    private Connection connect(SQLiteConfig config, String pragma) throws SQLException {
        SqliteLibrary.load(directory);
        config.setBusyTimeout(5_000);
        // As a URI, so that a question mark in the path is not read as the start of options.
        Connection connection =
                config.createConnection("jdbc:sqlite:" + file.toUri() + (isReadOnly() ? "?immutable=1" : ""));
        try {
            Sql.execute(connection, pragma);
            connection.setAutoCommit(false);
            return connection;
        } catch (SQLException e) {
            Sql.closeQuietly(connection);
            throw e;
        }
    }

    private FileChannel lock() {
        FileChannel channel = null;
        try {
            if (!Files.isDirectory(directory)) {
                Files.createDirectories(directory);
                keepToOwner(directory, "rwx------");
            }
            channel = FileChannel.open(directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
            if (!exists()) {
                // SQLite gives its log the permissions of this file.
                keepToOwner(Files.createFile(file), "rw-------");
            }
            return channel;
        } catch (OverlappingFileLockException e) {
            Sql.closeQuietly(channel);
            throw new StoreException("the store in " + directory + " is in use by another process");
        } catch (IOException e) {
            Sql.closeQuietly(channel);
            throw StoreException.misconfigured("cannot use " + directory + " as the store's folder: " + reason(e));
        }
    }

    private String reason(IOException failure) {
        Finding folder = checkFolder();
        return folder.level() == Finding.Level.FAULT ? folder.sentence() : String.valueOf(failure.getMessage());
    }

    /** The store holds sealed bids. */
    private static void keepToOwner(Path path, String permissions) throws IOException {
        if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
        }
    }

    @Override
    public void close() {
        // Nothing is held between leases.
    }

    record LocalLease(Connection connection, AutoCloseable lock) implements Lease {
        @Override
        public void commit() throws SQLException {
            connection.commit();
        }

        @Override
        public boolean isFresh() {
            return true;
        }

        @Override
        public void close() {
            Sql.closeQuietly(connection);
            Sql.closeQuietly(lock);
        }
    }
}
