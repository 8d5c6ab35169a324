package mx.almoneda.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.WatchedDatabase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands that need a notice which has left memory, and so are run again. */
class RecallTest {
    private static final AtomicInteger LISTED_BY_SEQUENCER = new AtomicInteger();
    private static Sandbox sandbox;

    @BeforeAll
    static void open(@TempDir Path folder) {
        WatchedDatabase.Watcher counting = new WatchedDatabase.Watcher() {
            @Override
            public void rowRead(String query) {
                LISTED_BY_SEQUENCER.addAndGet(query.contains("FROM auctions WHERE position") ? 1 : 0);
            }
        };
        Settings settings = Sandbox.settings(folder);
        sandbox = Sandbox.start(settings, () -> new WatchedDatabase(settings.database(), counting), Clock.systemUTC());
        sandbox.admin().put("/series/udi", Map.of("2027-01-14", "8.5"));
        for (String id : new String[] {"EARLY", "LATE"}) {
            ObjectNode notice = Sandbox.notice(id, "gbm");
            notice.withObject("/auctions/0").put("currency", "UDI");
            sandbox.publish(notice);
        }
        sandbox.moveClock(Sandbox.OPENS);
        sandbox.bid("EARLY", "A", "early", "4.10", "1000000");
        sandbox.bid("LATE", "A", "late", "4.10", "1000000");
        sandbox.moveClock(Sandbox.CLOSES);
        decideAndArchive("EARLY");
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    private static void decideAndArchive(String auction) {
        sandbox.issuer().post("/auctions/" + auction + "/decision", Map.of("outcome", "accept"));
        sandbox.archive();
    }

    private static int corrections(String auction) {
        return sandbox.call(primary ->
                primary.archive().auction(auction).orElseThrow().corrections().size());
    }

    @Test
    void aCorrectedValueReachesEveryOldAwardOnceThoughTheSequencerReadsNoList() {
        Api admin = sandbox.admin();
        admin.put("/series/udi", Map.of("2027-01-14", "8.6"));
        decideAndArchive("LATE");
        admin.put("/series/udi", Map.of("2027-01-14", "8.7"));

        assertThat(corrections("EARLY")).isEqualTo(2);
        assertThat(corrections("LATE")).isOne();
        assertThat(LISTED_BY_SEQUENCER).hasValue(0);
    }

    @Test
    void aMessageThatIsRunAgainCountsOnceAgainstItsRate() {
        try (FixClient slow = FixClient.loggedOn(sandbox, "A")) {
            sandbox.admin()
                    .call("PATCH", "/fix-sessions/" + slow.compId(), Map.of("rateLimit", 1))
                    .ok();
            slow.drain();
            sandbox.archive();

            slow.ask("g", "335=old|336=EARLY|263=0").require("35=h|335=old|336=EARLY");
        }
    }
}
