package mx.almoneda.core;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The issuer's decision.
 *
 * @param amount what it will issue at most; by default the amount offered
 * @param cutoff the worst level that it accepts
 * @param offerTakeUp whether the coordinator is offered any shortfall before the decision takes effect
 */
public record Decision(
        Outcome outcome,
        @Nullable BigDecimal amount,
        @Nullable BigDecimal cutoff,
        Boolean offerTakeUp) {
    /** A decision stored in format 1 has no {@code offerTakeUp}. */
    public Decision {
        offerTakeUp = Boolean.TRUE.equals(offerTakeUp);
    }

    public Decision(Outcome outcome, @Nullable BigDecimal amount, @Nullable BigDecimal cutoff) {
        this(outcome, amount, cutoff, false);
    }

    public enum Outcome {
        ACCEPT,
        VOID
    }

    public static final Decision ACCEPT = new Decision(Outcome.ACCEPT, null, null);
    public static final Decision VOID = new Decision(Outcome.VOID, null, null);
}
