package mx.almoneda.gateway.fix.orders;

import java.util.Optional;
import java.util.stream.Stream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Venue;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.engine.Archive;
import mx.almoneda.gateway.fix.codec.OptionalFields;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.session.FixSession;
import quickfix.FieldMap;

/** Finds what a session names, among what is its participant's own. Anyone else's is simply not found. */
public final class OwnBids {
    private final Venue venue;
    private final Archive archive;

    public OwnBids(Venue venue, Archive archive) {
        this.venue = venue;
        this.archive = archive;
    }

    static boolean isOwn(FixSession session, Bid bid) {
        return bid.participant().equals(session.participant())
                || (bid.origin().house().equals(session.participant())
                        && !bid.origin().channel().isDesk());
    }

    /** Whether a session is sent this bid's reports. */
    static boolean follows(FixSession session, Bid bid) {
        return session.account().dropCopy()
                ? isOwn(session, bid)
                : bid.origin().channel() == Origin.Channel.FIX
                        && bid.origin().by().equals(session.compId());
    }

    /** The bid that this session entered under the reference in a tag; failing that, the one whose folio is OrderID. */
    Optional<Bid> bid(FixSession session, FieldMap fields, int referenceTag) {
        String ref = OptionalFields.text(fields, referenceTag);
        long folio = OptionalFields.folio(fields, Tag.ORDER_ID);
        Optional<Bid> byReference = Optional.empty();
        if (ref != null) {
            String symbol = OptionalFields.text(fields, Tag.SYMBOL);
            archive.recallFor(
                    new BidRequest(session.participant(), ref, session.origin(false)).symbol(symbol),
                    null,
                    symbol,
                    null);
            byReference = venue.bidding().find(session.compId(), ref).filter(bid -> folio == 0 || bid.folio() == folio);
        }
        return byReference.or(() -> folio == 0
                ? Optional.empty()
                : archive.auctionOfFolio(folio)
                        .flatMap(auction -> auction.bid(folio))
                        .filter(bid -> isOwn(session, bid)));
    }

    public Stream<Auction> liveAuctions() {
        return venue.liveAuctions().stream();
    }

    /** The auction that a request names by TradingSessionID, ISIN or symbol. */
    public Optional<Auction> auction(FixSession session, OrderFields names) {
        BidRequest probe = new BidRequest(session.participant(), "", session.origin(false))
                .auction(names.auctionId())
                .symbol(names.symbolName())
                .isin(names.isin());
        archive.recallFor(probe, names.auctionId(), names.symbolName(), names.isin());
        return venue.findAuction(probe);
    }
}
