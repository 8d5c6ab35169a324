package mx.almoneda.core;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Linked series as they would stand after the issuer's decisions. Sums are in pesos.
 *
 * @param ceiling with its over-allotment
 */
public record LinkedPreview(List<Part> series, BigDecimal ceiling, BigDecimal used) {
    /**
     * One series.
     *
     * @param yearlyCost its amount times its weighted rate, reference included; null where no such rate is known
     */
    public record Part(
            AuctionView view, BigDecimal pesos, @Nullable BigDecimal yearlyCost) {}

    public BigDecimal room() {
        return ceiling.subtract(used);
    }
}
