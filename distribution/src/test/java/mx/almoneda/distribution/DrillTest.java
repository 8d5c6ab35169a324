package mx.almoneda.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrillTest {
    @TempDir
    Path folder;

    /** Held here because the logging system keeps its loggers weakly. */
    private static final Logger POSTGRES_LOG = Logger.getLogger("io.zonky");

    @BeforeAll
    static void quietPostgres() {
        POSTGRES_LOG.setLevel(Level.WARNING);
    }

    @Test
    void killsOnSqliteLoseNothingAndDoubleNothing() throws Exception {
        assertThat(Launched.run(0, folder, "drill", "--rounds", "2", "--seed", "1", "--bids", "600")
                        .output())
                .containsPattern("4 faults, 1,200 bids, [1-9]\\d+ awards: lost 0, doubled 0")
                .contains("verify: ");
    }

    @Test
    void aStandbyTakesOverFromAKilledOrFrozenPrimary() throws Exception {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.builder()
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("fsync", "on")
                .start()) {
            Launched drill = Launched.run(
                    0,
                    folder,
                    "drill",
                    "--rounds",
                    "2",
                    "--seed",
                    "2",
                    "--bids",
                    "600",
                    "--db",
                    postgres.getJdbcUrl("postgres", "postgres"));

            assertThat(drill.errors()).contains("SIGSTOP with", "SIGSTOP after", "kill -9 with", "kill -9 after");
            assertThat(drill.output())
                    .containsPattern("4 faults, .* [1-9]\\d+ awards: lost 0, doubled 0")
                    .contains("takeover: median", "verify: ");
        }
    }
}
