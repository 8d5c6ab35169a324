package mx.almoneda.gateway.http.signin;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import mx.almoneda.core.Code;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.AccessChange;
import mx.almoneda.gateway.access.AccessChanges;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.access.Passwords;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.http.custody.Authority;
import mx.almoneda.gateway.http.json.ClockJson;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.http.routing.SignIn;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.settings.Setting;
import org.jspecify.annotations.Nullable;

/** Signing in and out, and a user's own password and second factor. */
public final class SignInRoutes {
    private static final JsonSchema SIGNED_IN = OBJECT.required("user", TEXT)
            .required("role", word(Role.values()))
            .required("expires", INSTANT)
            .optional("participant csrf", TEXT);
    private static final JsonSchema WITH_TOKEN = SIGNED_IN.optional("token", TEXT);
    private static final JsonSchema PASSWORD = OBJECT.required("password", TEXT);
    private static final JsonSchema SECOND_FACTOR = OBJECT.required("oneTimeCode", FLAG);

    private final Engine engine;
    private final PasswordChecks passwords;
    private final SignIns signIns;
    private final Credentials credentials;
    private final OneTimeCodes codes;
    private final Map<String, String> unconfirmedSecrets = new ConcurrentHashMap<>();

    public SignInRoutes(Engine engine, PasswordChecks passwords, SignIns signIns) {
        this.engine = engine;
        this.passwords = passwords;
        this.signIns = signIns;
        credentials = new Credentials(engine, passwords);
        codes = new OneTimeCodes(engine.clock());
    }

    public List<Route> routes() {
        return List.of(
                Route.post("/login", "Sign in, for a token or, with `cookie`, for a cookie and its CSRF token")
                        .withoutToken()
                        .body(PASSWORD.required("user", TEXT)
                                .optional("code", TEXT)
                                .optional("cookie", FLAG))
                        .replies(WITH_TOKEN, this::login),
                Route.post("/logout", "End this sign-in").byAnyUser().replies(OBJECT, call -> {
                    signIns.close(call.signIn());
                    Reply reply = Reply.json(200, new JsonFields());
                    return completedFuture(call.signIn().csrf() == null ? reply : withCookie(reply, "; Max-Age=0"));
                }),
                Route.get("/me", "Who is signed in, and the gateway's clock")
                        .byAnyUser()
                        .answers(
                                SIGNED_IN
                                        .and(SECOND_FACTOR)
                                        .and(ClockJson.SCHEMA)
                                        .required("idleSeconds newAccessChanges", WHOLE)
                                        .required("inCustody chosePassword disabled", FLAG)
                                        .optional("name draftKey", TEXT)
                                        .optional("kind", word(Participant.Kind.values())),
                                this::me),
                Route.post("/me/password", "Change one's password, which ends every sign-in and begins a new one")
                        .byAnyUser()
                        .body(PASSWORD.required("newPassword", TEXT))
                        .replies(WITH_TOKEN, this::changePassword),
                Route.post("/me/one-time-code", "Get the secret for an authenticator; it counts once it is confirmed")
                        .byAnyUser()
                        .body(PASSWORD)
                        .answers(OBJECT.required("secret uri", TEXT).required("qr", TEXT.list()), this::setUpCode),
                Route.post("/me/one-time-code/confirm", "Confirm the new secret with its first code")
                        .byAnyUser()
                        .body(OBJECT.required("code", TEXT))
                        .answers(SECOND_FACTOR, this::confirmCode),
                Route.post("/me/one-time-code/remove", "Sign in with the password alone from now on")
                        .byAnyUser()
                        .body(PASSWORD)
                        .answers(SECOND_FACTOR, call -> proven(call).thenCompose(user -> setSecret(call, null))));
    }

    private CompletableFuture<Reply> login(Call call) {
        Authenticator.requireReady(engine);
        Input body = call.body();
        boolean console = body.optional("cookie", Input::flag, false);
        String code = body.optional("code", Input::text, "");
        if (console && !call.header("Sec-Fetch-Site").orElse("same-origin").equals("same-origin")) {
            throw ProblemException.forbidden(
                    Phrase.of("signIn.otherSite", "another site's page cannot sign a browser in"));
        }
        return credentials
                .check(call, body.get("user").id(), body.get("password").text())
                .thenApply(found -> {
                    User user = found.orElseThrow(() -> new ProblemException(
                            401, "BAD_CREDENTIALS", Phrase.of("signIn.wrong", "the user or the password is wrong")));
                    String secret = user.oneTimeSecret();
                    if (secret != null && code.isEmpty()) {
                        throw new ProblemException(
                                        401,
                                        "CODE_REQUIRED",
                                        Phrase.of("signIn.codeRequired", "give the one that your authenticator shows"))
                                .about("code");
                    }
                    if (secret != null && !codes.accept(user.id(), secret, code)) {
                        engine.metrics().count(Metrics.Count.FAILED_HTTP_LOGONS);
                        throw wrongCode(401);
                    }
                    return signIn(user, console);
                });
    }

    private static ProblemException wrongCode(int status) {
        return new ProblemException(
                        status,
                        "BAD_CODE",
                        Phrase.of("signIn.wrongCode", "it is wrong, or has been used; give the next one"))
                .about("code");
    }

