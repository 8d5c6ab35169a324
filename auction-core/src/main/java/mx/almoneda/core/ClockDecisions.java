package mx.almoneda.core;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The decisions that fall to the clock. Working out a large book takes a while, so a host may do it on another thread;
 * the auction stays closed meanwhile.
 */
public final class ClockDecisions {
    private final Venue venue;
    private final Set<String> awaited = new HashSet<>();
    private final Map<String, List<Proposal>> ready = new HashMap<>();
    private @Nullable BiConsumer<String, List<Proposal>> host;

    ClockDecisions(Venue venue) {
        this.venue = venue;
    }

    /** The host is given an auction's id with proposals to {@linkplain Proposal#workOut work out}, and answers by {@link #workedOut}. */
    public void workOutWith(BiConsumer<String, List<Proposal>> elsewhere) {
        host = elsewhere;
    }

    /** Lets the decision that waited for these proposals be taken, unless the auction has moved on. */
    public void workedOut(String auction, List<Proposal> proposals) {
        awaited.remove(auction);
        ready.put(auction, proposals);
        venue.reschedule();
        venue.advance(venue.now());
        ready.remove(auction);
    }

    Instant nextDue(Auction auction) {
        return awaited.contains(auction.id()) ? Instant.MAX : venue.sealing().nextDue(auction);
    }

    /** A proposal for each series that is decided with an auction. Empty while the host works them out. */
    List<Proposal> proposals(Auction due, Function<Auction, Decision> decision) {
        List<Proposal> done = ready.remove(due.id());
        if (done != null) {
            return done;
        }
        List<Proposal> proposals = due.together().stream()
                .map(auction -> new Proposal(auction, decision.apply(auction)))
                .toList();
        if (host == null || due.offering().size() < References.LARGE) {
            return proposals;
        }
        awaited.add(due.id());
        venue.reschedule();
        host.accept(due.id(), proposals);
        return List.of();
    }
}
