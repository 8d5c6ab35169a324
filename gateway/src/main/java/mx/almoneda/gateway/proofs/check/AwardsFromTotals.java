package mx.almoneda.gateway.proofs.check;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Method;
import mx.almoneda.core.Recomputation;
import mx.almoneda.core.Side;
import mx.almoneda.core.Ties;
import mx.almoneda.gateway.json.Input;

/** Without a book, holds the caller's awards against all that follows from the published totals. */
final class AwardsFromTotals {
    private final Proof proof;
    private final Findings findings;
    private final Recomputation rules;
    private final boolean twoSided;

    AwardsFromTotals(Proof proof, Findings findings) {
        this.proof = proof;
        this.findings = findings;
        rules = proof.rules;
        twoSided = proof.terms.method() == Method.EQUILIBRIUM;
    }

    void run() {
        findings.unchecked("the other bids, and so the marginal and weighted levels themselves: " + whyNoBook());
        List<Bid> bids = proof.own.values().stream()
                .filter(bid -> Proof.leftOut(bid) == null)
                .map(proof::bid)
                .sorted(Recomputation.bestFirst(proof.terms))
                .toList();
        proof.awards.forEach(this::hasItsBid);
        if (proof.state != AuctionState.ALLOCATED) {
            nothingWasDue(bids);
            return;
        }
        totals(bids);
        Bid shorted = null;
        for (Bid bid : bids) {
            long awarded = proof.awarded(bid.folio());
            if (awarded > 0 && shorted != null && isServedBefore(shorted, bid)) {
                findings.fault("your bid " + bid.folio() + " has an award while your bid " + shorted.folio()
                        + ", which comes before it, is not filled");
            }
            if (bid.competitive()) {
                competitive(bid, requireNonNull(bid.level(proof.terms)));
            } else {
                nonCompetitive(bid);
            }
            if (awarded < leastDemand(bid) && (shorted == null || shorted.side() != bid.side())) {
                shorted = bid;
            }
        }
    }

    private String whyNoBook() {
        if (proof.json.has("bookTooLarge")) {
            return "the venue says that the book is too large for a proof";
        }
        return proof.notice.rules().disclosure().bidder().decided().showsLevels()
                ? "the proof has no book, though the rulebook shows bidders one; if you bid, ask why"
                : "the proof has no book";
    }

    private void hasItsBid(long folio, Input award) {
        Input bid = proof.own.get(folio);
        if (bid == null && proof.takeUp && Proof.text(award, "ref").equals(Award.TAKE_UP)) {
            findings.unchecked("the size of the take-up", folio);
            atLevel(folio, proof.marginal());
        } else if (bid == null || (Proof.leftOut(bid) != null && Proof.leftOut(bid) != Proof.LeftOut.OPTION)) {
            findings.fault("folio " + folio + " has an award, and no bid of yours that took part");
        }
    }

    /** One bid by amount within the cut-off is enough for an issue that was accepted. */
    private void nothingWasDue(List<Bid> bids) {
        if (twoSided) {
            findings.unchecked("that no buyer met a seller");
        } else if (proof.decision.outcome() == Decision.Outcome.ACCEPT
                && proof.wanted() > rules.setAside(proof.wanted())) {
            bids.stream()
                    .filter(bid -> bid.competitive() && bid.percent() == null && isWithinCutoff(bid))
                    .forEach(bid ->
                            findings.fault("the auction is published as void, though the issuer accepted and your bid "
                                    + bid.folio() + " was within its cut-off"));
        }
    }

