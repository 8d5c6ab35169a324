package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FreePort;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.net.Authority;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sample configuration in a real nginx, beside a server that has nginx's defaults. Clients are 127.0.0.2 and up. */
class BehindNginxTest {
    private static final int SAMPLE = FreePort.find();
    private static final int DEFAULTS = FreePort.find();

    @TempDir
    static Path folder;

    private static Sandbox sandbox;
    private static Nginx nginx;
    private static SocketFactory tls;

    @BeforeAll
    static void start() throws IOException {
        Settings settings =
                Sandbox.settings(folder.resolve("data")).with(Setting.HTTP_TRUSTED_PROXIES, "127.0.0.1, 127.9.0.0/16");
        // A clock that stands still forgives no failed sign-in, however slow the machine.
        sandbox = Sandbox.start(settings, settings::database, Clock.fixed(Instant.now(), ZoneOffset.UTC));
        Authority authority = new Authority(folder);
        Authority.Issued issued = authority.issue("proxy", Authority.LOOPBACK, 9);
        tls = authority.trust().getSocketFactory();
        String gateway = "127.0.0.1:" + sandbox.gateway().httpPort();
        String sample = Files.readString(Path.of(System.getProperty("almoneda.root"), "config", "nginx.conf"))
                .replace("127.0.0.1:8080", gateway)
                .replace("listen 443", "listen 127.0.0.1:" + SAMPLE)
                .replace("/etc/almoneda/chain.pem", issued.certificate().toString())
                .replace("/etc/almoneda/key.pem", issued.key().toString());
        nginx = new Nginx(
                folder,
                sample
                        + "server { listen 127.0.0.1:%d; location / { proxy_pass http://%s; } }"
                                .formatted(DEFAULTS, gateway),
                DEFAULTS);
        sandbox.publish(Sandbox.notice("a/b", "gbm"));
        sandbox.moveClock(Sandbox.OPENS);
    }

    @AfterAll
    static void stop() {
        nginx.close();
        sandbox.close();
    }

    private static Wire connect(String from, int port) throws IOException {
        InetAddress to = InetAddress.getLoopbackAddress();
        InetAddress client = InetAddress.getByName(from);
        return new Wire(port == SAMPLE ? tls.createSocket(to, port, client, 0) : new Socket(to, port, client, 0));
    }

    /** The whole answer. */
    private static String send(String from, int port, String target, String body, String... headers)
            throws IOException {
        try (Wire wire = connect(from, port)) {
            Stream<String> usual = Stream.of("Connection: close", "Content-Length: " + body.length());
            return wire.request(target, Stream.concat(usual, Stream.of(headers)).toArray(String[]::new))
                    .write(body)
                    .rest();
        }
    }

    private static String signIn(String from, int port, Api user, String password, String... headers)
            throws IOException {
        String body = "{\"user\":\"%s\",\"password\":\"%s\",\"cookie\":true}".formatted(user.user(), password);
        return send(from, port, "POST /api/v1/login", body, headers);
    }

    private static String bearer(Api user) {
        return "Authorization: Bearer " + user.token();
    }

    private static int direct() {
        return sandbox.gateway().httpPort();
    }

    @Test
    void liveUpdatesArriveWithTheSampleAndWithTheDefaults() throws IOException {
        for (int port : List.of(SAMPLE, DEFAULTS)) {
            try (Wire events = connect("127.0.0.2", port).request("GET /api/v1/events", bearer(sandbox.bidder("A")))) {
                events.until("event: clock");
                sandbox.bid("a/b", "A", "through" + port, "7.10", "1000000");

                events.until("event: auction");
                assertThat(events.line()).isEqualTo("data: {\"id\":\"a/b\"}");
            }
        }
    }

    @Test
    void theCookieIsSecureAndHstsIsSentOnlyOnATrustedProxysWord() throws IOException {
        Api user = sandbox.bidder("A");

        assertThat(signIn("127.0.0.2", SAMPLE, user, user.password(), "X-Forwarded-Proto: http"))
                .contains("SameSite=Strict; Secure\n", "Strict-Transport-Security: max-age=");
        assertThat(List.of(
                        signIn("127.0.0.2", DEFAULTS, user, user.password()),
                        signIn("127.0.0.2", direct(), user, user.password(), "X-Forwarded-Proto: https")))
                .allSatisfy(answer ->
                        assertThat(answer).contains("SameSite=Strict\n").doesNotContain("Strict-Transport-Security"));
    }

    @Test
    void oneClientsGuessesLockOutNoOtherAndNoHeaderFreesIt() throws IOException {
        Api user = sandbox.bidder("GUESSED");
        for (int i = 0; i < 10; i++) {
            assertThat(signIn("127.0.0.3", SAMPLE, user, "wrong", "X-Forwarded-For: 127.0.1." + i))
                    .startsWith("HTTP/1.1 401");
        }

        assertThat(signIn("127.0.0.4", SAMPLE, user, user.password())).startsWith("HTTP/1.1 200");
        assertThat(signIn("127.0.0.3", SAMPLE, user, user.password())).startsWith("HTTP/1.1 429");
        assertThat(signIn("127.0.0.3", direct(), user, user.password(), "X-Forwarded-For: 127.0.0.4"))
                .startsWith("HTTP/1.1 429");
        for (String hops : List.of("127.0.0.4, 127.0.0.3, 127.9.1.1", "127.0.0.3:4711", "::ffff:127.0.0.3")) {
            assertThat(signIn("127.0.0.1", direct(), user, user.password(), "X-Forwarded-For: " + hops))
                    .as(hops)
                    .startsWith("HTTP/1.1 429");
        }
        for (String hops : List.of("127.0.0.3, 127.0.0.4", "127.0.0.3, unknown", "", "[::1]:4711")) {
            assertThat(signIn("127.0.0.1", direct(), user, user.password(), "X-Forwarded-For: " + hops))
                    .as(hops)
                    .startsWith("HTTP/1.1 200");
        }
    }

    @Test
    void aLargeBidFileForAnOddIdPassesWithoutTouchingTheProxysDisk() throws IOException {
        String file = "ref,level,amount\nbig,7.10,1000000\n" + (" ".repeat(999) + "\n").repeat(2000);

        assertThat(send(
                        "127.0.0.2",
                        SAMPLE,
                        "POST /api/v1/auctions/a%2Fb/bid-file-checks",
                        file,
                        bearer(sandbox.bidder("A"))))
                .startsWith("HTTP/1.1 200")
                .contains("\"big\"");
        assertThat(folder.resolve("nginx.log")).content().doesNotContain("temporary file");
    }

    @Test
    void theMetricsStayInside() throws IOException {
        for (String path : List.of("/metrics", "/metrics/", "//metrics", "/%6detrics", "/metrics?x")) {
            assertThat(send("127.0.0.2", SAMPLE, "GET " + path, "")).as(path).startsWith("HTTP/1.1 404");
        }
        assertThat(send("127.0.0.2", SAMPLE, "GET /health/ready", "")).startsWith("HTTP/1.1 200");
    }
}
