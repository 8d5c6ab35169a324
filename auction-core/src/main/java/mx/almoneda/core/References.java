package mx.almoneda.core;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The latest bid under each sender's references. A large book would take too long to add or remove at once, so one that
 * was read back brings its own index, and one that leaves is swept out a little at a time.
 */
final class References {
    static final int LARGE = 10_000;

    private static final int SWEPT_AT_ONCE = 256;

    private final Map<String, Map<String, Bid>> byScope = new HashMap<>();
    private final Map<Offering, References> brought = new HashMap<>();
    private final Deque<Iterator<Bid>> leaving = new ArrayDeque<>();

    void add(Bid bid) {
        byScope.computeIfAbsent(scopeOf(bid), scope -> new HashMap<>()).merge(bid.ref(), bid, References::later);
    }

    void add(Offering offering) {
        References own = offering.references();
        if (own == null) {
            offering.auctions().forEach(auction -> auction.bids().forEach(this::add));
        } else {
            brought.put(offering, own);
        }
    }

    void remove(Offering offering) {
        brought.remove(offering);
        for (Auction auction : offering.auctions()) {
            if (offering.size() < LARGE) {
                auction.bids().forEach(this::remove);
            } else {
                leaving.add(auction.bids().iterator());
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // The same bid, read back since it left, is another object and stays.
    private void remove(Bid bid) {
        byScope.computeIfPresent(scopeOf(bid), (scope, references) -> {
            references.computeIfPresent(bid.ref(), (ref, held) -> held == bid ? null : held);
            return references.isEmpty() ? null : references;
        });
    }

    void sweep() {
        for (int i = 0; i < SWEPT_AT_ONCE && !leaving.isEmpty(); i++) {
            if (leaving.element().hasNext()) {
                remove(leaving.element().next());
            } else {
                leaving.remove();
            }
        }
    }

    /** Until it has been swept out, a bid of a notice that has left is still found. */
    @Nullable
    Bid find(String scope, String ref) {
        Map<String, Bid> references = byScope.get(scope);
        Bid latest = references == null ? null : references.get(ref);
        if (!brought.isEmpty()) {
            for (References other : brought.values()) {
                Bid bid = other.find(scope, ref);
                latest = latest == null ? bid : bid == null ? latest : later(latest, bid);
            }
        }
        return latest;
    }

    private static Bid later(Bid held, Bid other) {
        return held.folio() > other.folio() ? held : other;
    }

    private static String scopeOf(Bid bid) {
        return bid.origin().scope(bid.participant());
    }
}
