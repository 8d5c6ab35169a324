package mx.almoneda.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StopTest {
    @Test
    void aSecondProcessIsRefusedAndSigtermLogsOutCommitsAndExits(@TempDir Path folder) throws Exception {
        try (Served served = Served.start(folder);
                BareSession session = served.logOn()) {
            assertThat(Launched.run(1, folder, Served.command(folder)).errors())
                    .contains("is in use by another process");
            assertThat(session.ask("D", BareSession.order("1", "7.10"))).contains("|150=0|");

            served.run().process().destroy();

            assertThat(session.next()).contains("|35=5|", "|58=STOPPING");
            assertThat(session.ask("5", "")).isEmpty();
            assertThat(served.run().process().waitFor()).isZero();
        }
        assertThat(folder.resolve("store").toFile().list()).containsExactlyInAnyOrder("almoneda.db", "lock");
        assertThat(Launched.run(
                                0,
                                folder,
                                "verify",
                                "--data",
                                folder.resolve("store").toString())
                        .output())
                .contains(" 1 bids");
    }
}
