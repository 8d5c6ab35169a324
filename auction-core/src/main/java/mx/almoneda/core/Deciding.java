package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The issuer's decision, tried or taken. A refused command throws {@link RefusedException}. */
public final class Deciding {
    private static final Duration OFFER_LASTS = Duration.ofMinutes(15);

    private final Venue venue;
    private final ClockDecisions byClock;

    Deciding(Venue venue) {
        this.venue = venue;
        byClock = new ClockDecisions(venue);
    }

    public ClockDecisions byClock() {
        return byClock;
    }

    public void decide(Actor actor, String id, Decision decision) {
        decide(actor, propose(alone(asIssuer(actor, venue.auction(id))), decision));
    }

    public void decide(Actor actor, Proposal proposal) {
        alone(asIssuer(actor, venue.auction(proposal.auction())));
        take(outcomes(List.of(proposal)));
    }

    /** Decides all of a notice's linked series, or none. One that is not named is accepted. */
    public void decideLinked(Actor actor, String notice, Map<String, Decision> decisions) {
        asIssuer(actor, venue.offering(notice).auctions().get(0));
        decideLinked(actor, proposeLinked(actor, notice, decisions));
    }

    /** The proposals are those that {@link #proposeLinked} gave. */
    public void decideLinked(Actor actor, List<Proposal> proposals) {
        asIssuer(actor, allSeries(proposals));
        take(Outcome.withinCeiling(outcomes(proposals)));
    }

    /** Checks a decision, and readies it to be worked out. Nothing changes. */
    public Proposal propose(Actor actor, String id, Decision decision) {
        Auction auction = venue.auction(id);
        asIssuerOrCoordinator(actor, auction);
        return propose(auction, decision);
    }

    /** The same for each of a notice's linked series. */
    public List<Proposal> proposeLinked(Actor actor, String notice, Map<String, Decision> decisions) {
        Offering offering = venue.offering(notice);
        asIssuerOrCoordinator(actor, offering.auctions().get(0));
        if (offering.notice().linked() == null) {
            throw new RefusedException(
                    Code.WRONG_STATE,
                    Phrase.of(
                            "decision.notLinked",
                            "notice {notice} has no linked series; decide each auction by itself",
                            notice));
        }
        for (String id : decisions.keySet()) {
            if (offering.auctions().stream().noneMatch(auction -> auction.id().equals(id))) {
                throw new RefusedException(
                        Code.BAD_DECISION,
                        "decisions",
                        Phrase.of("decision.otherNotice", "notice {notice} has no auction {auction}", notice, id));
            }
        }
        return offering.auctions().stream()
                .map(auction -> propose(auction, decisions.getOrDefault(auction.id(), Decision.ACCEPT)))
                .toList();
    }

    /** The auction as it would stand after a decision, with any take-up that it offers accepted. Nothing changes. */
    public AuctionView preview(Actor actor, String id, Decision decision) {
        return preview(actor, propose(actor, id, decision));
    }

    public AuctionView preview(Actor actor, Proposal proposal) {
        asIssuerOrCoordinator(actor, venue.auction(proposal.auction()));
        return view(actor, outcomes(List.of(proposal)).get(0));
    }

    public LinkedPreview previewLinked(Actor actor, String notice, Map<String, Decision> decisions) {
        return previewLinked(actor, proposeLinked(actor, notice, decisions));
    }

    /** The proposals are those that {@link #proposeLinked} gave. */
    public LinkedPreview previewLinked(Actor actor, List<Proposal> proposals) {
        Auction first = allSeries(proposals);
        asIssuerOrCoordinator(actor, first);
        List<Outcome> outcomes = Outcome.withinCeiling(outcomes(proposals));
        return new LinkedPreview(
                outcomes.stream()
                        .map(outcome -> new LinkedPreview.Part(
                                view(actor, outcome), Outcome.pesos(outcome), Outcome.yearlyCost(outcome)))
                        .toList(),
                requireNonNull(first.notice().linked()).ceiling(),
                Outcome.pesos(outcomes));
    }

    private AuctionView view(Actor actor, Outcome outcome) {
        Auction auction = outcome.auction();
        Awards awards = new Awards(auction, outcome.allocation());
        if (outcome.allocation().size() > 0) {
            awards.history().price(Figures.primary(auction, outcome.allocation(), venue.registry()));
        }
        return new AuctionView(auction, actor, asIssuerOrCoordinator(actor, auction), awards);
    }

    private Auction allSeries(List<Proposal> proposals) {
        Auction first = venue.auction(proposals.get(0).auction());
        if (first.notice().linked() == null
                || !first.together().stream()
                        .map(Auction::id)
                        .toList()
                        .equals(proposals.stream().map(Proposal::auction).toList())) {
            throw new IllegalArgumentException("these are not the proposals for one notice's linked series");
        }
        return first;
    }

