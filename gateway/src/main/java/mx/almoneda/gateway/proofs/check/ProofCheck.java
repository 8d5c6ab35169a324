package mx.almoneda.gateway.proofs.check;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.proofs.signing.Jws;
import mx.almoneda.gateway.proofs.signing.PublicKeys;
import org.jspecify.annotations.Nullable;

/** Holds a proof against the venue's keys, and against the seal and the receipts that the bidder kept. */
public final class ProofCheck {
    private static final Pattern SEAL = Pattern.compile("(?<![\\w-])[\\w-]{43}(?![\\w-])");

    private final Findings findings = new Findings();

    private ProofCheck() {}

    /**
     * @param seal as it was received at the close
     * @param receipts by the names under which to speak of them
     */
    public static Findings of(Jws proof, PublicKeys keys, @Nullable String seal, Map<String, Jws> receipts) {
        ProofCheck check = new ProofCheck();
        Findings findings = check.findings;
        findings.check(
                receipts.isEmpty() ? "the proof's signature" : "the signatures of the proof and of each receipt",
                () -> {
                    proof.fault(keys).ifPresent(why -> findings.fault("the proof: " + why));
                    receipts.forEach(
                            (name, receipt) -> receipt.fault(keys).ifPresent(why -> findings.fault(name + ": " + why)));
                });
        if (findings.holds()) {
            check.signed(proof, seal, receipts);
        }
        return findings;
    }

    private void signed(Jws signed, @Nullable String seal, Map<String, Jws> signedReceipts) {
        Map<String, Input> receipts = new LinkedHashMap<>();
        signedReceipts.forEach((name, receipt) -> receipts.put(name, receipt.payload()));
        receipts.forEach((name, receipt) -> {
            if (receipt.has("terms")) {
                throw new BadInputException(name + ": it is a proof, not a receipt");
            }
        });
        Input payload = signed.payload();
        if (payload.has("folio") && !payload.has("terms")) {
            throw new BadInputException("that is a receipt, not a proof; give it after --receipt");
        }
        try {
            contents(new Proof(payload), seal, receipts);
        } catch (BadInputException e) {
            findings.fault("what was signed is not a sound proof: " + e.getMessage());
        } catch (RuntimeException e) {
            // The core trusts its terms, and these were never checked as a notice's are.
            findings.fault("what was signed has terms or figures with which no auction can be worked out");
        }
    }

    private void contents(Proof proof, @Nullable String seal, Map<String, Input> receipts) {
        findings.unchecked("that these are the notice's terms and the issuer's decision: " + summary(proof));
        sameSeal(proof, seal);
        new SealCheck(proof, findings).run();
        new ReceiptCheck(proof, findings).run(receipts);
        if (proof.json.has("next")) {
            findings.unchecked("your bids after folio " + Proof.text(proof.json, "next")
                    + ", which are in the next proof: ask for it with ?after=" + Proof.text(proof.json, "next"));
        }
        if (proof.state == AuctionState.CANCELLED) {
            findings.unchecked("that the result was annulled");
        } else if (proof.book != null) {
            findings.check(
                    "the totals and the awards are what the rules give for the whole book",
                    () -> new AwardsFromBook(proof, findings).run(proof.book));
        } else {
            findings.check(
                    "your awards agree with the published marginal level",
                    () -> new AwardsFromTotals(proof, findings).run());
        }
        if (!proof.awards.isEmpty()) {
            findings.check("each award's titles, price and net", () -> new FiguresCheck(proof, findings).run());
        }
    }

    private static String summary(Proof proof) {
        return "auction " + proof.auction + ", " + proof.terms.instrument().symbol() + " under "
                + proof.notice.rules().id() + ", "
                + (proof.terms.amount() == 0 ? "" : proof.terms.amount() + " offered, ")
                + Words.of(proof.terms.method()) + ", " + Words.of(proof.terms.ties()) + "; "
                + Words.of(proof.decision.outcome())
                + (proof.decision.amount() == null ? "" : " " + proof.wanted())
                + (proof.decision.cutoff() == null
                        ? ""
                        : ", cut off at " + proof.decision.cutoff().toPlainString())
                + (proof.takeUp ? ", with take-up" : "");
    }

    /** The seal may be pasted with the words that stood around it in a mail or a FIX message. */
    private void sameSeal(Proof proof, @Nullable String given) {
        if (given == null) {
            if (proof.seal != null) {
                findings.unchecked(
                        "that the book is the one of the close: give the seal that you got then, with --seal");
            }
            return;
        }
        Matcher found = SEAL.matcher(given);
        findings.check("the seal is the one given", () -> {
            if (!found.find()) {
                findings.fault("what was given as the seal is none: a seal has 43 characters of base64url");
            } else if (!found.group().equals(proof.seal)) {
                findings.fault("the proof's seal is " + (proof.seal == null ? "missing" : proof.seal)
                        + ", not the one given: the book is not the one of the close");
            }
        });
    }
}
