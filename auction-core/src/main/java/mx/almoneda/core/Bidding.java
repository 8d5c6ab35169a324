package mx.almoneda.core;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Entering, changing and withdrawing bids. A refusal is an answer here, not an exception. */
public final class Bidding {
    private final Venue venue;
    private final Agents agents = new Agents();
    private long capacity = Long.MAX_VALUE;
    private boolean holdsRefusals = true;

    Bidding(Venue venue) {
        this.venue = venue;
    }

    /** Refuses bids with {@link Code#VENUE_FULL} while undecided auctions hold this many. */
    public void limitTo(long bids) {
        capacity = bids;
    }

    /** Holds no refused bid in memory, so that {@link AuctionView#refused} lists none. The host still gets their events. */
    public void leaveRefusalsToHost() {
        holdsRefusals = false;
    }

    boolean holdsRefusals() {
        return holdsRefusals;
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
        Receipt earlier = earlierUse(request, false);
        if (earlier != null) {
            return kept(earlier, request);
        }
        List<Auction> choice = AuctionChoice.of(venue, request);
        return choice.size() == 1
                ? place(choice.get(0), request, null)
                : refuse(null, request, AuctionChoice.refusal(choice));
    }

    /** Buys more under the winners' option. The request gives an amount and no level, and is filled at once. */
    public Receipt exercise(BidRequest request) {
        Receipt earlier = earlierUse(request.competitive(false), true);
        if (earlier != null) {
            return kept(earlier, request);
        }
        List<Auction> choice = AuctionChoice.of(venue, request);
        if (choice.size() != 1) {
            return refuse(null, request, AuctionChoice.refusal(choice));
        }
        Auction auction = choice.get(0);
        Refusal refusal = WinnersOption.check(venue, auction, request);
        if (refusal != null) {
            return refuse(auction, request, refusal);
        }
        Bid bid = new EntryChecks(venue, auction, request).toBid(venue.nextFolio());
        venue.emit(new Event.OptionExercised(bid));
        return new Receipt.Accepted(auction, bid);
    }

    /** For a sender that has one message for both: whether a request without a level exercises an option, or is a bid. */
    public boolean isOption(BidRequest request) {
        if (request.competitive || earlierUse(request, false) instanceof Receipt.Repeated) {
            return false;
        }
        List<Auction> choice = AuctionChoice.of(venue, request);
        return earlierUse(request, true) instanceof Receipt.Repeated
                || (choice.size() == 1
                        && choice.get(0).state().isDecided()
                        && choice.get(0).terms().deal().option() != null);
    }

    /**
     * Runs one sender's bids through the entry checks, each after those before it, and changes nothing. Limits are held
     * only against bids that the sender may see, so the answer tells nothing of anyone else's.
     *
     * @param notice the notice that they are all for; null for that of the first to name an auction
     */
    public Sheet check(@Nullable String notice, List<BidRequest> requests) {
        return new SheetRun(venue, notice, requests, false).sheet(List.of());
    }

    /** Enters all of one sender's bids, with consecutive folios, or none. A host commits their events together. */
    public Sheet enterAll(@Nullable String notice, List<BidRequest> requests) {
        SheetRun run = new SheetRun(venue, notice, requests, false);
        if (run.passes()) {
            run.holdAgainst(new SheetRun(venue, notice, requests, true));
        }
        List<Receipt> receipts = new ArrayList<>();
        for (int i = 0; i < requests.size(); i++) {
            Receipt tried = run.receipts().get(i);
            if (!run.passes()) {
                receipts.add(refuseWithSheet(tried, requests.get(i)));
                continue;
            }
            if (tried instanceof Receipt.Accepted accepted) {
                venue.emit(new Event.BidEntered(accepted.bid(), 0));
            }
            receipts.add(tried);
        }
        return run.sheet(receipts);
    }

    private Receipt refuseWithSheet(Receipt tried, BidRequest request) {
        if (tried instanceof Receipt.Accepted accepted) {
            return refuse(
                    accepted.auction(),
                    request,
                    new Refusal(
                            Code.SHEET_REFUSED,
                            Phrase.of("sheet.refused", "another bid of this sheet was refused, so none was entered")));
        }
        return kept(tried, request);
    }