    private static Auction alone(Auction auction) {
        if (auction.notice().linked() != null) {
            throw new RefusedException(
                    Code.WRONG_STATE,
                    Phrase.of(
                            "decision.linked",
                            "auction {auction} is linked with others; decide notice {notice} as a whole",
                            auction.id(),
                            auction.notice().id()));
        }
        return auction;
    }

    private static Auction asIssuer(Actor actor, Auction auction) {
        if (!actor.isIssuerOf(auction)) {
            throw new RefusedException(
                    Code.FORBIDDEN,
                    Phrase.of("decision.forbidden", "only the issuer of auction {auction} decides it", auction.id()));
        }
        return auction;
    }

    /** Trying cut-offs would show the levels to a coordinator from whom its house rulebook hides them. */
    private Visibility asIssuerOrCoordinator(Actor actor, Auction auction) {
        boolean blindfolded =
                !auction.rules().disclosure().coordinator().closed().showsLevels();
        if (!actor.isIssuerOf(auction) && (blindfolded || !actor.isCoordinatorOf(auction))) {
            throw new RefusedException(
                    Code.FORBIDDEN,
                    Phrase.of(
                            "decision.previewForbidden",
                            "only the issuer of auction {auction}, and a coordinator who sees its levels, may try a decision",
                            auction.id()));
        }
        return new Visibility(auction, actor, venue.registry(), venue.now());
    }

    private static Proposal propose(Auction auction, Decision decision) {
        Permission.inState(auction, AuctionState.CLOSED);
        Terms terms = auction.terms();
        BigDecimal amount = decision.amount();
        if (amount != null
                && (!Decimals.isAmount(amount)
                        || amount.longValue() > terms.mostIssued()
                        || amount.longValue() % terms.lot() != 0)) {
            throw badDecision(
                    auction,
                    "amount",
                    terms.deal().overAllotment() == null
                            ? Phrase.of(
                                    "decision.amount",
                                    "amount: give a multiple of {lot}, up to the {offered} offered",
                                    terms.describe(terms.lot()),
                                    terms.describe(terms.amount()))
                            : Phrase.of(
                                    "decision.overAllotment",
                                    "amount: give a multiple of {lot}, up to {most} with the over-allotment",
                                    terms.describe(terms.lot()),
                                    terms.describe(terms.mostIssued())));
        }
        if (decision.cutoff() != null && !Decimals.isLevel(decision.cutoff())) {
            throw badDecision(
                    auction, "cutoff", Phrase.of("decision.cutoff", "cutoff: give a level of at most 8 decimals"));
        }
        if (auction.rulebook().market() == Rulebook.Market.GOVERNMENT
                && (decision.cutoff() != null || (amount != null && amount.longValue() != terms.amount()))) {
            throw new RefusedException(
                    Code.BAD_DECISION,
                    Phrase.of(
                            "decision.whole",
                            "a government auction is accepted whole or declared void; it has no reduction or cut-off"));
        }
        Phrase noTakeUp = decision.offerTakeUp() ? whyNoTakeUp(auction) : null;
        if (noTakeUp != null) {
            throw badDecision(auction, "offerTakeUp", noTakeUp);
        }
        return new Proposal(auction, decision);
    }

    private static RefusedException badDecision(Auction auction, String field, Phrase why) {
        return auction.notice().linked() == null
                ? new RefusedException(Code.BAD_DECISION, field, why)
                : new RefusedException(
                        Code.BAD_DECISION,
                        "decisions." + auction.id() + "." + field,
                        Phrase.of("decision.ofSeries", "auction {auction}: {why}", auction.id(), why));
    }

    static @Nullable Phrase whyNoTakeUp(Auction auction) {
        if (!auction.rules().has(Rulebook.Clause.TAKE_UP)) {
            return Phrase.of(
                    "takeUp.none", "{rulebook} has no take-up", auction.rules().id());
        }
        return auction.terms().side() == Side.SELL ? Phrase.of("takeUp.buyBack", "a buy-back has no take-up") : null;
    }

    static void requireNotHeld(Auction auction) {
        if (auction.life().heldDecision != null) {
            throw new RefusedException(
                    Code.WRONG_STATE,
                    Phrase.of(
                            "decision.held",
                            "auction {auction} has its issuer's decision, which waits for the answer to a take-up offer",
                            auction.id()));
        }
    }

    static void requireFreshSettlement(Auction auction, LocalDate today) {
        if (isStale(auction, today)) {
            throw new RefusedException(
                    Code.STALE_SETTLEMENT,
                    Phrase.of(
                            "decision.stale",
                            "auction {auction} was to settle on {settles}, which has passed; its coordinator must move the date first",
                            auction.id(),
                            auction.window().settles()));
        }
    }

