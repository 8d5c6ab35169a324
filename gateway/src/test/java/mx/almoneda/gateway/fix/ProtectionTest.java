package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.fix.marketdata.TradingStatus;
import mx.almoneda.gateway.fix.session.LoggedMessage;
import mx.almoneda.gateway.net.Authority;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.FixRow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProtectionTest extends Floor {
    private static final char[] STORE_PASSWORD = "for-this-test".toCharArray();

    @Override
    Settings settings(Settings usual) {
        return usual.with(Setting.FIX_LOGON_SECONDS, 2).with(Setting.FIX_MAX_CONNECTIONS, 8);
    }

    @BeforeAll
    void openAuction() {
        open("gbm");
    }

    private FixClient session(Sandbox where, String compId, String terms) {
        where.participant(compId, "broker");
        return kept(new FixClient(
                where,
                compId,
                where.admin()
                        .post("/participants/" + compId + "/fix-sessions", "{'compId':'" + compId + "'," + terms + "}")
                        .path("password")
                        .asText()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "141=Y"})
    void aWrongPasswordChangesNothingAndDisturbsNoLiveSession(String reset) {
        FixClient broker = loggedOn();
        bid(broker, "1");
        FixClient stranger = kept(new FixClient(sandbox, broker.compId(), "wrong"));
        stranger.sendLogon(reset);
        expectRefusal(sandbox, stranger, "wrong-password");
        broker.ask("D", order("2")).require("150=0|34=3");
        broker.logOut();

        stranger.sendLogon(reset);
        broker.logOn("").require("34=5");
        broker.ask("2", "7=2|16=2").require("11=1|43=Y");
    }

    /** The Logon gets no message, and the operator reads why. */
    private static void expectRefusal(Sandbox where, FixClient client, String code) {
        client.expectDisconnect();
        assertThat(lastRefusal(where, client).path("code").asText()).isEqualTo(code);
    }

    private static JsonNode lastRefusal(Sandbox where, FixClient client) {
        return where.admin().get("/fix-sessions/" + client.compId()).path("lastRefusal");
    }

    @Test
    void theOperatorReadsWhyEachLogonWasRefused() {
        FixClient broker = loggedOn();
        assertThat(lastRefusal(sandbox, broker).isMissingNode()).isTrue();
        FixClient twin = kept(new FixClient(sandbox, broker.compId(), broker.password()));
        twin.sendLogon("");
        expectRefusal(sandbox, twin, "already-connected");
        twin.connect()
                .write(FixClient.frame(
                        "35=A|34=1|49=" + twin.compId() + "|52=" + FixClient.now() + "|56=OTHER|98=0|108=30"));
        expectRefusal(sandbox, twin, "wrong-target");
        broker.logOut();

        twin.nextOut(1);
        twin.sendLogon("");
        twin.expect("35=5|34=3|58=MsgSeqNum too low*");
        expectRefusal(sandbox, twin, "protocol");
        assertThat(lastRefusal(sandbox, twin).path("message").asText()).contains("expecting 3");
        assertThat(lastRefusal(sandbox, twin).path("address").asText()).isEqualTo("127.0.0.1");

        sandbox.admin()
                .call("PATCH", "/fix-sessions/" + broker.compId(), "{'disabled':true}")
                .ok();
        broker.sendLogon("");
        expectRefusal(sandbox, broker, "disabled");
    }

    @Test
    void noLogoutAnswersALogonWhileReportsAreStillToBeResent() {
        FixClient broker = loggedOn();
        bid(broker, "1");
        vanish(broker);
        sandbox.call(primary -> {
            primary.outlet(FixOutlet.class)
                    .sessions()
                    .known(broker.compId())
                    .sequence()
                    .unsentFrom(2);
            return true;
        });
        broker.nextOut(1);
        broker.sendLogon("");
        expectRefusal(sandbox, broker, "protocol");
        broker.nextOut(3);
        broker.logOn("");
        broker.ask("2", "7=2|16=0").require("34=2|11=1");
    }

    @Test
    void aFailedLogonIsMadeToWaitForItsAnswer() {
        FixClient stranger = kept(new FixClient(sandbox, broker().compId(), "wrong"));
        long began = System.nanoTime();
        stranger.connect().sendLogon("");
        stranger.expectDisconnect();
        assertThat(Duration.ofNanos(System.nanoTime() - began)).isGreaterThanOrEqualTo(Duration.ofMillis(250));
    }

    @Test
    void idleStrangersMakeWayForABrokerAndAreDroppedAtTheDeadline() {
        FixClient first = loggedOn();
        List<FixClient> strangers = Stream.generate(
                        () -> kept(new FixClient(sandbox, "X", "")).connect())
                .limit(12)
                .toList();
        bid(loggedOn(), "1");
        strangers.forEach(FixClient::expectDisconnect);
        bid(first, "1");
    }

    @Test
    void bidsPastTheRateLimitAreRefusedAndHaveNoEffect() {
        FixClient broker = session(sandbox, "HASTY", "'rateLimit':2");
        broker.logOn("");
        flood(broker, 20, i -> "7.25");
        Map<Boolean, List<FixMessage>> answers =
                broker.drain().stream().collect(Collectors.partitioningBy(answer -> answer.has("150=0")));
        assertThat(answers.get(false)).isNotEmpty().allMatch(refusal -> refusal.has("150=8|58=RATE_LIMITED: *"));
        assertThat(sandbox.bidder("HASTY").all("/auctions/" + auction + "/bids", "items"))
                .hasSize(20 - answers.get(false).size())
                .hasSizeGreaterThan(1);
    }

    @Test
    void aBiddersOwnGuardStopsAMistypedBid() {
        FixClient broker = loggedOn();
        sandbox.bidder(broker.compId())
                .put("/guards", "{'guards':[{'maxAmount':'5000000','quote':'yield','minLevel':'5'}]}");
        broker.bid("1", symbol, "7.25", "10000000").require("150=8|58=OVER_GUARD: *");
        broker.bid("1", symbol, "0.72", "1000000").require("150=8|58=OVER_GUARD: *");
        bid(broker, "1");
    }

    @Test
    void aSessionChangesItsOwnPassword() {
        FixClient broker = loggedOn();
        String change = "923=1|924=3|553=" + broker.compId() + "|925=a new long password|554=";
        broker.ask("BE", change + "wrong").require("35=BF|926=4");
        broker.ask("BE", change + broker.password()).require("35=BF|926=5");
        broker.logOut();
        broker.sendLogon("141=Y");
        kept(new FixClient(sandbox, broker.compId(), "a new long password")).logOn("141=Y");
        expectRefusal(sandbox, broker, "wrong-password");
    }

    @Test
    void neitherTheOperatorsTrailNorTheLogHoldsAPasswordOrABid() {
        List<String> logged = new CopyOnWriteArrayList<>();
        Handler listener = new Handler() {
            @Override
            public void publish(LogRecord line) {
                logged.add(line.getMessage() + line.getThrown());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        java.util.logging.Logger.getLogger("").addHandler(listener);
        FixClient broker = loggedOn();
        try {
            broker.bid("1", symbol, "8.91", "1234500").require("150=0");
            broker.bid("2", symbol, "8.91", "1234500E0").require("35=3");
            String padded = broker.wire("D", FixClient.order("3", symbol, "8.915", "1234500"))
                    .replace("\0019=", "\0019=0000000000");
            broker.write(FixClient.withChecksum(padded.substring(0, padded.length() - 7)));
            broker.expect("150=8");
            broker.write(broker.wire(2, "D", FixClient.order("4", symbol, "8.91", "1234500")));
            broker.expect("35=5");
            broker.connect()
                    .write(broker.wire(
                            "D", FixClient.order("5", symbol, "8.91", "1234500") + "|554=" + broker.password()));
            broker.expectDisconnect();
        } finally {
            java.util.logging.Logger.getLogger("").removeHandler(listener);
        }
        List<String> trail =
                sandbox.call(primary -> primary.outlet(FixOutlet.class).admin().messages(broker.compId(), 100)).stream()
                        .map(LoggedMessage::text)
                        .toList();
        assertThat(trail).hasSize(10);
        assertThat(trail.toString()).contains("|554=***|", "|44=***|", "58=BAD_LEVEL: ***");
        assertThat(logged).isNotEmpty();
        assertThat(trail + " " + logged).doesNotContain("=8.91", "1234500", broker.password());
    }

    @Test
    void outsideTheScheduleALogonIsRefused(@TempDir Path folder) {
        LocalTime now = LocalTime.now(MexicoCity.ZONE).truncatedTo(ChronoUnit.MINUTES);
        for (int opensIn : List.of(-1, 1)) {
            try (Sandbox scheduled = Sandbox.start(Sandbox.settings(folder.resolve("in" + opensIn))
                            .with(Setting.FIX_SCHEDULE, now.plusHours(opensIn) + "-" + now.plusHours(2)));
                    FixClient broker = FixClient.add(scheduled, "A", "A", false)) {
                broker.sendLogon("");
                broker.expect(opensIn < 0 ? "35=A" : "35=5|58=Logon attempt not within session time");
            }
        }
    }

    @Test
    void underAScheduleEachDayStartsAtOneAndStillGetsWhatItIsOwed(@TempDir Path folder) {
        LocalTime now = LocalTime.now(MexicoCity.ZONE).truncatedTo(ChronoUnit.MINUTES);
        try (Sandbox scheduled = Sandbox.start(Sandbox.settings(folder)
                        .with(Setting.FIX_SCHEDULE, now.minusHours(1) + "-" + now.plusHours(2)));
                FixClient broker = FixClient.add(scheduled, "A", "A", false)) {
            long yesterday = Instant.now().minus(Duration.ofDays(1)).toEpochMilli();
            scheduled.call(primary -> {
                primary.outlet(FixOutlet.class).sessions().known("A").report(TradingStatus.none("OWED"));
                primary.store().append(new FixRow("A", yesterday, 5, 5, 5, 0, new byte[0]));
                return true;
            });
            scheduled.restart();
            assertThat(scheduled.admin().get("/fix-sessions/A").path("nextOut").asInt())
                    .isEqualTo(5);
            broker.logOn("").require("34=1");
            broker.expect("35=h|335=OWED");
            broker.logOut();
            broker.logOn("").require("34=4");
            broker.logOut();
        }
    }

    @Test
    void overTlsAPinnedSessionNeedsItsOwnCertificate(@TempDir Path folder) throws Exception {
        Authority authority = new Authority(folder);
        Authority.Issued served = authority.issue("venue", Authority.LOOPBACK, 90);
        KeyStore venue = keys(authority, served);
        KeyStore own = keys(authority, authority.issue("own", Authority.LOOPBACK, 90));
        try (Sandbox secure = Sandbox.start(Sandbox.settings(folder.resolve("data"))
                .with(Setting.FIX_TLS_CERTIFICATE, served.certificate())
                .with(Setting.FIX_TLS_KEY, served.key()))) {
            Certificate registered = own.getCertificate("it");
            FixClient pinned = session(
                    secure,
                    "PINNED",
                    "'certificate':'"
                            + HexFormat.of()
                                    .formatHex(
                                            MessageDigest.getInstance("SHA-256").digest(registered.getEncoded()))
                            + "'");
            for (KeyStore wrong : Arrays.asList(null, venue)) {
                pinned.connect(tls(wrong, venue).getSocketFactory(), 0).sendLogon("141=Y");
                expectRefusal(secure, pinned, "wrong-certificate");
            }
            pinned.connect(tls(own, venue).getSocketFactory(), 0).logOn("141=Y");
            pinned.logOut();

            FixClient plain = session(secure, "PLAIN", "'rateLimit':0");
            plain.connect(tls(null, venue).getSocketFactory(), 0).logOn("");
            plain.logOut();
        }
    }

    private static KeyStore keys(Authority authority, Authority.Issued issued) throws Exception {
        authority.openssl("pkcs12 -export -name it -in %s -inkey %s -passout pass:%s -out keys.p12"
                .formatted(issued.certificate().getFileName(), issued.key().getFileName(), new String(STORE_PASSWORD)));
        return KeyStore.getInstance(authority.file("keys.p12").toFile(), STORE_PASSWORD);
    }

    private static SSLContext tls(KeyStore own, KeyStore trusted) throws GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
        keys.init(own, STORE_PASSWORD);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("SunX509");
        trust.init(trusted);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }
}
