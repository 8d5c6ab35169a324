package mx.almoneda.gateway.audit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.store.Database;
import mx.almoneda.gateway.store.Lease;
import mx.almoneda.gateway.store.Schema;
import mx.almoneda.gateway.store.StoreCopy;
import mx.almoneda.gateway.store.StoreException;
import mx.almoneda.gateway.store.StoreReader;

/** Backups, restores and moves. Each copy is verified before it counts as a store. */
public final class Copies {
    private final boolean evenIfFaulty;

    /** A store that fails verification is copied only if that is asked for. */
    public Copies(boolean evenIfFaulty) {
        this.evenIfFaulty = evenIfFaulty;
    }

    /** A store that has to be there. */
    public static StoreReader read(Database database) {
        return StoreReader.open(database)
                .orElseThrow(() -> new BadInputException("there is no store at " + database.name()));
    }

    /** Copies a store as of one commit, while its gateway runs or not. The folder gets its name only once the copy is whole. */
    public Verification backUp(Database source, Path to) {
        Path folder = to.toAbsolutePath().normalize();
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            throw new BadInputException(folder + " exists; a backup goes to a new folder");
        }
        try (StoreReader store = read(source)) {
            Path parent = Files.createDirectories(requireNonNull(folder.getParent()));
            // A temporary folder is made for its owner alone.
            Path partial = Files.createTempDirectory(parent, folder.getFileName() + ".partial-");
            try (Database target = Database.sqlite(partial, source.keyFile().orElse(null))) {
                Verification verification = StoreCopy.copy(store, target, this::verify);
                Files.move(partial, folder);
                sync(parent);
                return verification;
            } finally {
                remove(partial);
            }
        } catch (IOException e) {
            throw new StoreException(
                    "cannot write a backup to " + folder + " (" + e.getClass().getSimpleName() + ")", e);
        }
    }

    /** Copies a store that no gateway is using to a place that has none. */
    public Verification restore(Database source, Database target) {
        read(source).close();
        if (Schema.isPresent(target)) {
            throw new BadInputException(
                    "there is already a store at " + target.name() + "; restore into an empty folder or database");
        }
        Lease held = source.isReadOnly() ? null : StoreCopy.hold(source);
        // Read only now, so that it sees the last commit that any gateway made.
        try (held;
                StoreReader store = read(source)) {
            return StoreCopy.copy(store, target, this::verify);
        }
    }

    private Verification verify(StoreReader copy, List<String> leftOut) {
        Verification verification = Verification.of(copy).after(leftOut);
        if (!verification.holds() && !evenIfFaulty) {
            throw new StoreException(
                    "nothing was copied, since " + verification.faults().get(0) + "; --even-if-faulty copies "
                            + (leftOut.isEmpty() ? "it" : "the rest") + " all the same");
        }
        return verification;
    }

    private static void sync(Path folder) throws IOException {
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel channel = FileChannel.open(folder)) {
                channel.force(true);
            }
        }
    }

    private static void remove(Path partial) throws IOException {
        if (Files.exists(partial)) {
            try (Stream<Path> files = Files.list(partial)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(partial);
        }
    }
}
