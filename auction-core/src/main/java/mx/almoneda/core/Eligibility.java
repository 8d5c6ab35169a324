package mx.almoneda.core;

import org.jspecify.annotations.Nullable;

/** Whether the sender of a bid, and the participant that it is for, may bid in an auction. */
final class Eligibility {
    private final Venue venue;
    private final Auction auction;
    private final BidRequest request;
    private final String participant;

    Eligibility(Venue venue, Auction auction, BidRequest request) {
        this.venue = venue;
        this.auction = auction;
        this.request = request;
        this.participant = request.fund != null
                        && venue.registry()
                                .participant(request.participant)
                                .filter(sender -> sender.kind() == Participant.Kind.OPERATOR)
                                .isPresent()
                ? request.fund
                : request.participant;
    }

    /** The participant whose bid it is: the sender, or the fund that an operator bids for. */
    String participant() {
        return participant;
    }

    @Nullable
    Refusal refusal() {
        Participant bidder = venue.registry().participant(participant).orElse(null);
        if (bidder == null) {
            return new Refusal(
                    Code.NOT_ELIGIBLE,
                    Phrase.of("bid.noParticipant", "{participant} is not a participant", participant));
        }
        Phrase why = whyNot(bidder);
        return why == null ? venue.bidding().agents().check(bidder, request) : new Refusal(Code.NOT_ELIGIBLE, why);
    }

    private @Nullable Phrase whyNot(Participant bidder) {
        boolean byOperator = !participant.equals(request.participant);
        if (byOperator
                && (!bidder.isFund()
                        || (bidder.operator() != null && !bidder.operator().equals(request.participant)))) {
            return Phrase.of(
                    "bid.notTheOperator",
                    "{operator} is not the operator of a fund {fund}",
                    request.participant,
                    participant);
        }
        Phrase why = whyNotInSyndicate(venue.registry(), auction, bidder);
        if (why == null && auction.rulebook().market() == Rulebook.Market.GOVERNMENT) {
            why = whyNotForGovernment(bidder, byOperator);
        }
        why = why != null ? why : whyNotYet(bidder);
        if (why != null || !byOperator) {
            return why;
        }
        Participant operator = venue.registry().known(request.participant);
        why = whyShutOut(venue.registry(), auction, operator);
        return why != null ? why : whyNotYet(operator);
    }

    /** Why an auction is not addressed to a participant at all, or null if it is. */
    static @Nullable Phrase whyNotInSyndicate(Registry registry, Auction auction, Participant who) {
        if (!auction.rules().bidders().contains(who.kind())) {
            return Phrase.of(
                    "bid.wrongKind",
                    "this auction takes bids from these kinds of participant: {kinds}",
                    auction.rules().bidders());
        }
        if (!auction.invites(who.id())) {
            return Phrase.of("bid.notInvited", "{participant} is not invited to this auction", who.id());
        }
        return whyShutOut(registry, auction, who);
    }

    private static @Nullable Phrase whyShutOut(Registry registry, Auction auction, Participant who) {
        if (who.id().equals(auction.notice().issuer())) {
            return Phrase.of("bid.ownIssuer", "{participant} is this auction's issuer, and cannot bid in it", who.id());
        }
        return registry.isBarred(auction.notice().coordinator(), who.id())
                ? Phrase.of("bid.barred", "{participant} is barred from this coordinator's auctions", who.id())
                : null;
    }

    /** Circular 5/2012, art. 2. */
    private @Nullable Phrase whyNotForGovernment(Participant bidder, boolean byOperator) {
        if (request.capacity != Capacity.OWN && !byOperator) {
            return Phrase.of("bid.ownAccountOnly", "a government auction takes bids for own account only");
        }
        if (bidder.kind() == Participant.Kind.OPERATOR) {
            return Phrase.of(
                    "bid.operatorForFund",
                    "in a government auction an operator bids only for a fund, which the bid must name");
        }
        if (!bidder.isFund()) {
            return null;
        }
        if (bidder.settlementAgent() == null) {
            return Phrase.of(
                    "bid.noSettlementAgent",
                    "a fund or siefore needs a settlement agent to bid in a government auction");
        }
        if (venue.registry()
                .participant(bidder.settlementAgent())
                .filter(Participant::isBankOrBroker)
                .isEmpty()) {
            return Phrase.of(
                    "bid.badSettlementAgent",
                    "the settlement agent of {participant}, {agent}, is no admitted bank or broker",
                    participant,
                    bidder.settlementAgent());
        }
        return bidder.operator() != null && !byOperator
                ? Phrase.of(
                        "bid.throughOperator",
                        "in a government auction {participant} bids through its operator, {operator}",
                        participant,
                        bidder.operator())
                : null;
    }

    private @Nullable Phrase whyNotYet(Participant who) {
        return who.eligibleFrom() != null && venue.today().isBefore(who.eligibleFrom())
                ? Phrase.of("bid.notYetEligible", "{participant} may bid from {date}", who.id(), who.eligibleFrom())
                : null;
    }
}
