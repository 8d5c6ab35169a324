package mx.almoneda.gateway.store.encryption;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/**
 * Bytes too many for memory, on disk under a key that only this object ever has. It is written whole and then read by
 * chunks, by one thread at a time, and goes when it is closed.
 */
public final class TemporaryFile implements AutoCloseable {
    private static final int CHUNK_BYTES = 1 << 16;
    private static final int STORED_CHUNK_BYTES = CHUNK_BYTES + StoreCipher.OVERHEAD;

    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final StoreCipher cipher = StoreCipher.create(StoreKey.generate());
    private final FileChannel file;
    private long size;
    private long chunks;

    private TemporaryFile(FileChannel file) {
        this.file = file;
    }

    public static TemporaryFile of(Content content) throws IOException {
        Path path = Files.createTempFile("almoneda", ".tmp");
        return in(
                FileChannel.open(
                        path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE),
                content);
    }

    static TemporaryFile in(FileChannel file, Content content) throws IOException {
        try {
            TemporaryFile temporary = new TemporaryFile(file);
            Chunking out = temporary.new Chunking();
            content.writeTo(out);
            out.store();
            return temporary;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Of the content. */
    public long size() {
        return size;
    }

    public long chunks() {
        return chunks;
    }

    /** One piece of the content, counted from zero. */
    public byte[] chunk(long index) throws IOException {
        ByteBuffer stored =
                ByteBuffer.allocate((int) Math.min(CHUNK_BYTES, size - index * CHUNK_BYTES) + StoreCipher.OVERHEAD);
        while (stored.hasRemaining()) {
            if (file.read(stored, index * STORED_CHUNK_BYTES + stored.position()) < 0) {
                throw new EOFException("a temporary file was cut short");
            }
        }
        return cipher.decrypt(place(index), stored.array())
                .orElseThrow(() -> new IOException("a temporary file was altered"));
    }

    private static byte[] place(long index) {
        return ByteBuffer.allocate(Long.BYTES).putLong(index).array();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** Flushing and closing it do nothing, since only the last chunk may be short. */
    private final class Chunking extends OutputStream {
        private final ByteBuffer waiting = ByteBuffer.allocate(CHUNK_BYTES);

        @Override
        public void write(int one) throws IOException {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; ) {
                int count = Math.min(length - done, waiting.remaining());
                waiting.put(bytes, offset + done, count);
                done += count;
                if (!waiting.hasRemaining()) {
                    store();
                }
            }
        }

        void store() throws IOException {
            if (waiting.position() == 0) {
                return;
            }
            ByteBuffer stored = ByteBuffer.wrap(
                    cipher.encrypt(place(chunks++), Arrays.copyOf(waiting.array(), waiting.position())));
            while (stored.hasRemaining()) {
                file.write(stored);
            }
            size += waiting.position();
            waiting.clear();
        }
    }
}
