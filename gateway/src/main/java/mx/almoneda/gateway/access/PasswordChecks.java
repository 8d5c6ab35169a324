package mx.almoneda.gateway.access;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import mx.almoneda.gateway.hashing.Sha256;

/**
 * Checks passwords away from the sequencer. Light hashes, costly ones, and costly ones from an address that has just
 * failed each wait in a line of their own, and a password that matched once is known again without hashing. So a
 * stranger's guesses do not keep the owner out.
 */
public final class PasswordChecks implements AutoCloseable {
    private static final int MAX_REMEMBERED = 20_000;
    private static final Duration SUSPICION = Duration.ofMinutes(1);

    private final ExecutorService light = lane("passwords", 4096);
    private final ExecutorService costly = lane("chosen-passwords", 256);
    private final ExecutorService suspect = lane("suspect-passwords", 8);
    private final Map<String, byte[]> matched = new ConcurrentHashMap<>();
    private final Map<List<String>, Long> lastFailures = new ConcurrentHashMap<>();
    private final byte[] key = new byte[32];

    public PasswordChecks() {
        new SecureRandom().nextBytes(key);
    }

    private static ExecutorService lane(String name, int waiting) {
        return new ThreadPoolExecutor(0, 1, 1, TimeUnit.MINUTES, new ArrayBlockingQueue<>(waiting), task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Whether the password is the hash's. It fails with {@link RejectedExecutionException} when too many checks wait. */
    public CompletableFuture<Boolean> check(String password, String hash, String address) {
        byte[] fingerprint = fingerprint(password);
        if (MessageDigest.isEqual(fingerprint, matched.get(hash))) {
            return CompletableFuture.completedFuture(true);
        }
        List<String> attempt = List.of(hash, address);
        Long failedAt = lastFailures.get(attempt);
        boolean failedLately = failedAt != null && System.nanoTime() - failedAt < SUSPICION.toNanos();
        return on(Passwords.isChosen(hash) ? (failedLately ? suspect : costly) : light, () -> {
            boolean matches = Passwords.matches(password, hash);
            if (matched.size() + lastFailures.size() > MAX_REMEMBERED) {
                lastFailures.clear();
                matched.clear();
            }
            if (matches) {
                matched.put(hash, fingerprint);
            } else {
                lastFailures.put(attempt, System.nanoTime());
            }
            return matches;
        });
    }

    /** Hashes a password that somebody chose. */
    public CompletableFuture<String> hashChosen(String password) {
        return on(costly, () -> Passwords.hashChosen(password));
    }

    public CompletableFuture<Passwords.Generated> generate() {
        return on(light, Passwords::generate);
    }

    private static <T> CompletableFuture<T> on(ExecutorService lane, Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(work, lane);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private byte[] fingerprint(String password) {
        return Sha256.newHmac(key).doFinal(password.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() {
        List.of(light, costly, suspect).forEach(ExecutorService::shutdownNow);
    }
}
