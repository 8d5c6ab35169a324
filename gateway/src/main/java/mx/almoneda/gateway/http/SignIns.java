package mx.almoneda.gateway.http;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.settings.Setting;
import org.jspecify.annotations.Nullable;

/** The tokens in force. They live in memory, so a restart or a takeover signs everybody out. */
final class SignIns {
    /** One more sign-in ends the user's oldest. */
    static final int MAX_PER_USER = 256;

    /** One sign-in. That of the console travels in a cookie, has a CSRF token, and ends when it is left idle. */
    static final class SignIn {
        private final String token = random();
        private final User user;
        private final @Nullable String csrf;
        private final Instant expires;
        private volatile Instant active;

        private SignIn(User user, boolean console, Instant now, Duration life) {
            this.user = user;
            csrf = console ? random() : null;
            expires = now.plus(life);
            active = now;
        }

        String token() {
            return token;
        }

        /** As it was when it signed in. A user's role and participant never change. */
        User user() {
            return user;
        }

        @Nullable
        String csrf() {
            return csrf;
        }

        Instant expires() {
            return expires;
        }
    }

    private static final SecureRandom RANDOM = new SecureRandom();

    private final Engine engine;
    private final Map<String, SignIn> byToken = new ConcurrentHashMap<>();
    private final Map<String, Deque<SignIn>> byUser = new HashMap<>();

    SignIns(Engine engine) {
        this.engine = engine;
    }

    private static String random() {
        byte[] bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    synchronized SignIn open(User user, boolean console) {
        SignIn signIn = new SignIn(
                user, console, engine.clock().instant(), engine.settings().seconds(Setting.TOKEN_SECONDS));
        Deque<SignIn> own = byUser.computeIfAbsent(user.id(), id -> new ArrayDeque<>());
        own.add(signIn);
        byToken.put(signIn.token, signIn);
        if (own.size() > MAX_PER_USER) {
            close(own.getFirst());
        }
        return signIn;
    }

    synchronized void close(SignIn signIn) {
        byToken.remove(signIn.token);
        byUser.computeIfPresent(signIn.user.id(), (id, own) -> own.remove(signIn) && own.isEmpty() ? null : own);
    }

    synchronized void closeAll(String user) {
        List.copyOf(byUser.getOrDefault(user, new ArrayDeque<>())).forEach(this::close);
    }

    Optional<SignIn> find(String token) {
        return Optional.ofNullable(byToken.get(token)).filter(this::holds);
    }

    boolean holds(SignIn signIn) {
        Instant now = engine.clock().instant();
        return byToken.containsKey(signIn.token)
                && now.isBefore(signIn.expires)
                && (signIn.csrf == null
                        || now.isBefore(signIn.active.plus(engine.settings().seconds(Setting.IDLE_SECONDS))))
                && engine.accounts()
                        .flatMap(accounts -> accounts.user(signIn.user.id()))
                        .filter(user -> !user.disabled() && user.passwordHash().equals(signIn.user.passwordHash()))
                        .isPresent();
    }

    void noteActivity(SignIn signIn) {
        signIn.active = engine.clock().instant();
    }
}
