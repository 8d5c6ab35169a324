package mx.almoneda.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.proofs.Proofs;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.store.Backend;
import mx.almoneda.gateway.store.Relay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandbyTest {
    @TempDir
    Path folder;

    private final String url = Backend.newSchema();

    private Sandbox start(String through) {
        return Sandbox.start(Sandbox.settings(folder).with(Setting.DB, through));
    }

    private static int status(Sandbox sandbox, String probe) {
        return sandbox.send("GET", "/health/" + probe, null).status();
    }

    @Test
    void aStandbyReplacesAFrozenPrimaryWhichThenAcknowledgesNothing() throws IOException {
        try (Relay relay = new Relay(url);
                Sandbox primary = start(relay.url());
                Sandbox standby = start(url);
                FixClient a = FixClient.loggedOn(primary, "A");
                FixClient moved = new FixClient(standby, "A", a.password())) {
            Unanswered.open(primary);
            a.bid("first", "S_N", "7.10", "100000").require("150=0|37=1");
            assertThat(List.of(status(primary, "ready"), status(standby, "live"), status(standby, "ready")))
                    .containsExactly(200, 200, 503);
            moved.connect().expectDisconnect();
            String keys = Proofs.keys(primary);

            // In the middle of a transaction that holds a row which the standby needs.
            CompletableFuture<Boolean> frozen = primary.gateway().engine().call("", current -> {
                current.store().setMeta("started", 0);
                relay.freeze();
                return true;
            });
            Patience.until("the primary doubts itself", () -> status(primary, "ready") == 503);
            Unanswered second = Unanswered.send(a, "second");
            Patience.untilReady(standby.gateway());
            relay.thaw();

            a.expectDisconnect();
            assertThatThrownBy(frozen::join).hasCauseInstanceOf(UnavailableException.class);
            Patience.until(
                    "the old primary is a standby",
                    () -> primary.send("GET", "/health/ready", null).text().contains("standby"));
            moved.nextOut(a.nextOut());
            assertThat(moved.logOn("").seq()).isEqualTo(a.nextIn());
            moved.expect("35=2|7=" + second.seq());
            second.resendOn(moved).require("150=0|37=2");
            assertThat(Unanswered.book(standby)).containsExactly("first", "second");
            assertThat(Proofs.keys(standby)).isEqualTo(keys);
            assertThat(standby.<AuctionStatus>call(
                                    current -> current.venue().auction("N").status())
                            .outages())
                    .hasSize(1);

            moved.close();
            standby.close();
            Patience.untilReady(primary.gateway());
            assertThat(Unanswered.book(primary)).containsExactly("first", "second");
        }
    }

    @Test
    void aLostConnectionIsNoticedAndMadeAgain() throws IOException {
        try (Relay relay = new Relay(url);
                Sandbox sandbox = start(relay.url());
                FixClient a = FixClient.loggedOn(sandbox, "A")) {
            Unanswered.open(sandbox);
            a.bid("first", "S_N", "7.10", "100000").require("150=0");

            relay.cut();
            a.expectDisconnect();
            Patience.untilReady(sandbox.gateway());

            a.logOn("");
            a.bid("second", "S_N", "7.10", "100000").require("150=0|37=2");
        }
    }
}
