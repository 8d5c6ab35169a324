package mx.almoneda.gateway.engine;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.journal.EntryReader;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Database;
import mx.almoneda.gateway.store.Store;
import mx.almoneda.gateway.store.StoreException;
import mx.almoneda.gateway.store.StoreReader;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sequencer, and the way in to it from other threads. It outlives the store's failures: it keeps trying to become the
 * {@link Primary}, whether as a standby waiting its turn or as a primary whose disk was full.
 */
public final class Engine implements AutoCloseable {
    /** Commands that may wait for the sequencer. One more fails with {@link RejectedExecutionException}. */
    public static final int MAX_WAITING = 4096;

    static final String MODE = "mode";

    private static final Logger LOG = LoggerFactory.getLogger(Engine.class);
    private static final Duration TICK = Duration.ofMillis(50);
    private static final Duration LONE_FAILURE = Duration.ofSeconds(5);

    private static final Duration FAREWELL = Duration.ofSeconds(3);
    private static final String STANDBY = "this gateway is a standby; another is the primary";

    private final Settings settings;
    private final Database database;
    private final Clock clock;
    private final Metrics metrics;
    private final boolean sandbox;
    private final ReaderPool readers;
    private final Sequencer sequencer = Sequencer.start();
    private final ScheduledExecutorService recovery =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("recovery", true));
    private final ScheduledThreadPoolExecutor bell =
            new ScheduledThreadPoolExecutor(1, new DefaultThreadFactory("closing-bell", true, Thread.MAX_PRIORITY));
    private final ExecutorService committer =
            Executors.newSingleThreadExecutor(new DefaultThreadFactory("committer", true));
    private final CommandQueue commands = new CommandQueue(this::afterReads);
    private final List<Function<Primary, ? extends Outlet>> outlets = new ArrayList<>();
    private @Nullable FirstAdmin firstAdmin;
    private volatile @Nullable Primary primary;
    private volatile String whyNot = "the gateway is starting";
    private volatile boolean stopping;
    private volatile boolean warming;
    private volatile boolean hasFailed;
    private long lastFailure;

    public Engine(Settings settings, Database database, Clock clock, Metrics metrics) {
        this.settings = settings;
        this.database = database;
        this.clock = clock;
        this.metrics = metrics;
        this.sandbox = settings.sandbox().isPresent();
        this.readers = new ReaderPool(database);
        bell.setRemoveOnCancelPolicy(true);
    }

    public Settings settings() {
        return settings;
    }

    public Database database() {
        return database;
    }

    public Metrics metrics() {
        return metrics;
    }

    public Sequencer sequencer() {
        return sequencer;
    }

    public boolean isSandbox() {
        return sandbox;
    }

    /** False only in a sandbox whose clock stands still. */
    public boolean isClockRunning() {
        Primary current = primary;
        return current == null ? !sandbox : current.transaction().clock().isRunning();
    }

    /** Real time, which a sandbox's auctions do not follow. */
    public Clock clock() {
        return clock;
    }

    /** Has an outlet made each time this process becomes the primary. Call it before {@link #start}. */
    public void addOutlet(Function<Primary, ? extends Outlet> factory) {
        outlets.add(factory);
    }

    /** Becomes the primary or a standby, or throws if the store cannot be used at all. */
    public void start(Consumer<String> showGeneratedAdminPassword) {
        firstAdmin = new FirstAdmin(settings, showGeneratedAdminPassword);
        StoreReader.open(database).ifPresent(reader -> {
            try (reader) {
                requireMode(settings, database, reader);
            }
        });
        if (!tryToLead()) {
            LOG.info(STANDBY);
            recovery.execute(this::keepTrying);
        }
        recovery.execute(EntryReader::prepare);
        // The sequencer cannot say that it is unready while a commit holds it up.
        recovery.scheduleWithFixedDelay(this::measureRole, 1, 1, TimeUnit.SECONDS);
        sequencer.scheduleWithFixedDelay(this::tick, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Has it call itself unready meanwhile, though it would take a bid. */
    public void warming(boolean now) {
        warming = now;
        measureRole();
    }

    /** Empty while this process takes bids; otherwise the reason why it does not. */
    public Optional<String> whyNotReady() {
        Primary current = primary;
        if (current == null || stopping) {
            return Optional.of(whyNot);
        }
        if (warming) {
            return Optional.of("the gateway is warming up");
        }
        return current.store().whyNotReady();
    }

    /** The users and sessions, for any thread to read; empty unless this process is the primary. */
    public Optional<Accounts> accounts() {
        return Optional.ofNullable(primary).map(Primary::accounts);
    }

    /**
     * Runs a command on the sequencer. Its answer, or its exception, comes once everything that it did or saw is on
     * disk. Keep it short, return nothing that the sequencer will change later, and carry on on a thread of your own.
     * If it asks the {@link Archive} for a notice that has left memory before it has journaled anything, it is run again
     * from its start once the notice is back.
     *
     * @param by the user who is acting, for the journal
     */
    public <T> CompletableFuture<T> call(String by, Function<Primary, T> command) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        boolean queued = !stopping
                && commands.offer(() -> {
                    Primary current = primary;
                    if (current == null || current.transaction().commits().isOver()) {
                        answer.completeExceptionally(new UnavailableException(whyNot));
                    } else {
                        Transaction transaction = current.transaction();
                        transaction.guarded(() -> transaction.run(by, () -> command.apply(current), answer));
                    }
                });
        if (!queued) {
            return CompletableFuture.failedFuture(
                    stopping
                            ? new UnavailableException(whyNot)
                            : new RejectedExecutionException("too many commands are waiting"));
        }
        return answer.exceptionallyCompose(failure -> failure instanceof RecallingException recalling
                ? recalling.recalled().thenCompose(recalled -> call(by, command))
                : CompletableFuture.failedFuture(failure));
    }

    /** The same for a command about one auction, which is first read back, away from the sequencer, if it has left memory. */
    public <T> CompletableFuture<T> callAbout(String auction, String by, Function<Primary, T> command) {
        return call(by, current -> {
            current.archive().auction(auction);
            return command.apply(current);
        });
    }

    /** Has a close wait for a request with bids that has just arrived whole: see {@link Arrivals#admit}. */
    public CompletableFuture<Runnable> admit() {
        Primary current = primary;
        return current == null
                ? CompletableFuture.completedFuture(() -> {})
                : current.transaction().arrivals().admit();
    }

    Executor committer() {
        return committer;
    }

    ScheduledExecutorService bell() {
        return bell;
    }

    /** Reads what is committed, away from the sequencer. */
    public <T> CompletableFuture<T> read(Function<StoreReader, T> query) {
        return readers.read(query);
    }

    /** Netty runs plain tasks until there are none, but looks at the sockets before each round of scheduled ones. */
    void afterReads(Runnable task) {
        sequencer.schedule(task, 0, TimeUnit.NANOSECONDS);
    }

    private void tick() {
        Primary current = primary;
        if (current != null) {
            current.transaction().guarded(current::tick);
        }
        metrics.set(Metrics.Level.COMMAND_QUEUE, commands.size());
        measureRole();
    }

    private void measureRole() {
        metrics.set(Metrics.Level.PRIMARY, primary == null ? 0 : 1);
        metrics.set(Metrics.Level.READY, whyNotReady().isEmpty() ? 1 : 0);
    }

    static String mode(Settings settings) {
        return settings.sandbox().isPresent() ? "sandbox" : "production";
    }

    /** A store keeps the mode in which it was made: sandbox or production. */
    public static void requireMode(Settings settings, Database database, StoreReader store) {
        String found = store.meta(MODE).orElse(mode(settings));
        if (!found.equals(mode(settings))) {
            throw new BadInputException("the store at " + database.name() + " is a " + found + " store; start it "
                    + (settings.sandbox().isPresent() ? "without" : "with") + " --sandbox, or use another");
        }
    }

    String firstAdminHash() {
        return Objects.requireNonNull(firstAdmin).hash();
    }

    /** Recovers on this thread, then hands the state over to the sequencer. False while another gateway leads. */
    private boolean tryToLead() {
        Store store = Store.tryToOpen(database).orElse(null);
        if (store == null) {
            whyNot = STANDBY;
            return false;
        }
        try {
            requireMode(settings, database, store.reader());
            if (hasFailed) {
                store.proveRoom();
            }
            Primary next = new Primary(this, store);
            CompletableFuture.runAsync(
                            () -> {
                                if (stopping) {
                                    throw new UnavailableException(whyNot);
                                }
                                next.start(outlets);
                                primary = next;
                                measureRole();
                            },
                            sequencer)
                    .join();
            return true;
        } catch (RuntimeException e) {
            store.close();
            throw e instanceof CompletionException && e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void keepTrying() {
        if (stopping) {
            return;
        }
        String before = whyNot;
        try {
            if (tryToLead()) {
                LOG.info("this gateway is now the primary, and takes bids");
                return;
            }
        } catch (RuntimeException e) {
            if (stopping) {
                return;
            }
            whyNot = e instanceof StoreException || e instanceof BadInputException
                    ? String.valueOf(e.getMessage())
                    : "an internal error, " + Faults.describe(e);
        }
        if (!whyNot.equals(before)) {
            LOG.warn("not taking bids: {}", whyNot);
        }
        tryAgainAfter(database.retryPause());
    }

    private void tryAgainAfter(Duration pause) {
        try {
            recovery.schedule(this::keepTrying, pause.toNanos(), TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException stopped) {
            LOG.debug("not trying again, since the gateway is stopping");
        }
    }

    /** Goes unready, has the primary let go of the store, and then tries for another. */
    void failed(Primary ended, String why, Runnable letGo) {
        if (primary == null || !primary.id().equals(ended.id())) {
            letGo.run();
            return;
        }
        whyNot = why;
        primary = null;
        metrics.count(Metrics.Count.STORE_FAILURES);
        measureRole();
        letGo.run();
        readers.disconnect();
        // At once after a lone failure, but a store that fails again and again gets a pause.
        long now = System.nanoTime();
        boolean again = hasFailed && now - lastFailure < LONE_FAILURE.toNanos();
        hasFailed = true;
        lastFailure = now;
        tryAgainAfter(again ? database.retryPause() : Duration.ZERO);
    }

    /** Logs sessions out, commits, and lets go of the store. */
    @Override
    public void close() {
        if (sequencer.isShuttingDown()) {
            return;
        }
        whyNot = "the gateway is stopping";
        stopping = true;
        recovery.shutdownNow();
        try {
            recovery.awaitTermination(FAREWELL.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        CompletableFuture<Boolean> stopped = new CompletableFuture<>();
        long deadline = System.nanoTime() + FAREWELL.toNanos();
        sequencer.execute(() -> {
            Optional.ofNullable(primary).ifPresent(current -> current.beginStopping(FAREWELL.multipliedBy(2)));
            windDown(deadline, stopped);
        });
        stopped.completeOnTimeout(false, 2 * FAREWELL.toSeconds(), TimeUnit.SECONDS)
                .join();
        bell.shutdownNow();
        committer.shutdown();
        readers.close();
        database.close();
        sequencer.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(FAREWELL.toMillis());
    }

    private void windDown(long deadline, CompletableFuture<Boolean> stopped) {
        Primary current = primary;
        AtomicBoolean done = new AtomicBoolean(true);
        if (current != null) {
            current.transaction().guarded(() -> done.set(current.windDown()));
        }
        if (!done.get() && System.nanoTime() < deadline) {
            sequencer.schedule(() -> windDown(deadline, stopped), 10, TimeUnit.MILLISECONDS);
            return;
        }
        if (current != null) {
            current.stop();
        }
        primary = null;
        commands.runAll();
        stopped.complete(true);
    }
}
