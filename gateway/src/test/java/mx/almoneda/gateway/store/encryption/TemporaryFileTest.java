package mx.almoneda.gateway.store.encryption;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TemporaryFileTest {
    @TempDir
    Path folder;

    private FileChannel disk() throws IOException {
        return FileChannel.open(folder.resolve("file"), CREATE, READ, WRITE);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 65_535, 65_536, 65_537, 200_000})
    void whatWasWrittenInAnyPiecesIsReadBack(int size) throws IOException {
        Random random = new Random(size);
        byte[] content = new byte[size];
        random.nextBytes(content);
        ByteArrayOutputStream read = new ByteArrayOutputStream();
        try (TemporaryFile file = TemporaryFile.of(out -> {
            for (int at = 0; at < size; ) {
                out.write(content[at++]);
                int piece = Math.min(size - at, random.nextInt(90_000));
                out.write(content, at, piece);
                out.flush();
                at += piece;
            }
        })) {
            for (long i = 0; i < file.chunks(); i++) {
                read.write(file.chunk(i));
            }
            assertThat(file.size()).isEqualTo(size);
        }
        assertThat(read.toByteArray()).isEqualTo(content);
    }

    @Test
    void theDiskShowsNothingAndWhatIsChangedThereIsRefused() throws IOException {
        FileChannel disk = disk();
        try (TemporaryFile file = TemporaryFile.in(
                disk, out -> out.write("r1,7.3719\n".repeat(14_000).getBytes(ISO_8859_1)))) {
            byte[] stored = Files.readAllBytes(folder.resolve("file"));
            assertThat(new String(stored, ISO_8859_1))
                    .hasSizeGreaterThan(140_000)
                    .doesNotContain("7.3719");

            int chunk = 65_536 + StoreCipher.OVERHEAD;
            disk.write(ByteBuffer.wrap(stored, 0, chunk), chunk);
            disk.truncate(stored.length - 1);
            assertThat(new String(file.chunk(0), ISO_8859_1)).startsWith("r1,7.3719");
            assertThatThrownBy(() -> file.chunk(1)).hasMessage("a temporary file was altered");
            assertThatThrownBy(() -> file.chunk(2)).hasMessage("a temporary file was cut short");
        }
    }

    @Test
    void contentThatFailsLeavesNothingOpen() throws IOException {
        FileChannel disk = disk();

        assertThatThrownBy(() -> TemporaryFile.in(disk, out -> {
                    throw new IllegalStateException("refused");
                }))
                .hasMessage("refused");
        assertThat(disk.isOpen()).isFalse();
    }
}
