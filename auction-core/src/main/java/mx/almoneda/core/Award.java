package mx.almoneda.core;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What one bid won. The figures that are null do not apply or are not known yet.
 *
 * @param price per title, without accrued interest
 * @param gross the titles at that price, in pesos
 * @param net what is paid, in pesos
 * @param split how the award is shared among accounts, if the member has said
 * @param unpaid null until the coordinator records the settlement; then the titles rescinded, zero if all were paid
 */
public record Award(
        String ref,
        long folio,
        String participant,
        Side side,
        long amount,
        BigDecimal level,
        long titles,
        @Nullable BigDecimal price,
        @Nullable BigDecimal accrued,
        @Nullable BigDecimal affectedLevel,
        @Nullable BigDecimal gross,
        @Nullable BigDecimal net,
        @Nullable Split split,
        @Nullable Long unpaid) {

    /** The reference of the coordinator's award. */
    public static final String TAKE_UP = "take-up";

    Award withoutClients() {
        return new Award(
                ref,
                folio,
                participant,
                side,
                amount,
                level,
                titles,
                price,
                accrued,
                affectedLevel,
                gross,
                net,
                null,
                null);
    }
}
