package mx.almoneda.gateway.engine;

import mx.almoneda.core.Auction;
import mx.almoneda.core.Offering;
import mx.almoneda.gateway.journal.Ledger;

/** How many bids undecided auctions may hold, so that the venue is full before its heap is. */
final class BidCapacity {
    /** Heap set aside for a bid with short texts: what it takes, and what sealing and deciding it will. */
    private static final int BYTES_PER_BID = 500;

    /** What one takes once its auction is over, until its notice leaves memory. */
    private static final int BYTES_PER_PAST_BID = 250;

    /** For everything else. */
    private static final long BYTES_RESERVED = 40L << 20;

    private static final int LEAST = 10_000;

    private BidCapacity() {}

    static long of(Ledger ledger, long heap) {
        long room = Math.max((long) LEAST * BYTES_PER_BID, heap - BYTES_RESERVED);
        for (Offering offering : ledger.venue().offerings()) {
            room -= ledger.indexOf(offering.notice().id()).longTextBytes();
            for (Auction auction : offering.auctions()) {
                room -= auction.state().isOver() ? (long) auction.bids().size() * BYTES_PER_PAST_BID : 0;
            }
        }
        return Math.max(0, room / BYTES_PER_BID);
    }
}
