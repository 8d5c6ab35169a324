package mx.almoneda.gateway.journal;

import java.util.Arrays;
import java.util.List;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Instrument;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.store.AuctionRow;

/** The directory of auctions, which follows from the journal and lists every auction that there ever was. */
public final class Directory {
    private Directory() {}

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

    /** Whether a stored line says what the auction's own would. */
    public static boolean agrees(AuctionRow stored, Auction auction) {
        try {
            return meaning(stored).equals(meaning(rowOf(auction)));
        } catch (BadRecordException e) {
            return false;
        }
    }

    private static List<?> meaning(AuctionRow row) {
        return Arrays.asList(
                row.id(),
                row.notice(),
                row.symbol(),
                row.isin(),
                row.state(),
                row.opens(),
                row.firstFolio(),
                row.lastFolio(),
                StoredJson.read(row.status(), AuctionStatus.class));
    }
}
