package mx.almoneda.gateway.http.signin;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.http.routing.SignIn;
import mx.almoneda.gateway.settings.Setting;

/** The tokens in force. They live in memory, so a restart or a takeover signs everybody out. */
public final class SignIns {
    /** One more sign-in ends the user's oldest. */
    public static final int MAX_PER_USER = 256;

    private final Engine engine;
    private final Map<String, SignIn> byToken = new ConcurrentHashMap<>();
    private final Map<String, Deque<SignIn>> byUser = new HashMap<>();

    public SignIns(Engine engine) {
        this.engine = engine;
    }

    synchronized SignIn open(User user, boolean console) {
        SignIn signIn = new SignIn(
                user, console, engine.clock().instant(), engine.settings().seconds(Setting.TOKEN_SECONDS));
        Deque<SignIn> own = byUser.computeIfAbsent(user.id(), id -> new ArrayDeque<>());
        own.add(signIn);
        byToken.put(signIn.token(), signIn);
        if (own.size() > MAX_PER_USER) {
            close(own.getFirst());
        }
        return signIn;
    }

    synchronized void close(SignIn signIn) {
        byToken.remove(signIn.token());
        byUser.computeIfPresent(signIn.user().id(), (id, own) -> own.remove(signIn) && own.isEmpty() ? null : own);
    }

    public synchronized void closeAll(String user) {
        List.copyOf(byUser.getOrDefault(user, new ArrayDeque<>())).forEach(this::close);
    }

    Optional<SignIn> find(String token, Accounts accounts) {
        return Optional.ofNullable(byToken.get(token)).filter(signIn -> holds(signIn, accounts));
    }

    public boolean holds(SignIn signIn) {
        return engine.accounts().filter(accounts -> holds(signIn, accounts)).isPresent();
    }

    private boolean holds(SignIn signIn, Accounts accounts) {
        Instant now = engine.clock().instant();
        return byToken.containsKey(signIn.token())
                && now.isBefore(signIn.expires())
                && (signIn.csrf() == null
                        || now.isBefore(signIn.active().plus(engine.settings().seconds(Setting.IDLE_SECONDS))))
                && accounts.stillSignedIn(signIn.user()).isPresent();
    }

    void noteActivity(SignIn signIn) {
        signIn.noteActivity(engine.clock().instant());
    }
}
