package mx.almoneda.gateway;

import static mx.almoneda.gateway.Ran.almoneda;
import static mx.almoneda.gateway.Ran.on;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.Bid;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Backend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BackupTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aBackupTakenUnderLoadHoldsEveryBidAcknowledgedBeforeItAndCarriesOn(Backend backend) throws IOException {
        Settings settings = backend.fresh(Sandbox.settings(folder.resolve("live")));
        Path backup = folder.resolve("new parent/monday?");
        int before;
        try (Sandbox sandbox = Sandbox.start(settings);
                FixClient a = FixClient.loggedOn(sandbox, "A")) {
            sandbox.publish(Sandbox.notice("N", "scotiatrade"));
            sandbox.moveClock(Sandbox.OPENS);
            for (before = 0; before < 100; before++) {
                a.bid("r" + before, "S_N", "7.10", "100000").require("150=0");
            }
            CompletableFuture<Ran> copying = CompletableFuture.supplyAsync(() -> on(settings, "backup", backup));
            while (!copying.isDone()) {
                a.bid("during" + a.nextOut(), "S_N", "7.10", "100000").require("150=0");
            }
            copying.join().exits(0);
            assertThat(almoneda(
                                    "restore",
                                    settings.optional(Setting.DB).orElse(settings.text(Setting.DATA)),
                                    "--data",
                                    folder.resolve("other"))
                            .exits(1))
                    .contains("is in use by another process");
            a.bid("after", "S_N", "7.10", "100000").require("150=0");
        }

        assertThat(backup.getParent().toFile().list()).containsExactly("monday?");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)))
                .isEqualTo("rwx------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backup.resolve("almoneda.db"))))
                .isEqualTo("rw-------");
        try (Sandbox restored = Sandbox.start(backup)) {
            assertThat(restored.<List<Bid>>call(
                            primary -> primary.venue().auction("N").bids()))
                    .hasSizeGreaterThanOrEqualTo(before)
                    .noneMatch(bid -> bid.ref().equals("after"));
        }
        almoneda("verify", "--data", backup).exits(0);
    }

    @Test
    void aStoreMovesToPostgresAndBackWithItsHeadAndItsSessions() {
        Path first = folder.resolve("first");
        SampleStore sample = SampleStore.make(folder.resolve("running"), first);
        String url = Backend.newSchema();

        assertThat(almoneda("restore", first, "--db", url).exits(0)).contains(sample.head());
        assertThat(almoneda("restore", url, "--data", folder.resolve("back")).exits(0))
                .contains(sample.head());
        sample.carryOn(Sandbox.settings(folder).with(Setting.DB, url));
        assertThat(almoneda("restore", first, "--db", url).exits(2)).contains("there is already a store");
    }

    @Test
    void nothingIsOverwrittenAndNoSourceIsInvented() throws IOException {
        Path store = SampleStore.copyTo(folder.resolve("store"));

        assertThat(almoneda("backup", "--data", store, folder).exits(2)).contains("a backup goes to a new folder");
        assertThat(almoneda("restore", store, "--data", store).exits(2)).contains("there is already a store");
        assertThat(almoneda("restore", folder.resolve("none"), "--data", folder.resolve("new"))
                        .exits(2))
                .contains("there is no store");
        assertThat(almoneda("backup", "--data", folder.resolve("none"), folder.resolve("new"))
                        .exits(2))
                .contains("there is no store");
        assertThat(folder.toFile().list()).containsExactly("store");
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aCopyThatFailsLeavesNoStoreBehind(Backend backend) throws IOException {
        Path damaged = SampleStore.copyTo(folder.resolve("damaged"));
        Backend.execute(Sandbox.settings(damaged), "DELETE FROM journal WHERE seq = 5");
        Settings target = backend.fresh(Sandbox.settings(folder.resolve("target")));

        assertThat(almoneda("backup", "--data", damaged, folder.resolve("backup"))
                        .exits(1))
                .contains("nothing was copied, since record 5 was dropped");
        assertThat(folder.toFile().list()).containsExactly("damaged");
        on(target, "restore", damaged).exits(1);
        assertThat(on(target, "verify").exits(2)).contains("there is no store");

        on(target, "restore", damaged, "--even-if-faulty").exits(1);
        assertThat(on(target, "verify").exits(1)).contains("record 5 was dropped");
    }
}
