package mx.almoneda.gateway.doctor;

import static mx.almoneda.gateway.store.Finding.Level.FAULT;
import static mx.almoneda.gateway.store.Finding.Level.OK;
import static mx.almoneda.gateway.store.Finding.Level.WARNING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.gateway.net.ListenAddress;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.SettingSources;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Machines other than the one that runs the tests. */
class MachineTest {
    @TempDir
    Path root;

    private ClockCheck withSystemd(String timedatectlDoes) throws IOException {
        Files.createDirectories(root.resolve("run/systemd/system"));
        Path program = Files.writeString(root.resolve("timedatectl"), "#!/bin/sh\n" + timedatectlDoes + "\n");
        Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
        return new ClockCheck(root, program.toString(), MexicoCity.ZONE.getRules());
    }

    @ParameterizedTest
    @CsvSource({"echo yes, false, OK", "echo no, false, FAULT", "echo no, true, WARNING", "exit 1, false, WARNING"})
    void theClockIsAsSystemdSays(String timedatectlDoes, boolean sandbox, Finding.Level level) throws IOException {
        assertThat(withSystemd(timedatectlDoes).all(sandbox))
                .extracting(Finding::level)
                .containsExactly(level, WARNING, OK);
    }

    @ParameterizedTest
    @CsvSource({
        "sysinit.target.wants/systemd-time-wait-sync.service, OK",
        "multi-user.target.wants/chrony-wait.service, OK",
        "sysinit.target.wants/systemd-timesyncd.service, WARNING",
        "masked/chrony-wait.service, WARNING"
    })
    void aBootWaitsForTheClockOnlyIfAUnitThatWaitsIsEnabled(String link, Finding.Level level) throws IOException {
        Path unit = root.resolve("etc/systemd/system").resolve(link);
        Files.createDirectories(unit.getParent());
        Files.createSymbolicLink(unit, root.resolve("elsewhere"));

        assertThat(withSystemd("echo yes").all(false).get(1).level()).isEqualTo(level);
    }

    @Test
    void withoutSystemdTheClockIsNotVouchedForAndSummerTimeIsAFault() {
        // Chicago's rules are, for this purpose, those that Mexico City had until 2022.
        assertThat(new ClockCheck(root, "", ZoneId.of("America/Chicago").getRules()).all(false))
                .extracting(Finding::level)
                .containsExactly(WARNING, FAULT);
    }

    @ParameterizedTest
    @CsvSource({"ext4, OK", "xfs, OK", "tmpfs, FAULT", "nfs4, FAULT", "cifs, FAULT", "overlay, WARNING"})
    void aStoreNeedsADiskOfItsOwnMachine(String type, Finding.Level level) {
        assertThat(DiskCheck.kind(root, type).level()).isEqualTo(level);
    }

    @Test
    void roomSpeedAndOpenFilesHaveTheirLimits() {
        assertThat(List.of(1024L, 1023L, 99L))
                .map(megabytes -> DiskCheck.room("", root, megabytes << 20).level())
                .containsExactly(OK, WARNING, FAULT);
        assertThat(List.of(20, 21))
                .map(millis -> DiskCheck.speed(Duration.ofMillis(millis)).level())
                .containsExactly(OK, WARNING);
        assertThat(List.of(4500, 1024))
                .map(limit -> ProcessCheck.openFiles(Settings.defaults(), limit).level())
                .containsExactly(OK, WARNING);
    }

    @Test
    void aRelativeStoreAMissingTemporaryFolderAndAnOpenPortWithoutTlsAreTold() {
        Settings open = Settings.defaults().with(Setting.FIX_HOST, "0.0.0.0").with(Setting.ALLOW_PLAINTEXT, true);

        assertThat(DiskCheck.ofStore(Path.of("").toAbsolutePath().relativize(root))
                        .get(0)
                        .mend())
                .endsWith("from here it is " + root);
        assertThat(DiskCheck.ofTemporary(root.resolve("none")))
                .extracting(Finding::level)
                .containsExactly(FAULT);
        assertThat(CertificateCheck.of(ListenAddress.fix(open), Instant.now()))
                .extracting(Finding::level)
                .containsExactly(WARNING);
    }

    @Test
    void aPasswordIsExposedOnlyIfItsFileAndEveryFolderAboveAreOpen() throws IOException {
        Path shared = Files.createTempDirectory(Path.of("/tmp"), "almoneda-open-");
        Path secret = Files.writeString(shared.resolve("secret"), "hunter2");
        Path conf = Files.writeString(root.resolve("conf"), "mail-password-file = " + secret + "\ndb-password = x");
        try {
            List<Path> secrets = SettingSources.filesWithSecrets(conf, Map.of());
            assertThat(secrets).containsExactly(conf, secret);
            Files.setPosixFilePermissions(secret, PosixFilePermissions.fromString("rw-r--r--"));
            assertThat(ProcessCheck.of(Settings.defaults(), List.of(secret))).noneMatch(MachineTest::isAboutSecrets);

            Files.setPosixFilePermissions(shared, PosixFilePermissions.fromString("rwx--x--x"));
            assertThat(ProcessCheck.of(Settings.defaults(), List.of(secret)))
                    .filteredOn(MachineTest::isAboutSecrets)
                    .extracting(Finding::mend)
                    .containsExactly("run chmod o-r " + secret);
        } finally {
            Files.delete(secret);
            Files.delete(shared);
        }
    }

    private static boolean isAboutSecrets(Finding finding) {
        return finding.subject().equals("secrets");
    }
}
