package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The checks on one bid, in the rulebooks' order. The first that fails gives the code. */
final class EntryChecks {
    private final Venue venue;
    private final Auction auction;
    private final Terms terms;
    private final BidRequest request;
    private final @Nullable Bid replaced;

    /** The participant whose bid it is: the sender, or the fund that an operator bids for. */
    private final String participant;

    private final long amount;

    EntryChecks(Venue venue, Auction auction, BidRequest request, @Nullable Bid replaced) {
        this.venue = venue;
        this.auction = auction;
        this.terms = auction.terms();
        this.request = request;
        this.replaced = replaced;
        this.participant = request.fund != null
                        && venue.registry()
                                .participant(request.participant)
                                .filter(sender -> sender.kind() == Participant.Kind.OPERATOR)
                                .isPresent()
                ? request.fund
                : request.participant;
        this.amount = request.countedIn(terms);
    }

    @Nullable
    Refusal firstFailure() {
        Participant bidder = venue.registry().participant(participant).orElse(null);
        if (bidder == null) {
            return new Refusal(Code.NOT_ELIGIBLE, participant + " is not a participant");
        }
        Refusal refusal = eligibility(bidder);
        refusal = refusal != null ? refusal : venue.bidding().agents().check(bidder, request);
        refusal = refusal != null ? refusal : window(auction);
        refusal = refusal != null ? refusal : form();
        refusal = refusal != null ? refusal : level();
        refusal = refusal != null ? refusal : percent();
        refusal = refusal != null ? refusal : amount();
        return refusal != null ? refusal : limits(bidder);
    }

    /** The bid that a request becomes once it has passed. */
    Bid toBid(long folio, Instant now) {
        // The registry's own string, so that a million bids share one.
        return new Bid(
                folio,
                now.getEpochSecond() * 1_000_000_000L + now.getNano(),
                auction.id(),
                venue.registry().known(participant).id(),
                request.ref,
                requireNonNull(request.side),
                request.capacity,
                Decimals.units(requireNonNull(request.level)),
                amount,
                percentUnits(),
                request.pending,
                request.account,
                request.promoter,
                request.origin);
    }

    /** Whether the request says, by value, just what this bid says. */
    boolean isRetryOf(Bid bid) {
        return bid.participant().equals(participant)
                && bid.side() == request.side
                && bid.capacity() == request.capacity
                && bid.amount() == amount
                && bid.pending() == request.pending
                && isQuotedRightly()
                && sameValue(request.level, bid.level(terms))
                && sameValue(request.percent, bid.percent())
                && Objects.equals(bid.account(), request.account)
                && Objects.equals(bid.promoter(), request.promoter);
    }

    private static boolean sameValue(@Nullable BigDecimal given, @Nullable BigDecimal held) {
        return (given == null || held == null)
                ? given == null && held == null
                : Decimals.bounded(given) && given.compareTo(held) == 0;
    }

    private @Nullable Refusal eligibility(Participant bidder) {
        String why = whyNotEligible(bidder);
        return why == null ? null : new Refusal(Code.NOT_ELIGIBLE, why);
    }

    private @Nullable String whyNotEligible(Participant bidder) {
        boolean byOperator = !participant.equals(request.participant);
        boolean government = auction.rulebook().market() == Rulebook.Market.GOVERNMENT;
        if (byOperator
                && (!bidder.isFund()
                        || (bidder.operator() != null && !bidder.operator().equals(request.participant)))) {
            return request.participant + " is not the operator of a fund " + participant;
        }
        if (!auction.rulebook().bidders().contains(bidder.kind())) {
            return "this auction takes bids from these kinds of participant: "
                    + Words.list(auction.rulebook().bidders());
        }
        if (government && request.capacity != Capacity.OWN && !byOperator) {
            return "a government auction takes bids for own account only";
        }
        if (!auction.invites(participant)) {
            return participant + " is not invited to this auction";
        }
        if (government && bidder.isFund() && bidder.settlementAgent() == null) {
            return "a fund or siefore needs a settlement agent to bid in a government auction";
        }
        String why = whyNotAdmitted(bidder);
        return why == null && byOperator ? whyNotAdmitted(venue.registry().known(request.participant)) : why;
    }

