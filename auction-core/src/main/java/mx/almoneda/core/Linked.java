package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The one ceiling, in pesos, under which a notice sells all its series (vasos comunicantes).
 *
 * @param overAllotment the percent by which the issuer may pass the amount
 * @param udi the value at which a series in UDIs counts
 */
public record Linked(
        long amount,
        @Nullable BigDecimal overAllotment,
        @Nullable BigDecimal udi) {
    /** The amount with its over-allotment. */
    public BigDecimal ceiling() {
        return BigDecimal.valueOf(
                overAllotment == null ? amount : amount + Decimals.percentOf(amount, overAllotment, 1));
    }

    BigDecimal pesos(Terms series, BigDecimal face) {
        return series.instrument().currency() == Currency.UDI ? face.multiply(requireNonNull(udi)) : face;
    }
}