    private Reply signIn(User user, boolean console) {
        SignIn signIn = signIns.open(user, console);
        Reply reply = Reply.json(200, describe(signIn).with("token", console ? null : signIn.token()));
        return console ? withCookie(reply, signIn.token()) : reply;
    }

    /** The listener adds {@code Secure} where the browser's connection has TLS. */
    private static Reply withCookie(Reply reply, String value) {
        return reply.header("Set-Cookie", Authenticator.COOKIE + "=" + value + "; Path=/; HttpOnly; SameSite=Strict");
    }

    private static JsonFields describe(SignIn signIn) {
        User user = signIn.user();
        return new JsonFields()
                .with("user", user.id())
                .with("role", user.role())
                .with("participant", user.participant().isEmpty() ? null : user.participant())
                .with("expires", signIn.expires())
                .with("csrf", signIn.csrf());
    }

    private CompletableFuture<JsonFields> me(Call call) {
        JsonFields me = describe(call.signIn())
                .with("idleSeconds", engine.settings().number(Setting.IDLE_SECONDS))
                .with("draftKey", call.signIn().csrf() == null ? null : DraftKeys.of(call.user()));
        return call.onPrimary(primary -> {
            primary.venue()
                    .registry()
                    .participant(call.user().participant())
                    .ifPresent(own -> me.with("name", own.name()).with("kind", own.kind()));
            User user = primary.accounts().knownUser(call.user().id());
            AccessChanges changes = primary.accounts().changes();
            me.with("inCustody", primary.accounts().custody(user.participant()).isPresent())
                    .with("chosePassword", Passwords.isChosen(user.passwordHash()))
                    .with("disabled", user.disabled())
                    .with(
                            "newAccessChanges",
                            changes.shownTo(user, 0)
                                    .filter(change -> changes.isNewTo(user, change))
                                    .count());
            return ClockJson.add(me, primary.venue(), engine).with("oneTimeCode", user.oneTimeSecret() != null);
        });
    }

    /** A token alone does not change how its user signs in. */
    private CompletableFuture<User> proven(Call call) {
        return credentials
                .check(call, call.user().id(), call.body().get("password").text())
                .thenApply(user -> user.orElseThrow(() -> new ProblemException(
                                403, "BAD_CREDENTIALS", Phrase.of("signIn.notPresent", "it is not your present one"))
                        .about("password")));
    }

    private CompletableFuture<Reply> changePassword(Call call) {
        String chosen = call.body().get("newPassword").text();
        if (!Passwords.isAcceptable(chosen)) {
            throw new RefusedException(
                    Code.BAD_VALUE,
                    "newPassword",
                    Phrase.of(
                            "signIn.length",
                            "give {least} to {most} characters",
                            Passwords.MIN_LENGTH,
                            Passwords.MAX_LENGTH));
        }
        return proven(call)
                .thenCompose(user -> passwords.hashChosen(chosen))
                .thenCompose(hash -> amend(call, user -> user.withPasswordHash(hash)))
                .thenApply(user -> {
                    signIns.closeAll(user.id());
                    return signIn(user, call.signIn().csrf() != null);
                });
    }

    private CompletableFuture<JsonFields> setUpCode(Call call) {
        return proven(call).thenApply(user -> {
            String secret = OneTimeCodes.newSecret();
            unconfirmedSecrets.put(user.id(), secret);
            String uri = "otpauth://totp/Almoneda:"
                    + URLEncoder.encode(user.id(), StandardCharsets.UTF_8).replace("+", "%20")
                    + "?issuer=Almoneda&secret=" + secret;
            return new JsonFields().with("secret", secret).with("uri", uri).with("qr", QrCodes.rows(uri));
        });
    }

    private CompletableFuture<JsonFields> confirmCode(Call call) {
        String code = call.body().get("code").text();
        String secret = unconfirmedSecrets.get(call.user().id());
        if (secret == null) {
            throw new RefusedException(
                    Code.WRONG_STATE,
                    Phrase.of("signIn.noSecret", "no secret waits to be confirmed; ask for one first"));
        }
        if (!codes.accept(call.user().id(), secret, code)) {
            throw wrongCode(422);
        }
        return setSecret(call, secret);
    }

    private CompletableFuture<JsonFields> setSecret(Call call, @Nullable String secret) {
        unconfirmedSecrets.remove(call.user().id());
        return amend(call, user -> user.withOneTimeSecret(secret))
                .thenApply(user -> new JsonFields().with("oneTimeCode", secret != null));
    }

    private static CompletableFuture<User> amend(Call call, UnaryOperator<User> change) {
        return call.onPrimary(primary -> {
            User user = primary.accounts().knownUser(call.user().id());
            User changed = change.apply(user);
            primary.transaction().record(new Fact.UserSet(changed));
            if (user.oneTimeSecret() != null && changed.oneTimeSecret() == null) {
                new Authority(primary, user).tellOfOwn(AccessChange.Kind.SECOND_FACTOR_REMOVED);
            }
            return changed;
        });
    }
}
