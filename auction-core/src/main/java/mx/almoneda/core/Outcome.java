package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A decision with what it would award. */
record Outcome(Auction auction, Decision decision, Allocation allocation) {
    boolean leavesOffer() {
        return allocation.takeUpFolio() != 0 && !auction.life().takeUp;
    }

    static List<Outcome> withinCeiling(List<Outcome> outcomes) {
        BigDecimal ceiling =
                requireNonNull(outcomes.get(0).auction().notice().linked()).ceiling();
        BigDecimal used = pesos(outcomes);
        if (used.compareTo(ceiling) > 0) {
            throw new RefusedException(
                    Code.OVER_CEILING,
                    Phrase.of(
                            "decision.overCeiling",
                            "the series would come to {used}, and their ceiling is {ceiling}",
                            Currency.MXN.describe(used),
                            Currency.MXN.describe(ceiling)));
        }
        return outcomes;
    }

    static BigDecimal pesos(List<Outcome> outcomes) {
        return Decimals.plain(outcomes.stream().map(Outcome::pesos).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    static BigDecimal pesos(Outcome outcome) {
        return Decimals.plain(requireNonNull(outcome.auction().notice().linked())
                .pesos(
                        outcome.auction().terms(),
                        BigDecimal.valueOf(outcome.allocation().allocated())));
    }

    static @Nullable BigDecimal yearlyCost(Outcome outcome) {
        Terms terms = outcome.auction().terms();
        if (outcome.allocation().size() == 0
                || terms.quote() == Quote.PRICE
                || (terms.quote() == Quote.SPREAD && terms.instrument().referenceRate() == null)) {
            return null;
        }
        BigDecimal rate = terms.rate(Decimals.level(outcome.allocation().weighted(), terms.decimals()));
        return pesos(outcome).multiply(rate).divide(Decimals.HUNDRED, 2, RoundingMode.HALF_UP);
    }
}
