package mx.almoneda.gateway.engine;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mx.almoneda.core.Event;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.RefusedException;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.journal.Directory;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.journal.Journal;
import mx.almoneda.gateway.journal.Ledger;
import mx.almoneda.gateway.journal.Replay;
import mx.almoneda.gateway.store.Store;
import mx.almoneda.gateway.store.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * The open transaction, through which every change is journaled, told to the outlets and made durable.
 *
 * <p>It belongs to the sequencer's thread, which also commits. Whatever arrives during one commit waits in its socket
 * and shares the next, so there is no timer and a lone bid crosses no thread.
 */
public final class Transaction {
    /** Entries after which a batch is committed without waiting for the round of reads to end. */
    private static final int BATCH_LIMIT = 1024;

    /** A process that was stopped for so long took no bids, though it never failed; nor in time that the clock skipped. */
    static final Duration STALL = Duration.ofSeconds(3);

    private record Answer(Receipt receipt, long readAt) {}

    private final Engine engine;
    private final Store store;
    private final Ledger ledger = new Ledger(this::journalEvent);
    private final Journal journal;
    private final Directory directory;
    private final BusinessClock clock;
    private final Arrivals arrivals;
    private final List<Outlet> outlets;
    private final Consumer<Throwable> onFailure;
    private final List<Consumer<@Nullable UnavailableException>> waiting = new ArrayList<>();
    private final List<Answer> answers = new ArrayList<>();
    private String by = "";
    private long entries;
    private long committedEntries;
    private long retryableAt = -1;
    private Instant lastSeen = Instant.MAX;
    private boolean commitAsked;
    private boolean workAsked;
    private boolean over;

    /** What struck between a change to memory and its last consequence. Nothing may be committed after it. */
    private @Nullable Throwable torn;

    /** Recovers the state from a store that has just been opened. The list of outlets may still grow. */
    Transaction(Engine engine, Store store, List<Outlet> outlets, Consumer<Throwable> onFailure) {
        this.engine = engine;
        this.store = store;
        this.outlets = outlets;
        this.onFailure = onFailure;
        journal = new Journal(store, Replay.into(ledger, store.reader()));
        directory = new Directory(ledger.venue(), store);
        clock = new BusinessClock(engine.clock(), engine.isSandbox(), store);
        arrivals = new Arrivals(
                clock, ledger.venue(), engine.bell(), () -> engine.sequencer().execute(this::workSoon));
        outlets.add(arrivals);
    }

    Ledger ledger() {
        return ledger;
    }

    Journal journal() {
        return journal;
    }

    public BusinessClock clock() {
        return clock;
    }

    public Arrivals arrivals() {
        return arrivals;
    }

    /** Who is acting now. */
    public String by() {
        return by;
    }

    /** How many entries have been journaled since this process became the primary. */
    public long entries() {
        return entries;
    }

    /** Lets whatever has fallen due happen, and then names who causes what follows. */
    public void begin(String who) {
        by = "";
        Instant now = clock.now();
        if (now != null) {
            if (now.getEpochSecond() - lastSeen.getEpochSecond() >= STALL.toSeconds()
                    && !now.isBefore(lastSeen.plus(STALL))
                    && now.isAfter(ledger.venue().now())) {
                ledger.venue().noteOutage(ledger.venue().now(), now);
            }
            lastSeen = now;
            ledger.venue().advance(arrivals.venueTime(now));
        }
        by = who;
    }

    /** Moves a sandbox's clock forward, perhaps as if the gateway had been down meanwhile, and stops it or lets it run on. */
    public void setClock(Instant to, boolean outage, boolean running) {
        if (outage && !to.isBefore(ledger.venue().now())) {
            ledger.venue().noteOutage(ledger.venue().now(), to);
        }
        ledger.venue().moveClock(to);
        arrivals.close();
        clock.set(to, running);
        lastSeen = Instant.MAX;
    }

    /** Says whether what runs next can be run again from its start, after a {@link RecallingException}. */
    public void retryable(boolean can) {
        retryableAt = can ? entries : -1;
    }

    boolean canRetry() {
        return retryableAt == entries;
    }

    /** Applies and journals a fact. */
    public void record(Fact fact) {
        try {
            ledger.apply(fact);
            append(Journal.VENUE, fact);
            outlets.forEach(outlet -> outlet.happened(fact));
        } catch (RuntimeException | Error e) {
            tear(e);
            throw e;
        }
    }

