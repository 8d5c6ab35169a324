package mx.almoneda.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** Which auction a bid is for: the one of its id, or of its instrument that is open, else the next or the latest. */
final class AuctionChoice {
    private AuctionChoice() {}

    /** None, one, or the several open auctions among which the bid does not choose. */
    static List<Auction> of(Venue venue, BidRequest request) {
        List<Auction> candidates = venue.index().candidates(request);
        if (candidates.size() < 2) {
            return candidates;
        }
        List<Auction> open = new ArrayList<>(2);
        for (Auction auction : candidates) {
            if (auction.state() == AuctionState.OPEN
                    || (!request.competitive && auction.life().isOptionOpen(venue.now()))) {
                open.add(auction);
            }
        }
        if (open.size() > 1) {
            open.sort(AuctionChoice::compare);
            open = narrowed(open, auction -> mayEnter(venue, auction, request));
            open = narrowed(open, auction -> request.isQuotedAs(auction.terms().quote()));
            return narrowed(
                    open,
                    auction -> request.competitive
                            || auction.state() != AuctionState.OPEN
                            || auction.terms().deal().nonCompetitive() != null);
        }
        return open.isEmpty() ? List.of(Collections.min(candidates, AuctionChoice::compare)) : open;
    }

    /** If none passes, the first stays alone, and its own checks say what is wrong with the bid. */
    private static List<Auction> narrowed(List<Auction> auctions, Predicate<Auction> test) {
        List<Auction> passing = auctions.stream().filter(test).toList();
        return passing.isEmpty() ? auctions.subList(0, 1) : passing;
    }

    private static boolean mayEnter(Venue venue, Auction auction, BidRequest request) {
        Eligibility eligibility = new Eligibility(venue, auction, request);
        return eligibility.refusal() == null
                && (auction.state() == AuctionState.OPEN
                        || WinnersOption.left(auction, eligibility.participant()) != null);
    }

    static Refusal refusal(List<Auction> choice) {
        return choice.isEmpty()
                ? new Refusal(
                        Code.UNKNOWN_AUCTION,
                        "auction",
                        Phrase.of("bid.unknownAuction", "no auction has that id, symbol or ISIN"))
                : new Refusal(
                        Code.AMBIGUOUS_AUCTION,
                        "auction",
                        Phrase.of(
                                "bid.ambiguousAuction",
                                "more than one auction of this instrument is open; name one of: {auctions}",
                                choice.stream().map(Auction::id).toList()));
    }

    private static int compare(Auction one, Auction other) {
        if (rank(one) != rank(other)) {
            return rank(one) - rank(other);
        }
        int byOpening = one.window().opens().compareTo(other.window().opens());
        int order = byOpening != 0 ? byOpening : one.id().compareTo(other.id());
        return one.wasClosed() || one.state().isOver() ? -order : order;
    }

    private static int rank(Auction auction) {
        return switch (auction.state()) {
            case OPEN -> 0;
            case SUSPENDED -> 1;
            case ANNOUNCED -> 2;
            case CLOSED, ALLOCATED, VOID, CANCELLED -> 3;
        };
    }
}
