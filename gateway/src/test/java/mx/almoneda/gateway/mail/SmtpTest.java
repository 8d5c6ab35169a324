package mx.almoneda.gateway.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.FreePort;
import mx.almoneda.gateway.Installed;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.mail.MailServer.Security;
import mx.almoneda.gateway.net.Authority;
import mx.almoneda.gateway.net.Authority.Issued;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The way to the mail server, against one that is not Java. */
class SmtpTest {
    private static final Letter LETTER = new Letter("id", 0, "A", "Result", "", null, Role.BIDDER, null, null);
    private static final Map<String, Integer> PORTS = new HashMap<>();

    @TempDir
    static Path folder;

    private static Authority authority;
    private static Process servers;

    @BeforeAll
    static void serve() throws Exception {
        authority = new Authority(folder);
        Map<String, Issued> certificates = Map.of(
                "right", authority.issue("right", Authority.LOOPBACK, 9),
                "misnamed", authority.issue("misnamed", "DNS:other.example.com", 9),
                "expired", authority.issue("expired", Authority.LOOPBACK, -1),
                "stranger", new Authority(folder).issue("stranger", Authority.LOOPBACK, 9));
        Map<String, String> wanted = new LinkedHashMap<>();
        for (String security : List.of("starttls", "tls", "cram", "none")) {
            certificates.forEach((name, issued) ->
                    wanted.put(security + " " + name, security + "," + issued.certificate() + "," + issued.key()));
        }
        List<String> command = new ArrayList<>(List.of(
                Installed.AIOSMTPD.file().resolveSibling("python3").toString(),
                Path.of(SmtpTest.class.getResource("/mail/servers.py").toURI()).toString()));
        command.addAll(wanted.values());
        Path log = folder.resolve("log");
        servers = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(log.toFile())
                .start();
        String ports = servers.inputReader().readLine();
        assertThat(ports).as(Files.readString(log)).isNotNull();
        wanted.keySet().forEach(name -> PORTS.put(name, Integer.valueOf(ports.split(" ")[PORTS.size()])));
        PORTS.put("starttls absent", FreePort.find());
    }

    @AfterAll
    static void stop() {
        servers.destroy();
    }

    @BeforeEach
    void forget() throws IOException {
        Files.writeString(folder.resolve("heard"), "");
    }

