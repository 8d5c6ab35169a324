package mx.almoneda.gateway.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Offering;
import mx.almoneda.gateway.journal.Directory;
import mx.almoneda.gateway.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * Finds the old notices that a corrected value or a holiday reaches. Reading years of the directory would stall the
 * sequencer, so another thread does, and the list is kept for a moment while the command is run again.
 */
final class PastAllocations {
    private final Engine engine;
    private final Transaction transaction;
    private final Store store;

    /** What left memory since the list was asked for, which may be newer than its line there. */
    private final List<AuctionStatus> leftSince = new ArrayList<>();

    private @Nullable CompletableFuture<List<AuctionStatus>> listed;
    private long usedAt;

    PastAllocations(Engine engine, Transaction transaction, Store store) {
        this.engine = engine;
        this.transaction = transaction;
        this.store = store;
    }

    /** At least those that have left memory, and have an allocated auction of some kind. */
    Set<String> notices(Predicate<AuctionStatus> kind) {
        List<AuctionStatus> all =
                new ArrayList<>(transaction.canRetry() ? readElsewhere() : Directory.allocated(store.reader()));
        all.addAll(leftSince);
        return all.stream()
                .filter(kind)
                .map(AuctionStatus::notice)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private List<AuctionStatus> readElsewhere() {
        usedAt = System.nanoTime();
        if (listed == null || listed.isCompletedExceptionally()) {
            listed = engine.read(Directory::allocated)
                    .whenCompleteAsync((read, failure) -> usedAt = System.nanoTime(), engine.sequencer());
        }
        if (!listed.isDone()) {
            throw new RecallingException(listed);
        }
        return listed.join();
    }

    void leaves(Offering offering) {
        if (listed != null) {
            offering.auctions().stream()
                    .filter(auction -> auction.state() == AuctionState.ALLOCATED)
                    .map(Auction::status)
                    .forEach(leftSince::add);
        }
    }

    void forgetIfIdleFor(Duration idle) {
        if (listed != null && listed.isDone() && System.nanoTime() - usedAt >= idle.toNanos()) {
            listed = null;
            leftSince.clear();
        }
    }
}
