package mx.almoneda.gateway.store.encryption;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file that holds a store's key, as one line that can be printed and typed back: a label, the key's fingerprint and
 * the key. The fingerprint is also its checksum, which tells a damaged key from another store's.
 */
public final class KeyFile {
    private static final String LABEL = "almoneda-store-key-1";
    private static final Pattern LINE = Pattern.compile(LABEL + "([0-9a-f]{16})([0-9a-f]{64})");

    /** White space, and what an editor adds: a byte-order mark, a no-break space, and the zero bytes of UTF-16. */
    private static final Pattern FILLER = Pattern.compile("[\\s\\x00\\x80-\\xff]");

    private static final int MOST_BYTES = 4096;

    private final Path path;
    private @Nullable StoreKey key;

    public KeyFile(Path path) {
        this.path = path.toAbsolutePath().normalize();
    }

    public Path path() {
        return path;
    }

    /** It is read once, so a running gateway outlives its file, and the file may be a pipe. */
    public synchronized StoreKey key() throws BadKeyException {
        if (key == null) {
            key = parse(read());
        }
        return key;
    }

    private String read() throws BadKeyException {
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(MOST_BYTES), StandardCharsets.ISO_8859_1);
        } catch (NoSuchFileException e) {
            throw new BadKeyException(
                    path.getFileName().toString().matches("(?i).*[0-9a-f]{64}.*")
                            ? "give the name of the key's file, not the key"
                            : "there is no key file " + path);
        } catch (IOException e) {
            throw new BadKeyException("cannot read the key file " + path + ": " + reason(e));
        }
    }

    private StoreKey parse(String text) throws BadKeyException {
        String bare = FILLER.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
        Matcher line = LINE.matcher(bare);
        if (line.matches()) {
            StoreKey found = new StoreKey(HexFormat.of().parseHex(line.group(2)));
            if (found.fingerprint().equals(line.group(1))) {
                return found;
            }
        }
        String fault;
        if (line.matches()) {
            fault = "is damaged: its key does not have its fingerprint";
        } else if (bare.startsWith(LABEL)) {
            fault = "is damaged: 16 and then 64 hexadecimal digits must follow " + LABEL + ", and nothing else";
        } else {
            fault = "is damaged, or is not one that new-key wrote: it does not begin with " + LABEL;
        }
        throw new BadKeyException("the key file " + path + " " + fault);
    }

    /** Writes a new key, for its owner's eyes alone, and returns once it is on disk. No file is ever replaced. */
    public StoreKey create() throws BadKeyException {
        StoreKey made = StoreKey.generate();
        ByteBuffer line =
                StandardCharsets.US_ASCII.encode(LABEL + " " + made.fingerprint() + " " + made.secretInHex() + "\n");
        boolean posix = path.getFileSystem().supportedFileAttributeViews().contains("posix");
        FileAttribute<?>[] toOwner = posix
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                }
                : new FileAttribute<?>[0];
        try (FileChannel file =
                FileChannel.open(path, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), toOwner)) {
            while (line.hasRemaining()) {
                file.write(line);
            }
            file.force(true);
            if (posix) {
                try (FileChannel folder = FileChannel.open(requireNonNull(path.getParent()))) {
                    folder.force(true);
                }
            }
            return made;
        } catch (FileAlreadyExistsException e) {
            throw new BadKeyException(path + " exists, and a store may depend on it; a new key goes to a new file");
        } catch (NoSuchFileException e) {
            throw new BadKeyException("there is no folder " + path.getParent());
        } catch (IOException e) {
            throw new BadKeyException("cannot write the key file " + path + ": " + reason(e));
        }
    }

    private static String reason(IOException failure) {
        return failure instanceof AccessDeniedException
                ? "permission denied to " + System.getProperty("user.name")
                : String.valueOf(failure.getMessage());
    }
}