    private @Nullable String whyNotAdmitted(Participant who) {
        if (venue.registry().isBarred(auction.notice().coordinator(), who.id())) {
            return who.id() + " is barred from this coordinator's auctions";
        }
        return who.eligibleFrom() != null && venue.today().isBefore(who.eligibleFrom())
                ? who.id() + " may bid from " + who.eligibleFrom()
                : null;
    }

    static @Nullable Refusal window(Auction auction) {
        return switch (auction.state()) {
            case OPEN -> null;
            case ANNOUNCED ->
                new Refusal(
                        Code.NOT_OPEN,
                        "the auction opens at "
                                + MexicoCity.format(auction.window().opens()));
            case SUSPENDED ->
                new Refusal(Code.SUSPENDED, "the auction is suspended; its coordinator will announce a new window");
            case CANCELLED -> new Refusal(Code.CLOSED, "the auction was cancelled");
            case CLOSED, ALLOCATED, VOID ->
                new Refusal(
                        Code.CLOSED,
                        "the auction closed at "
                                + MexicoCity.format(auction.window().closes()));
        };
    }

    private @Nullable Refusal form() {
        if (request.side == null
                || (request.side == Side.SELL && !auction.rulebook().isTwoSided())) {
            return new Refusal(
                    Code.BAD_SIDE,
                    auction.rulebook().isTwoSided() ? "the side is buy or sell" : "a primary auction takes buys only");
        }
        if (request.pending && auction.rulebook().changes() != Rulebook.Changes.WHILE_PENDING) {
            return new Refusal(Code.IRREVOCABLE, "this auction takes firm bids only, not pending ones");
        }
        return null;
    }

    private boolean isQuotedRightly() {
        return !request.misquoted && (request.quote == null || request.quote == terms.quote());
    }

    private @Nullable Refusal level() {
        BigDecimal level = request.level;
        String name = Words.of(terms.quote()).replace('-', ' ');
        if (level == null || !isQuotedRightly()) {
            return new Refusal(Code.BAD_LEVEL, "a bid in this auction gives a " + name + " as its level");
        }
        if (!Decimals.fits(level, terms.decimals())) {
            return new Refusal(Code.BAD_LEVEL, "a " + name + " has at most " + terms.decimals() + " decimals");
        }
        if (terms.quote() != Quote.SPREAD && level.signum() <= 0) {
            return new Refusal(Code.BAD_LEVEL, "a " + name + " is above zero");
        }
        if (terms.quote() != Quote.PRICE && level.compareTo(Decimals.HUNDRED) >= 0) {
            return new Refusal(Code.BAD_LEVEL, "a " + name + " is in percent, and below 100");
        }
        if (level.abs().compareTo(Decimals.MAX_LEVEL) >= 0 || !auction.formula().exists(level)) {
            return new Refusal(
                    Code.BAD_LEVEL, "a " + name + " must give the title a price above zero and within reason");
        }
        if (isOutside(level, terms.minLevel(), terms.maxLevel())) {
            return new Refusal(
                    Code.OUT_OF_RANGE,
                    "the notice takes a " + name
                            + (terms.minLevel() == null
                                    ? ""
                                    : " from " + terms.minLevel().toPlainString())
                            + (terms.maxLevel() == null
                                    ? ""
                                    : " up to " + terms.maxLevel().toPlainString()));
        }
        return null;
    }

    private static boolean isOutside(BigDecimal level, @Nullable BigDecimal least, @Nullable BigDecimal most) {
        return (least != null && level.compareTo(least) < 0) || (most != null && level.compareTo(most) > 0);
    }

    private @Nullable Refusal percent() {
        BigDecimal percent = request.percent;
        BigDecimal step = terms.percentStep();
        if (percent == null) {
            return null;
        }
        if (step == null) {
            return new Refusal(Code.BAD_PERCENT, "this auction takes bids by amount, not by percent");
        }
        if (!Decimals.fits(percent, 2)
                || percent.signum() <= 0
                || percent.compareTo(Decimals.HUNDRED) > 0
                || percent.remainder(step).signum() != 0) {
            return new Refusal(
                    Code.BAD_PERCENT,
                    "a share of the issue is a multiple of " + step.toPlainString() + "%, above 0% and up to 100%");
        }
        return null;
    }

