package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.files.BidFile;
import mx.almoneda.gateway.http.live.EventStreams;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
    private static final HastyClock CLOCK = new HastyClock();

    private static Sandbox sandbox;
    private static String bearer;

    @BeforeAll
    static void start(@TempDir Path folder) {
        sandbox = Described.sandbox(Sandbox.settings(folder), CLOCK);
        bearer = "Authorization: Bearer " + sandbox.admin().token();
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    private static String outcome(String target, String... headers) throws IOException {
        try (Wire wire = new Wire(sandbox)) {
            return wire.request(target, headers).outcome();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GET /api/v1/nothing, 404 NOT_FOUND",
        "GET /api/v1/auctions/%zz, 400 MALFORMED",
        "GET /api/v1/auctions/%, 400 MALFORMED",
        "GET /api/v1/auctions?after=%zz, 400 MALFORMED",
        "GET /%zz, 404 NOT_FOUND",
        "GET /api/v1/auctions/%00, 404 UNKNOWN_AUCTION",
        "GET /api/v1/auctions/%ff, 404 UNKNOWN_AUCTION",
        "GET nothing, 404 NOT_FOUND",
        "OPTIONS *, 404 NOT_FOUND",
        "GET /api/v1/auctions?limit=10000, 200",
        "GET /api/v1/auctions?limit=10001, 400 MALFORMED",
        "GET /api/v1/auctions?limit=0, 400 MALFORMED",
        "GET /api/v1/auctions?limit=-1, 400 MALFORMED",
        "GET /api/v1/auctions?after=99999999999999999999, 400 MALFORMED",
        "GET /api/v1/auctions?state=shut, 400 MALFORMED",
        "GET /api/v1/calendar/99999, 400 MALFORMED",
        "GET /api/v1/series/gold, 404 NOT_FOUND",
        "PUT /api/v1/holidays/2027-02-30, 400 MALFORMED",
        "GET /api/v1/auctions/X/bids/one, 400 MALFORMED",
        "BREW /api/v1/clock, 405 METHOD_NOT_ALLOWED",
        "no request at all, 400 MALFORMED"
    })
    void aBadTargetGetsAProblemDocument(String target, String expected) throws IOException {
        assertThat(outcome(target, bearer)).isEqualTo(expected);
    }

    @Test
    void aLongUrlOrHeaderIsRefused() throws IOException {
        assertThat(outcome("GET /" + "a".repeat(9000))).isEqualTo("414 TOO_LARGE");
        assertThat(outcome("GET /health/live", "X-Long: " + "a".repeat(9000))).isEqualTo("431 TOO_LARGE");
        assertThat(outcome("POST /api/v1/users", bearer, "Content-Length: many"))
                .isEqualTo("400 MALFORMED");
    }

    @Test
    void aLargeBodyIsRefusedBeforeItIsSentAndAStrangersBeforeItsSizeMatters() throws IOException {
        String large = "Content-Length: " + (Route.MAX_BODY + 1);
        assertThat(outcome("POST /api/v1/users", bearer, large)).isEqualTo("413 TOO_LARGE");
        assertThat(outcome("POST /api/v1/users", bearer, large, "Expect: 100-continue"))
                .isEqualTo("413 TOO_LARGE");
        assertThat(outcome("POST /api/v1/users", large)).isEqualTo("401 UNAUTHENTICATED");
        assertThat(outcome("POST /api/v1/login", "Content-Length: " + (Route.SMALL_BODY + 1)))
                .isEqualTo("413 TOO_LARGE");
        assertThat(outcome(
                        "POST /api/v1/auctions/N/bid-files",
                        "Authorization: Bearer " + sandbox.bidder("A").token(),
                        "Content-Length: " + (BidFile.Limits.UPLOAD.bytes() + 1)))
                .isEqualTo("413 TOO_LARGE");
        assertThat(sandbox.admin()
                        .call("POST", "/users", new byte[8 * Route.MAX_BODY])
                        .outcome())
                .isEqualTo("413 TOO_LARGE");
    }

    @Test
    void aBodyOfUnstatedLengthIsRefusedWhenItPassesTheLimit() throws IOException {
        try (Wire wire = new Wire(sandbox).request("POST /api/v1/users", bearer, "Transfer-Encoding: chunked")) {
            IntStream.range(0, 17).forEach(chunk -> wire.write("10000\r\n" + " ".repeat(0x10000) + "\r\n"));
            assertThat(wire.outcome()).isEqualTo("413 TOO_LARGE");
            assertThat(wire.write("0\r\n\r\n").request("GET /health/live").outcome())
                    .isEqualTo("200");
        }
    }

    @Test
    void aBodyAtTheLimitIsReadWhateverTypeItClaimsAndAfterLeaveToSendIt() throws IOException {
        String body = "{\"id\":\"FULL\",\"kind\":\"bank\"}";
        try (Wire wire = new Wire(sandbox)
                .request(
                        "POST /api/v1/participants",
                        bearer,
                        "Content-Type: application/x-www-form-urlencoded",
                        "Expect: 100-continue",
                        "Content-Length: " + Route.MAX_BODY)) {
            assertThat(wire.outcome()).isEqualTo("100");
            assertThat(wire.write(body + " ".repeat(Route.MAX_BODY - body.length()))
                            .outcome())
                    .isEqualTo("201");
        }
    }

    @Test
    void requestsSentWithoutWaitingAreAnsweredInOrder() throws IOException {
        try (Wire wire = new Wire(sandbox)
                .request("GET /api/v1/clock", bearer)
                .request("GET /nothing")
                .request("GET /api/v1/me")
                .request("GET /health/ready")) {
            assertThat(List.of(wire.outcome(), wire.outcome(), wire.outcome(), wire.outcome()))
                    .containsExactly("200", "404 NOT_FOUND", "401 UNAUTHENTICATED", "200");
        }
    }

    @Test
    void malformedJsonIsRefusedWithItsPlace() {
        Map<String, String> faults = Map.of(
                "{'id':",
                "line 1",
                "[]",
                "JSON object",
                "{'id':" + "[".repeat(100_000),
                "levels of nesting",
                "{'id':" + "9".repeat(5000) + "}",
                "digits",
                "{'id':'X','kimd':'bank'}",
                "did you mean kind",
                "{'id':'X','kind':'shop'}",
                "kind: give one of",
                "",
                "id: is required");
        faults.forEach((body, detail) -> {
            Api.Answer answer = sandbox.admin().call("POST", "/participants", body);
            assertThat(answer.outcome()).isEqualTo("400 MALFORMED");
            assertThat(answer.json().path("detail").asText()).contains(detail);
        });
    }

    @Test
    void aConnectionThatIsSilentOrSlowIsClosed() throws IOException {
        try (Wire silent = new Wire(sandbox);
                Wire slowHead = new Wire(sandbox).write("GET /health/live HTTP/1.1\r\nHo");
                Wire slowBody = new Wire(sandbox)
                        .request("POST /api/v1/users", bearer, "Content-Length: 50", "Expect: 100-continue")) {
            assertThat(slowBody.outcome()).isEqualTo("100");
            slowBody.write("{");
            CLOCK.skip(Connections.PATIENCE.plusSeconds(1), sandbox);
            assertThat(List.of(silent.rest(), slowHead.rest(), slowBody.rest())).containsOnly("");
        }
    }

    @Test
    void aConnectionPastTheLimitIsToldSoAndRoomIsFreedWhenOneCloses(@TempDir Path folder) throws IOException {
        try (Sandbox small = Sandbox.start(Sandbox.settings(folder).with(Setting.HTTP_MAX_CONNECTIONS, 1));
                Wire first = new Wire(small)) {
            assertThat(first.request("GET /health/live").outcome()).isEqualTo("200");
            try (Wire second = new Wire(small)) {
                assertThat(second.request("GET /health/live").outcome()).isEqualTo("429 TOO_MANY_REQUESTS");
            }
            assertThat(first.request("GET /health/live", "Connection: close").rest())
                    .contains("200 OK");
            awaitRoom(small, () -> {});
        }
    }

    @Test
    void aClientThatDoesNotReadItsAnswersLosesItsPlace(@TempDir Path folder) throws IOException {
        HastyClock clock = new HastyClock();
        Settings settings = Sandbox.settings(folder).with(Setting.HTTP_MAX_CONNECTIONS, 1);
        try (Sandbox small = Sandbox.start(settings, settings::database, clock);
                Wire deaf = new Wire(small)) {
            IntStream.range(0, 100).forEach(i -> deaf.request("GET /api/v1/openapi.json"));
            assertThat(deaf.line()).isEqualTo("HTTP/1.1 200 OK");
            try (Wire other = new Wire(small)) {
                assertThat(other.request("GET /health/live").outcome()).isEqualTo("429 TOO_MANY_REQUESTS");
            }
            // Time runs on while the socket fills, since each answer that still leaves earns a new deadline.
            awaitRoom(small, () -> clock.skip(Duration.ofMillis(50)));
        }
    }

    private static void awaitRoom(Sandbox full, Runnable betweenTries) throws IOException {
        Instant deadline = Instant.now().plusSeconds(20);
        String outcome;
        do {
            betweenTries.run();
            try (Wire wire = new Wire(full)) {
                outcome = wire.request("GET /health/live").line();
            } catch (UncheckedIOException e) {
                outcome = e.getMessage();
            }
        } while (!"HTTP/1.1 200 OK".equals(outcome) && Instant.now().isBefore(deadline));
        assertThat(outcome).isEqualTo("HTTP/1.1 200 OK");
    }

    @Test
    void aPageAnswersAProbeThatAsksOnlyForItsHead() throws IOException {
        try (Wire wire = new Wire(sandbox).request("HEAD /health/ready", "Connection: close")) {
            assertThat(wire.rest()).startsWith("HTTP/1.1 200").doesNotContain("{");
        }
    }

    @Test
    void whenTooManyCommandsWaitTheAnswerIs429() {
        Engine engine = sandbox.gateway().engine();
        CompletableFuture<Boolean> held = new CompletableFuture<>();
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        engine.sequencer().execute(() -> {
            held.complete(true);
            release.join();
        });
        held.join();
        List<CompletableFuture<Long>> waiting = Stream.generate(
                        () -> engine.call("", primary -> primary.transaction().entries()))
                .limit(Engine.MAX_WAITING)
                .toList();
        try {
            Api.Answer answer = sandbox.admin().call("GET", "/clock", null);
            assertThat(answer.outcome()).isEqualTo("429 TOO_MANY_REQUESTS");
            assertThat(answer.header("Retry-After")).isEqualTo("1");
        } finally {
            release.complete(true);
        }
        waiting.forEach(CompletableFuture::join);
        assertThat(sandbox.admin().call("GET", "/clock", null).status()).isEqualTo(200);
    }

    @Test
    void oneStreamTooManyEndsTheUsersOldest() throws IOException {
        Api user = sandbox.bidder("WATCHER");
        List<Wire> streams = Stream.generate(() -> Wire.events(sandbox, user))
                .limit(EventStreams.MAX_PER_USER + 1)
                .toList();
        assertThat(streams.get(0).rest()).doesNotContain("event: auction");
        sandbox.publish(Sandbox.notice("NEW", "gbm"));
        for (Wire stream : streams.subList(1, streams.size())) {
            assertThat(stream.until("data: {\"id\":\"NEW\"}")).endsWith("event: auction");
            stream.close();
        }
        streams.get(0).close();
    }

    @Test
    void aGatewayThatTakesNoBidsStaysLiveAndSaysWhy(@TempDir Path folder) {
        try (Sandbox stopped = Described.sandbox(folder)) {
            stopped.admin().token();
            stopped.gateway().engine().close();
            assertThat(Stream.of("/health/live", "/metrics", "/api/v1/openapi.json")
                            .map(path -> stopped.send("GET", path, null).status()))
                    .containsOnly(200);
            assertThat(List.of(
                            stopped.send("GET", "/health/ready", null),
                            stopped.admin().call("GET", "/auctions", null),
                            stopped.send("POST", "/api/v1/login", "{}")))
                    .allSatisfy(answer -> {
                        assertThat(answer.outcome()).isEqualTo("503 UNAVAILABLE");
                        assertThat(answer.json().path("detail").asText()).isEqualTo("the gateway is stopping");
                    });
        }
    }

    @Test
    void aPortInUseIsNamed(@TempDir Path folder) {
        int port = sandbox.gateway().httpPort();
        assertThatThrownBy(() -> Sandbox.start(Sandbox.settings(folder).with(Setting.HTTP_PORT, port)))
                .hasMessageStartingWith("cannot listen for HTTP on 127.0.0.1:" + port);
    }
}
