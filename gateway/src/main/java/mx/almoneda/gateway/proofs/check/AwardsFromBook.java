package mx.almoneda.gateway.proofs.check;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import mx.almoneda.core.Allocation;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Award;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.json.Results;

/** Allocates a proof's book again, and holds the totals and every award in the proof against the outcome. */
final class AwardsFromBook {
    /** The take-up's own folio is not for everybody to see. */
    private static final long TAKE_UP = Long.MAX_VALUE;

    private final Proof proof;
    private final Findings findings;

    AwardsFromBook(Proof proof, Findings findings) {
        this.proof = proof;
        this.findings = findings;
    }

    void run(NavigableMap<Long, Input> book) {
        Allocation due = proof.rules.allocate(
                book.values().stream().map(proof::bid).toList(), proof.decision, proof.takeUp ? TAKE_UP : 0);
        totals(due);
        Map<Long, Integer> positions = new HashMap<>();
        for (int i = 0; i < due.size(); i++) {
            long folio = due.folio(i);
            positions.put(folio, i);
            Input bid = book.get(folio);
            boolean shown = proof.own.containsKey(folio) || (bid != null && bid.has("participant"));
            if (shown && !proof.awards.containsKey(folio)) {
                findings.fault("bid " + folio + " has no award, and the rules give it " + due.amount(i));
            }
        }
        proof.awards.forEach((folio, award) -> {
            if (FiguresCheck.isOption(award) && !book.containsKey(folio)) {
                return;
            }
            boolean takeUp =
                    !book.containsKey(folio) && Proof.text(award, "ref").equals(Award.TAKE_UP);
            Integer position = positions.remove(takeUp ? TAKE_UP : folio);
            if (position == null) {
                findings.fault("folio " + folio + " has an award, and the rules give it none");
            } else if (proof.awarded(folio) != due.amount(position)
                    || award.get("level").decimal().compareTo(level(due.level(position))) != 0) {
                findings.fault("folio " + folio + " is awarded " + proof.awarded(folio) + " at "
                        + award.get("level").decimal().toPlainString() + ", and the rules give it "
                        + due.amount(position) + " at "
                        + level(due.level(position)).toPlainString());
            }
        });
    }

    private void totals(Allocation due) {
        AuctionState state = due.size() == 0 ? AuctionState.VOID : AuctionState.ALLOCATED;
        if (proof.state != state || proof.allocated != due.allocated()) {
            findings.fault("the auction is published as " + Words.of(proof.state) + " with " + proof.allocated
                    + ", and the book gives " + Words.of(state) + " with " + due.allocated());
        } else if (state == AuctionState.ALLOCATED) {
            published("marginal", proof.marginal(), level(due.marginal()));
            published("weighted", proof.weighted(), level(due.weighted()));
        }
    }

    private void published(String name, BigDecimal published, BigDecimal due) {
        if (published.compareTo(due) != 0) {
            findings.fault("the " + name + " level is published as " + published.toPlainString()
                    + ", and the book gives " + due.toPlainString());
        }
    }

    private BigDecimal level(long units) {
        return Results.level(proof.terms, units);
    }
}
