package mx.almoneda.gateway.proofs.check;

import static mx.almoneda.gateway.proofs.check.Proof.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Method;
import mx.almoneda.core.Pricing;
import mx.almoneda.core.Side;
import mx.almoneda.gateway.json.Input;
import org.jspecify.annotations.Nullable;

/** Holds each award's titles, price and net against its amount and level, and an option against its exercise. */
final class FiguresCheck {
    private static final int CENTAVOS = 2;

    private final Proof proof;
    private final Findings findings;

    FiguresCheck(Proof proof, Findings findings) {
        this.proof = proof;
        this.findings = findings;
    }

    static boolean isOption(Input award) {
        return award.optional("option", Input::flag, false);
    }

    void run() {
        if (proof.state != AuctionState.ALLOCATED) {
            findings.fault("the proof has awards, though its auction is not allocated");
            return;
        }
        proof.awards.forEach((folio, award) -> {
            whose(folio, award);
            money(folio, award, titles(folio, award));
        });
    }

    private void whose(long folio, Input award) {
        Input own = proof.own.get(folio);
        Input bid = own != null || proof.book == null ? own : proof.book.get(folio);
        if (bid != null
                && !List.of("participant", "ref", "side").stream()
                        .allMatch(key -> text(award, key).equals(text(bid, key)))) {
            findings.fault(
                    "the award of folio " + folio + " names another participant, reference or side than its bid");
        }
        if (isOption(award) || (own != null && Proof.leftOut(own) == Proof.LeftOut.OPTION)) {
            if (proof.terms.deal().option() == null
                    || (bid != null
                            && (Proof.leftOut(bid) != Proof.LeftOut.OPTION
                                    || Proof.amount(bid, "amount") != proof.awarded(folio)))) {
                findings.fault("the award of folio " + folio + " is not the option that was exercised");
            }
            same(folio, award, "level", proof.weighted());
        }
    }

    /** Gives the titles that stand after any default. */
    private long titles(long folio, Input award) {
        long unpaid = Proof.amount(award, "unpaid");
        long titles = proof.terms.titles(proof.awarded(folio)) - unpaid;
        if (titles != Proof.amount(award, "titles") || titles != proof.terms.titles(Proof.amount(award, "amount"))) {
            findings.fault("the amount and titles of folio " + folio + " are not those of the " + proof.awarded(folio)
                    + " awarded" + (unpaid == 0 ? "" : ", less its default"));
        }
        if (unpaid > 0) {
            findings.unchecked("the default that is recorded against an award", folio);
        }
        return titles;
    }

    private void money(long folio, Input award, long titles) {
        BigDecimal level = award.get("level").decimal();
        LocalDate settles = award.get("settles").date();
        if (!settles.equals(proof.notice.window().settles())) {
            findings.unchecked("that settlement was moved to " + settles);
        }
        if (proof.terms.method() == Method.EQUILIBRIUM) {
            same(
                    folio,
                    award,
                    "affectedLevel",
                    proof.rules.affectedLevel(level, award.get("side").word(Side.class)));
        }
        BigDecimal price = figure(
                folio, award, "price", proof.rules.price(level, proof.weighted(), settles), "the vendors' price");
        BigDecimal accrued = figure(
                folio,
                award,
                "accrued",
                proof.rules.accrued(proof.weighted(), settles),
                "the interest accrued at the funding rates");
        // The vendors give their prices in pesos.
        BigDecimal udi = (proof.terms.instrument().currency() == Currency.UDI
                        && proof.terms.instrument().pricing() != Pricing.VENDORS)
                ? figure(folio, award, "udi", Optional.empty(), "the UDI's value")
                : BigDecimal.ONE;
        if (price == null || accrued == null || udi == null) {
            if (award.has("net")) {
                findings.fault("folio " + folio + " has a net, and not the figures that it would follow from");
            }
            findings.unchecked("the net of an award whose figures are not known yet", folio);
            return;
        }
        BigDecimal pesos = udi.multiply(BigDecimal.valueOf(titles));
        same(folio, award, "gross", pesos.multiply(price).setScale(CENTAVOS, RoundingMode.HALF_UP));
        same(folio, award, "net", pesos.multiply(price.add(accrued)).setScale(CENTAVOS, RoundingMode.HALF_UP));
    }

    /** The figure that the terms give; where they give none, the award's own, which must then be taken as it is. */
    private @Nullable BigDecimal figure(long folio, Input award, String key, Optional<BigDecimal> due, String name) {
        if (due.isPresent()) {
            same(folio, award, key, due.get());
            return due.get();
        }
        BigDecimal given = award.optional(key, Input::decimal);
        if (given != null) {
            findings.unchecked(name + ", " + given.toPlainString());
        }
        return given;
    }

    private void same(long folio, Input award, String key, BigDecimal due) {
        BigDecimal given = award.optional(key, Input::decimal, BigDecimal.ZERO);
        if (given.compareTo(due) != 0) {
            findings.fault("folio " + folio + " has " + key + " " + given.toPlainString() + ", and the terms give "
                    + due.toPlainString());
        }
    }
}
