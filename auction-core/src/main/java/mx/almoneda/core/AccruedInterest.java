package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Interest accrued on one title from its last coupon to settlement (Circular 5/2012, art. 18). */
final class AccruedInterest {
    private static final int DECIMALS = 12;

    private AccruedInterest() {}

    /** Null while a funding rate that it needs is unknown. */
    static @Nullable BigDecimal of(
            Instrument instrument, LocalDate settles, Map<LocalDate, BigDecimal> funding, BusinessCalendar calendar) {
        LocalDate from = requireNonNull(instrument.lastCoupon());
        long days = ChronoUnit.DAYS.between(from, settles);
        if (days == 0) {
            return BigDecimal.ZERO.setScale(DECIMALS, RoundingMode.UNNECESSARY);
        }
        BigDecimal year = BigDecimal.valueOf(instrument.dayBasis() * 100L);
        BigDecimal rate = instrument.pricing() == Pricing.FIXED_COUPON
                ? instrument.couponRate()
                : compounded(from, days, year, funding, calendar);
        return rate == null
                ? null
                : instrument
                        .faceValue()
                        .multiply(rate)
                        .multiply(BigDecimal.valueOf(days))
                        .divide(year, DECIMALS, RoundingMode.HALF_UP);
    }

    private static @Nullable BigDecimal compounded(
            LocalDate from, long days, BigDecimal year, Map<LocalDate, BigDecimal> funding, BusinessCalendar calendar) {
        BigDecimal grown = BigDecimal.ONE;
        BigDecimal base = BigDecimal.ONE;
        for (int i = 0; i < days; i++) {
            LocalDate day = from.plusDays(i);
            BigDecimal rate = funding.get(calendar.isBusinessDay(day) ? day : calendar.plusBusinessDays(day, -1));
            if (rate == null) {
                return null;
            }
            grown = grown.multiply(year.add(rate));
            base = base.multiply(year);
        }
        return grown.subtract(base)
                .multiply(year)
                .divide(base.multiply(BigDecimal.valueOf(days)), 2, RoundingMode.HALF_UP);
    }
}
