package mx.almoneda.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Event;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.SampleStore;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SandboxClockTest {
    private static final Instant CLOSES = SampleStore.instant(Sandbox.CLOSES);

    private final AtomicReference<Instant> real =
            new AtomicReference<>(Instant.now().minusSeconds(2).truncatedTo(ChronoUnit.MILLIS));
    private Sandbox sandbox;

    @BeforeEach
    void open(@TempDir Path folder) {
        InstantSource source = real::get;
        Settings settings = Sandbox.settings(folder);
        sandbox = Sandbox.start(settings, settings::database, source.withZone(ZoneOffset.UTC));
        sandbox.publish(Sandbox.notice("N", "gbm"));
    }

    @AfterEach
    void stop() {
        sandbox.close();
    }

    private void run(Instant from) {
        assertThat(sandbox.admin()
                        .put("/clock", Map.of("now", from.toString(), "running", true))
                        .path("running")
                        .asBoolean())
                .isTrue();
    }

    private void pass(Duration time) {
        real.set(real.get().plus(time));
    }

    private Instant shown() {
        return SampleStore.instant(sandbox.admin().get("/clock").path("now").asText());
    }

    private AuctionStatus status() {
        return sandbox.call(primary -> primary.venue().auction("N").status());
    }

    @Test
    void itRunsOnThroughARestartUntilItIsNextSet() {
        Instant from = CLOSES.minusSeconds(300);
        run(from);
        pass(Duration.ofSeconds(2));
        assertThat(shown()).isEqualTo(from.plusSeconds(2));
        assertThat(status().outages()).isEmpty();

        sandbox.close();
        pass(Duration.ofSeconds(10));
        sandbox.resume();
        assertThat(shown()).isEqualTo(from.plusSeconds(12));
        assertThat(status().outages()).extracting(Event.OutageNoted::to).containsExactly(from.plusSeconds(12));

        sandbox.moveClock(from.plusSeconds(60).toString());
        pass(Duration.ofSeconds(10));
        sandbox.restart();
        assertThat(shown()).isEqualTo(from.plusSeconds(60));
    }

    @Test
    void timeThatPassesAsAnOutageIsNotedUnlessTheMoveIsRefused() {
        Instant from = CLOSES.minusSeconds(300);
        sandbox.moveClock(from.toString());
        assertThat(sandbox.admin()
                        .call(
                                "PUT",
                                "/clock",
                                Map.of("now", from.minusSeconds(1).toString(), "outage", true))
                        .status())
                .isEqualTo(409);
        sandbox.admin().put("/clock", Map.of("now", from.plusSeconds(30).toString(), "outage", true));

        assertThat(status().outages()).containsExactly(new Event.OutageNoted("N", from, from.plusSeconds(30)));
    }

    @Test
    void afterAPauseOverTheCloseEachSendersOwnTimeSaysWhichOfItsBidsCameLate() {
        try (FixClient a = FixClient.loggedOn(sandbox, "A")) {
            run(CLOSES.minusSeconds(1));
            Instant close = real.get().plusSeconds(1);
            String bids = sentAt(a, "early", close.minusMillis(1)) + sentAt(a, "late", close.plusMillis(5));
            sandbox.call(primary -> {
                a.write(bids);
                return real.getAndSet(close.plusMillis(500));
            });

            a.expect("150=0|11=early");
            assertThat(a.drain())
                    .filteredOn(message -> message.has("11=late"))
                    .singleElement()
                    .matches(message -> message.has("150=8|58=CLOSED*"));
        }
    }

    private static String sentAt(FixClient broker, String ref, Instant time) {
        int seq = broker.nextOut();
        broker.nextOut(seq + 1);
        return FixClient.frame("35=D|34=" + seq + "|49=A|52=" + FixClient.time(time) + "|56=ALMONEDA|"
                + FixClient.order(ref, "S_N", "7.10", "100000"));
    }
}
