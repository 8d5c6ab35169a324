package mx.almoneda.core;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A dry run of one sender's bids through the entry checks, each after those before it. */
final class SheetRun {
    private static final BigDecimal USUAL_SPREAD = BigDecimal.TEN;

    private final Venue venue;
    private final List<BidRequest> requests;
    private final List<Receipt> receipts = new ArrayList<>();
    private final List<Bid> accepted = new ArrayList<>();
    private final Set<List<String>> references = new HashSet<>();
    private final boolean named;
    private @Nullable Offering offering;
    private boolean passes = true;

    /** With {@code whole}, limits count every bid in the venue, and not only those that the sender may see. */
    SheetRun(Venue venue, @Nullable String notice, List<BidRequest> requests, boolean whole) {
        if (requests.size() > Sheet.MAX_ROWS) {
            throw new RefusedException(
                    Code.BAD_VALUE,
                    "bids",
                    Phrase.of("sheet.tooLong", "a sheet holds at most {most} bids", Sheet.MAX_ROWS));
        }
        this.venue = venue;
        this.requests = requests;
        this.named = notice != null;
        this.offering = notice == null ? null : venue.offering(notice);
        if (requests.isEmpty()) {
            return;
        }
        SheetHoldings holdings = new SheetHoldings(whole ? null : requests.get(0).origin);
        for (BidRequest request : requests) {
            Receipt receipt = tryOut(request, holdings);
            receipts.add(receipt);
            if (receipt instanceof Receipt.Refused) {
                passes = false;
                continue;
            }
            references.add(List.of(request.scope(), request.ref));
            if (receipt instanceof Receipt.Accepted entered) {
                accepted.add(entered.bid());
                holdings.add(entered.auction(), entered.bid());
            }
        }
    }

    private Receipt tryOut(BidRequest request, Holdings holdings) {
        List<Auction> choice = choice(request);
        Auction auction = choice.size() == 1 ? choice.get(0) : null;
        if (references.contains(List.of(request.scope(), request.ref))) {
            return new Receipt.Refused(
                    auction,
                    new Refusal(
                            Code.DUPLICATE_ID,
                            "ref",
                            Phrase.of(
                                    "sheet.duplicate",
                                    "an earlier bid of this sheet has this reference; give each bid its own")));
        }
        if (auction != null && request.auction == null && named) {
            request.auction(auction.id());
        }
        Receipt earlier = venue.bidding().earlierUse(request, false);
        if (earlier instanceof Receipt.Repeated repeated && offering == null) {
            offering = repeated.auction().offering();
        }
        if (earlier instanceof Receipt.Repeated repeated
                && !repeated.auction().offering().equals(offering)) {
            return elsewhere();
        }
        if (earlier != null) {
            return earlier;
        }
        if (auction == null) {
            return named ? elsewhere() : new Receipt.Refused(null, AuctionChoice.refusal(choice));
        }
        offering = offering == null ? auction.offering() : offering;
        return auction.offering().equals(offering)
                ? venue.bidding().tryOut(auction, request, null, holdings, accepted.size())
                : elsewhere();
    }

    private List<Auction> choice(BidRequest request) {
        return named
                ? requireNonNull(offering).auctions().stream()
                        .filter(auction -> AuctionIndex.fits(request, auction))
                        .limit(1)
                        .toList()
                : AuctionChoice.of(venue, request);
    }

    private Receipt elsewhere() {
        return new Receipt.Refused(
                null,
                new Refusal(
                        Code.UNKNOWN_AUCTION,
                        "auction",
                        Phrase.of(
                                "sheet.otherNotice",
                                "a sheet is for one notice, and {notice} has no such auction",
                                requireNonNull(offering).notice().id())));
    }

    /**
     * Takes over the refusals of a run that saw every bid, each on the last row that counts toward its limit. The row
     * at which a limit was really reached would let a long sheet measure others' bids without entering anything.
     */
    void holdAgainst(SheetRun whole) {
        List<Receipt> seen = List.copyOf(receipts);
        for (int i = 0; i < seen.size(); i++) {
            if (whole.receipts.get(i) instanceof Receipt.Refused refused
                    && seen.get(i) instanceof Receipt.Accepted row) {
                int last = seen.size() - 1;
                while (!(seen.get(last) instanceof Receipt.Accepted other
                        && shareLimit(refused.refusal().code(), row, other))) {
                    last--;
                }
                receipts.set(
                        last, new Receipt.Refused(((Receipt.Accepted) seen.get(last)).auction(), refused.refusal()));
                passes = false;
            }
        }
    }

