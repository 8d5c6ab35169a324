package mx.almoneda.core;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Entering, changing and withdrawing bids. A refusal is an answer here, not an exception. */
public final class Bidding {
    private final Venue venue;
    private final Agents agents = new Agents();
    private long capacity = Long.MAX_VALUE;

    Bidding(Venue venue) {
        this.venue = venue;
    }

    /** Refuses bids with {@link Code#VENUE_FULL} while undecided auctions hold this many. */
    public void limitTo(long bids) {
        capacity = bids;
    }

    /**
     * Tells which participants have custody of their access: for each, the coordinators whose desks may bid for it, and
     * nothing for the others.
     */
    public void restrictAgents(Function<String, Optional<? extends Collection<String>>> desksInCustody) {
        agents.learnFrom(desksInCustody);
    }

    Agents agents() {
        return agents;
    }

    public Receipt enter(BidRequest request) {
        Receipt earlier = earlierUse(request);
        return earlier != null ? earlier : place(venue.index().named(request), request, null);
    }

    /** Replaces a bid. The new one is checked like any other and goes to the back; if it is refused, the old one stands. */
    public Receipt change(Bid bid, BidRequest request) {
        Auction auction = venue.auction(bid.auction());
        Receipt earlier = earlierUse(request);
        if (earlier != null) {
            return earlier;
        }
        Refusal refusal = whyFixed(auction, bid);
        if (refusal == null && !AuctionIndex.fits(request, auction)) {
            refusal = new Refusal(Code.UNKNOWN_AUCTION, "a change stays in its bid's auction, " + auction.id());
        }
        return refusal != null ? new Receipt.Refused(auction, refusal) : place(auction, request, bid);
    }

    public Receipt withdraw(Bid bid) {
        return alter(bid, new Event.BidWithdrawn(bid.auction(), bid.folio()));
    }

    /** Makes a pending bid firm. It keeps its folio. */
    public Receipt makeFirm(Bid bid) {
        Auction auction = venue.auction(bid.auction());
        return auction.state(bid) == BidState.LIVE
                ? new Receipt.Repeated(auction, bid)
                : alter(bid, new Event.BidMadeFirm(bid.auction(), bid.folio()));
    }

    /** The latest bid that a sender entered under a reference, among the auctions in memory. */
    public Optional<Bid> find(String scope, String ref) {
        return Optional.ofNullable(venue.index().bid(scope, ref));
    }

    private Receipt alter(Bid bid, Event event) {
        Auction auction = venue.auction(bid.auction());
        Refusal refusal = whyFixed(auction, bid);
        if (refusal != null) {
            return new Receipt.Refused(auction, refusal);
        }
        venue.emit(event);
        return new Receipt.Accepted(auction, bid);
    }

    private static @Nullable Refusal whyFixed(Auction auction, Bid bid) {
        Rulebook.Changes changes = auction.rulebook().changes();
        BidState state = auction.state(bid);
        if (changes == Rulebook.Changes.NEVER) {
            return new Refusal(
                    Code.IRREVOCABLE, "bids cannot be changed or withdrawn under " + Words.of(auction.rulebook()));
        }
        if (state.isRemoved() || state == BidState.CANCELLED) {
            return new Refusal(
                    Code.UNKNOWN_BID, "bid " + bid.folio() + " is no longer in the book: it was " + Words.of(state));
        }
        if (auction.wasClosed()) {
            return new Refusal(Code.IRREVOCABLE, "bids cannot be changed or withdrawn once the auction has closed");
        }
        if (changes == Rulebook.Changes.WHILE_PENDING && state != BidState.PENDING) {
            return new Refusal(
                    Code.IRREVOCABLE, "only a pending bid can be changed or withdrawn, and this one is firm");
        }
        return EntryChecks.window(auction);
    }

    /** A reference is taken for the day of its bid's entry, and for as long as that bid is live. */
    private @Nullable Receipt earlierUse(BidRequest request) {
        Bid earlier = venue.index().bid(request.scope(), request.ref);
        if (earlier == null) {
            return null;
        }
        Auction auction = venue.auction(earlier.auction());
        if (!auction.state(earlier).isLive()
                && MexicoCity.date(earlier.entered()).isBefore(venue.today())) {
            return null;
        }
        if (AuctionIndex.fits(request, auction) && new EntryChecks(venue, auction, request, null).isRetryOf(earlier)) {
            return new Receipt.Repeated(auction, earlier);
        }
        return refuse(
                venue.index().named(request),
                request,
                new Refusal(
                        Code.DUPLICATE_ID,
                        "this reference was used for a different bid, folio " + earlier.folio()
                                + "; give each bid its own"));
    }

    private Receipt place(@Nullable Auction auction, BidRequest request, @Nullable Bid replaced) {
        if (auction == null) {
            return refuse(null, request, new Refusal(Code.UNKNOWN_AUCTION, "no auction has that id, symbol or ISIN"));
        }
        EntryChecks checks = new EntryChecks(venue, auction, request, replaced);
        Refusal refusal = checks.firstFailure();
        if (refusal == null && venue.index().bidsHeld() >= capacity) {
            refusal = new Refusal(
                    Code.VENUE_FULL,
                    "the venue holds its limit of " + Decimals.grouped(capacity) + " bids in undecided auctions");
        }
        if (refusal != null) {
            return refuse(auction, request, refusal);
        }
        Bid bid = checks.toBid(venue.nextFolio(), venue.now());
        venue.emit(new Event.BidEntered(bid, replaced == null ? 0 : replaced.folio()));
        return new Receipt.Accepted(auction, bid);
    }

    private Receipt refuse(@Nullable Auction auction, BidRequest request, Refusal refusal) {
        venue.emit(new Event.BidRefused(new RefusedBid(
                venue.now(),
                auction == null ? null : auction.id(),
                request.participant,
                request.ref,
                request.side,
                text(request.level),
                text(request.amount),
                text(request.percent),
                request.account,
                request.promoter,
                request.origin,
                refusal.code())));
        return new Receipt.Refused(auction, refusal);
    }

    private static @Nullable String text(@Nullable BigDecimal number) {
        if (number == null) {
            return null;
        }
        return Decimals.bounded(number) ? number.toPlainString() : "?";
    }
}
