package mx.almoneda.gateway.store.jdbc;

import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.util.LibraryLoaderUtil;

/**
 * Loads SQLite's native library from the first folder that lets a program run, and deletes it at once. Left to itself
 * the driver tries only the temporary folder, which may be mounted noexec, and deletes only on an ordinary exit.
 */
public final class SqliteLibrary {
    /** The driver's own properties: where to unpack the library, and where one already lies. */
    private static final String FOLDER = "org.sqlite.tmpdir";

    private static final String INSTALLED = "org.sqlite.lib.path";

    private static boolean loaded;

    private SqliteLibrary() {}

    /** The store's folder is one of the places tried. */
    public static synchronized void load(Path store) throws SQLException {
        String name = LibraryLoaderUtil.getNativeLibName();
        String resources = LibraryLoaderUtil.getNativeLibResourcePath();
        if (loaded || System.getProperty(INSTALLED) != null || !LibraryLoaderUtil.hasNativeLib(resources, name)) {
            return;
        }
        List<String> folders = Stream.of(
                        System.getProperty(FOLDER),
                        System.getProperty("java.io.tmpdir"),
                        store.toString(),
                        System.getProperty("user.dir"),
                        System.getProperty("user.home"))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        loaded = folders.stream().anyMatch(folder -> loadsFrom(folder, resources, name));
        if (!loaded) {
            throw new SQLException(
                    "SQLite's library needs a folder that can be written and is not mounted noexec, and none of "
                            + String.join(", ", folders) + " is; name one with ALMONEDA_JAVA_OPTS=-D" + FOLDER
                            + "=FOLDER",
                    SqlStates.WRONG_SETTING);
        }
    }

    private static boolean loadsFrom(String parent, String resources, String name) {
        try (InputStream packed = SQLiteJDBCLoader.class.getResourceAsStream(resources + "/" + name)) {
            File folder = Files.createTempDirectory(Path.of(parent), "almoneda-sqlite-")
                    .toAbsolutePath()
                    .toFile();
            File library = new File(folder, name);
            try {
                Files.copy(packed, library.toPath());
                // On a noexec mount the right can be given, but is not had.
                return library.setExecutable(true) && library.canExecute() && load(library);
            } finally {
                if (!library.delete() || !folder.delete()) {
                    // Windows keeps a library that is in use.
                    folder.deleteOnExit();
                    library.deleteOnExit();
                }
            }
        } catch (Exception | UnsatisfiedLinkError e) {
            return false;
        }
    }

    private static boolean load(File library) throws Exception {
        System.load(library.getPath());
        // The driver finds it loaded. It also sweeps its folder, which must therefore exist.
        System.setProperty(INSTALLED, library.getParent());
        System.setProperty(FOLDER, library.getParent());
        return SQLiteJDBCLoader.initialize();
    }
}
