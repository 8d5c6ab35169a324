package mx.almoneda.gateway.engine;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import mx.almoneda.core.Auction;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Event;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Offering;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.journal.Ledger;
import mx.almoneda.gateway.journal.StoredNotice;
import mx.almoneda.gateway.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * Lets finished notices leave memory, and brings one back when a command needs it. The core knows only what is in
 * memory, so whoever may name an old auction, notice or reference asks here first.
 */
public final class Archive implements Outlet {

    private static final Duration IDLE = Duration.ofSeconds(15);
    private static final int REFERENCES_PER_TICK = 4096;

    private final Engine engine;
    private final Transaction transaction;
    private final Ledger ledger;
    private final Venue venue;
    private final Store store;

    private final DayReferences references;
    private final PastAllocations past;

    /** The finished notices in memory, and when each was last used. */
    private final Map<String, Long> retired = new HashMap<>();

    /** The notices that another thread is reading back. */
    private final Map<String, CompletableFuture<?>> reading = new HashMap<>();

    Archive(Engine engine, Transaction transaction, Store store) {
        this.engine = engine;
        this.transaction = transaction;
        this.ledger = transaction.ledger();
        this.venue = ledger.venue();
        this.store = store;

        references = new DayReferences(store, MexicoCity.date(venue.now()));
        past = new PastAllocations(engine, transaction, store);
        venue.recallWith(concerned -> recall(past.notices(concerned)));
    }

    /** Any auction that there ever was. */
    public Optional<Auction> auction(String id) {
        venue.findAuction(id)
                .map(auction -> auction.notice().id())
                .or(() -> store.reader().noticeOfAuction(id))
                .ifPresent(this::recall);
        return venue.findAuction(id);
    }

    /** The latest auction of an instrument, unless one is in memory. Then the core can answer a bid that names it. */
    public void recallFor(
            BidRequest request, @Nullable String auction, @Nullable String symbol, @Nullable String isin) {
        recallReference(request.scope(), request.ref());
        if (venue.findAuction(request).isPresent()) {
            return;
        }
        if (auction != null) {
            auction(auction);
        } else if (isin != null) {
            store.reader().latestNoticeOfIsin(isin).ifPresent(this::recall);
        } else if (symbol != null) {
            store.reader().latestNoticeOfSymbol(symbol).ifPresent(this::recall);
        }
    }

    /** The notice in which a sender used a reference today. */
    public void recallReference(String scope, String ref) {
        String notice = references.noticeOf(scope, ref);
        if (notice != null) {
            recall(notice);
        }
    }

    /** The notices whose ids a draft would reuse, so that the core can refuse it. */
    public void recallClashes(Map<String, ?> draft) {
        String id = String.valueOf(draft.get("id")).strip();
        if (store.reader().hasNotice(id)) {
            recall(id);
        }
        if (draft.get("auctions") instanceof List<?> auctions) {
            auctions.stream()
                    .limit(200)
                    .filter(Map.class::isInstance)
                    .forEach(one ->
                            auction(String.valueOf(((Map<?, ?>) one).get("id")).strip()));
        }
    }

    /** The auction that holds a folio, as a bid or a take-up. */
    public Optional<Auction> auctionOfFolio(long folio) {
        Predicate<Auction> holds = auction ->
                auction.bid(folio).isPresent() || auction.award(folio).isPresent();
        return venue.offerings().stream()
                .flatMap(offering -> offering.auctions().stream())
                .filter(holds)
                .findFirst()
                .or(() -> store.reader().auctionsAroundFolio(folio).stream()
                        .flatMap(id -> auction(id).stream())
                        .filter(holds)
                        .findFirst());
    }

    /** The journal record that holds an auction's decision, which is published with its result. */
    public Optional<ChainHead> decidedAt(String auction) {
        return Optional.ofNullable(ledger.decidedAt().get(auction));
    }

    /** A finished notice can come alive again, when an award is corrected. */
    @Override
    public void happened(Object what) {
        if (what instanceof Event.OfAuction event && !retired.isEmpty()) {
            String notice = venue.auction(event.auction()).notice().id();
            if (retired.replace(notice, System.nanoTime()) != null
                    && ledger.isLive(venue.findOffering(notice).orElseThrow())) {
                retired.remove(notice);
            }
        }
    }

    private void recall(String notice) {
        if (retired.replace(notice, System.nanoTime()) == null) {
            recall(Set.of(notice));
        }
    }

    /** Reading a large notice takes long, so it is done on the sequencer only for what can no longer start again. */
    private void recall(Set<String> notices) {
        List<String> absent = notices.stream()
                .filter(notice -> venue.findOffering(notice).isEmpty())
                .toList();
        if (absent.isEmpty()) {
            return;
        }
        if (transaction.canRetry()) {
            throw new RecallingException(readElsewhere(absent));
        }
        absent.forEach(notice -> add(StoredNotice.read(store.reader(), notice, Long.MAX_VALUE)));
    }

    private CompletableFuture<?> readElsewhere(List<String> notices) {
        CompletableFuture<?> underWay = reading.get(notices.get(0));
        if (underWay != null) {
            return underWay;
        }
        CompletableFuture<Boolean> recalled = new CompletableFuture<>();
        notices.forEach(notice -> reading.put(notice, recalled));
        engine.read(reader -> notices.stream()
                        .map(notice -> StoredNotice.read(reader, notice, Long.MAX_VALUE))
                        .toList())
                .whenCompleteAsync(
                        (read, failure) -> {
                            for (int i = 0; i < notices.size(); i++) {
                                // One that came into memory meanwhile may have changed there.
                                if (reading.remove(notices.get(i), recalled) && read != null) {
                                    StoredNotice notice = read.get(i);
                                    transaction.guarded(() -> add(notice));
                                }
                            }
                            if (failure == null) {
                                recalled.complete(true);
                            } else {
                                recalled.completeExceptionally(failure);
                            }
                        },
                        engine.sequencer());
        return recalled;
    }

    private void add(StoredNotice notice) {
        String id = notice.offering().notice().id();
        reading.remove(id);
        ledger.adopt(notice);
        retired.put(id, System.nanoTime());
    }

    /** Readies the notices that have finished for leaving memory, and says how many there were. */
    int retireFinished() {
        return retire(Integer.MAX_VALUE);
    }

    /** The same for a tick, which gives a large notice only a slice. */
    int retireSlice() {
        return retire(REFERENCES_PER_TICK);
    }

    private int retire(int mostBids) {
        int count = 0;
        for (Offering offering : venue.offerings()) {
            if (!retired.containsKey(offering.notice().id())
                    && !ledger.isLive(offering)
                    && references.keep(offering, MexicoCity.date(venue.now()), mostBids)) {
                retired.put(offering.notice().id(), System.nanoTime());
                count++;
            }
        }
        references.index(REFERENCES_PER_TICK);
        return count;
    }

    void releaseIdle() {
        release(IDLE);
        past.forgetIfIdleFor(IDLE);
    }

    /** Lets go of the finished notices that nobody has used for so long. */
    public void releaseIdleFor(Duration idle) {
        retireFinished();
        release(idle);
    }

    private void release(Duration idle) {
        long now = System.nanoTime();
        for (String notice : retired.entrySet().stream()
                .filter(used -> now - used.getValue() >= idle.toNanos())
                .map(Map.Entry::getKey)
                .toList()) {
            references.index(Integer.MAX_VALUE);
            Offering offering = venue.findOffering(notice).orElseThrow();
            past.leaves(offering);
            ledger.release(offering);
            retired.remove(notice);
        }
    }
}