    private static boolean shareLimit(Code limit, Receipt.Accepted one, Receipt.Accepted other) {
        boolean alike =
                switch (limit) {
                    case OVER_CAP, OVER_CREDIT_LINE ->
                        one.auction().terms().instrument().currency()
                                == other.auction().terms().instrument().currency();
                    case OVER_LIMIT ->
                        one.auction().equals(other.auction()) && !other.bid().competitive();
                    case TOO_MANY_BIDS -> one.auction().equals(other.auction());
                    default -> one.equals(other);
                };
        return alike && one.bid().participant().equals(other.bid().participant());
    }

    boolean passes() {
        return passes;
    }

    List<Receipt> receipts() {
        return receipts;
    }

    Sheet sheet(List<Receipt> answers) {
        return new Sheet(
                this,
                IntStream.range(0, requests.size())
                        .mapToObj(i -> row(requests.get(i), receipts.get(i)))
                        .toList(),
                answers);
    }

    private Sheet.Row row(BidRequest request, Receipt receipt) {
        if (receipt instanceof Receipt.Accepted entered) {
            return priced(entered.auction(), entered.bid(), null);
        }
        if (receipt instanceof Receipt.Repeated repeated) {
            return priced(repeated.auction(), repeated.bid(), null);
        }
        Receipt.Refused refused = (Receipt.Refused) receipt;
        Auction auction = refused.auction();
        Code code = refused.refusal().code();
        if (auction == null || (code != Code.NOT_OPEN && code != Code.SUSPENDED)) {
            return new Sheet.Row(request.ref, auction, refused.refusal(), List.of(), null, null);
        }
        // A dealer prepares its ladder before the opening, and wants its slips then.
        EntryChecks checks = new EntryChecks(venue, auction, request);
        Refusal later = checks.contents();
        return later == null
                ? priced(auction, checks.toBid(0), refused.refusal())
                : new Sheet.Row(
                        request.ref,
                        auction,
                        refused.refusal(),
                        List.of(new Fault(requireNonNullElse(later.field(), ""), later.message(), later.phrase())),
                        null,
                        null);
    }

    private Sheet.Row priced(Auction auction, Bid bid, @Nullable Refusal refusal) {
        Terms terms = auction.terms();
        BigDecimal level = bid.level(terms);
        BigDecimal price = null;
        BigDecimal net = null;
        if (level != null && terms.instrument().pricing() != Pricing.VENDORS) {
            price = auction.formula().at(level, level);
            Figures figures = Figures.withInputs(auction, Collections.emptySortedMap(), level, venue.registry());
            net = figures.complete() ? figures.net(terms.titles(auction.demand(bid)), price) : null;
        }
        List<Fault> warnings = new ArrayList<>();
        if (!auction.rulebook().isTwoSided() && auction.demand(bid) > terms.amount()) {
            warnings.add(new Fault(
                    "amount",
                    Phrase.of(
                            "sheet.aboveOffer",
                            "the amount is more than the {offered} on offer",
                            terms.describe(terms.amount()))));
        }
        if (level != null && terms.quote() == Quote.SPREAD && level.abs().compareTo(USUAL_SPREAD) > 0) {
            warnings.add(new Fault(
                    "level",
                    Phrase.of(
                            "sheet.basisPoints",
                            "a spread is in percent, and one beyond 10 is probably in basis points")));
        }
        return new Sheet.Row(bid.ref(), auction, refusal, List.copyOf(warnings), price, net);
    }

    /** The good rows count only while the sheet is just being checked. Afterwards they are in the book, or were refused with it. */
    Room room(String auction, String participant, Origin origin, boolean withRows) {
        SheetHoldings holdings = new SheetHoldings(origin);
        if (withRows) {
            accepted.forEach(bid -> holdings.add(venue.auction(bid.auction()), bid));
        }
        return new BidLimits(
                        venue,
                        venue.auction(auction),
                        venue.registry().known(participant).id(),
                        holdings)
                .room();
    }
}
