package mx.almoneda.gateway.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import mx.almoneda.core.ClockDecisions;
import mx.almoneda.core.Proposal;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.journal.Ledger;
import mx.almoneda.gateway.store.Store;
import mx.almoneda.gateway.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This process for as long as it is the primary: the state in memory, its store, and the outlets. When the store fails
 * it steps down, and its memory is dropped, never run on.
 *
 * <p>It is where the parts are put together. A command is handed it; a part that lasts takes only what it uses. All of
 * it belongs to the sequencer's thread.
 */
public final class Primary {
    private static final Logger LOG = LoggerFactory.getLogger(Primary.class);

    private final Engine engine;
    private final Store store;
    private final List<Outlet> outlets = new ArrayList<>();
    private final Transaction transaction;
    private final Ledger ledger;
    private final Archive archive;
    private final Upkeep upkeep;
    private final AuctionMonitor monitor;
    private final String id;

    /** Recovers the state from a store that has just been opened. */
    Primary(Engine engine, Store store) {
        this.engine = engine;
        this.store = store;
        transaction = new Transaction(engine, store, outlets, this::fail);
        ledger = transaction.ledger();
        archive = new Archive(engine, transaction, store);
        outlets.add(archive);
        upkeep = new Upkeep(engine, transaction, archive, store);
        monitor = new AuctionMonitor(ledger, store, engine.metrics());
        outlets.add(monitor);
        Background background = new Background(engine.sequencer(), transaction);
        outlets.add(background);
        ClockDecisions byClock = ledger.venue().deciding().byClock();
        byClock.workOutWith((auction, proposals) -> background.run(
                () -> proposals.stream().map(Proposal::workOut).toList(), done -> byClock.workedOut(auction, done)));
        long started = Math.max(store.reader().metaNumber("started") + 1, System.currentTimeMillis());
        store.setMeta("started", started);
        id = Long.toString(started, Character.MAX_RADIX).toUpperCase(Locale.ROOT);
    }

    public Transaction transaction() {
        return transaction;
    }

    public Venue venue() {
        return ledger.venue();
    }

    public Accounts accounts() {
        return ledger.accounts();
    }

    public Ledger ledger() {
        return ledger;
    }

    public Archive archive() {
        return archive;
    }

    public Store store() {
        return store;
    }

    /** A short name that no other primary of this store has had. */
    public String id() {
        return id;
    }

    public <T extends Outlet> T outlet(Class<T> kind) {
        return outlets.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .findFirst()
                .orElseThrow();
    }

    void start(List<Function<Primary, ? extends Outlet>> factories) {
        try {
            factories.forEach(factory -> outlets.add(factory.apply(this)));

            upkeep.start();
            monitor.tick();
            transaction.commits().commit();
        } catch (RuntimeException e) {
            end("the gateway could not start");
            throw e;
        }
        transaction.workSoon();
    }

    void tick() {
        transaction.begin("");

        outlets.forEach(Outlet::tick);
        upkeep.tick();
        if (store.isTouched() || !store.isLeading()) {
            transaction.commitSoon();
        }
    }

    void beginStopping(Duration atMost) {
        transaction.guarded(() -> transaction.beginStopping(atMost));
    }

    /** Says whether every outlet has taken its leave. */
    boolean windDown() {
        return transaction.commits().isOver()
                || outlets.stream().filter(outlet -> !outlet.windDown()).count() == 0;
    }

    void stop() {
        transaction.guarded(() -> {
            upkeep.checkpoint();
            transaction.commits().commit();
            end("the gateway is stopping");
        });
    }

    private void fail(Throwable cause) {
        String why = cause instanceof StoreException
                ? String.valueOf(cause.getMessage())
                : "an internal error, " + Faults.describe(cause);
        LOG.error("taking no more bids: {}", why);
        // Unready first, so that nobody who hears of the failure still finds the gateway ready.
        engine.failed(this, why, () -> end(why));
    }

    private void end(String why) {
        transaction.commits().abandon();
        store.close();
        for (Outlet outlet : outlets) {
            try {
                outlet.close();
            } catch (RuntimeException e) {
                LOG.warn("could not close cleanly: {}", Faults.describe(e));
            }
        }
        transaction.commits().release(new UnavailableException(why));
    }
}
