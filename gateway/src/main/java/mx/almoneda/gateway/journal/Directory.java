package mx.almoneda.gateway.journal;

import java.util.List;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Event;
import mx.almoneda.core.Instrument;
import mx.almoneda.core.Venue;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.store.AuctionRow;
import mx.almoneda.gateway.store.Store;
import mx.almoneda.gateway.store.StoreReader;

/** The directory of auctions, which follows from the journal and lists every auction that there ever was. */
public final class Directory {
    private final Venue venue;
    private final Store store;

    public Directory(Venue venue, Store store) {
        this.venue = venue;
        this.store = store;
    }

    /** Rewrites the rows that an event, already applied, has changed. */
    public void happened(Event event) {
        if (event instanceof Event.NoticePublished published) {
            published.notice().auctions().forEach(terms -> store.put(rowOf(venue.auction(terms.id()))));
        } else if (changesStatus(event)) {
            store.put(rowOf(venue.auction(((Event.OfAuction) event).auction())));
        }
    }

    private static boolean changesStatus(Event event) {
        return event instanceof Event.OfAuction
                && !(event instanceof Event.BidWithdrawn
                        || event instanceof Event.BidVoided
                        || event instanceof Event.BidMadeFirm
                        || event instanceof Event.AwardSplit
                        || event instanceof Event.AwardSettled);
    }

    public static AuctionRow rowOf(Auction auction) {
        List<Bid> bids = auction.state().isOver() ? auction.bids() : List.of();
        long last = auction.takeUpAward()
                .map(Award::folio)
                .orElse(bids.isEmpty() ? 0 : bids.get(bids.size() - 1).folio());
        Instrument instrument = auction.terms().instrument();
        return new AuctionRow(
                auction.id(),
                auction.notice().id(),
                instrument.symbol(),
                instrument.isin(),
                Words.of(auction.state()),
                auction.window().opens().getEpochSecond(),
                bids.isEmpty() ? 0 : bids.get(0).folio(),
                last,
                StoredJson.write(auction.status()));
    }

    /** Every allocated auction, in memory or not. */
    public static List<AuctionStatus> allocated(StoreReader store) {
        return store
                .auctionStatuses(0, false, List.of(Words.of(AuctionState.ALLOCATED)), Integer.MAX_VALUE)
                .values()
                .stream()
                .map(bytes -> StoredJson.read(bytes, AuctionStatus.class))
                .toList();
    }

    /** Whether a stored line says what the auction's own would. */
    public static boolean agrees(AuctionRow stored, Auction auction) {
        try {
            return stored.isListedAs(rowOf(auction))
                    && StoredJson.read(stored.status(), AuctionStatus.class).equals(auction.status());
        } catch (BadRecordException e) {
            return false;
        }
    }
}
