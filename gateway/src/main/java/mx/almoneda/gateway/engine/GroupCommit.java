package mx.almoneda.gateway.engine;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import mx.almoneda.core.Event;
import mx.almoneda.core.Receipt;
import mx.almoneda.gateway.journal.Journal;
import mx.almoneda.gateway.store.Store;
import mx.almoneda.gateway.store.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to commit, and holds every answer back until then. Whatever arrives during one commit shares the next, so
 * there is no timer. The sequencer makes small commits itself, so that a lone bid crosses no thread, and hands large
 * batches of bids over to another thread while it reads the next.
 */
final class GroupCommit {
    /** Entries after which a batch is committed without waiting for the round of reads to end. */
    private static final int BATCH_LIMIT = 1024;

    /** Bids after which a batch is handed over, if the other thread is free. */
    private static final int HAND_OVER_AT = 256;

    /** Fewer are not worth waking another thread for. */
    private static final int FEWEST_HANDED_OVER = 64;

    /** The sequencer commits at least this often, which lets every outlet speak, and makes a hung store a stall. */
    private static final Duration OWN_COMMITS = Duration.ofMillis(250);

    private record Answer(Receipt receipt, long readAt) {}

    /** A commit that another thread is making, and how many answers wait for it. */
    private record HandedOver(CompletableFuture<?> commit, int answers) {}

    private final Engine engine;
    private final Store store;
    private final Journal journal;
    private final List<Outlet> outlets;
    private final Consumer<Throwable> onFailure;
    private final List<Consumer<@Nullable UnavailableException>> waiting = new ArrayList<>();
    private final Deque<Answer> answers = new ArrayDeque<>();
    private @Nullable HandedOver handedOver;
    private long ownCommitAt = System.nanoTime();
    private boolean onlyBids = true;
    private int batch;

    /**
     * It follows from {@link #handedOver}, but a test of that at each bid is a branch that warming up seldom takes, and the
     * first rush would undo the compiled code.
     */
    private int largeFrom = HAND_OVER_AT;

    private boolean commitAsked;
    private boolean over;

    /** What struck between a change to memory and its last consequence. Nothing may be committed after it. */
    private @Nullable Throwable torn;

    GroupCommit(Engine engine, Store store, Journal journal, List<Outlet> outlets, Consumer<Throwable> onFailure) {
        this.engine = engine;
        this.store = store;
        this.journal = journal;
        this.outlets = outlets;
        this.onFailure = onFailure;
    }

    /** An entry has been journaled. */
    void add(Object what) {
        onlyBids &= what instanceof Event.BidEntered || what instanceof Event.BidRefused;
        batch++;
        commitSoon();
    }

    /** The caller may swallow the fault, so the next commit is what makes the primary step down. */
    void tear(Throwable cause) {
        torn = cause;
        commitSoon();
    }

    void answered(Receipt receipt, long readAt) {
        answers.add(new Answer(receipt, readAt));
        commitSoon();
    }

    void commitSoon() {
        if (!commitAsked && !over) {
            commitAsked = true;
            engine.sequencer().execute(() -> guarded(this::commitAsAsked));
        }
    }

    /** Whether bids come so fast that this batch is likely to be handed over. */
    boolean isBusy() {
        return handedOver != null || batch >= FEWEST_HANDED_OVER;
    }

    void commitIfLarge() {
        endHandOverIfDone();
        if (batch >= largeFrom) {
            endBatch();
        }
    }

    private void commitAsAsked() {
        commitAsked = false;
        endHandOverIfDone();
        if (handedOver == null || !mayHandOver()) {
            endBatch();
        }
    }

    private void endBatch() {
        if (mayHandOver() && batch >= FEWEST_HANDED_OVER) {
            handOver();
        } else {
            commit();
        }
    }

    /** The time comes first, so that the compiler has seen it fail before the first rush after a quiet hour. */
    private boolean mayHandOver() {
        return System.nanoTime() - ownCommitAt < OWN_COMMITS.toNanos()
                && onlyBids
                && waiting.isEmpty()
                && torn == null
                && store.isLeading();
    }

    private void handOver() {
        endHandOver();
        gather();
        long began = System.nanoTime();
        int entries = batch;
        CompletableFuture<?> commit = store.commitOn(engine.committer());
        handedOver = new HandedOver(commit, answers.size());
        batch = 0;
        largeFrom = BATCH_LIMIT;
        outlets.forEach(Outlet::commitHandedOver);
        commit.whenComplete((done, failure) -> {
            engine.metrics().committed(System.nanoTime() - began, entries);
            engine.sequencer().execute(this::commitSoon);
        });
    }

    private void endHandOverIfDone() {
        if (handedOver != null && handedOver.commit().isDone()) {
            endHandOver();
        }
    }

    private void endHandOver() {
        HandedOver earlier = handedOver;
        handedOver = null;
        largeFrom = HAND_OVER_AT;
        store.settle();
        // If the process may have been frozen since, its answers wait for a commit that tests the fence.
        if (earlier != null && store.isLeading()) {
            outlets.forEach(Outlet::afterHandedOver);
            count(earlier.answers());
        }
    }

    void guarded(Runnable action) {
        if (over) {
            return;
        }
        try {
            action.run();
        } catch (RuntimeException | Error e) {
            onFailure.accept(e);
        }
    }

    /** Has an answer fail if the primary steps down before the next commit ends. */
    void failIfLost(CompletableFuture<?> answer) {
        waiting.add(failure -> {
            if (failure != null) {
                answer.completeExceptionally(failure);
            }
        });
    }

    void whenCommitted(Runnable release) {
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
        endHandOver();
        commitAsked = true;
        gather();
        if (store.isTouched()) {
            long began = System.nanoTime();
            store.commit();
            engine.metrics().committed(System.nanoTime() - began, batch);
        }
        if (!store.isLeading()) {
            // The process may have been frozen since that commit. An empty one tests the fence.
            store.commit();
        }
        batch = 0;
        commitAsked = false;
        onlyBids = true;
        ownCommitAt = System.nanoTime();
        outlets.forEach(Outlet::afterCommit);
        count(answers.size());
        release(null);
    }

    private void gather() {
        for (Outlet outlet : outlets) {
            journal.flush();
            outlet.beforeCommit();
        }
        journal.flush();
    }

    private void count(int released) {
        long now = System.nanoTime();
        for (int i = 0; i < released; i++) {
            Answer answer = answers.remove();
            engine.metrics().answered(answer.receipt(), now - answer.readAt());
        }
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
