package mx.almoneda.gateway.http.signin;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.access.Passwords;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.metrics.Metrics;

/** Tells whether a password is a user's, in such a way that a refusal says nothing of which users exist. */
final class Credentials {
    private final Engine engine;
    private final PasswordChecks passwords;
    private final FailedAttempts attempts;
    private final String salt = OneTimeCodes.newSecret();
    private final Map<Boolean, CompletableFuture<String>> decoys = new ConcurrentHashMap<>();

    Credentials(Engine engine, PasswordChecks passwords) {
        this.engine = engine;
        this.passwords = passwords;
        attempts = new FailedAttempts(engine.clock(), Duration.ofSeconds(3));
    }

    /** The user as it is now, if the password is its own and it may sign in. */
    CompletableFuture<Optional<User>> check(Call call, String id, String password) {
        List<String> key = List.of(call.address(), id);
        attempts.require(key);
        Accounts accounts = Authenticator.accounts(engine);
        Optional<User> user = accounts.user(id).filter(accounts::maySignIn);
        CompletableFuture<String> hash = user.map(found -> CompletableFuture.completedFuture(found.passwordHash()))
                .orElseGet(() -> decoy(id));
        return call.onWorker(hash.thenCompose(known -> passwords.check(password, known, call.address())))
                .thenApply(matches -> {
                    // Guesses sent side by side all passed the first look.
                    attempts.require(key);
                    if (!matches) {
                        attempts.failed(key);
                        engine.metrics().count(Metrics.Count.FAILED_HTTP_LOGONS);
                    }
                    return user.filter(found -> matches);
                });
    }

    /** A real user's hash is costly or light, so each unknown name is given one of the two, always the same. */
    private CompletableFuture<String> decoy(String id) {
        boolean costly = UUID.nameUUIDFromBytes((salt + id).getBytes(StandardCharsets.UTF_8))
                                .getLeastSignificantBits()
                        % 2
                == 0;
        return decoys.compute(costly, (kind, made) -> {
            if (made != null && !made.isCompletedExceptionally()) {
                return made;
            }
            return costly
                    ? passwords.hashChosen(OneTimeCodes.newSecret())
                    : passwords.generate().thenApply(Passwords.Generated::hash);
        });
    }
}
