package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.http.signin.Authenticator;
import mx.almoneda.gateway.http.signin.FailedAttempts;
import mx.almoneda.gateway.http.signin.OneTimeCodes;
import mx.almoneda.gateway.http.signin.SignIns;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignInTest {
    private static final HastyClock CLOCK = new HastyClock();

    private static Sandbox sandbox;

    @BeforeAll
    static void start(@TempDir Path folder) {
        sandbox = Described.sandbox(Sandbox.settings(folder), CLOCK);
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    private static Api.Answer login(String user, String password, String more) {
        return sandbox.send("POST", "/api/v1/login", "{'user':'%s','password':'%s'%s}".formatted(user, password, more));
    }

    private static String me(String... headers) {
        return sandbox.send("GET", "/api/v1/me", null, headers).outcome();
    }

    private static String cookieOf(Api.Answer login) {
        return login.header("Set-Cookie").split(";", -1)[0];
    }

    @Test
    void anUnknownUserAndAWrongPasswordGetTheSameAnswerAndAreCounted() {
        Api.Answer wrong = login(sandbox.bidder("WRONG").user(), "not-the-password", "");
        assertThat(wrong.outcome()).isEqualTo("401 BAD_CREDENTIALS");
        assertThat(login("nobody", "not-the-password", "").text())
                .isEqualTo(wrong.text())
                .doesNotContain("not-the-password");
        assertThat(sandbox.send("GET", "/metrics", null).text())
                .containsPattern("almoneda_failed_logons_total\\{interface=\"http\"} ([2-9]|\\d\\d)");
    }

    @Test
    void tenQuickFailuresSlowThatUserAloneAndOnlyForAMoment() {
        Api user = sandbox.bidder("GUESSED");
        List<Api.Answer> answers = Stream.generate(() -> login(user.user(), "guess", ""))
                .limit(100)
                .takeWhile(answer -> answer.status() == 401)
                .toList();
        assertThat(answers).hasSizeBetween(FailedAttempts.BURST, 99);
        Api.Answer slowed = Stream.generate(() -> login(user.user(), "guess", ""))
                .limit(100)
                .filter(answer -> answer.status() != 401)
                .findFirst()
                .orElseThrow();
        assertThat(slowed.outcome()).isEqualTo("429 TOO_MANY_REQUESTS");
        assertThat(login("admin", sandbox.admin().password(), "").status()).isEqualTo(200);

        CLOCK.skip(Duration.ofSeconds(Long.parseLong(slowed.header("Retry-After"))), sandbox);
        assertThat(login(user.user(), user.password(), "").status()).isEqualTo(200);
    }

    @Test
    void aCookieIsHiddenFromScriptsAndEveryChangeNeedsItsCsrfToken() {
        Api user = sandbox.bidder("CONSOLE");
        Api.Answer login = login(user.user(), user.password(), ",'cookie':true");
        String cookie = cookieOf(login);
        String csrf = login.ok().path("csrf").asText();
        assertThat(login.header("Set-Cookie"))
                .contains("HttpOnly", "SameSite=Strict")
                .doesNotContain("Secure");
        assertThat(login.json().has("token")).isFalse();
        assertThat(sandbox.send("GET", "/api/v1/me", null, "Cookie", cookie)
                        .ok()
                        .path("csrf")
                        .asText())
                .isEqualTo(csrf);

        assertThat(sandbox.send("POST", "/api/v1/logout", null, "Cookie", cookie)
                        .outcome())
                .isEqualTo("403 BAD_CSRF_TOKEN");
        assertThat(sandbox.send("POST", "/api/v1/logout", null, "Cookie", cookie, Authenticator.CSRF, "other")
                        .outcome())
                .isEqualTo("403 BAD_CSRF_TOKEN");
        assertThat(sandbox.send("POST", "/api/v1/logout", null, "Cookie", cookie, Authenticator.CSRF, csrf)
                        .header("Set-Cookie"))
                .contains("Max-Age=0");
        assertThat(me("Cookie", cookie)).isEqualTo("401 UNAUTHENTICATED");
        assertThat(me("Cookie", Authenticator.COOKIE + "=" + user.token()))
                .as("a token is no cookie")
                .isEqualTo("401 UNAUTHENTICATED");
    }

    @Test
    void anotherSitesPageCannotSignABrowserIn() {
        Api user = sandbox.bidder("LURED");
        assertThat(sandbox.send(
                                "POST",
                                "/api/v1/login",
                                Map.of("user", user.user(), "password", user.password(), "cookie", true),
                                "Sec-Fetch-Site",
                                "cross-site")
                        .outcome())
                .isEqualTo("403 FORBIDDEN");
    }

    @Test
    void aConsoleLeftIdleIsSignedOutWhateverItRefreshesInTheBackground() throws IOException {
        Api user = sandbox.bidder("IDLE");
        String used = cookieOf(login(user.user(), user.password(), ",'cookie':true"));
        String left = cookieOf(login(user.user(), user.password(), ",'cookie':true"));
        String token = user.token();
        CLOCK.skip(Duration.ofMinutes(20), sandbox);
        assertThat(me("Cookie", used)).isEqualTo("200");
        assertThat(me("Cookie", left, Authenticator.BACKGROUND, "1")).isEqualTo("200");
        try (Wire events = new Wire(sandbox).request("GET /api/v1/events", "Cookie: " + left)) {
            events.until("event: clock");
            CLOCK.skip(Duration.ofMinutes(20), sandbox);
            assertThat(events.rest()).doesNotContain("event: auction");
        }
        assertThat(List.of(me("Cookie", used), me("Cookie", left), me("Authorization", "Bearer " + token)))
                .containsExactly("200", "401 UNAUTHENTICATED", "200");
    }

    @Test
    void aNewPasswordEndsEveryEarlierSignIn() {
        Api user = sandbox.bidder("CHANGED");
        assertThat(user.call("POST", "/me/password", "{'password':'wrong','newPassword':'a long enough phrase'}")
                        .outcome())
                .isEqualTo("403 BAD_CREDENTIALS");
        assertThat(user.call("POST", "/me/password", Map.of("password", user.password(), "newPassword", "short"))
                        .outcome())
                .isEqualTo("422 BAD_VALUE");
        String fresh = user.post(
                        "/me/password", Map.of("password", user.password(), "newPassword", "a long enough phrase"))
                .path("token")
                .asText();
        assertThat(user.call("GET", "/me", null).status()).isEqualTo(401);
        assertThat(me("Authorization", "Bearer " + fresh)).isEqualTo("200");
        assertThat(login(user.user(), "a long enough phrase", "").status()).isEqualTo(200);

        String reset = sandbox.admin()
                .post("/users/" + user.user() + "/password", null)
                .path("password")
                .asText();
        assertThat(me("Authorization", "Bearer " + fresh)).isEqualTo("401 UNAUTHENTICATED");
        assertThat(login(user.user(), reset, "").status()).isEqualTo(200);
    }

    @Test
    void aDisabledUsersTokensStayDeadOnceItIsEnabledAgain() {
        Api user = sandbox.bidder("DISABLED");
        user.token();
        sandbox.admin()
                .call("PATCH", "/users/" + user.user(), "{'disabled':true}")
                .ok();
        assertThat(login(user.user(), user.password(), "").outcome()).isEqualTo("401 BAD_CREDENTIALS");
        sandbox.admin()
                .call("PATCH", "/users/" + user.user(), "{'disabled':false}")
                .ok();
        assertThat(user.call("GET", "/me", null).status()).isEqualTo(401);
        assertThat(login(user.user(), user.password(), "").status()).isEqualTo(200);
        assertThat(sandbox.admin()
                        .call("PATCH", "/users/admin", "{'disabled':true}")
                        .outcome())
                .isEqualTo("422 NOT_ALLOWED");
    }

    @Test
    void aUserHoldsABoundedNumberOfTokens() {
        Api user = sandbox.bidder("MANY");
        user.token();
        IntStream.range(1, SignIns.MAX_PER_USER)
                .forEach(i -> login(user.user(), user.password(), "").ok());
        assertThat(user.call("GET", "/me", null).status()).isEqualTo(200);
        login(user.user(), user.password(), "").ok();
        assertThat(user.call("GET", "/me", null).status()).isEqualTo(401);
    }

    @Test
    void aConfirmedSecondFactorIsAskedForAndEachCodeWorksOnce() {
        Api user = sandbox.bidder("TWO");
        Map<String, String> password = Map.of("password", user.password());
        JsonNode setUp = user.post("/me/one-time-code", password);
        String secret = setUp.path("secret").asText();
        assertThat(setUp.path("uri").asText())
                .isEqualTo("otpauth://totp/Almoneda:bidder.TWO?issuer=Almoneda&secret=" + secret);
        assertThat(login(user.user(), user.password(), "").status())
                .as("not confirmed yet")
                .isEqualTo(200);
        assertThat(user.call("POST", "/me/one-time-code/confirm", "{'code':'x'}")
                        .outcome())
                .isEqualTo("422 BAD_CODE");
        long step = CLOCK.instant().getEpochSecond() / 30;
        user.post("/me/one-time-code/confirm", Map.of("code", OneTimeCodes.code(secret, step)));

        String next = ",'code':'" + OneTimeCodes.code(secret, step + 1) + "'";
        assertThat(login(user.user(), user.password(), "").outcome()).isEqualTo("401 CODE_REQUIRED");
        assertThat(login(user.user(), "wrong", next).outcome()).isEqualTo("401 BAD_CREDENTIALS");
        assertThat(login(user.user(), user.password(), next).outcome()).isEqualTo("200");
        assertThat(login(user.user(), user.password(), next).outcome()).isEqualTo("401 BAD_CODE");
        assertThat(Stream.generate(
                                () -> login(user.user(), user.password(), next).status())
                        .limit(12))
                .contains(429);
        assertThat(sandbox.auditor().all("/trail", "items").toString())
                .contains("\"oneTimeCode\":true")
                .doesNotContain(secret, "pbkdf2");

        user.post("/me/one-time-code/remove", password);
        assertThat(login(user.user(), user.password(), "").status()).isEqualTo(200);
    }

    /** The last six digits of RFC 6238's SHA-1 vectors. */
    @ParameterizedTest
    @CsvSource({"59,287082", "1111111109,081804", "1234567890,005924", "20000000000,353130"})
    void oneTimeCodesAreThoseOfTheStandard(long seconds, String code) {
        assertThat(OneTimeCodes.code("GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ", seconds / 30))
                .isEqualTo(code);
    }
}
