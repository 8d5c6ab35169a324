package mx.almoneda.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.store.Backend;
import mx.almoneda.gateway.store.WatchedDatabase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultSimulationTest {
    private static final long SEED = Long.getLong("almoneda.seed", 1);
    private static final int CRASHES = Integer.getInteger("almoneda.crashes", 80);

    /** Every crash would log a few lines. */
    private static final Logger LOG = Logger.getLogger("mx.almoneda.gateway");

    @TempDir
    Path folder;

    @BeforeAll
    static void quiet() {
        LOG.setLevel(Level.OFF);
    }

    @AfterAll
    static void loud() {
        LOG.setLevel(null);
    }

    @Test
    void crashesAtEveryStepLoseNothingAndDoubleNothing() {
        FaultSimulation.Outcome outcome = FaultSimulation.run(Sandbox.settings(folder), SEED, CRASHES, true);

        System.out.println("lost 0, doubled 0: " + outcome);
        assertThat(outcome.sites())
                .containsKeys(
                        "INSERT INTO journal",
                        "INSERT INTO fix_log",
                        "INSERT INTO auctions",
                        "INSERT INTO queues",
                        "DELETE FROM queues",
                        "a read",
                        WatchedDatabase.BEFORE_COMMIT,
                        WatchedDatabase.AFTER_COMMIT,
                        "recovery");
        assertThat(outcome.awards()).isPositive().isLessThan(outcome.bids());
    }

    @Test
    void norDoTheyOnPostgres() {
        FaultSimulation.Outcome outcome =
                FaultSimulation.run(Backend.POSTGRES.fresh(Sandbox.settings(folder)), SEED, CRASHES / 10, true);

        System.out.println("lost 0, doubled 0 on PostgreSQL: " + outcome);
        assertThat(outcome.sites()).containsKeys(WatchedDatabase.BEFORE_COMMIT, WatchedDatabase.AFTER_COMMIT);
    }

    @Test
    void anAcknowledgementReleasedBeforeItsCommitIsCaught() {
        assertThatThrownBy(() -> FaultSimulation.run(Sandbox.settings(folder), 7, 300, false))
                .hasMessageContaining("-Dalmoneda.seed=7")
                .hasMessageContaining("numbers went back");
    }
}