    /** Replaces a bid. The new one is checked like any other and goes to the back; if it is refused, the old one stands. */
    public Receipt change(Bid bid, BidRequest request) {
        Auction auction = venue.auction(bid.auction());
        Receipt earlier = earlierUse(request, false);
        if (earlier != null) {
            return kept(earlier, request);
        }
        Refusal refusal = whyFixed(auction, bid);
        if (refusal == null && !AuctionIndex.fits(request, auction)) {
            refusal = new Refusal(
                    Code.UNKNOWN_AUCTION,
                    Phrase.of("bid.changeStays", "a change stays in its bid's auction, {auction}", auction.id()));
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
        Rulebook.Changes changes = auction.rules().changes();
        BidState state = auction.state(bid);
        if (changes == Rulebook.Changes.NEVER) {
            return new Refusal(
                    Code.IRREVOCABLE,
                    Phrase.of(
                            "bid.irrevocable",
                            "bids cannot be changed or withdrawn under {rulebook}",
                            auction.rules().id()));
        }
        if (state.isRemoved() || state == BidState.CANCELLED) {
            return new Refusal(
                    Code.UNKNOWN_BID,
                    Phrase.of(
                            "bid.removed", "bid {folio} is no longer in the book: it was {state}", bid.folio(), state));
        }
        if (auction.wasClosed()) {
            return new Refusal(
                    Code.IRREVOCABLE,
                    Phrase.of("bid.fixedAtClose", "bids cannot be changed or withdrawn once the auction has closed"));
        }
        if (changes == Rulebook.Changes.WHILE_PENDING && state != BidState.PENDING) {
            return new Refusal(
                    Code.IRREVOCABLE,
                    Phrase.of("bid.firm", "only a pending bid can be changed or withdrawn, and this one is firm"));
        }
        return EntryChecks.window(auction);
    }

    /** A reference is taken for the day of its bid's entry, and for as long as that bid is live. Nothing is journaled. */
    @Nullable
    Receipt earlierUse(BidRequest request, boolean option) {
        Bid earlier = venue.index().bid(request.scope(), request.ref);
        if (earlier == null) {
            return null;
        }
        Auction auction = venue.auction(earlier.auction());
        if (!auction.state(earlier).isLive()
                && MexicoCity.date(earlier.entered()).isBefore(venue.today())) {
            return null;
        }
        if (AuctionIndex.fits(request, auction)
                && earlier.competitive() == request.competitive
                && (auction.kind(earlier) == BidKind.OPTION) == option
                && new EntryChecks(venue, auction, request).isRetryOf(earlier)) {
            return new Receipt.Repeated(auction, earlier);
        }
        List<Auction> choice = AuctionChoice.of(venue, request);
        return new Receipt.Refused(
                choice.size() == 1 ? choice.get(0) : null,
                new Refusal(
                        Code.DUPLICATE_ID,
                        "ref",
                        Phrase.of(
                                "bid.duplicate",
                                "this reference was used for a different bid, folio {folio}; give each bid its own",
                                earlier.folio())));
    }

    private Receipt place(Auction auction, BidRequest request, @Nullable Bid replaced) {
        Receipt receipt = tryOut(auction, request, replaced, Holdings.ALL, 0);
        if (receipt instanceof Receipt.Accepted accepted) {
            venue.emit(new Event.BidEntered(accepted.bid(), replaced == null ? 0 : replaced.folio()));
        }
        return kept(receipt, request);
    }

    /** The answer that a bid would get after so many others that are not in the book yet. Nothing changes. */
    Receipt tryOut(Auction auction, BidRequest request, @Nullable Bid replaced, Holdings holdings, int ahead) {
        EntryChecks checks = new EntryChecks(venue, auction, request);
        Refusal refusal = checks.firstFailure();
        if (refusal != null) {
            return new Receipt.Refused(auction, refusal);
        }
        Bid bid = checks.toBid(venue.nextFolio() + ahead);
        refusal = new BidLimits(venue, auction, bid.participant(), holdings).check(bid, replaced, request.participant);
        if (refusal == null && venue.index().bidsHeld() + ahead >= capacity) {
            refusal = new Refusal(
                    Code.VENUE_FULL,
                    Phrase.of(
                            "bid.venueFull",
                            "the venue holds its limit of {most:amount} bids in undecided auctions",
                            capacity));
        }
        return refusal == null ? new Receipt.Accepted(auction, bid) : new Receipt.Refused(auction, refusal);
    }

    /** Keeps a refusal for the register. */
    private Receipt kept(Receipt receipt, BidRequest request) {
        return receipt instanceof Receipt.Refused refused
                ? refuse(refused.auction(), request, refused.refusal())
                : receipt;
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