    private void journalEvent(Event event) {
        try {
            journalAndTell(event);
        } catch (RuntimeException | Error e) {
            tear(e);
            throw e;
        }
    }

    /** The caller may swallow the fault, so the next commit is what makes the primary step down. */
    private void tear(Throwable cause) {
        torn = cause;
        commitSoon();
    }

    private void journalAndTell(Event event) {
        append(ledger.streamOf(event), event);
        if (!(event instanceof Event.BidEntered)) {
            ledger.owe(event);
            if (event instanceof Event.Decided decided) {
                ledger.decidedAt().put(decided.auction(), journal.head());
            }
            directory.happened(event);
        }
        for (int i = 0; i < outlets.size(); i++) {
            outlets.get(i).happened(event);
        }
    }

    private void append(String stream, Object what) {
        journal.append(stream, ledger.venue().now(), by, what);
        entries++;
        commitSoon();
    }

    /** Has a bid counted and timed when its answer is released. The time is {@link System#nanoTime}'s. */
    public void answered(Receipt receipt, long readAt) {
        answers.add(new Answer(receipt, readAt));
        commitSoon();
    }

    /** Commits once the sequencer has read what is waiting in its sockets. */
    public void commitSoon() {
        if (!commitAsked && !over) {
            commitAsked = true;
            engine.sequencer().execute(() -> guarded(this::commit));
        }
    }

    /** Commits now if the batch has grown large. Call it only between whole commands. */
    public void commitIfLarge() {
        if (entries - committedEntries >= BATCH_LIMIT) {
            commit();
        }
    }

    /** Has the outlets do a slice of work after the next look at the sockets. */
    public void workSoon() {
        if (!workAsked && !over) {
            workAsked = true;
            engine.afterReads(() -> guarded(this::work));
        }
    }

    private void work() {
        workAsked = false;
        begin("");
        for (Outlet outlet : outlets) {
            if (outlet.work()) {
                workSoon();
            }
        }
        commit();
    }

    /** Runs something on the sequencer. If it throws, memory can no longer be trusted, and the primary steps down. */
    public void guarded(Runnable action) {
        if (over) {
            return;
        }
        try {
            action.run();
        } catch (RuntimeException | Error e) {
            onFailure.accept(e);
        }
    }

    /** Runs a command, and completes its answer once everything that it did or saw is on disk. */
    <T> void run(String who, Supplier<T> command, CompletableFuture<T> answer) {
        waiting.add(failure -> {
            if (failure != null) {
                answer.completeExceptionally(failure);
            }
        });
        begin(who);
        long before = entries;
        try {
            retryable(true);
            T value = command.get();
            whenCommitted(() -> answer.complete(value));
        } catch (RuntimeException e) {
            boolean refusal = e instanceof RefusedException || e instanceof BadInputException;
            if (e instanceof StoreException || (!refusal && entries != before)) {
                throw e;
            }
            whenCommitted(() -> answer.completeExceptionally(e));
        } finally {
            retryable(false);
        }
    }

    private void whenCommitted(Runnable release) {
        waiting.add(failure -> {
            if (failure == null) {
                release.run();
            }
        });
        commitSoon();
    }

    void commit() {
        if (torn != null) {
            throw torn instanceof StoreException failure ? failure : new IllegalStateException(torn);
        }
        commitAsked = true;
        for (Outlet outlet : outlets) {
            journal.flush();
            outlet.beforeCommit();
        }
        journal.flush();
        if (store.isTouched()) {
            long began = System.nanoTime();
            store.commit();
            engine.metrics().committed(System.nanoTime() - began, entries - committedEntries);
        }
        if (!store.isLeading()) {
            // The process may have been frozen since that commit. An empty one tests the fence.
            store.commit();
        }
        committedEntries = entries;
        commitAsked = false;
        outlets.forEach(Outlet::afterCommit);
        long now = System.nanoTime();
        answers.forEach(answer -> engine.metrics().answered(answer.receipt(), now - answer.readAt()));
        answers.clear();
        release(null);
    }

    void release(@Nullable UnavailableException failure) {
        if (!waiting.isEmpty()) {
            List<Consumer<@Nullable UnavailableException>> released = List.copyOf(waiting);
            waiting.clear();
            released.forEach(waiter -> waiter.accept(failure));
        }
    }

    /** Nothing more is run or committed. */
    void abandon() {
        over = true;
    }

    boolean isOver() {
        return over;
    }
}
