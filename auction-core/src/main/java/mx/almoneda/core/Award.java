package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What one bid won, net of any default. The figures that are null do not apply or are not known yet.
 *
 * @param price per title, without accrued interest
 * @param gross the titles at that price, in pesos
 * @param net what is paid, in pesos
 * @param split how the award is shared among accounts, if the member has said and the shares still sum to it
 * @param unpaid null until the coordinator records the settlement; then the titles rescinded, zero if all were paid
 * @param awarded the amount as it was decided
 * @param udi the value at which an award in UDIs is paid. One marked paid keeps its value and date
 * @param version how many splits and corrections have changed it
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
        @Nullable Long unpaid,
        long awarded,
        LocalDate settles,
        @Nullable BigDecimal udi,
        int version,
        BidKind kind) {
    /** The reference of the coordinator's award. */
    public static final String TAKE_UP = "take-up";

    /** An award that was never corrected. It belongs to no auction, so its date is {@link LocalDate#EPOCH}. */
    public Award(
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
        this(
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
                split,
                unpaid,
                amount,
                LocalDate.EPOCH,
                null,
                split == null ? 0 : split.version(),
                TAKE_UP.equals(ref) ? BidKind.TAKE_UP : BidKind.COMPETITIVE);
    }

    /** Whether the coordinator has marked it paid in full, after which no correction touches it. */
    public boolean paid() {
        return unpaid != null && unpaid == 0;
    }

    /** The version counts splits, so it would tell of them. */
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
                unpaid,
                awarded,
                settles,
                udi,
                0,
                kind);
    }
}
