package mx.almoneda.gateway.fix.orders;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Deal;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Venue;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.engine.Archive;
import mx.almoneda.gateway.fix.codec.OptionalFields;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.session.FixSession;
import org.jspecify.annotations.Nullable;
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

    /**
     * What a reference and an OrderID name.
     *
     * @param contradicted whether the OrderID is not of the bid that the reference names, which is then the bid given
     */
    record Named(@Nullable Bid bid, boolean contradicted) {}

    /** The bid that a request names, unless it names two. */
    Optional<Bid> bid(FixSession session, FieldMap fields, int referenceTag) {
        Named named = find(session, fields, referenceTag);
        return Optional.ofNullable(named.contradicted() ? null : named.bid());
    }

    /**
     * The reference in a tag names the bid, and OrderID may be any folio of its chain of replacements. References are each
     * session's own, so the folio is what finds a bid that came another way.
     */
    Named find(FixSession session, FieldMap fields, int referenceTag) {
        String ref = OptionalFields.text(fields, referenceTag);
        long folio = OptionalFields.folio(fields, Tag.ORDER_ID);
        Bid byReference = ref == null ? null : byReference(session, ref, OptionalFields.text(fields, Tag.SYMBOL));
        if (folio == 0 || (byReference != null && byReference.folio() == folio)) {
            return new Named(byReference, false);
        }
        Bid byFolio = archive.auctionOfFolio(folio)
                .flatMap(auction -> auction.bid(folio))
                .filter(bid -> isOwn(session, bid))
                .orElse(null);
        if (byFolio == null) {
            return new Named(byReference, byReference != null);
        }
        Bid last = latest(byFolio);
        if (byReference != null && latest(byReference).folio() == last.folio()) {
            return new Named(byReference, false);
        }
        if (ref == null || ref.equals(byFolio.ref())) {
            return new Named(byFolio, false);
        }
        List<Bid> namesakes = Stream.concat(Stream.of(venue.auction(byFolio.auction())), liveAuctions())
                .distinct()
                .flatMap(auction -> auction.bidsOf(session.participant()))
                .filter(bid -> bid.ref().equals(ref) && isOwn(session, bid))
                .toList();
        Bid other = byReference != null || namesakes.isEmpty() ? byReference : namesakes.get(0);
        return namesakes.stream()
                .filter(bid -> latest(bid).folio() == last.folio())
                .reduce((earlier, later) -> later)
                .map(bid -> new Named(bid, false))
                .orElse(other == null ? new Named(byFolio, false) : new Named(other, true));
    }

    private @Nullable Bid byReference(FixSession session, String ref, @Nullable String symbol) {
        archive.recallFor(
                new BidRequest(session.participant(), ref, session.origin()).symbol(symbol), null, symbol, null);
        return venue.bidding().find(session.compId(), ref).orElse(null);
    }

    /** The last of the bids that replaced one another from this one on. */
    Bid latest(Bid bid) {
        Auction auction = venue.auction(bid.auction());
        Bid last = bid;
        for (Optional<Bid> next = auction.replacement(last); next.isPresent(); next = auction.replacement(last)) {
            last = next.get();
        }
        return last;
    }

    /** The auctions under way: those not yet decided, and those whose winners may still take up their option. */
    public Stream<Auction> liveAuctions() {
        return venue.offerings().stream()
                .flatMap(offering -> offering.auctions().stream())
                .filter(auction -> !auction.state().isOver() || hasOptionLeft(auction));
    }

    private boolean hasOptionLeft(Auction auction) {
        Deal.Option option =
                auction.state() == AuctionState.ALLOCATED ? auction.status().option() : null;
        return option != null && venue.now().isBefore(option.closes());
    }

    /** An id names one auction. A symbol or an ISIN names those of its auctions that are under way, else the latest. */
    List<Auction> auctions(FixSession session, OrderFields names) {
        Auction named = auction(session, names).orElse(null);
        if (named == null) {
            return List.of();
        }
        String symbol = named.terms().instrument().symbol();
        Stream<Auction> others = liveAuctions()
                .filter(other -> names.auction == null
                        && other.terms().instrument().symbol().equals(symbol));
        return Stream.concat(Stream.of(named), others).distinct().toList();
    }

    /** The auction that a request names by TradingSessionID, ISIN or symbol. */
    public Optional<Auction> auction(FixSession session, OrderFields names) {
        BidRequest probe = new BidRequest(session.participant(), "", session.origin())
                .auction(names.auctionId())
                .symbol(names.symbolName())
                .isin(names.isin());
        archive.recallFor(probe, names.auctionId(), names.symbolName(), names.isin());
        return venue.findAuction(probe);
    }
}
