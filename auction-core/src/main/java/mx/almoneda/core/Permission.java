package mx.almoneda.core;

import java.util.List;
import java.util.stream.Stream;

/** Who may command an auction, and in which of its states. Each check gives the auction back, or refuses. */
final class Permission {
    private Permission() {}

    static Auction ofCoordinator(Actor actor, Auction auction, AuctionState... states) {
        if (!actor.isCoordinatorOf(auction)) {
            throw new RefusedException(
                    Code.FORBIDDEN,
                    Phrase.of(
                            "auction.coordinatorOnly",
                            "only the coordinator of auction {auction} may do this",
                            auction.id()));
        }
        return inState(auction, states);
    }

    /** An issuer shares the coordinator's powers in a corporate auction only. */
    static Auction ofCoordinatorOrIssuer(Actor actor, Auction auction, AuctionState... states) {
        if (auction.rulebook().market() != Rulebook.Market.CORPORATE) {
            return ofCoordinator(actor, auction, states);
        }
        if (!actor.isCoordinatorOf(auction) && !actor.isIssuerOf(auction)) {
            throw new RefusedException(
                    Code.FORBIDDEN,
                    Phrase.of(
                            "auction.coordinatorOrIssuer",
                            "only the coordinator or the issuer of auction {auction} may do this",
                            auction.id()));
        }
        return inState(auction, states);
    }

    static Auction inState(Auction auction, AuctionState... states) {
        if (!List.of(states).contains(auction.state())) {
            Object wanted = Stream.<Object>of((Object[]) states)
                    .reduce((one, other) -> Phrase.of("words.either", "{one} or {other}", one, other))
                    .orElseThrow();
            throw new RefusedException(
                    Code.WRONG_STATE,
                    Phrase.of(
                            "auction.wrongState",
                            "auction {auction} is {state}, and this needs it {wanted}",
                            auction.id(),
                            auction.state(),
                            wanted));
        }
        return auction;
    }
}
