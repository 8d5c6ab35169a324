package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The checks on one bid, in the rulebooks' order. The first that fails gives the code. */
final class EntryChecks {
    private final Venue venue;
    private final Auction auction;
    private final Terms terms;
    private final BidRequest request;
    private final Eligibility eligibility;
    private final long amount;

    EntryChecks(Venue venue, Auction auction, BidRequest request) {
        this.venue = venue;
        this.auction = auction;
        this.terms = auction.terms();
        this.request = request;
        this.eligibility = new Eligibility(venue, auction, request);
        this.amount = request.countedIn(terms);
    }

    /** The checks that concern the bid alone. {@link BidLimits} has those that follow. */
    @Nullable
    Refusal firstFailure() {
        Refusal refusal = eligibility.refusal();
        refusal = refusal != null ? refusal : window(auction);
        return refusal != null ? refusal : contents();
    }

    /** The checks of what the bid says, whenever it comes. */
    @Nullable
    Refusal contents() {
        Refusal refusal = form();
        refusal = refusal != null ? refusal : level();
        refusal = refusal != null ? refusal : request.objection;
        refusal = refusal != null ? refusal : percent();
        return refusal != null ? refusal : amount();
    }

    /** The bid that a request becomes once it has passed. */
    Bid toBid(long folio) {
        Instant now = venue.now();
        // The registry's own string, so that a million bids share one.
        return new Bid(
                folio,
                now.getEpochSecond() * 1_000_000_000L + now.getNano(),
                auction.id(),
                venue.registry().known(eligibility.participant()).id(),
                request.ref,
                requireNonNull(request.side),
                request.capacity,
                request.level == null ? Bid.NO_LEVEL : Decimals.units(request.level),
                amount,
                percentUnits(),
                request.pending,
                request.account,
                request.promoter,
                request.origin);
    }

    /** Whether the request says, by value, just what this bid says. */
    boolean isRetryOf(Bid bid) {
        return bid.participant().equals(eligibility.participant())
                && bid.side() == request.side
                && bid.capacity() == request.capacity
                && bid.amount() == amount
                && bid.pending() == request.pending
                && request.isQuotedAs(terms.quote())
                && Decimals.same(request.level, bid.level(terms))
                && Decimals.same(request.percent, bid.percent())
                && Objects.equals(bid.account(), request.account)
                && Objects.equals(bid.promoter(), request.promoter);
    }

    static @Nullable Refusal window(Auction auction) {
        return switch (auction.state()) {
            case OPEN -> null;
            case ANNOUNCED ->
                new Refusal(
                        Code.NOT_OPEN,
                        Phrase.of(
                                "bid.notOpen",
                                "the auction opens at {opens}",
                                auction.window().opens()));
            case SUSPENDED ->
                new Refusal(
                        Code.SUSPENDED,
                        Phrase.of(
                                "bid.suspended",
                                "the auction is suspended; its coordinator will announce a new window"));
            case CANCELLED -> new Refusal(Code.CLOSED, Phrase.of("bid.cancelled", "the auction was cancelled"));
            case CLOSED, ALLOCATED, VOID ->
                new Refusal(
                        Code.CLOSED,
                        Phrase.of(
                                "bid.closed",
                                "the auction closed at {closes}",
                                auction.window().closes()));
        };
    }

    @Nullable
    Refusal form() {
        boolean twoSided = auction.rulebook().isTwoSided();
        if (twoSided && request.side == null) {
            return new Refusal(Code.BAD_SIDE, "side", Phrase.of("bid.side", "the side is buy or sell"));
        }
        if (!twoSided && request.side != terms.side()) {
            return new Refusal(
                    Code.BAD_SIDE,
                    "side",
                    terms.side() == Side.BUY
                            ? Phrase.of("bid.buysOnly", "a primary auction takes buys only")
                            : Phrase.of("bid.sellsOnly", "a buy-back takes sells only"));
        }
        if (request.pending
                && (auction.rules().changes() != Rulebook.Changes.WHILE_PENDING
                        || auction.state().isDecided())) {
            return new Refusal(
                    Code.IRREVOCABLE,
                    "pending",
                    Phrase.of("bid.firmOnly", "this auction takes firm bids only, not pending ones"));
        }
        return null;
    }

    private @Nullable Refusal level() {
        Phrase why = whyNoLevel(request.level);
        if (why != null) {
            return new Refusal(Code.BAD_LEVEL, "level", why);
        }
        return request.level != null && isOutside(request.level, terms.minLevel(), terms.maxLevel())
                ? new Refusal(Code.OUT_OF_RANGE, "level", range())
                : null;
    }

