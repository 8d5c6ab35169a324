package mx.almoneda.gateway.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.store.Backend;
import mx.almoneda.gateway.store.WatchedDatabase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

class FaultSimulationTest {
    private static final long SEED = Long.getLong("almoneda.seed", 1);
    private static final int CRASHES = Integer.getInteger("almoneda.crashes", 80);

    /** A run goes on until all of these have happened, and fails if they have not within so many more auctions. */
    private static final int MOST_AUCTIONS_TO_COVER = 200;

    private static final List<String> SITES = List.of(
            "INSERT INTO journal",
            "INSERT INTO fix_log",
            "INSERT INTO auctions",
            "INSERT INTO queues",
            "DELETE FROM queues",
            "a read",
            WatchedDatabase.BEFORE_COMMIT,
            WatchedDatabase.AFTER_COMMIT,
            Crashes.HANDED_OVER,
            Crashes.RECOVERY);
    private static final List<String> REPORTS =
            List.of("150=4", "150=C", "150=F", "150=G", "150=H", "71=0", "71=1", "71=2", "431=3", "431=7", "87=0");

    /** Every crash would log a few lines. */
    private static final Logger LOG = Logger.getLogger("mx.almoneda.gateway");

    /** A store that failed the check is kept, to be looked into. */
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @BeforeAll
    static void quiet() {
        LOG.setLevel(Level.OFF);
        System.out.println("the fault simulation runs with -Dalmoneda.seed=" + SEED);
    }

    @AfterAll
    static void loud() {
        LOG.setLevel(null);
    }

    @Test
    void crashesAndCorrectionsLeaveEveryBrokerWithThePublishedFigures() throws IOException {
        try (FaultSimulation simulation = new FaultSimulation(Sandbox.settings(folder), SEED, true)) {
            System.out.println("its store is in " + folder);
            FaultSimulation.Tally tally = simulation.play(soFar ->
                    soFar.crashes() >= CRASHES && (coversAll(soFar) || soFar.auctions() > MOST_AUCTIONS_TO_COVER));
            Reconciliation checked = simulation.reconcile();

            System.out.println(
                    "lost 0, doubled 0, of " + checked.bids() + " bids and " + checked.awards() + " awards: " + tally);
            assertThat(coversAll(tally)).as("whether it covered all: %s", tally).isTrue();
            assertThat(checked.awards()).isPositive().isLessThan(checked.bids());
            assertThatThrownBy(() -> simulation.reconcile(withoutLast("150=G")))
                    .hasMessageMatching("(?s).*(holds no such trade|another trade|differ from).*");
            assertThatThrownBy(() -> simulation.reconcile(withoutLast("71=1")))
                    .hasMessageMatching("(?s).*(not the report before|another trade|differ from).*");
            assertThatThrownBy(() -> simulation.reconcile(FaultSimulationTest::aCentavoMore))
                    .hasMessageMatching("the FIX messages of . differ from N\\d+-\\d and the result: .*");
        }
    }

    private static boolean coversAll(FaultSimulation.Tally tally) {
        return tally.auctions() > Deal.values().length + 1
                && tally.sites().keySet().containsAll(SITES)
                && tally.acts().size() == Act.values().length
                && tally.reports().keySet().containsAll(REPORTS);
    }

    private static UnaryOperator<List<FixMessage>> withoutLast(String fields) {
        return messages -> {
            List<FixMessage> kept = new ArrayList<>(messages);
            messages.stream()
                    .filter(one -> one.has(fields))
                    .reduce((first, last) -> last)
                    .ifPresent(kept::remove);
            return kept;
        };
    }

    /** On the gross and the net of every report in pesos, so that each still adds up and follows from the one before. */
    private static List<FixMessage> aCentavoMore(List<FixMessage> messages) {
        Pattern pesos = Pattern.compile("(?<=\\|(381|118)=)[\\d.]+");
        return messages.stream()
                .map(one -> one.has("35=AS|!119")
                        ? new FixMessage(pesos.matcher(one.text())
                                .replaceAll(figure -> new BigDecimal(figure.group())
                                        .add(new BigDecimal("0.01"))
                                        .toPlainString()))
                        : one)
                .toList();
    }

    @Test
    void soTheyDoOnPostgres() throws IOException {
        try (FaultSimulation simulation =
                new FaultSimulation(Backend.POSTGRES.fresh(Sandbox.settings(folder)), SEED, true)) {
            FaultSimulation.Tally tally = simulation.play(
                    soFar -> soFar.crashes() >= CRASHES / 10 && soFar.reports().containsKey("71=0"));
            Reconciliation checked = simulation.reconcile();

            System.out.println("lost 0, doubled 0 on PostgreSQL, of " + checked.bids() + " bids: " + tally);
            assertThat(tally.sites()).containsKeys(WatchedDatabase.BEFORE_COMMIT, WatchedDatabase.AFTER_COMMIT);
        }
    }

    @Test
    void anAcknowledgementReleasedBeforeItsCommitIsCaught() {
        try (FaultSimulation simulation = new FaultSimulation(Sandbox.settings(folder), 7, false)) {
            assertThatThrownBy(() -> simulation.play(soFar -> soFar.crashes() >= 300))
                    .hasMessageContaining("numbers went back");
        }
    }
}