    /** Only a notice that is being recomputed can settle before its own auction, and its dates are not held against it. */
    private static boolean isStale(Auction auction, LocalDate on) {
        Window window = auction.window();
        return on.isAfter(window.settles()) && !window.settles().isBefore(window.day());
    }

    private List<Outcome> outcomes(List<Proposal> proposals) {
        List<Outcome> outcomes = new ArrayList<>();
        for (Proposal proposal : proposals) {
            Auction auction = venue.auction(proposal.auction());
            Permission.inState(auction, AuctionState.CLOSED);
            outcomes.add(new Outcome(auction, proposal.decision(), proposal.allocation(auction, venue.nextFolio())));
        }
        return outcomes;
    }

    private void take(List<Outcome> outcomes) {
        for (Outcome outcome : outcomes) {
            requireNotHeld(outcome.auction());
            venue.sealing().require(outcome.auction());
            if (outcome.decision().outcome() == Decision.Outcome.ACCEPT) {
                requireFreshSettlement(outcome.auction(), venue.today());
            }
        }
        Phrase objection = overProgramme(outcomes);
        if (objection != null) {
            throw new RefusedException(Code.OVER_PROGRAMME, objection);
        }
        outcomes.forEach(outcomes.stream().anyMatch(Outcome::leavesOffer) ? this::hold : this::record);
        venue.advance(venue.now());
    }

    private void hold(Outcome outcome) {
        Auction auction = outcome.auction();
        venue.emit(new Event.DecisionHeld(auction.id(), outcome.decision()));
        if (outcome.leavesOffer()) {
            venue.emit(new Event.TakeUpOffered(
                    auction.id(),
                    offer(auction, outcome.allocation(), venue.now().plus(OFFER_LASTS))));
        }
    }

    static TakeUpOffer offer(Auction auction, Allocation withTakeUp, Instant expires) {
        int last = withTakeUp.size() - 1;
        return new TakeUpOffer(
                withTakeUp.amount(last),
                Decimals.level(withTakeUp.level(last), auction.terms().decimals()),
                expires);
    }

    /** Lets a held decision take effect once no offer that it made is still open. */
    void concludeIfAnswered(Auction answered) {
        conclude(
                answered,
                () -> answered.together().stream()
                        .map(auction -> new Proposal(auction, held(auction)))
                        .toList());
    }

    private static Decision held(Auction auction) {
        return requireNonNull(auction.life().heldDecision);
    }

    private void conclude(Auction answered, Supplier<List<Proposal>> proposals) {
        List<Auction> together = answered.together();
        if (answered.life().heldDecision == null
                || together.stream().anyMatch(auction -> auction.life().offer != null)) {
            return;
        }
        List<Outcome> outcomes = outcomes(proposals.get());
        if (overProgramme(outcomes) == null) {
            outcomes.forEach(this::record);
        } else {
            together.forEach(auction -> venue.emit(new Event.DecisionHeld(auction.id(), null)));
        }
    }

    /** Acts on a closed auction whose decision, or whose take-up offer, has fallen due. */
    void fallDue(Auction auction) {
        if (auction.life().offer != null) {
            List<Proposal> proposals = byClock.proposals(auction, Deciding::held);
            if (!proposals.isEmpty()) {
                venue.emit(new Event.TakeUpWithdrawn(auction.id(), VenueReasons.OFFER_EXPIRED.text()));
                conclude(auction, () -> proposals);
            }
            return;
        }
        if (auction.rulebook().market() != Rulebook.Market.CORPORATE
                && !isStale(auction, MexicoCity.date(auction.window().decisionDue()))) {
            List<Outcome> outcomes = outcomes(byClock.proposals(auction, due -> Decision.ACCEPT));
            if (outcomes.isEmpty() || overProgramme(outcomes) == null) {
                outcomes.forEach(this::record);
                return;
            }
        }
        venue.emit(new Event.DecisionOverdue(auction.id()));
    }

    private @Nullable Phrase overProgramme(List<Outcome> outcomes) {
        Map<Auction, Long> amounts = new LinkedHashMap<>();
        outcomes.forEach(
                outcome -> amounts.put(outcome.auction(), outcome.allocation().allocated()));
        return venue.programmes().objection(amounts);
    }

    private void record(Outcome outcome) {
        // Each series' take-up gets the folio that is next when its own turn comes.
        venue.emit(new Event.Decided(
                outcome.auction().id(), outcome.decision(), outcome.allocation().withTakeUpFolio(venue.nextFolio())));
        venue.settlement().price(outcome.auction());
    }
}
