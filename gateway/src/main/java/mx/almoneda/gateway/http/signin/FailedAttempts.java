package mx.almoneda.gateway.http.signin;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.http.routing.ProblemException;

/** Slows guessing: after ten quick failures under one key, one more try is earned at each interval. */
public final class FailedAttempts {
    public static final int BURST = 10;

    private static final int MAX_KEYS = 50_000;

    private final Clock clock;
    private final Duration interval;

    /** When each key's failures will all have been forgiven, the longest untouched first. */
    private final Map<Object, Instant> forgiven = new LinkedHashMap<>();

    public FailedAttempts(Clock clock, Duration interval) {
        this.clock = clock;
        this.interval = interval;
    }

    synchronized void require(Object key) {
        Instant now = clock.instant();
        Duration wait = Duration.between(now, forgiven.getOrDefault(key, now)).minus(interval.multipliedBy(BURST - 1));
        if (wait.compareTo(Duration.ZERO) > 0) {
            long seconds = wait.plusMillis(999).toSeconds();
            throw ProblemException.tooMany(
                    Phrase.of("signIn.tooMany", "too many failed attempts; try again in {seconds} s", seconds),
                    seconds);
        }
    }

    synchronized void failed(Object key) {
        Instant now = clock.instant();
        Instant before = forgiven.remove(key);
        forgiven.put(key, (before == null || before.isBefore(now) ? now : before).plus(interval));
        if (forgiven.size() > MAX_KEYS) {
            forgiven.remove(forgiven.keySet().iterator().next());
        }
    }
}
