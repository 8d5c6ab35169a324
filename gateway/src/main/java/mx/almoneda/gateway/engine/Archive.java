package mx.almoneda.gateway.engine;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import mx.almoneda.core.Auction;
import mx.almoneda.core.BidRequest;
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
public final class Archive {

    private static final Duration IDLE = Duration.ofSeconds(15);
    private static final int REFERENCES_PER_TICK = 4096;

    private final Ledger ledger;
    private final Venue venue;
    private final Store store;

    private final DayReferences references;

    /** The finished notices in memory, and when each was last used. */
    private final Map<String, Long> retired = new HashMap<>();

    private long releases;

    Archive(Ledger ledger, Store store) {
        this.ledger = ledger;
        this.venue = ledger.venue();
        this.store = store;

        references = new DayReferences(store, MexicoCity.date(venue.now()));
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

    private void recall(String notice) {
        if (venue.findOffering(notice).isEmpty()) {
            add(StoredNotice.read(store.reader(), notice, Long.MAX_VALUE));
        }
        retired.replace(notice, System.nanoTime());
    }

    /** Rises whenever a notice leaves memory. A copy read while it stood still cannot be out of date. */
    long releases() {
        return releases;
    }

    void add(StoredNotice notice) {
        String id = notice.offering().notice().id();
        if (venue.findOffering(id).isEmpty()) {
            notice.addTo(ledger);
            retired.put(id, System.nanoTime());
        }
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
            venue.release(offering);
            offering.auctions().forEach(auction -> ledger.decidedAt().remove(auction.id()));
            retired.remove(notice);
            releases++;
        }
    }
}