    private @Nullable Phrase whyNoLevel(@Nullable BigDecimal level) {
        if (!request.competitive && terms.deal().nonCompetitive() != null && request.isQuotedAs(terms.quote())) {
            return level == null ? null : Phrase.of("bid.noLevel", "a non-competitive bid gives no level");
        }
        if (level == null || !request.competitive || !request.isQuotedAs(terms.quote())) {
            return Phrase.of("bid.levelMissing", "a bid in this auction gives a {quote} as its level", quote());
        }
        if (!Decimals.fits(level, terms.decimals())) {
            return Phrase.of("bid.decimals", "a {quote} has at most {decimals} decimals", quote(), terms.decimals());
        }
        if (terms.quote() != Quote.SPREAD && level.signum() <= 0) {
            return Phrase.of("bid.aboveZero", "a {quote} is above zero", quote());
        }
        if (terms.quote() != Quote.PRICE && level.compareTo(Decimals.HUNDRED) >= 0) {
            return Phrase.of("bid.belowHundred", "a {quote} is in percent, and below 100", quote());
        }
        return level.abs().compareTo(Decimals.MAX_LEVEL) >= 0
                        || !auction.formula().exists(level)
                ? Phrase.of(
                        "bid.noPrice", "a {quote} must give the title a price above zero and within reason", quote())
                : null;
    }

    private Phrase quote() {
        return switch (terms.quote()) {
            case YIELD -> Phrase.of("quote.yield", "yield");
            case SPREAD -> Phrase.of("quote.spread", "spread");
            case DISCOUNT_RATE -> Phrase.of("quote.discountRate", "discount rate");
            case PRICE -> Phrase.of("quote.price", "price");
        };
    }

    private Phrase range() {
        BigDecimal least = terms.minLevel();
        BigDecimal most = terms.maxLevel();
        if (least != null && most != null) {
            return Phrase.of("bid.range", "the notice takes a {quote} from {least} up to {most}", quote(), least, most);
        }
        return least != null
                ? Phrase.of("bid.rangeFrom", "the notice takes a {quote} from {least}", quote(), least)
                : Phrase.of("bid.rangeUpTo", "the notice takes a {quote} up to {most}", quote(), requireNonNull(most));
    }

    static boolean isOutside(BigDecimal level, @Nullable BigDecimal least, @Nullable BigDecimal most) {
        return (least != null && level.compareTo(least) < 0) || (most != null && level.compareTo(most) > 0);
    }

    private @Nullable Refusal percent() {
        BigDecimal percent = request.percent;
        BigDecimal step = terms.percentStep();
        if (percent == null) {
            return null;
        }
        Phrase why = null;
        if (!request.competitive) {
            why = Phrase.of("bid.noPercent", "a non-competitive bid gives an amount, not a percent");
        } else if (step == null) {
            why = Phrase.of("bid.amountOnly", "this auction takes bids by amount, not by percent");
        } else if (!Decimals.fits(percent, 2)
                || percent.signum() <= 0
                || percent.compareTo(Decimals.HUNDRED) > 0
                || percent.remainder(step).signum() != 0) {
            why = Phrase.of(
                    "bid.percentStep", "a share of the issue is a multiple of {step}%, above 0% and up to 100%", step);
        }
        return why == null ? null : new Refusal(Code.BAD_PERCENT, "percent", why);
    }

    private int percentUnits() {
        return request.percent == null ? 0 : request.percent.movePointRight(2).intValue();
    }

    private @Nullable Refusal amount() {
        if (amount == 0 && request.percent == null) {
            return badAmount(
                    terms.percentStep() == null || !request.competitive
                            ? Phrase.of("bid.amountMissing", "a bid gives an amount")
                            : Phrase.of("bid.sizeMissing", "a bid gives an amount or a percent of the issue"));
        }
        if (amount != 0 && request.percent != null && !terms.lesserOfBoth()) {
            return badAmount(Phrase.of("bid.notBoth", "a bid gives an amount or a percent of the issue, not both"));
        }
        if (amount < 0 || amount % terms.multiple() != 0) {
            return offTheStep(terms, terms.multiple());
        }
        long demand = auction.demandRule().of(amount, percentUnits(), terms.amount());
        if (terms.maximum() != null && (amount == 0 ? demand : amount) > terms.maximum()) {
            return badAmount(
                    Phrase.of("bid.aboveMaximum", "the maximum is {maximum}", terms.describe(terms.maximum())));
        }
        return demand < terms.minimum()
                ? new Refusal(
                        Code.BELOW_MINIMUM,
                        amount == 0 ? "percent" : "amount",
                        Phrase.of("bid.belowMinimum", "the minimum is {minimum}", terms.describe(terms.minimum())))
                : null;
    }

    static Refusal offTheStep(Terms terms, long step) {
        return badAmount(Phrase.of(
                "bid.amountStep",
                "an amount is a multiple of {step}, above zero and up to 10^15",
                terms.describe(step)));
    }

    private static Refusal badAmount(Phrase why) {
        return new Refusal(Code.BAD_AMOUNT, "amount", why);
    }
}
