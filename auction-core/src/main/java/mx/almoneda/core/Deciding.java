package mx.almoneda.core;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The issuer's decision, tried or taken. A refused command throws {@link RefusedException}. */
public final class Deciding {
    private final Venue venue;

    Deciding(Venue venue) {
        this.venue = venue;
    }

    public void decide(Actor actor, String id, Decision decision) {
        decide(actor, propose(asIssuer(actor, id), decision));
    }

    public void decide(Actor actor, Proposal proposal) {
        Auction auction = asIssuer(actor, proposal.auction());
        Venue.requireState(auction, AuctionState.CLOSED);
        venue.sealing().require(auction);
        Allocation allocation = proposal.allocation(auction, venue.nextFolio());
        String objection = overProgramme(auction, allocation);
        if (objection != null) {
            throw new RefusedException(Code.OVER_PROGRAMME, objection);
        }
        record(auction, proposal.decision(), allocation);
    }

    private Auction asIssuer(Actor actor, String id) {
        Auction auction = venue.auction(id);
        if (actor.role() != Role.ISSUER
                || !actor.participant().equals(auction.notice().issuer())) {
            throw new RefusedException(Code.FORBIDDEN, "only the issuer of auction " + id + " decides it");
        }
        return auction;
    }

    /** Checks a decision, and readies it to be worked out. Nothing changes. */
    public Proposal propose(Actor actor, String id, Decision decision) {
        Auction auction = venue.auction(id);
        asIssuerOrCoordinator(actor, auction);
        return propose(auction, decision);
    }

    private Visibility asIssuerOrCoordinator(Actor actor, Auction auction) {
        Visibility visibility = new Visibility(auction, actor, venue.registry(), venue.now());
        if (!visibility.runsIt()) {
            throw new RefusedException(
                    Code.FORBIDDEN,
                    "only the issuer and the coordinator of auction " + auction.id() + " may try a decision");
        }
        return visibility;
    }

    /** The auction as it would stand after a decision. Nothing changes. */
    public AuctionView preview(Actor actor, String id, Decision decision) {
        return preview(actor, propose(actor, id, decision));
    }

    public AuctionView preview(Actor actor, Proposal proposal) {
        Auction auction = venue.auction(proposal.auction());
        Visibility visibility = asIssuerOrCoordinator(actor, auction);
        Venue.requireState(auction, AuctionState.CLOSED);
        Allocation allocation = proposal.allocation(auction, venue.nextFolio());
        Awards awards = new Awards(auction, allocation);
        if (allocation.size() > 0) {
            awards.price(Figures.primary(auction, allocation, venue.registry()));
        }
        return new AuctionView(auction, actor, visibility, awards);
    }

    /** Acts on a closed auction whose decision has fallen due. */
    void fallDue(Auction auction) {
        if (auction.rulebook().market() != Rulebook.Market.CORPORATE) {
            Allocation allocation = auction.allocate(Decision.ACCEPT, 0);
            if (overProgramme(auction, allocation) == null) {
                record(auction, Decision.ACCEPT, allocation);
                return;
            }
        }
        venue.emit(new Event.DecisionOverdue(auction.id()));
    }

    private static Proposal propose(Auction auction, Decision decision) {
        Venue.requireState(auction, AuctionState.CLOSED);
        Terms terms = auction.terms();
        BigDecimal amount = decision.amount();
        if (amount != null
                && (!Decimals.isAmount(amount)
                        || amount.longValue() > terms.amount()
                        || amount.longValue() % terms.lot() != 0)) {
            throw new RefusedException(
                    Code.BAD_DECISION,
                    "amount: give a multiple of " + terms.describe(terms.lot()) + ", up to the "
                            + terms.describe(terms.amount()) + " offered");
        }
        if (decision.cutoff() != null && !Decimals.isLevel(decision.cutoff())) {
            throw new RefusedException(Code.BAD_DECISION, "cutoff: give a level of at most 8 decimals");
        }
        if (auction.rulebook().market() == Rulebook.Market.GOVERNMENT
                && (decision.cutoff() != null || (amount != null && amount.longValue() != terms.amount()))) {
            throw new RefusedException(
                    Code.BAD_DECISION,
                    "a government auction is accepted whole or declared void; it has no reduction or cut-off");
        }
        return new Proposal(auction, decision);
    }

    private @Nullable String overProgramme(Auction auction, Allocation allocation) {
        String issuer = auction.notice().issuer();
        return issuer == null || allocation.size() == 0
                ? null
                : venue.programmes()
                        .objection(
                                issuer,
                                auction.terms().instrument().currency(),
                                auction.window().settles(),
                                BigDecimal.valueOf(allocation.allocated()));
    }

    private void record(Auction auction, Decision decision, Allocation allocation) {
        venue.emit(new Event.Decided(auction.id(), decision, allocation));
        venue.settlement().price(auction);
    }
}
