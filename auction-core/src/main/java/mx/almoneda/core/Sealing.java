package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds back every decision, the clock's too, until the closed book has a seal. The host makes the seal, since that
 * takes chance and may take time. A venue whose host makes none decides without.
 */
public final class Sealing {
    private final Venue venue;
    private final Set<String> asked = new HashSet<>();
    private @Nullable Function<Auction, Optional<Event.Sealed>> sealer;

    Sealing(Venue venue) {
        this.venue = venue;
    }

    /** The host is asked once for each closed book. It answers at once, or with nothing and then by {@link #seal}. */
    public void sealWith(Function<Auction, Optional<Event.Sealed>> host) {
        sealer = host;
        venue.reschedule();
    }

    /** Records a seal that took a while, unless its auction was cancelled meanwhile. What waited for it then happens. */
    public void seal(Event.Sealed sealed) {
        asked.remove(sealed.auction());
        if (venue.findAuction(sealed.auction()).filter(this::isAwaited).isPresent()) {
            venue.emit(sealed);
            venue.advance(venue.now());
        }
    }

    boolean isAwaited(Auction auction) {
        return sealer != null
                && auction.state() == AuctionState.CLOSED
                && auction.sealed().isEmpty();
    }

    Instant nextDue(Auction auction) {
        if (!isAwaited(auction)) {
            return auction.nextDue();
        }
        return asked.contains(auction.id()) ? Instant.MAX : Instant.EPOCH;
    }

    void ask(Auction auction) {
        requireNonNull(sealer).apply(auction).ifPresentOrElse(venue::emit, () -> {
            asked.add(auction.id());
            venue.reschedule();
        });
    }

    void require(Auction auction) {
        if (isAwaited(auction)) {
            throw new RefusedException(
                    Code.WRONG_STATE,
                    Phrase.of(
                            "proof.beingSealed",
                            "the book of auction {auction} is being sealed; decide in a moment",
                            auction.id()));
        }
    }
}
