package mx.almoneda.gateway.proofs.seal;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Event;
import mx.almoneda.core.Sealing;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.engine.Outlet;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.engine.Transaction;

/**
 * Seals each book as it closes, away from the sequencer unless it is small. The core decides nothing until then, and
 * asks again after a restart, so no decision is ever made or told before its seal.
 */
public final class Sealer implements Outlet {
    /** Sealing this many bids takes about as long as a commit, and spares their seal a commit of its own. */
    public static final int BIDS_IN_A_COMMIT = 128;

    private static final SecureRandom RANDOM = new SecureRandom();

    private final ExecutorService thread = Executors.newSingleThreadExecutor(new DefaultThreadFactory("sealer", true));
    private final Executor sequencer;
    private final Transaction transaction;
    private final Sealing sealing;
    private CompletableFuture<Boolean> last = CompletableFuture.completedFuture(true);
    private int room = BIDS_IN_A_COMMIT;

    private Sealer(Executor sequencer, Primary primary) {
        this.sequencer = sequencer;
        transaction = primary.transaction();
        sealing = primary.venue().sealing();
        sealing.sealWith(this::begin);
    }

    public static void attachTo(Engine engine) {
        engine.addOutlet(primary -> new Sealer(engine.sequencer(), primary));
    }

    /** Completes once the books that have closed are sealed, and what waited for that is on disk. */
    public static CompletableFuture<Boolean> done(Engine engine) {
        return engine.call(
                        "",
                        primary ->
                                Optional.of(primary.outlet(Sealer.class).last).filter(underWay -> !underWay.isDone()))
                .thenCompose(underWay -> underWay.map(seal -> seal.thenCompose(made -> done(engine)))
                        .orElse(CompletableFuture.completedFuture(true)));
    }

    private Optional<Event.Sealed> begin(Auction auction) {
        Terms terms = auction.terms();
        List<Bid> bids = auction.bidsAtClose();
        byte[] chance = new byte[32];
        RANDOM.nextBytes(chance);
        String secret = HexFormat.of().formatHex(chance);
        if (bids.size() <= room) {
            room -= bids.size();
            return Optional.of(SealedBook.seal(terms, bids, secret));
        }
        last = CompletableFuture.supplyAsync(() -> SealedBook.seal(terms, bids, secret), thread)
                .handleAsync(
                        (made, failure) -> {
                            transaction.guarded(() -> {
                                if (failure != null) {
                                    throw new IllegalStateException("a book could not be sealed", failure);
                                }
                                transaction.begin("");
                                sealing.seal(made);
                            });
                            return true;
                        },
                        sequencer);
        return Optional.empty();
    }

    @Override
    public void afterCommit() {
        room = BIDS_IN_A_COMMIT;
    }

    /** Whoever waits asks the engine again, and hears from it what has become of the primary. */
    @Override
    public void close() {
        thread.shutdownNow();
        last.complete(false);
    }
}
