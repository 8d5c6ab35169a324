package mx.almoneda.gateway.proofs.check;

import static mx.almoneda.gateway.proofs.check.Proof.text;

import java.util.List;
import java.util.Map;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Rulebook;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.proofs.check.Proof.LeftOut;

/** Whether the proof has each bid that the venue gave a receipt for, and whether its reasons for leaving one out can be true. */
final class ReceiptCheck {
    private static final List<String> FIELDS = List.of("ref", "participant", "side", "level", "amount", "percent");

    private final Proof proof;
    private final Findings findings;

    ReceiptCheck(Proof proof, Findings findings) {
        this.proof = proof;
        this.findings = findings;
    }

    void run(Map<String, Input> receipts) {
        proof.own.forEach(this::reason);
        if (receipts.isEmpty()) {
            findings.unchecked("that every bid of yours is there as you entered it: give each one's --receipt");
        } else {
            findings.check(
                    "each of the " + receipts.size() + " receipts is of a bid that the proof has, unchanged",
                    () -> receipts.forEach(this::receipt));
        }
    }

    private void receipt(String name, Input receipt) {
        if (!receipt.get("auction").text().equals(proof.auction)) {
            findings.fault(name + " is a receipt of auction " + text(receipt, "auction") + ", not of " + proof.auction);
            return;
        }
        long folio = Proof.folio(receipt);
        Input own = proof.own.get(folio);
        Input bid = own != null || proof.book == null ? own : proof.book.get(folio);
        // A blind book's bid could be anybody's, and comes with no award.
        if (bid == null || !bid.has("participant")) {
            findings.fault("bid " + folio + " of " + text(receipt, "participant")
                    + " has a receipt, and is not among the proof's bids");
            return;
        }
        for (String field : FIELDS) {
            if (!text(bid, field).equals(text(receipt, field))) {
                findings.fault("bid " + folio + " has " + field + " " + shown(text(bid, field)) + " in the proof, and "
                        + shown(text(receipt, field)) + " in its receipt");
            }
        }
        if (own != null && isPending(own) != isPending(receipt)) {
            findings.fault("bid " + folio + " is pending in only one of the proof and its receipt");
        }
    }

    private static String shown(String value) {
        return value.isEmpty() ? "none" : value;
    }

    private static boolean isPending(Input bid) {
        return bid.optional("pending", Input::flag, false);
    }

    private void reason(long folio, Input bid) {
        LeftOut why = Proof.leftOut(bid);
        if (why == LeftOut.VOIDED) {
            findings.unchecked("that a bid of yours was voided, for this reason: " + text(bid, "reason"), folio);
        } else if (why == LeftOut.OPTION) {
            if (proof.terms.deal().option() == null || bid.has("level") || !afterTheBook(folio)) {
                findings.fault("your bid " + folio + " is left out as an option, which it cannot be");
            } else if (proof.state != AuctionState.CANCELLED && !proof.awards.containsKey(folio)) {
                findings.fault("your option " + folio + " has no award");
            }
        } else if (why != null) {
            Rulebook.Changes changes = proof.notice.rules().changes();
            if (changes == Rulebook.Changes.NEVER || (changes == Rulebook.Changes.WHILE_PENDING && !isPending(bid))) {
                findings.fault("your bid " + folio + " is left out as " + Words.of(why) + ", which "
                        + proof.notice.rules().id() + " does not allow");
            } else {
                findings.unchecked(
                        "that it was you who " + (why == LeftOut.WITHDRAWN ? "withdrew" : "replaced") + " a bid",
                        folio);
            }
        }
    }

    private boolean afterTheBook(long folio) {
        return proof.book == null || proof.book.ceilingKey(folio) == null;
    }
}
