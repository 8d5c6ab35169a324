package mx.almoneda.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Event;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.SampleStore;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.audit.Verification;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Backend;
import mx.almoneda.gateway.store.WatchedDatabase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestartTest {
    private static final Instant OPENS = SampleStore.instant(Sandbox.OPENS);
    private static final Instant CLOSES = SampleStore.instant(Sandbox.CLOSES);

    @TempDir
    Path folder;

    private final AtomicReference<Instant> now = new AtomicReference<>(OPENS);

    /** A production gateway on a clock that the test sets, with auction {@code N} open. */
    private Sandbox production(String rulebook) {
        InstantSource source = now::get;
        Settings settings = Sandbox.settings(folder).with(Setting.SANDBOX, "");
        Sandbox sandbox = Sandbox.start(settings, settings::database, source.withZone(ZoneOffset.UTC));
        sandbox.participant("COORD", "broker");
        sandbox.participant("ISSUER", "issuer");
        publish(sandbox, "N", rulebook);
        return sandbox;
    }

    private static void publish(Sandbox sandbox, String id, String rulebook) {
        sandbox.call(primary -> primary.venue()
                .coordination()
                .publishOffline(SampleStore.COORDINATOR, SampleStore.draft(Sandbox.notice(id, rulebook))));
    }

    private static AuctionStatus status(Sandbox sandbox) {
        return sandbox.call(
                primary -> primary.archive().auction("N").orElseThrow().status());
    }

    @Test
    void anAuctionWhoseCloseWasMissedIsSuspendedUntilAPersonLetsItStand() {
        try (Sandbox sandbox = production("banxico");
                FixClient a = FixClient.loggedOn(sandbox, "A")) {
            now.set(OPENS.plusSeconds(2));
            a.bid("1", "S_N", "7.10", "5000000").require("150=0");
            a.logOut();
            sandbox.close();
            now.set(CLOSES.plusSeconds(3600));
            sandbox.resume();

            assertThat(status(sandbox).state()).isEqualTo(AuctionState.SUSPENDED);
            assertThat(status(sandbox).outages())
                    .containsExactly(new Event.OutageNoted("N", OPENS.plusSeconds(2), now.get()));
            a.logOn("");
            a.expect("35=h");
            sandbox.call(primary -> {
                primary.venue().coordination().close(SampleStore.COORDINATOR, "N", "all bids were in");
                primary.venue().deciding().decide(SampleStore.ISSUER, "N", Decision.ACCEPT);
                return true;
            });
            a.expect("35=h|340=3");
            a.expect("150=F|32=5000000");
        }
    }

    @Test
    void timeThatAFrozenProcessOrItsClockSkippedIsAnOutageWithoutARestart() {
        try (Sandbox sandbox = production("scotiatrade")) {
            now.set(CLOSES);

            assertThat(status(sandbox).outages()).containsExactly(new Event.OutageNoted("N", OPENS, CLOSES));
        }
    }

    @Test
    void aClockThatStepsBackNeverReopensAnAuction() {
        now.set(CLOSES.minusSeconds(1));
        try (Sandbox sandbox = production("scotiatrade");
                FixClient a = FixClient.loggedOn(sandbox, "A")) {
            now.set(CLOSES);
            assertThat(status(sandbox).state()).isEqualTo(AuctionState.CLOSED);
            now.set(OPENS);
            a.bid("1", "S_N", "7.10", "5000000").require("150=8|58=CLOSED*");
            a.logOut();
            sandbox.restart();

            a.logOn("");
            a.bid("2", "S_N", "7.10", "5000000").require("150=8|58=CLOSED*");
            assertThat(sandbox.<Instant>call(primary -> primary.venue().now())).isEqualTo(CLOSES);
            assertThat(status(sandbox).outages()).isEmpty();
        }
    }

    @Test
    void aRestartReadsOnlyWhatIsLiveAndStillKnowsTheRest() {
        AtomicInteger records = new AtomicInteger();
        WatchedDatabase.Watcher counting = new WatchedDatabase.Watcher() {
            @Override
            public void rowRead(String query) {
                records.addAndGet(query.contains("body FROM journal") ? 1 : 0);
            }
        };
        Settings settings = Sandbox.settings(folder);
        try (Sandbox sandbox = Sandbox.start(
                        settings, () -> new WatchedDatabase(settings.database(), counting), Clock.systemUTC());
                FixClient a = FixClient.loggedOn(sandbox, "A")) {
            Unanswered.open(sandbox);
            for (int i = 0; i < 30; i++) {
                String id = "OLD" + i;
                publish(sandbox, id, "scotiatrade");
                a.bid(id, "S_" + id, "7.10", "100000").require("150=0");
                sandbox.coordinator().post("/auctions/" + id + "/cancel", "{'reason':'a test'}");
                a.expect("35=h|340=3");
                a.expect("150=4");
            }
            a.bid("live", "S_N", "7.10", "100000").require("150=0|37=31");
            a.logOut();
            sandbox.close();
            records.set(0);
            sandbox.resume();

            assertThat(records).as("the notice, its opening and its bid").hasValue(3);
            assertThat(sandbox.<Integer>call(
                            primary -> primary.venue().offerings().size()))
                    .isOne();
            a.logOn("");
            a.bid("OLD7", "S_N", "7.10", "100000").require("150=8|58=DUPLICATE*");
            a.bid("OLD8", "S_OLD8", "7.10", "100000").require("150=I|37=9|39=4");
            a.bid("new", "S_N", "7.10", "100000").require("150=0|37=32");
            assertThat(sandbox.auditor().get("/auctions/OLD29").path("state").asText())
                    .isEqualTo("cancelled");
            assertThat(sandbox.gateway().engine().read(Verification::of).join().faults())
                    .isEmpty();
        }
    }

    @Test
    void aSandboxStoreNeverOpensAsProductionNorTheReverse() throws IOException {
        Settings sandboxStore = Sandbox.settings(SampleStore.copyTo(folder.resolve("sandbox")));
        production("gbm").close();

        assertThatThrownBy(() -> Sandbox.start(sandboxStore.with(Setting.SANDBOX, "")))
                .hasMessageContaining("is a sandbox store; start it with --sandbox");
        assertThatThrownBy(() -> Sandbox.start(folder))
                .hasMessageContaining("is a production store; start it without --sandbox");
    }

    @Test
    void aNewerFormatIsRefusedUntouched() throws IOException {
        Backend.execute(
                Sandbox.settings(SampleStore.copyTo(folder)), "UPDATE meta SET value = '99' WHERE name = 'format'");
        byte[] before = Files.readAllBytes(folder.resolve("almoneda.db"));

        assertThatThrownBy(() -> Sandbox.start(folder)).hasMessageContaining("has format 99");
        assertThat(folder.resolve("almoneda.db")).hasBinaryContent(before);
        assertThat(folder.toFile().list()).containsExactly("almoneda.db");
    }

    @Test
    void aGatewayDoesNotStartOnAJournalThatLostItsTailOrALiveRecord() throws IOException {
        Settings shortened = Sandbox.settings(SampleStore.copyTo(folder.resolve("shortened")));
        Backend.execute(shortened, "DELETE FROM journal WHERE seq = (SELECT max(seq) FROM journal)");
        Settings altered = Sandbox.settings(SampleStore.copyTo(folder.resolve("altered")));
        Backend.execute(
                altered,
                "UPDATE journal SET body = x'00' WHERE seq = (SELECT min(seq) FROM journal WHERE stream = 'LIVE')");

        assertThatThrownBy(() -> Sandbox.start(shortened))
                .hasMessageContaining("the journal is damaged: it ends at record");
        assertThatThrownBy(() -> Sandbox.start(altered)).hasMessageContaining("was altered; run verify");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            DELETE FROM journal WHERE seq = LAST                          | records up to record
            UPDATE journal SET stream = 'DONE' WHERE seq = LAST           | records up to record
            UPDATE journal_index SET to_seq = LAST - 1 WHERE stream = 'LIVE' AND from_seq <= LAST AND to_seq >= LAST | records up to record
            INSERT INTO journal_index SELECT 'LIVE', LAST, LAST           | twice
            """)
    void aBidFromBeforeTheSnapshotCannotBeHiddenOrDoubled(String change, String fault) throws IOException {
        Settings store = Sandbox.settings(SampleStore.copyTo(folder));
        Backend.execute(
                store,
                change.replace(
                        "LAST",
                        "(SELECT max(seq) FROM journal WHERE stream = 'LIVE' AND seq <= (SELECT journal_seq FROM snapshot))"));

        assertThatThrownBy(() -> Sandbox.start(store)).hasMessageContainingAll("the journal is damaged", fault);
    }
}
