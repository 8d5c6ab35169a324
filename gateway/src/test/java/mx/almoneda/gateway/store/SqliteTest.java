package mx.almoneda.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SQLite on the host as it is: its temporary folder, its permissions, and what a crash leaves. */
class SqliteTest {
    @TempDir
    Path folder;

    /** Commits to a store, and ends as a crash does, with no hook run and nothing closed. */
    static final class Crashing {
        public static void main(String[] folder) {
            Store store = Store.tryToOpen(Database.sqlite(Path.of(folder[0]))).orElseThrow();
            store.setMeta("kept", 1);
            store.commit();
            Runtime.getRuntime().halt(0);
        }
    }

    private record Ended(int status, String said) {}

    private Ended run(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Ended(process.onExit().join().exitValue(), said);
    }

    private Ended crash(List<String> prefix) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=tmp",
                "-cp",
                System.getProperty("java.class.path"),
                Crashing.class.getName(),
                "store"));
        return run(command);
    }

    @Test
    void aCrashLeavesNoLibraryBehindAndReadingWhatItLeftChangesNothing() throws IOException {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        assertThat(crash(List.of())).isEqualTo(new Ended(0, ""));
        assertThat(temporary).isEmptyDirectory();

        Path file = folder.resolve("store/almoneda.db");
        Path log = folder.resolve("store/almoneda.db-wal");
        List<byte[]> before = List.of(Files.readAllBytes(file), Files.readAllBytes(log));
        try (StoreReader store =
                StoreReader.open(Database.sqlite(file.getParent())).orElseThrow()) {
            assertThat(store.meta("kept")).contains("1");
        }
        assertThat(file).hasBinaryContent(before.get(0));
        assertThat(log).hasBinaryContent(before.get(1));
    }

    @Test
    void aRowThatCannotBeMadeKeepsItsTransactionFromCommitting() {
        try (Store store = Store.tryToOpen(Database.sqlite(folder)).orElseThrow()) {
            store.append(new JournalRow(1, "N", new byte[1], new byte[1], new byte[1]));
            store.append(new FixRow("A", 1, 1, 2, 1, 0, new byte[0]), () -> {
                throw new ArithmeticException();
            });

            assertThatThrownBy(store::reader).isInstanceOf(ArithmeticException.class);
            assertThatThrownBy(store::commit).isInstanceOf(StoreException.class);
        }
    }

    @Test
    void itLoadsWithoutATemporaryFolder() throws IOException {
        Ended ended = crash(List.of());

        assertThat(ended.status()).as(ended.said()).isZero();
        assertThat(folder.resolve("store").toFile().list())
                .containsExactlyInAnyOrder("lock", "almoneda.db", "almoneda.db-wal", "almoneda.db-shm");
    }

    @Test
    void itLoadsWhereTheTemporaryFolderIsMountedNoexec() throws IOException {
        Files.createDirectory(folder.resolve("tmp"));
        // In a mount namespace of its own, which ends with the process.
        String mounted = "exec unshare -rm sh -c 'mount -t tmpfs -o noexec none tmp && exec \"$@\"' sh \"$@\"";
        assumeTrue(run(List.of("sh", "-c", mounted, "sh", "true")).status() == 0, "this machine allows no mount");

        assertThat(crash(List.of("sh", "-c", mounted, "sh"))).isEqualTo(new Ended(0, ""));
    }

    @Test
    void aFolderThatCannotHoldAStoreIsAWrongSetting() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        Database database = Database.sqlite(file.resolve("data"));

        StoreException refusal = catchThrowableOfType(StoreException.class, () -> Store.tryToOpen(database));
        assertThat(refusal).hasMessageContaining(file + " is not a folder");
        assertThat(refusal.isMisconfigured()).isTrue();
        assertThat(database.check()).anyMatch(finding -> finding.level() == Finding.Level.FAULT);
    }

    @Test
    void theCheckMakesNothingAndWarnsOfAnOldFormatAndOfPryingEyes() throws IOException {
        Database database = Database.sqlite(folder.resolve("data"));
        assertThat(database.check()).isNotEmpty().allMatch(finding -> finding.level() == Finding.Level.OK);
        assertThat(folder).isEmptyDirectory();

        Path data = Backend.formatOne(folder.resolve("data"));
        Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rwxr-xr-x"));
        Files.setPosixFilePermissions(data.resolve("almoneda.db"), PosixFilePermissions.fromString("rw-r--r--"));
        assertThat(database.check())
                .filteredOn(finding -> finding.level() == Finding.Level.WARNING)
                .extracting(Finding::mend)
                .containsExactly("run chmod 700 " + data, "take a backup first");
    }
}
