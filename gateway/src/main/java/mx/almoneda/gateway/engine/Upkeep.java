package mx.almoneda.gateway.engine;

import java.time.Duration;
import java.time.Instant;
import mx.almoneda.core.Role;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.journal.Journal;
import mx.almoneda.gateway.journal.Ledger;
import mx.almoneda.gateway.journal.Replay;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.store.SnapshotRow;
import mx.almoneda.gateway.store.Store;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the primary does unasked: the first start, noting outages, and snapshots. */
final class Upkeep {
    private static final Logger LOG = LoggerFactory.getLogger(Upkeep.class);

    /** A restart replays the records after the snapshot, so these bound its time. */
    private static final int RECORDS_PER_SNAPSHOT = 20_000;

    private static final int RETIREMENTS_PER_SNAPSHOT = 10;
    private static final Duration PERIOD = Duration.ofSeconds(1);

    private static final String ALIVE = "alive";

    private final Engine engine;
    private final Transaction transaction;
    private final Archive archive;
    private final Ledger ledger;
    private final Journal journal;
    private final Store store;
    private final int maxBids;
    private long snapshotSeq;
    private int retiredSinceSnapshot;
    private long lastPeriod = System.nanoTime();

    Upkeep(Engine engine, Transaction transaction, Archive archive, Store store) {
        this.engine = engine;
        this.transaction = transaction;
        this.archive = archive;
        this.ledger = transaction.ledger();
        this.journal = transaction.journal();
        this.store = store;
        maxBids = engine.settings().number(Setting.MAX_BIDS);
        snapshotSeq = store.reader().snapshot().map(SnapshotRow::journalSeq).orElse(0L);
    }

    void start() {

        Venue venue = ledger.venue();
        limitBids();
        if (journal.records() == 0) {
            store.setMeta(Engine.MODE, Engine.mode(engine.settings()));
            engine.settings().sandbox().ifPresent(venue::moveClock);
            transaction.begin("");
            transaction.record(
                    new Fact.UserSet(new User("admin", "", Role.ADMIN, engine.firstAdminHash(), null, false)));
            return;
        }
        Instant alive = Instant.ofEpochMilli(store.reader().metaNumber(ALIVE));
        Instant from = alive.isAfter(venue.now()) ? alive : venue.now();
        Instant now = transaction.clock().now();
        venue.noteOutage(from, now == null || now.isBefore(from) ? from : now);
        transaction.begin("");
    }

    private void limitBids() {
        long heap = Runtime.getRuntime().maxMemory();
        ledger.venue().bidding().limitTo(maxBids > 0 ? maxBids : BidCapacity.of(ledger, heap));
    }

    void tick() {
        limitBids();
        retiredSinceSnapshot += archive.retireSlice();
        boolean period = System.nanoTime() - lastPeriod > PERIOD.toNanos();
        if (journal.records() - snapshotSeq >= RECORDS_PER_SNAPSHOT
                || retiredSinceSnapshot >= (period ? 1 : RETIREMENTS_PER_SNAPSHOT)) {
            checkpoint();
        }

        if (period) {
            lastPeriod = System.nanoTime();
            archive.releaseIdle();
            // So that an outage can be dated, even if no bid came just before it.
            if (transaction.clock().isRunning()
                    && !ledger.venue().liveAuctions().isEmpty()) {
                store.setMeta(ALIVE, ledger.venue().now().toEpochMilli());
            }
        }
    }

    void checkpoint() {
        archive.retireFinished();
        ChainHead head = journal.head();
        store.replaceSnapshot(Replay.snapshotOf(ledger, head));
        snapshotSeq = head.seq();
        retiredSinceSnapshot = 0;
        LOG.debug("snapshot at record {}", snapshotSeq);
    }
}
