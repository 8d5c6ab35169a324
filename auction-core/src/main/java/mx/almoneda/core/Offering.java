package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A notice with its auctions. Its own events are enough to rebuild it, so it can leave a venue's memory when it is
 * finished and be {@linkplain Venue#adopt adopted} again when somebody asks for it.
 */
public final class Offering {
    private final Notice notice;
    private final List<Auction> auctions = new ArrayList<>();
    private final Map<String, Auction> byId = new HashMap<>();

    private @Nullable References references;

    public Offering(Notice notice) {
        this.notice = notice;
        for (Terms terms : notice.auctions()) {
            Auction auction = new Auction(this, terms);
            auctions.add(auction);
            byId.put(terms.id(), auction);
        }
    }

    public Notice notice() {
        return notice;
    }

    public List<Auction> auctions() {
        return Collections.unmodifiableList(auctions);
    }

    /** Whether neither the clock nor a late input can change it any more. A correction can undo that. */
    public boolean isFinished() {
        return auctions.stream()
                .allMatch(auction -> auction.state().isOver()
                        && auction.nextDue().equals(Instant.MAX)
                        && (auction.state() != AuctionState.ALLOCATED || auction.isPriced()));
    }

    /** Does beforehand, on any thread, the slow part of adopting a large notice that has been replayed to its end. */
    public void prepare() {
        if (references == null
                && size() >= References.LARGE
                && auctions.stream().allMatch(auction -> auction.state().isOver())) {
            References own = new References();
            own.add(this);
            references = own;
        }
    }

    @Nullable
    References references() {
        return references;
    }

    int size() {
        return auctions.stream().mapToInt(auction -> auction.bids().size()).sum();
    }

    /** Replays one of the events that followed this notice's publication. */
    public void apply(Event event) {
        if (event instanceof Event.OfAuction of) {
            requireNonNull(byId.get(of.auction())).apply(of);
        } else if (event instanceof Event.BidRefused refused) {
            requireNonNull(byId.get(refused.bid().auction())).book().refuse(refused.bid());
        } else {
            throw new IllegalArgumentException(event.getClass().getSimpleName() + " is not an auction's event");
        }
    }
}