    private void totals(List<Bid> bids) {
        Side side = proof.terms.side();
        BigDecimal cutoff = proof.decision.cutoff();
        if (proof.decision.outcome() == Decision.Outcome.VOID
                || (!twoSided && proof.allocated > proof.wanted())
                || (cutoff != null && rules.advantage(side, proof.marginal(), cutoff) < 0)) {
            findings.fault("the published totals go beyond the issuer's decision");
        }
        int apart = rules.advantage(side, proof.weighted(), proof.marginal());
        if (apart < 0 || (apart > 0 && proof.terms.method() != Method.MULTIPLE)) {
            findings.fault("the published weighted level cannot go with the marginal one");
        }
        for (Side one : Side.values()) {
            long own = bids.stream()
                    .filter(bid -> bid.side() == one)
                    .mapToLong(bid -> proof.awarded(bid.folio()))
                    .reduce(0, Math::addExact);
            if (own > proof.allocated) {
                findings.fault("your awards alone are more than was allocated");
            }
        }
    }

    private void competitive(Bid bid, BigDecimal level) {
        int advantage = rules.advantage(bid.side(), level, proof.marginal());
        if (!isWithinCutoff(bid) || (advantage < 0 && !everyBidIsFilled(bid.side()))) {
            between(bid, 0, 0);
        } else if (everyBidIsFilled(bid.side()) || (advantage > 0 && !twoSided)) {
            between(bid, leastDemand(bid), mostDemand(bid));
            if (advantage < 0 && leastDemand(bid) > 0) {
                findings.fault("your bid " + bid.folio()
                        + " is worse than the marginal level, though every bid was due its whole amount");
            }
        } else {
            between(bid, 0, mostDemand(bid));
        }
        atLevel(bid.folio(), proof.terms.method() == Method.MULTIPLE ? level : proof.marginal());
    }

    private void nonCompetitive(Bid bid) {
        between(bid, 0, Math.min(bid.amount(), rules.setAside(proof.wanted())));
        atLevel(bid.folio(), proof.weighted());
    }

    /** An issue that fell short, or a side that traded all that it bid, left nobody out. */
    private boolean everyBidIsFilled(Side side) {
        if (!twoSided && proof.allocated < proof.wanted()) {
            return true;
        }
        // A published total counts percent bids at the amount offered, and leaves out those without a level.
        String key = side == Side.BUY ? "buys" : "sells";
        return proof.terms.percentStep() == null
                && proof.terms.deal().nonCompetitive() == null
                && !proof.takeUp
                && proof.totals.has(key)
                && proof.totals.get(key).get("amount").decimal().compareTo(BigDecimal.valueOf(proof.allocated)) == 0;
    }

    private boolean isWithinCutoff(Bid bid) {
        BigDecimal cutoff = proof.decision.cutoff();
        return cutoff == null || rules.advantage(bid.side(), requireNonNull(bid.level(proof.terms)), cutoff) >= 0;
    }

    private boolean isServedBefore(Bid earlier, Bid later) {
        return earlier.side() == later.side()
                && later.competitive()
                && (earlier.levelUnits() != later.levelUnits() || proof.terms.ties() == Ties.FIFO);
    }

    /** A percent refers to the competitive part of the issue, whose size is known only to within what is set aside. */
    private long leastDemand(Bid bid) {
        return rules.demand(bid, Math.max(0, proof.allocated - rules.setAside(proof.wanted())));
    }

    private long mostDemand(Bid bid) {
        return rules.demand(bid, proof.allocated);
    }

    private void between(Bid bid, long least, long most) {
        long awarded = proof.awarded(bid.folio());
        if (awarded < least || awarded > most) {
            findings.fault("your bid " + bid.folio() + " is awarded " + awarded + ", and the published totals give it "
                    + (least == most ? "" : awarded < least ? "at least " : "at most ")
                    + (awarded < least ? least : most));
        } else if (awarded < most) {
            findings.unchecked("the share of a bid that was not filled, which depends on the other bids", bid.folio());
        }
    }

    private void atLevel(long folio, BigDecimal due) {
        Input award = proof.awards.get(folio);
        if (award != null && award.get("level").decimal().compareTo(due) != 0) {
            findings.fault("folio " + folio + " is awarded at "
                    + award.get("level").decimal().toPlainString() + ", and the published totals give "
                    + due.toPlainString());
        }
    }
}
