package mx.almoneda.gateway.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.net.Authority;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class SessionsCommandTest {
    private Sandbox sandbox;
    private Map<String, String> environment;

    @AfterEach
    void stop() {
        sandbox.close();
    }

    private void start(Settings settings) {
        sandbox = Sandbox.start(settings);
        environment = Map.of("ALMONEDA_PASSWORD", sandbox.admin().password());
    }

    /** What the command printed, with single spaces, or the message with which it failed. */
    private String run(String... args) {
        StringWriter out = new StringWriter();
        new CommandLine(new SessionsCommand(environment))
                .setOut(new PrintWriter(out, true))
                .setExecutionExceptionHandler((fault, command, parsed) -> {
                    out.write(fault.getMessage());
                    return 1;
                })
                .execute(Stream.concat(
                                Stream.of(args),
                                Stream.of("--url", sandbox.uri("").toString()))
                        .toArray(String[]::new));
        return out.toString().replaceAll(" +", " ").strip();
    }

    @Test
    void aSessionIsAddedWatchedRenumberedAndDisabledWithoutARestart(@TempDir Path folder) {
        start(Sandbox.settings(folder));
        sandbox.participant("A", "broker");
        sandbox.publish(Sandbox.notice("N", "banxico"));
        sandbox.moveClock(Sandbox.OPENS);
        String password = run("add", "A/1", "--participant", "A", "--rate-limit", "50");
        try (FixClient client = new FixClient(sandbox, "A/1", password).connect()) {
            client.logOn("");
            client.bid("1", "S_N", "7.31", "12345000").require("150=0");
            assertThat(run("list")).contains("COMP_ID PARTICIPANT", "A/1 A orders logged-on 3 3 0 50 127.0.0.1");
            assertThat(run("messages", "A/1"))
                    .contains(" in ", " out ", "35=D", "44=***")
                    .doesNotContain(password, "=7.31", "12345000");
            assertThat(run("reset-numbers", "A/1")).startsWith("WRONG_STATE: ");
            run("disconnect", "A/1");
            client.expect("35=5");
            client.expectDisconnect();
        }
        assertThat(run("set-numbers", "A/1", "--next-in", "40", "--next-out", "70"))
                .contains("logged-out 40 70");
        assertThat(run("reset-numbers", "A/1")).contains("logged-out 1 1");
        assertThat(run("disable", "A/1")).contains("disabled");
        assertThat(run("enable", "A/1")).contains("logged-out");
        try (FixClient client = new FixClient(sandbox, "A/1", run("rotate-password", "A/1")).connect()) {
            assertThat(client.password()).isNotEqualTo(password);
            client.logOn("").require("35=A|34=1");
            client.logOut();
        }
        assertThat(sandbox.auditor().all("/trail", "items").stream()
                        .filter(entry -> entry.path("type").asText().equals("act")))
                .hasSize(3)
                .allMatch(entry -> entry.path("by").asText().equals("admin"));
    }

    @Test
    void whatIsWrongIsSaidInOneLine(@TempDir Path folder) {
        start(Sandbox.settings(folder));
        sandbox.fixSession("A", "A1", false);
        assertThat(run("disable", "NOBODY")).isEqualTo("NOT_FOUND: there is no FIX session NOBODY");
        assertThat(run("add", "A1", "--participant", "A")).isEqualTo("ALREADY_EXISTS: FIX session A1 already exists");
        assertThat(run("add", "A 2", "--participant", "A")).startsWith("MALFORMED: compId: ");
        assertThat(run("add", "A2", "--participant", "A", "--certificate", "abc"))
                .startsWith("MALFORMED: certificate: ");
        assertThat(run("set-numbers", "A1")).isEqualTo("give --next-in, --next-out or both");
        environment = Map.of("ALMONEDA_ADMIN_PASSWORD", "wrong");
        assertThat(run("list")).isEqualTo("BAD_CREDENTIALS: the user or the password is wrong");
    }

    @Test
    void aLimitOrCertificateIsChangedAndTheRestIsKept(@TempDir Path folder) {
        start(Sandbox.settings(folder));
        sandbox.fixSession("A", "A1", true);
        sandbox.admin()
                .call("PATCH", "/fix-sessions/A1", Map.of("certificate", "AB:".repeat(31) + "AB"))
                .ok();
        sandbox.admin().call("PATCH", "/fix-sessions/A1", "{'rateLimit':7}").ok();
        assertThat(sandbox.admin().get("/fix-sessions/A1").toString())
                .contains("ab".repeat(32), "\"rateLimit\":7", "\"dropCopy\":true")
                .doesNotContain("pbkdf2");
        assertThat(sandbox.admin()
                        .call("PATCH", "/fix-sessions/A1", "{'certificate':''}")
                        .ok()
                        .has("certificate"))
                .isFalse();
    }

    @Test
    void overTlsTheCertificateMustBeTrustedAndTheCookieIsSecure(@TempDir Path folder) throws Exception {
        Authority.Issued issued = new Authority(folder).issue("gateway", Authority.LOOPBACK, 90);
        Path certificate = issued.certificate();
        Settings settings = Sandbox.settings(folder).with(Setting.HTTP_TLS_CERTIFICATE, certificate);
        assertThatThrownBy(() -> start(settings.with(Setting.HTTP_TLS_KEY, certificate)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("http-tls-key");

        start(settings.with(Setting.HTTP_TLS_KEY, issued.key()));
        assertThat(run("list")).endsWith("give it with --trust");
        assertThat(run("list", "--trust", certificate.toString())).startsWith("COMP_ID");
        sandbox.use(HttpClient.newBuilder()
                .sslContext(SignInOptions.trusting(certificate))
                .build());
        Api.Answer login = sandbox.send(
                "POST",
                "/api/v1/login",
                Map.of("user", "admin", "password", sandbox.admin().password(), "cookie", true));
        assertThat(login.header("Set-Cookie")).endsWith("; Secure");
        assertThat(login.header("Strict-Transport-Security")).startsWith("max-age=");
    }
}
