package mx.almoneda.gateway.service;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.rehearsal.Rehearsal;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Database;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has the JVM compile the way of a bid before the first real one comes, by holding auctions in a second gateway inside
 * this process. That one has its own metrics, its own ports on loopback and a store in memory, so it leaves no trace.
 */
final class WarmUp implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

    /** How long a start waits for it. The rest is done while the gateway is ready. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(4);

    /** It keeps no start waiting while a window is open or so near. */
    private static final Duration NEAR = Duration.ofSeconds(30);

    /** It stands aside until the real gateway has been idle for so long. */
    private static final Duration QUIET = Duration.ofMillis(250);

    /**
     * Starting and stopping a gateway take turns that undo compiled code, so a single rehearsal would end by undoing much
     * of its own work. By the last, the compiler has seen them all.
     */
    private static final int REHEARSALS = 5;

    private static final int MOST_BIDS = 40_000;
    private static final int HEAP_PER_BID = 4_000;

    /** A smaller heap, or the machine that has it, has no room for a second gateway beside a full book. */
    private static final long LEAST_HEAP = 100L << 20;

    private final Engine real;
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private volatile boolean awaited;
    private volatile boolean closed;
    private long realEntries = -1;

    WarmUp(Engine real) {
        this.real = real;
    }

    static boolean fits() {
        return Runtime.getRuntime().maxMemory() >= LEAST_HEAP;
    }

    /** Returns when the gateway should be ready, which is at once if bids may be coming. */
    void start() {
        awaited = real.call("", primary -> !isWindowNear(primary.venue()))
                .exceptionally(standby -> false)
                .join();
        Thread thread = new Thread(this::run, "warm-up");
        thread.setDaemon(true);
        thread.start();
        if (awaited) {
            done.copy()
                    .completeOnTimeout(false, LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
            awaited = false;
        }
    }

    private static boolean isWindowNear(Venue venue) {
        return venue.liveAuctions().stream()
                .anyMatch(auction -> auction.state() == AuctionState.OPEN
                        || (auction.state() == AuctionState.ANNOUNCED
                                && auction.window().opens().isBefore(venue.now().plus(NEAR))));
    }

    /** Completes when it has ended, and says whether it ran to its end. */
    CompletableFuture<Boolean> done() {
        return done;
    }

    private void run() {
        boolean whole = false;
        try {
            for (int i = 0; i < REHEARSALS; i++) {
                giveWay();
                rehearse();
            }
            whole = true;
        } catch (IOException | RuntimeException e) {
            if (!closed) {
                LOG.warn("could not warm up, so the first bids will be slower: {}", Faults.describe(e));
            }
        } finally {
            done.complete(whole);
        }
    }

    private void rehearse() throws IOException {
        Settings own = real.settings();
        Settings settings = Settings.defaults()
                .with(Setting.WARM_UP, false)
                .with(Setting.CORES, own.number(Setting.CORES))
                .with(Setting.FIX_PORT, 0)
                .with(Setting.HTTP_PORT, 0)
                .with(Setting.MAX_BIDS, Integer.MAX_VALUE / 4)
                .with(Setting.SANDBOX, Rehearsal.START)
                .with(Setting.FIX_TLS_CERTIFICATE, own.text(Setting.FIX_TLS_CERTIFICATE))
                .with(Setting.FIX_TLS_KEY, own.text(Setting.FIX_TLS_KEY));
        Database store = Database.inMemory(
                Path.of(own.text(Setting.DATA)), real.database().keyFile().orElse(null));
        AtomicReference<String> password = new AtomicReference<>("");
        try (Gateway gateway = Gateway.start(settings, store, Clock.systemUTC(), password::set);
                Rehearsal rehearsal = new Rehearsal(
                        gateway.httpPort(),
                        gateway.fixPort(),
                        own.optional(Setting.FIX_TLS_KEY).isPresent(),
                        this::giveWay)) {
            rehearsal.play(Objects.requireNonNull(password.get()), (int)
                    Math.min(MOST_BIDS, Runtime.getRuntime().maxMemory() / HEAP_PER_BID));
        }
    }

    private void giveWay() {
        while (!awaited && !closed) {
            long before = realEntries;
            realEntries = real.call("", primary -> primary.transaction().entries())
                    .exceptionally(standby -> 0L)
                    .join();
            if (realEntries == before) {
                break;
            }
            LockSupport.parkNanos(QUIET.toNanos());
        }
        if (closed) {
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
