package mx.almoneda.gateway.http.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Event;
import mx.almoneda.core.Sight;
import mx.almoneda.core.Venue;

/** What has happened to one auction since watchers were last told, kept in a size that does not grow with its bids. */
final class AuctionChanges {
    private record Owner(String participant, String house, boolean desk) {}

    /** For each participant, one changed bid from each way in which a bid can be its own. */
    private final Map<String, Map<Owner, Long>> folios = new HashMap<>();

    private boolean status;
    private boolean book;
    private boolean offer;

    void note(Auction auction, Event event) {
        if (event instanceof Event.BidEntered entered) {
            bookChanged(auction, entered.bid().folio());
        } else if (event instanceof Event.BidWithdrawn withdrawn) {
            bookChanged(auction, withdrawn.folio());
        } else if (event instanceof Event.BidVoided voided) {
            bookChanged(auction, voided.folio());
        } else if (event instanceof Event.BidRestored restored) {
            bookChanged(auction, restored.folio());
        } else if (event instanceof Event.DecisionHeld || event instanceof Event.TakeUpOffered) {
            offer = true;
        } else if (event instanceof Event.BidMadeFirm firm) {
            bookChanged(auction, firm.folio());
        } else if (event instanceof Event.AwardSplit split) {
            ownChanged(auction, split.folio());
        } else if (event instanceof Event.AwardSettled settled) {
            ownChanged(auction, settled.folio());
        } else if (!(event instanceof Event.BidRefused)) {
            status = true;
        }
    }

    private void bookChanged(Auction auction, long folio) {
        book = true;
        ownChanged(auction, folio);
    }

    private void ownChanged(Auction auction, long folio) {
        // A folio that is no bid's is the coordinator's take-up.
        String coordinator = auction.notice().coordinator();
        Owner owner = auction.bid(folio)
                .map(bid -> new Owner(
                        bid.participant(),
                        bid.origin().house(),
                        bid.origin().channel().isDesk()))
                .orElseGet(() -> new Owner(coordinator, coordinator, false));
        for (String party : List.of(owner.participant(), owner.house())) {
            folios.computeIfAbsent(party, id -> new HashMap<>()).put(owner, folio);
        }
    }

    /** Whether the actor's view shows any of it. */
    boolean areSeenBy(Actor actor, Venue venue, String auction) {
        if (status || venue.findAuction(auction).isEmpty()) {
            return status;
        }
        AuctionView view = venue.view(actor, auction);
        return view.sight() == Sight.ALL
                || (offer && view.takeUpOffer().isPresent())
                || folios.getOrDefault(actor.participant(), Map.of()).values().stream()
                        .anyMatch(folio -> isWhole(view, folio))
                || (book && (view.sight() != Sight.NONE || view.ranges().isPresent()));
    }

    private static boolean isWhole(AuctionView view, long folio) {
        return view.bid(folio)
                .map(bid -> bid.origin() != null)
                .orElseGet(() -> view.award(folio)
                        .filter(award -> award.split() != null || award.unpaid() != null)
                        .isPresent());
    }
}
