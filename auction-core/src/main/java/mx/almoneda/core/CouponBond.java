package mx.almoneda.core;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A bond bid by yield or spread, priced coupon by coupon as in Banco de México's technical notes. */
final class CouponBond {
    private static final MathContext WORKING = new MathContext(50, RoundingMode.HALF_EVEN);

    /** Fewer digits than are correct, so that a price that is exactly on a half rounds as one. */
    private static final MathContext TRUSTED = new MathContext(34, RoundingMode.HALF_EVEN);

    /** Each of Newton's steps doubles the correct digits, so after one this small more than 40 are. */
    private static final BigDecimal CLOSE_ENOUGH = BigDecimal.ONE.movePointLeft(23);

    private static final int PRICE_DECIMALS = 5;
    private static final int ACCRUED_DECIMALS = 12;

    private final Terms terms;
    private final Instrument instrument;
    private final BigDecimal year;
    private final int period;
    private final int coupons;
    private final int daysAccrued;

    /** Up to this rate the running coupon is worth its accrued interest, and the principal over 0.2% of its face. */
    private final BigDecimal surelyPriced;

    CouponBond(Terms terms, LocalDate settles) {
        this.terms = terms;
        this.instrument = terms.instrument();
        this.year = BigDecimal.valueOf(instrument.dayBasis() * 100L);
        this.period = requireNonNull(instrument.couponDays());
        int days = (int) ChronoUnit.DAYS.between(settles, instrument.maturity());
        this.coupons = (days + period - 1) / period;
        this.daysAccrued = coupons * period - days;
        this.surelyPriced = year.divide(BigDecimal.valueOf(Math.max(period, days / 6 + 1)), 0, RoundingMode.FLOOR);
    }

    /** Whether a level gives a price above zero. Only an extraordinary one is priced to find out, so a bid stays cheap. */
    boolean hasPrice(BigDecimal level) {
        BigDecimal rate = terms.rate(level);
        return rate.signum() > 0
                && (rate.compareTo(surelyPriced) <= 0 || price(level, level).signum() > 0);
    }

    /** The clean price at a level whose whole rate is above zero. */
    BigDecimal price(BigDecimal level, BigDecimal weighted) {
        BigDecimal perPeriod = forPeriod(terms.rate(level));
        BigDecimal growth = BigDecimal.ONE.add(perPeriod);
        BigDecimal lastDiscount = BigDecimal.ONE.divide(growth.pow(coupons - 1, WORKING), WORKING);
        BigDecimal annuity = BigDecimal.ONE.subtract(lastDiscount, WORKING).divide(perPeriod, WORKING);
        BigDecimal atNextCoupon = forPeriod(runningRate(weighted))
                .add(forPeriod(laterRate(weighted)).multiply(annuity), WORKING)
                .add(lastDiscount, WORKING)
                .multiply(instrument.faceValue());
        BigDecimal untilThen = daysAccrued == 0 ? growth : root(growth).pow(period - daysAccrued, WORKING);
        return atNextCoupon
                .divide(untilThen, TRUSTED)
                .subtract(requireNonNullElse(accrued(weighted), BigDecimal.ZERO))
                .setScale(PRICE_DECIMALS, RoundingMode.HALF_UP);
    }

    /** Null on a coupon's date. */
    @Nullable
    BigDecimal accrued(BigDecimal weighted) {
        return daysAccrued == 0
                ? null
                : instrument
                        .faceValue()
                        .multiply(runningRate(weighted))
                        .multiply(BigDecimal.valueOf(daysAccrued))
                        .divide(year, ACCRUED_DECIMALS, RoundingMode.HALF_UP);
    }

    /** A new bond takes the auction's weighted rate as its coupon. */
    private BigDecimal runningRate(BigDecimal weighted) {
        return instrument.couponRate() == null ? terms.rate(weighted) : instrument.couponRate();
    }

    private BigDecimal laterRate(BigDecimal weighted) {
        return instrument.couponRate() != null && terms.quote() == Quote.SPREAD
                ? terms.rate(requireNonNullElse(instrument.couponSpread(), BigDecimal.ZERO))
                : runningRate(weighted);
    }

    private BigDecimal forPeriod(BigDecimal rate) {
        return rate.multiply(BigDecimal.valueOf(period)).divide(year, WORKING);
    }

    /** One day's growth, by Newton's method. It starts above the root (Bernoulli's inequality), and so falls steadily to it. */
    private BigDecimal root(BigDecimal growth) {
        BigDecimal days = BigDecimal.valueOf(period);
        BigDecimal daily = BigDecimal.ONE.add(growth.subtract(BigDecimal.ONE).divide(days, WORKING));
        BigDecimal step;
        do {
            step = daily.subtract(growth.divide(daily.pow(period - 1, WORKING), WORKING))
                    .divide(days, WORKING);
            daily = daily.subtract(step, WORKING);
        } while (step.compareTo(CLOSE_ENOUGH) > 0);
        return daily;
    }
}
