package mx.almoneda.gateway.engine;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Event;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.journal.Directory;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.journal.Journal;
import mx.almoneda.gateway.journal.Ledger;
import mx.almoneda.gateway.journal.Replay;
import mx.almoneda.gateway.store.Store;
import mx.almoneda.gateway.store.StoreException;

/**
 * The open transaction, through which every change is journaled, told to the outlets and made durable.
 *
 * <p>It belongs to the sequencer's thread.
 */
public final class Transaction {
    /** A process that was stopped for so long took no bids, though it never failed; nor in time that the clock skipped. */
    static final Duration STALL = Duration.ofSeconds(3);

    private final Engine engine;

    private final Ledger ledger = new Ledger(this::journalEvent);
    private final Journal journal;
    private final GroupCommit commits;
    private final Directory directory;
    private final BusinessClock clock;
    private final Arrivals arrivals;
    private final List<Outlet> outlets;
    private String by = "";
    private long entries;

    private long entriesAtHead = -1;
    private ChainHead publishedHead = ChainHead.START;
    private long retryableAt = -1;
    private Instant lastSeen = Instant.MAX;

    private boolean workAsked;

    /** Recovers the state from a store that has just been opened. The list of outlets may still grow. */
    Transaction(Engine engine, Store store, List<Outlet> outlets, Consumer<Throwable> onFailure) {
        this.engine = engine;

        this.outlets = outlets;

        journal = new Journal(store, ledger, Replay.into(ledger, store.reader()));
        commits = new GroupCommit(engine, store, journal, outlets, onFailure);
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
        ledger.venue().moveClock(to, outage);
        arrivals.close();
        clock.set(to, running);
        lastSeen = Instant.MAX;
    }

    /**
     * The gateway turns bids and decisions away from now on, and its clock goes on for at most so long. The next start
     * notes that outage, too late for a deadline that passes meanwhile.
     */
    void beginStopping(Duration atMost) {
        begin("");
        Venue venue = ledger.venue();
        Instant gone = venue.now().plus(atMost);
        if (clock.isRunning() && venue.liveAuctions().stream().anyMatch(auction -> fallsDueBy(auction, gone))) {
            venue.noteOutage(venue.now(), gone);
        }
    }

    private static boolean fallsDueBy(Auction auction, Instant instant) {
        return switch (auction.state()) {
            case ANNOUNCED, OPEN -> !auction.window().closes().isAfter(instant);
            case CLOSED ->
                !auction.isOverdue() && !auction.window().decisionDue().isAfter(instant);
            default -> false;
        };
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
            commits.tear(e);
            throw e;
        }
    }

    private void journalEvent(Event event) {
        try {
            journalAndTell(event);
        } catch (RuntimeException | Error e) {
            commits.tear(e);
            throw e;
        }
    }

    private void journalAndTell(Event event) {
        append(ledger.streamOf(event), event);
        if (!(event instanceof Event.BidEntered)) {
            ledger.owe(event);
            if (event instanceof Event.Decided decided) {
                ledger.decidedAt().put(decided.auction(), publishHead());
            } else if (event instanceof Event.NoticePublished) {
                salt();
            }
            directory.happened(event);
        }
        for (int i = 0; i < outlets.size(); i++) {
            outlets.get(i).happened(event);
        }
    }

    /**
     * The journal's last record, for somebody outside. Every sealed bid lies behind a salt that is later than any head
     * given out: one follows each notice, and each head that is given while bids may still come.
     */
    public ChainHead publishHead() {
        if (entries != entriesAtHead) {
            publishedHead = journal.head();
            if (ledger.venue().liveAuctions().stream().anyMatch(auction -> auction.state() != AuctionState.CLOSED)) {
                salt();
            }
            entriesAtHead = entries;
        }
        return publishedHead;
    }

    private void salt() {
        append(Journal.VENUE, new Fact.Salted(UUID.randomUUID().toString()));
    }

    private void append(String stream, Object what) {
        journal.append(stream, ledger.venue().now(), by, what);
        entries++;
        commits.add(what);
    }

    /** Has a bid counted and timed when its answer is released. The time is {@link System#nanoTime}'s. */
    public void answered(Receipt receipt, long readAt) {
        commits.answered(receipt, readAt);
    }

    /** Commits once the sequencer has read what is waiting in its sockets. */
    public void commitSoon() {
        commits.commitSoon();
    }

    /** Commits now if the batch has grown large. Call it only between whole commands. */
    public void commitIfLarge() {
        commits.commitIfLarge();
    }

    /** Whether another thread is likely to make the coming commit. */
    public boolean isBusy() {
        return commits.isBusy();
    }

    /** Runs something on the sequencer. If it throws, memory can no longer be trusted, and the primary steps down. */
    public void guarded(Runnable action) {
        commits.guarded(action);
    }

    GroupCommit commits() {
        return commits;
    }

    /** Has the outlets do a slice of work after the next look at the sockets. */
    public void workSoon() {
        if (!workAsked && !commits.isOver()) {
            workAsked = true;
            engine.afterReads(() -> guarded(this::work));
        }
    }

    /** Runs something on the sequencer after a pause, unless the primary has stepped down by then. */
    public void after(Duration pause, Runnable action) {
        engine.sequencer().schedule(() -> guarded(action), pause.toNanos(), TimeUnit.NANOSECONDS);
    }

    private void work() {
        workAsked = false;
        begin("");
        for (Outlet outlet : outlets) {
            if (outlet.work()) {
                workSoon();
            }
        }
        commits.commit();
    }

    /** Runs a command, and completes its answer once everything that it did or saw is on disk. */
    <T> void run(String who, Supplier<T> command, CompletableFuture<T> answer) {
        commits.failIfLost(answer);
        begin(who);
        long before = entries;
        try {
            retryable(true);
            T value = command.get();
            commits.whenCommitted(() -> answer.complete(value));
        } catch (RuntimeException e) {
            boolean refusal = e instanceof RefusedException || e instanceof BadInputException;
            if (e instanceof StoreException || (!refusal && entries != before)) {
                throw e;
            }
            commits.whenCommitted(() -> answer.completeExceptionally(e));
        } finally {
            retryable(false);
        }
    }
}