    private int percentUnits() {
        return request.percent == null ? 0 : request.percent.movePointRight(2).intValue();
    }

    private long demand() {
        return auction.demandRule().of(amount, percentUnits(), terms.amount());
    }

    private @Nullable Refusal amount() {
        if (amount == 0 && request.percent == null) {
            return new Refusal(
                    Code.BAD_AMOUNT,
                    terms.percentStep() == null
                            ? "a bid gives an amount"
                            : "a bid gives an amount or a percent of the issue");
        }
        if (amount != 0 && request.percent != null && !terms.lesserOfBoth()) {
            return new Refusal(Code.BAD_AMOUNT, "a bid gives an amount or a percent of the issue, not both");
        }
        if (amount < 0 || amount % terms.multiple() != 0) {
            return new Refusal(
                    Code.BAD_AMOUNT,
                    "an amount is a multiple of " + terms.describe(terms.multiple()) + ", above zero and up to 10^15");
        }
        if (terms.maximum() != null && (amount == 0 ? demand() : amount) > terms.maximum()) {
            return new Refusal(Code.BAD_AMOUNT, "the maximum is " + terms.describe(terms.maximum()));
        }
        return demand() < terms.minimum()
                ? new Refusal(Code.BELOW_MINIMUM, "the minimum is " + terms.describe(terms.minimum()))
                : null;
    }

    /** The limits on a participant's bids together. A bid that is being replaced counts toward none. */
    private @Nullable Refusal limits(Participant bidder) {
        Book.ParticipantBids own = auction.book().of(participant);
        Bid leaving = replaced != null && replaced.participant().equals(participant) ? replaced : null;
        if (terms.maxBids() != null && own.live - (leaving == null ? 0 : 1) >= terms.maxBids()) {
            return new Refusal(
                    Code.TOO_MANY_BIDS, "a participant has at most " + terms.maxBids() + " bids in this auction");
        }

        if (request.capacity == Capacity.OWN && (request.side == Side.BUY ? own.ownSells : own.ownBuys) > 0) {
            return new Refusal(
                    Code.BOTH_SIDES, "bids for own account go on one side only; clients' bids may go on both");
        }
        long more = demand() - (leaving == null ? 0 : auction.demand(leaving));
        Refusal refusal = GovernmentCap.check(auction, bidder, more, venue.registry());
        refusal = refusal != null ? refusal : creditLine(more);
        return refusal != null ? refusal : guards();
    }

    private @Nullable Refusal creditLine(long more) {
        String coordinator = auction.notice().coordinator();
        Currency currency = terms.instrument().currency();
        BigDecimal line = venue.registry().creditLine(coordinator, participant, currency);
        if (line == null) {
            return null;
        }
        BigDecimal used = terms.face(more);
        for (Auction other : venue.liveAuctions()) {
            if (other.terms().instrument().currency() == currency
                    && other.notice().coordinator().equals(coordinator)) {
                used = used.add(
                        other.terms().face(other.book().of(participant).demand.value()));
            }
        }
        return used.compareTo(line) <= 0
                ? null
                : new Refusal(
                        Code.OVER_CREDIT_LINE,
                        "live bids may not pass the credit line of "
                                + String.format(Locale.ROOT, "%,d", line.toBigInteger()) + " " + currency + " with "
                                + coordinator);
    }

    private @Nullable Refusal guards() {
        for (Guard guard : venue.registry().guards(request.participant)) {
            if (guard.quote() != null && guard.quote() != terms.quote()) {
                continue;
            }
            if (guard.maxAmount() != null && terms.face(demand()).compareTo(guard.maxAmount()) > 0) {
                return new Refusal(
                        Code.OVER_GUARD, "the amount is above the largest that the bidder's own guard allows");
            }
            if (isOutside(requireNonNull(request.level), guard.minLevel(), guard.maxLevel())) {
                return new Refusal(Code.OVER_GUARD, "the level is outside the band of the bidder's own guard");
            }
        }
        return null;
    }
}
