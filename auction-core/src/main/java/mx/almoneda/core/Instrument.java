package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The security on offer, and what its price depends on. Rates are in percent. */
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
        @Nullable BigDecimal couponRate) {}
