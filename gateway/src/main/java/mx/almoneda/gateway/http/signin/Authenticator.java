package mx.almoneda.gateway.http.signin;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpServerRequest;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.http.routing.SignIn;
import org.jspecify.annotations.Nullable;

/** Decides, from a request's headers alone, who sends it and whether its route is open to them. */
public final class Authenticator {
    public static final String COOKIE = "almoneda";
    public static final String CSRF = "X-CSRF-Token";

    /** Marks a refresh that no person asked for, which does not keep a console signed in. */
    public static final String BACKGROUND = "X-Background";

    private static final String BEARER = "Bearer ";
    private static final Set<String> OPEN_TO_DISABLED_OFFICER = Stream.of(
                    "/me", "/logout", "/custody", "/access-changes", "/access-changes/seen")
            .map(Route.API::concat)
            .collect(Collectors.toUnmodifiableSet());

    private final Engine engine;
    private final SignIns signIns;

    public Authenticator(Engine engine, SignIns signIns) {
        this.engine = engine;
        this.signIns = signIns;
    }

    /** The sender's sign-in, or null where the route needs none. */
    public @Nullable SignIn admit(Route route, HttpServerRequest request) {
        if (!route.needsToken()) {
            return null;
        }
        Accounts accounts = accounts(engine);
        SignIn signIn = find(request, accounts)
                .orElseThrow(
                        () -> new ProblemException(
                                401,
                                "UNAUTHENTICATED",
                                Phrase.of(
                                        "signIn.noToken",
                                        "the token is missing, wrong or expired; get one from POST /api/v1/login, and send it as Authorization: Bearer TOKEN")));
        String csrf = signIn.csrf();
        if (csrf != null
                && !route.method().equals("GET")
                && !MessageDigest.isEqual(
                        csrf.getBytes(StandardCharsets.UTF_8),
                        String.valueOf(request.getHeader(CSRF)).getBytes(StandardCharsets.UTF_8))) {
            throw new ProblemException(
                    403,
                    "BAD_CSRF_TOKEN",
                    Phrase.of(
                            "signIn.csrf",
                            "a change made with a cookie needs the sign-in's csrf in the header {header}",
                            CSRF));
        }
        if (!route.roles().contains(signIn.user().role())) {
            throw ProblemException.forbidden(
                    Phrase.of("signIn.roles", "this needs one of these roles: {roles}", route.roles()));
        }
        if (isDisabled(signIn, accounts) && !OPEN_TO_DISABLED_OFFICER.contains(route.path())) {
            throw ProblemException.forbidden(
                    Phrase.of(
                            "signIn.disabledOfficer",
                            "an administrator has disabled you; you may only read the access changes, and keep or hand back the custody"));
        }
        if (request.getHeader(BACKGROUND) == null && !route.contentTypes().contains(Reply.EVENT_STREAM)) {
            signIns.noteActivity(signIn);
        }
        return signIn;
    }

    private static boolean isDisabled(SignIn signIn, Accounts accounts) {
        return signIn.user().role() == Role.OFFICER
                && accounts.user(signIn.user().id()).map(User::disabled).orElse(true);
    }

    /** Read once for a request, so that a store that fails meanwhile is never taken for a user who has gone. */
    static Accounts accounts(Engine engine) {
        requireReady(engine);
        return engine.accounts()
                .orElseThrow(
                        () -> ProblemException.unavailable(engine.whyNotReady().orElse("the gateway is starting")));
    }

    public static void requireReady(Engine engine) {
        engine.whyNotReady().ifPresent(why -> {
            throw ProblemException.unavailable(why);
        });
    }

    private Optional<SignIn> find(HttpServerRequest request, Accounts accounts) {
        String authorization = request.getHeader("Authorization");
        if (authorization == null) {
            return Optional.ofNullable(request.getCookie(COOKIE))
                    .map(Cookie::getValue)
                    .flatMap(token -> signIns.find(token, accounts))
                    .filter(signIn -> signIn.csrf() != null);
        }
        return authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
                ? signIns.find(authorization.substring(BEARER.length()).strip(), accounts)
                        .filter(signIn -> signIn.csrf() == null)
                : Optional.empty();
    }
}