    private static List<String> heard() {
        try {
            return Files.readAllLines(folder.resolve("heard"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Settings settings(String server) {
        return Sandbox.settings(folder.resolve("data"))
                .with(Setting.MAIL_HOST, "127.0.0.1")
                .with(Setting.MAIL_PORT, PORTS.get(server))
                .with(Setting.MAIL_FROM, "venue@example.com")
                .with(Setting.MAIL_USER, "venue")
                .with(Setting.MAIL_PASSWORD, "contraseña")
                .with(Setting.MAIL_TLS_TRUST, authority.certificate());
    }

    /** Port 465 is no port for a test to take, so its kind of TLS is asked for by name. */
    private static MailServer server(String name) {
        return name.startsWith("tls") ? new MailServer(settings(name), Security.TLS) : new MailServer(settings(name));
    }

    private static void send(MailServer server, Duration patience, String... names) throws Exception {
        try (SmtpClient client = new SmtpClient(server, patience)) {
            for (String name : names) {
                client.send(LETTER, name + "@example.com", "7.77");
            }
        }
    }

    private static NotSentException failure(MailServer server, String name) {
        return catchThrowableOfType(NotSentException.class, () -> send(server, MailServer.PATIENCE, name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"starttls right", "tls right"})
    void lettersInARowShareOneSignIn(String server) throws Exception {
        send(server(server), MailServer.PATIENCE, "a", "b");

        assertThat(heard()).containsExactly("password", "a", "b");
    }

    @Test
    void aServerThatTakesOnlyAChallengeGetsOne() throws Exception {
        send(server("cram right"), MailServer.PATIENCE, "a");

        assertThat(heard()).containsExactly("a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            starttls misnamed | has a certificate for another name
            tls misnamed      | has a certificate for another name
            starttls stranger | has a certificate from an authority that is not trusted
            tls stranger      | has a certificate from an authority that is not trusted
            starttls expired  | has a certificate that is not valid now
            tls expired       | has a certificate that is not valid now
            none right        | offers no TLS
            starttls absent   | takes no connection
            """)
    void aServerThatCannotProveItsNameGetsNeitherThePasswordNorTheLetter(String server, String why) {
        NotSentException failure = failure(server(server), "a");

        assertThat(failure.found()).contains(why);
        assertThat(failure.kind()).isEqualTo(NotSentException.Kind.SERVER);
        assertThatThrownBy(() -> server(server).probe(MailServer.PATIENCE)).hasMessage(failure.getMessage());
        assertThat(heard()).isEmpty();
    }

    @Test
    void withoutMailTlsTrustOnlyTheSystemsAuthoritiesCount() {
        assertThat(failure(new MailServer(settings("starttls right").with(Setting.MAIL_TLS_TRUST, "")), "a"))
                .hasMessageEndingWith("give that authority's certificate in mail-tls-trust");
        assertThat(heard()).isEmpty();
    }

    @Test
    void aProbeSendsNothingAndNamesTheSettingThatIsWrong() throws Exception {
        Settings right = settings("starttls right");
        new MailServer(right).probe(MailServer.PATIENCE);

        Map.of(
                        right.with(Setting.MAIL_PASSWORD, "wrong"), "535 to the sign-in; check mail-user and",
                        right.with(Setting.MAIL_USER, "").with(Setting.MAIL_PASSWORD, ""), "530; check mail-user,",
                        right.with(Setting.MAIL_STARTTLS, false), "turn on mail-starttls",
                        right.with(Setting.MAIL_FROM, "forged@example.com"), "553 to the sender forged@example.com")
                .forEach((wrong, why) -> assertThatThrownBy(() -> new MailServer(wrong).probe(MailServer.PATIENCE))
                        .hasMessageContaining(why));
        assertThat(heard()).containsOnly("password");
    }

    @ParameterizedTest
    @CsvSource({"unknown, 550", "spam, 554"})
    void aRefusedLetterIsToldByItsCodeAndNeverInTheServersWords(String name, String code) {
        NotSentException failure = failure(server("starttls right"), name);

        assertThat(failure.kind()).isEqualTo(NotSentException.Kind.LETTER);
        assertThat(failure.found()).endsWith(" answered " + code + " to a message for participant A");
    }

    @Test
    void aSlowServerIsWaitedForAsLongAsTheStandardAsks() throws Exception {
        MailServer server = server("starttls right");
        send(server, MailServer.PATIENCE, "slow0.2");

        assertThat(heard()).containsExactly("password", "slow0.2");
        assertThat(server.session(MailServer.PATIENCE).getProperties()).containsEntry("mail.smtp.timeout", 600_000);
    }

    @Test
    void aStopDoesNotWaitForASlowServer() {
        CompletableFuture<Exception> ended = new CompletableFuture<>();
        Thread courier = new Thread(() -> ended.complete(catchThrowableOfType(
                Exception.class, () -> send(server("starttls right"), MailServer.PATIENCE, "slow600"))));
        courier.start();
        Patience.until("the server has the letter", () -> heard().contains("slow600"));
        courier.interrupt();

        assertThat(ended).succeedsWithin(Duration.ofSeconds(60)).isInstanceOf(InterruptedException.class);
    }

    @Test
    void aLetterThatWasTakenAndNotConfirmedIsNotSentAgainAtOnceAndHoldsUpNoOther() {
        try (Sandbox sandbox = Sandbox.start(settings("starttls right"))) {
            sandbox.coordinator();
            Map.of("COORD", "dropped", "A", "a", "B", "spam")
                    .forEach((id, name) -> Mailboxes.setAddress(sandbox, id, name + "@example.com"));
            sandbox.publish(Sandbox.notice("N", "gbm"));

            // A refused letter is tried again after the shortest wait that there is, and then after twice that.
            Patience.until(
                    "a refused letter has had three tries",
                    () -> heard().stream().filter("spam"::equals).count() >= 3);
            assertThat(heard()).containsOnlyOnce("dropped", "a");
        }
    }
}
