package mx.almoneda.core;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The checks on an exercise of the winners' option (greenshoe). */
final class WinnersOption {
    private WinnersOption() {}

    /** What a participant may still buy; null if it holds no option, having won no competitive award or not being a holder. */
    static @Nullable Long left(Auction auction, String participant) {
        Deal.Option option = auction.life().option;
        if (option == null || (option.holders() != null && !option.holders().contains(participant))) {
            return null;
        }
        long won = 0;
        long bought = 0;
        for (Bid bid : auction.book().of(participant).bids) {
            won += bid.competitive() ? auction.awarded(bid) : 0;
            bought += auction.kind(bid) == BidKind.OPTION ? bid.amount() : 0;
        }
        return won == 0
                ? null
                : Math.max(
                        0,
                        Decimals.percentOf(won, option.share(), auction.terms().lot()) - bought);
    }

    static @Nullable Refusal check(Venue venue, Auction auction, BidRequest request) {
        Deal.Option option = auction.life().option;
        if (option == null) {
            return new Refusal(Code.NOT_ELIGIBLE, Phrase.of("option.none", "this auction gives its winners no option"));
        }
        if (!auction.state().isOver()) {
            return notOpen(option);
        }
        Eligibility eligibility = new Eligibility(venue, auction, request);
        Refusal refusal = eligibility.refusal();
        if (refusal != null) {
            return refusal;
        }
        Long left = left(auction, eligibility.participant());
        if (left == null) {
            return new Refusal(
                    Code.NOT_ELIGIBLE,
                    Phrase.of(
                            "option.notHeld",
                            "{participant} holds no option: it has no competitive award here, or the notice names other holders",
                            eligibility.participant()));
        }
        if (!auction.life().isOptionOpen(venue.now())) {
            return auction.life().optionClosed
                    ? new Refusal(
                            Code.CLOSED, Phrase.of("option.closed", "the option closed at {closes}", option.closes()))
                    : notOpen(option);
        }
        EntryChecks checks = new EntryChecks(venue, auction, request);
        refusal = checks.form();
        refusal = refusal != null ? refusal : request.objection;
        refusal = refusal != null ? refusal : size(auction.terms(), request, left);
        return refusal != null ? refusal : limits(venue, auction, checks.toBid(0), request.participant);
    }

    private static Refusal notOpen(Deal.Option option) {
        return new Refusal(
                Code.NOT_OPEN,
                Phrase.of(
                        "option.notOpen",
                        "the option opens at {opens}, once the auction is allocated",
                        option.opens()));
    }

    private static @Nullable Refusal size(Terms terms, BidRequest request, long left) {
        if (request.level != null || request.percent != null) {
            return new Refusal(
                    request.level != null ? Code.BAD_LEVEL : Code.BAD_PERCENT,
                    Phrase.of("option.amountOnly", "an option is exercised by amount alone, at the weighted level"));
        }
        long amount = request.countedIn(terms);
        if (amount <= 0 || amount % terms.lot() != 0) {
            return EntryChecks.offTheStep(terms, terms.lot());
        }
        return amount > left
                ? new Refusal(
                        Code.OVER_LIMIT,
                        "amount",
                        Phrase.of("option.overLimit", "the option has {left} left", terms.describe(left)))
                : null;
    }

    private static @Nullable Refusal limits(Venue venue, Auction auction, Bid bid, String sender) {
        BidLimits limits = new BidLimits(venue, auction, bid.participant(), Holdings.ALL);
        Refusal refusal = limits.creditLine(bid.amount());
        refusal = refusal != null ? refusal : limits.guards(bid, sender);
        if (refusal == null && venue.programmes().objection(Map.of(auction, bid.amount())) != null) {
            // The programme's figures are not a bidder's to know.
            return new Refusal(
                    Code.OVER_PROGRAMME,
                    "amount",
                    Phrase.of("option.overProgramme", "the issuer's programme has no room for it"));
        }
        return refusal;
    }
}
