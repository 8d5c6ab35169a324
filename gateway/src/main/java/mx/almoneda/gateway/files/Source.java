package mx.almoneda.gateway.files;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.errors.BadInputException;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** A file's bytes, which can be read more than once, and its text in whichever encoding it was saved. */
public final class Source {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int BUFFER = 1 << 16;

    private interface Opening {
        SeekableByteChannel open() throws IOException;
    }

    private final Opening opening;
    private @Nullable Charset charset;

    private Source(Opening opening) {
        this.opening = opening;
    }

    public static Source of(byte[] bytes, long mostBytes) {
        requireAtMost(bytes.length, mostBytes);
        return new Source(() -> new SeekableInMemoryByteChannel(bytes));
    }

    /** A pipe can be read only once, so its bytes are held in memory. */
    public static Source of(Path path, long mostBytes) {
        if (Files.isDirectory(path)) {
            throw new BadInputException("is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(path)) {
            if (!Files.isRegularFile(path)) {
                ByteArrayOutputStream held = new ByteArrayOutputStream();
                byte[] buffer = new byte[BUFFER];
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    requireAtMost((long) held.size() + count, mostBytes);
                    held.write(buffer, 0, count);
                }
                return of(held.toByteArray(), mostBytes);
            }
            requireAtMost(Files.size(path), mostBytes);
            return new Source(() -> Files.newByteChannel(path));
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static void requireAtMost(long size, long most) {
        if (size > most) {
            throw new BadInputException(
                    Phrase.of("file.tooLarge", "the file is larger than the limit of {limit}", megabytes(most)));
        }
    }

    static String megabytes(long bytes) {
        return (bytes >> 20) + " MB";
    }

    /** Why a file could not be read, without its name, which the caller knows. */
    public static BadInputException unreadable(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new BadInputException("there is no such file");
        }
        if (cause instanceof CharacterCodingException) {
            return new BadInputException(
                    Phrase.of("file.encoding", "the text mixes encodings or is cut short; save it again as UTF-8"));
        }
        return new BadInputException("cannot be read: "
                + (cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage()));
    }

    SeekableByteChannel channel() throws IOException {
        return opening.open();
    }

    private InputStream bytes() throws IOException {
        return new BufferedInputStream(Channels.newInputStream(channel()), BUFFER);
    }

    /** The first four bytes in hexadecimal, which is where a format or an encoding signs its name. */
    String signature() throws IOException {
        try (InputStream in = bytes()) {
            return HexFormat.of().formatHex(in.readNBytes(4));
        }
    }

    /** The text without its byte-order mark. */
    public Reader text() throws IOException {
        if (charset == null) {
            charset = detect();
        }
        Reader text = new BufferedReader(new InputStreamReader(bytes(), charset.newDecoder()), BUFFER);
        do {
            text.mark(1);
        } while (text.read() == 0xFEFF);
        text.reset();
        return text;
    }

    /** A mark settles it. Without one, zero bytes betray UTF-16, and whatever is not valid UTF-8 came from Windows. */
    private Charset detect() throws IOException {
        String first = signature();
        if (first.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (first.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        }
        if (first.matches("fffe.*|..00..00")) {
            return StandardCharsets.UTF_16LE;
        }
        if (first.matches("feff.*|00..00..")) {
            return StandardCharsets.UTF_16BE;
        }
        if (first.startsWith("efbbbf")) {
            return StandardCharsets.UTF_8;
        }
        try (Reader text = new InputStreamReader(bytes(), StandardCharsets.UTF_8.newDecoder())) {
            text.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException e) {
            return hasUtf8Accents() ? StandardCharsets.UTF_8 : WINDOWS;
        }
    }

    /** Such a file is UTF-8 with a stray byte, and is refused as damaged. Read as Windows text, every name in it would change. */
    private boolean hasUtf8Accents() throws IOException {
        try (InputStream in = bytes()) {
            for (int before = 0, next = in.read(); next >= 0; before = next, next = in.read()) {
                if (before == 0xC3 && next >= 0x80 && next < 0xC0) {
                    return true;
                }
            }
            return false;
        }
    }
}
