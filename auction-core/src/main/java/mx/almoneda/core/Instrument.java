package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The security on offer, and what its price depends on. Rates are in percent.
 *
 * @param couponDays the days between a {@code coupon-bond}'s coupons
 * @param couponSpread what its later coupons pay above the reference rate
 */
public record Instrument(
        String symbol,
        @Nullable String isin,
        Currency currency,
        BigDecimal faceValue,
        LocalDate maturity,
        Pricing pricing,
        int dayBasis,
        @Nullable String reference,
        @Nullable BigDecimal referenceRate,
        @Nullable LocalDate lastCoupon,
        @Nullable BigDecimal couponRate,
        @Nullable Integer couponDays,
        @Nullable BigDecimal couponSpread) {
    public Instrument(
            String symbol,
            @Nullable String isin,
            Currency currency,
            BigDecimal faceValue,
            LocalDate maturity,
            Pricing pricing,
            int dayBasis,
            @Nullable String reference,
            @Nullable BigDecimal referenceRate,
            @Nullable LocalDate lastCoupon,
            @Nullable BigDecimal couponRate) {
        this(
                symbol,
                isin,
                currency,
                faceValue,
                maturity,
                pricing,
                dayBasis,
                reference,
                referenceRate,
                lastCoupon,
                couponRate,
                null,
                null);
    }
}
