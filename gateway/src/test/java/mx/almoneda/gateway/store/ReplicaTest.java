package mx.almoneda.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.List;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.audit.Copies;
import mx.almoneda.gateway.engine.Unanswered;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A primary server and its synchronous replica, each of which is lost in turn. */
class ReplicaTest {
    @TempDir
    Path folder;

    private static String readiness(Sandbox sandbox) {
        return sandbox.send("GET", "/health/ready", null).text();
    }

    @Test
    void aLostReplicaEndsReadinessAndAPromotedOneHasEveryAcknowledgedBid() {
        try (Cluster primary = Cluster.create();
                Cluster replica = primary.replica()) {
            primary.execute("ALTER SYSTEM SET synchronous_standby_names = '*'", "SELECT pg_reload_conf()");
            // The read-only host comes first.
            Settings settings = Sandbox.settings(folder)
                    .with(Setting.DB, primary.url().replace("//", "//" + replica.address() + ","));
            Patience.until("the replica is synchronous", () -> faults(settings).isEmpty());

            StoreException refusal = catchThrowableOfType(
                    StoreException.class, () -> Store.tryToOpen(Database.postgres(replica.url(), null)));
            assertThat(refusal).hasMessageContaining("only a read-only replica answers");
            assertThat(refusal.isMisconfigured()).isFalse();

            try (Sandbox sandbox = Sandbox.start(settings);
                    FixClient a = FixClient.loggedOn(sandbox, "A")) {
                Unanswered.open(sandbox);
                a.bid("first", "S_N", "7.10", "100000").require("150=0|37=1");

                loseAndRegain(replica, sandbox, a, settings);
                cancelWait(primary, replica, sandbox, a);
                promote(replica, primary, sandbox, a);

                assertThat(Unanswered.book(sandbox)).containsExactly("first", "held", "cancelled", "promoted");
            }
            assertThat(new Copies(false)
                            .backUp(settings.database(), folder.resolve("backup"))
                            .bids())
                    .isEqualTo(4);
        }
    }

    private static void loseAndRegain(Cluster replica, Sandbox sandbox, FixClient a, Settings settings) {
        replica.kill();
        Unanswered.send(a, "held");
        Patience.until("the cause is given", () -> readiness(sandbox).contains("synchronous replica"));
        Patience.until(
                "the metrics say so",
                () -> sandbox.send("GET", "/metrics", null).text().contains("\nalmoneda_ready 0"));
        assertThat(faults(settings)).containsExactly(FencedLease.MEND_REPLICA);

        replica.start();
        a.expect("150=0|37=2|11=held");
        Patience.untilReady(sandbox.gateway());
    }

    /** PostgreSQL calls a commit done once its wait is cancelled, though no replica has it. */
    private static void cancelWait(Cluster primary, Cluster replica, Sandbox sandbox, FixClient a) {
        replica.kill();
        Unanswered order = Unanswered.send(a, "cancelled");
        Patience.until("the commit has failed", () -> {
            primary.execute("SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep'");
            return sandbox.gateway().engine().accounts().isEmpty();
        });
        assertThat(a.read()).isEmpty();
        Patience.until(
                "no new lease is begun", () -> readiness(sandbox).matches(".*cannot open.*synchronous replica.*"));

        replica.start();
        Patience.untilReady(sandbox.gateway());
        order.recover().require("150=0|37=3");
    }

    private static void promote(Cluster replica, Cluster primary, Sandbox sandbox, FixClient a) {
        primary.kill();
        a.expectDisconnect();
        Patience.until("the cause is given", () -> readiness(sandbox).contains("only a read-only replica answers"));

        replica.execute("SELECT pg_promote(false)");
        Patience.untilReady(sandbox.gateway());
        int due = a.nextIn();
        assertThat(a.logOn("").seq()).isEqualTo(due);
        a.bid("promoted", "S_N", "7.10", "100000").require("150=0|37=4");
    }

    /** How to mend each fault and risk that the check finds. */
    private static List<String> faults(Settings settings) {
        try (Database database = settings.database()) {
            return database.check().stream()
                    .filter(finding -> finding.level() != Finding.Level.OK)
                    .map(Finding::mend)
                    .toList();
        }
    }
}
