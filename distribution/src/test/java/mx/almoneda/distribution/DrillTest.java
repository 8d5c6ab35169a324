package mx.almoneda.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import mx.almoneda.gateway.store.Cluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrillTest {
    @TempDir
    Path folder;

    @Test
    void killsOnSqliteLoseNothingAndDoubleNothing() throws Exception {
        assertThat(Launched.run(0, folder, "drill", "--rounds", "2", "--seed", "1", "--bids", "600")
                        .output())
                .containsPattern("4 faults, 1,200 bids, [1-9]\\d+ awards: lost 0, doubled 0")
                .contains("verify: ");
    }

    @Test
    void aStandbyTakesOverFromAKilledOrFrozenPrimary() throws Exception {
        try (Cluster postgres = Cluster.create()) {
            Launched drill = Launched.run(
                    0, folder, "drill", "--rounds", "2", "--seed", "2", "--bids", "600", "--db", postgres.url());

            assertThat(drill.errors()).contains("SIGSTOP with", "SIGSTOP after", "kill -9 with", "kill -9 after");
            assertThat(drill.output())
                    .containsPattern("4 faults, .* [1-9]\\d+ awards: lost 0, doubled 0")
                    .contains("takeover: median", "verify: ");
        }
    }
}
