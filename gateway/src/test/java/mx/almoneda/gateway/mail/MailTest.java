package mx.almoneda.gateway.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.util.GreenMail;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Role;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.access.AccessChange;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.json.Json;
import mx.almoneda.gateway.language.Language;
import mx.almoneda.gateway.mail.Mailboxes.Mail;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MailTest {
    @TempDir
    Path folder;

    private final Mailboxes mailboxes = new Mailboxes();
    private final GreenMail server = mailboxes.server();
    private final int port = mailboxes.port();
    private Sandbox sandbox;

    @AfterEach
    void stop() {
        if (sandbox != null) {
            sandbox.close();
        }
        server.stop();
    }

    @Test
    void aNoticeReachesThoseWhoMayBidAndThoseWhoRunIt() {
        server.start();
        start(settings());
        admit("FUND", "fund");
        admit("BARRED", "broker");
        sandbox.call(primary -> {
            primary.venue().registry().setBar("COORD", "BARRED", true, "a default");
            return true;
        });
        sandbox.publish(Sandbox.notice("all", "scotiatrade"));
        var byInvitation = Sandbox.notice("few", "gbm");
        byInvitation.withObject("/auctions/0").putArray("invited").add("B");
        sandbox.publish(byInvitation);

        assertThat(delivered("Convocatoria all"))
                .extracting(Mail::to)
                .containsExactlyInAnyOrder("COORD", "ISSUER", "A", "B");
        assertThat(delivered("Convocatoria few"))
                .extracting(Mail::to)
                .containsExactlyInAnyOrder("COORD", "ISSUER", "B");
        assertThat(to("A", "Convocatoria all").text())
                .contains("Emisión: S_all", "100,000,000 MXN", "Cierre: 12 de enero de 2027, 10:10");
    }

    @Test
    void eachBidderLearnsItsOwnAwardsAndNoOthers() {
        server.start();
        start(settings().with(Setting.MAIL_LANGUAGE, "en"));
        admit("C", "broker");
        sandbox.publish(Sandbox.notice("N", "scotiatrade"));
        sandbox.moveClock(Sandbox.OPENS);
        IntStream.range(0, 25).forEach(i -> sandbox.bid("N", "A", "mine" + i, "7.10", "1000000"));
        sandbox.bid("N", "B", "theirs", "7.20", "90000000");
        sandbox.bid("N", "C", "late", "7.30", "1000000");
        sandbox.moveClock(Sandbox.CLOSES);
        sandbox.issuer().post("/auctions/N/decision", "{'outcome':'accept'}");

        assertThat(to("A", "Result").text())
                .contains(
                        "Your awards: 25, for a total of 25,000,000 MXN",
                        "(mine19): Buy, 1,000,000 MXN, 7.10%; Net (MXN) 982,369.20",
                        "And 5 more")
                .doesNotContain("mine20", "theirs", "75,000,000");
        assertThat(to("B", "Result").text()).contains("75,000,000 MXN, 7.20%").doesNotContain("mine");
        assertThat(to("C", "Result").text()).contains("You received no award.");
        assertThat(to("ISSUER", "Result").text()).contains("Amount placed: 100,000,000 MXN");
    }

    @Test
    void anOperatorLearnsWhatItsFundWon() {
        server.start();
        start(settings());
        admit("FUND", "fund");
        admit("OPERATOR", "operator");
        sandbox.publish(Sandbox.notice("N", "gbm"));
        sandbox.moveClock(Sandbox.OPENS);
        sandbox.bidder("OPERATOR")
                .post("/auctions/N/bids", "{'ref':'f','fund':'FUND','level':'7.10','amount':'3000000'}");
        sandbox.moveClock(Sandbox.CLOSES);
        sandbox.issuer().post("/auctions/N/decision", "{'outcome':'accept'}");

        assertThat(List.of("FUND", "OPERATOR"))
                .allSatisfy(id -> assertThat(to(id, "Resultado").text()).contains("(f): Compra, 3,000,000 MXN"));
    }

    @Test
    void whatBefallsAnAuctionIsToldWithoutItsLevelsAndAReasonStaysText() throws MessagingException {
        server.start();
        start(settings().with(Setting.MAIL_LANGUAGE, "en"));
        sandbox.publish(Sandbox.notice("N", "gbm"));
        sandbox.moveClock(Sandbox.OPENS);
        long folio = sandbox.bid("N", "A", "a", "7.77", "1200000");
        sandbox.coordinator().post("/auctions/N/bids/" + folio + "/void", "{'reason':'mistyped'}");
        sandbox.restart();
        sandbox.call(primary -> {
            primary.venue()
                    .coordination()
                    .suspend(new Actor(Role.COORDINATOR, "COORD"), "N", "caída\r\n.\r\nBcc: x@example.com");
            return true;
        });
        sandbox.coordinator()
                .post(
                        "/auctions/N/resume",
                        "{'reason':'mended','opens':'2027-01-12T10:00:00-06:00','closes':'2027-01-12T10:30:00-06:00'}");
        sandbox.moveClock("2027-01-12T18:00:00-06:00");
        sandbox.coordinator().post("/auctions/N/cancel", "{'reason':'no decision'}");

        assertThat(delivered("voided")).extracting(Mail::to).containsExactly("A");
        assertThat(delivered("Outage")).extracting(Mail::to).containsExactlyInAnyOrder("COORD", "ISSUER");
        assertThat(delivered("overdue")).extracting(Mail::to).containsExactlyInAnyOrder("COORD", "ISSUER");
        assertThat(to("B", "suspended").text()).contains("Reason: caída . Bcc: x@example.com");
        assertThat(to("B", "suspended").message().getHeader("Bcc")).isNull();
        assertThat(to("B", "resumed").text()).contains("Closes: 12 January 2027, 10:30");
        assertThat(delivered("cancelled")).hasSize(4);
        assertThat(delivered(""))
                .isNotEmpty()
                .allSatisfy(mail -> assertThat(mail.text()).doesNotContain("7.77", "1,200,000"));
    }

    @Test
    void anAccessChangeReachesTheAddressOfItsDayWhateverTheAdministratorDoesNext() {
        start(settings().with(Setting.MAIL_LANGUAGE, "en"));
        String password = sandbox.admin()
                .post("/users", "{'id':'spy','role':'bidder','participant':'A'}")
                .get("password")
                .asText();
        sandbox.admin().put("/participants/A", "{'id':'A','kind':'broker','email':'other@example.com'}");
        sandbox.admin().put("/participants/A", "{'id':'A','kind':'broker'}");
        sandbox.auditor();
        sandbox.restart();
        server.start();

        assertThat(to("A", "The user spy was added").text())
                .contains("By: admin")
                .doesNotContain(password);
        assertThat(delivered("The record of A")).extracting(Mail::to).containsExactlyInAnyOrder("A", "other", "other");
        assertThat(to("A", "The record of A").text()).contains("What changed: E-mail");
        assertThat(delivered("The user auditor"))
                .extracting(Mail::to)
                .containsExactlyInAnyOrder("COORD", "ISSUER", "B");
        assertThat(AccessChange.Kind.values())
                .allSatisfy(kind -> assertThat(Language.ES.say("access." + Words.of(kind), "X"))
                        .contains("X"));
    }

    @Test
    void mailOutlivesADeadServerAndARestartAndIsSentOnce() {
        start(settings());
        sandbox.publish(Sandbox.notice("N", "gbm"));
        awaitMetric("almoneda_mail_attempts_total\\{outcome=\"failed\"} [1-9]");
        sandbox.restart();
        awaitMetric("almoneda_mail_backlog 4");
        server.start();

        assertThat(delivered("Convocatoria")).hasSize(4);
        sandbox.restart();
        assertThat(delivered("Convocatoria")).hasSize(4);
    }

    @Test
    void aSilentServerDelaysNoBid() throws IOException {
        try (ServerSocket silent = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            start(settings());
            sandbox.publish(Sandbox.notice("N", "gbm"));
            try (Socket waiting = silent.accept()) {
                sandbox.moveClock(Sandbox.OPENS);
                assertThat(sandbox.bid("N", "A", "a", "7.10", "1000000")).isPositive();
                assertThat(waiting.getInputStream().available()).isZero();
            }
        }
    }

    @Test
    void aBadAddressHoldsOnlyItsOwnMailUntilItIsCorrected() {
        server.start();
        start(settings());
        Mailboxes.setAddress(sandbox, "COORD", "coord@example.com>\r\nRCPT TO:<x@example.com");
        sandbox.publish(Sandbox.notice("N", "gbm"));
        awaitMetric("almoneda_mail_backlog 1");
        assertThat(server.getReceivedMessages()).hasSize(3);

        Mailboxes.setAddress(sandbox, "COORD", "COORD@example.com");
        assertThat(delivered("Convocatoria"))
                .extracting(Mail::to)
                .containsExactlyInAnyOrder("COORD", "ISSUER", "A", "B");
    }

    @Test
    void aLetterQueuedInFormatOneLeavesAndOneForADeadFormerAddressIsGivenUp() {
        server.start();
        start(settings());
        sandbox.publish(Sandbox.notice("N", "gbm"));
        sandbox.moveClock(Sandbox.OPENS);
        sandbox.bid("N", "A", "a", "7.10", "1000000");
        sandbox.moveClock(Sandbox.CLOSES);
        sandbox.issuer().post("/auctions/N/decision", "{'outcome':'accept'}");
        sandbox.call(primary -> {
            Stream.of("'subject':'Old','resultOf':'N'", "'subject':'Dead','address':'no address'")
                    .map(part ->
                            Api.json("{'id':'1','written':0,'participant':'A','text':'','role':'BIDDER'," + part + "}"))
                    .forEach(letter -> primary.store().enqueue(Outbox.QUEUE, 1, Json.bytes(letter)));
            return true;
        });
        sandbox.restart();

        assertThat(to("A", "Old").text()).contains("(a): Compra, 1,000,000 MXN");
        assertThat(delivered("Dead")).isEmpty();
    }

    @Test
    void nothingLeavesInTheClearOrUnsignedUnlessTheSettingsSaySo() {
        server.start();
        server.setUser("venue@example.com", "venue", "right");
        Settings signed = settings().with(Setting.MAIL_USER, "venue").with(Setting.MAIL_PASSWORD, "right");
        start(signed.with(Setting.MAIL_STARTTLS, true));
        sandbox.publish(Sandbox.notice("N", "gbm"));
        for (Settings next : List.of(signed.with(Setting.MAIL_PASSWORD, "wrong"), signed)) {
            awaitMetric("almoneda_mail_attempts_total\\{outcome=\"failed\"} [1-9]");
            assertThat(server.getReceivedMessages()).isEmpty();
            sandbox.close();
            sandbox = Sandbox.start(next);
        }
        assertThat(delivered("Convocatoria")).hasSize(4);
    }

    @Test
    void mailIsOffUntilAServerIsSetWhichNeedsASender() {
        assertThatThrownBy(() -> Sandbox.start(settings().with(Setting.MAIL_FROM, "")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("mail-from");
        start(Sandbox.settings(folder));
        sandbox.publish(Sandbox.notice("N", "gbm"));

        assertThat(queues()).isEmpty();
    }

    private Settings settings() {
        return mailboxes.settings(folder);
    }

    private void start(Settings settings) {
        sandbox = Sandbox.start(settings);
        sandbox.coordinator();
        List.of("COORD", "A", "B").forEach(id -> Mailboxes.setAddress(sandbox, id, id + "@example.com"));
        admit("ISSUER", "issuer");
    }

    private void admit(String id, String kind) {
        sandbox.participant(Api.json("{'id':'" + id + "','kind':'" + kind + "','email':'" + id + "@example.com'}"));
    }

    private Map<String, Long> queues() {
        return sandbox.call(primary -> primary.store().reader().queueSizes());
    }

    private void awaitMetric(String pattern) {
        Patience.until(
                "the metrics show " + pattern,
                () -> Pattern.compile(pattern)
                        .matcher(sandbox.gateway().engine().metrics().scrape())
                        .find());
    }

    /** The mail whose subject holds some words, once the queue is empty. */
    private List<Mail> delivered(String words) {
        return mailboxes.all(sandbox).stream()
                .filter(mail -> mail.subject().contains(words))
                .toList();
    }

    private Mail to(String participant, String words) {
        List<Mail> found = delivered(words).stream()
                .filter(mail -> mail.to().equals(participant))
                .toList();
        assertThat(found).hasSize(1);
        return found.get(0);
    }
}
