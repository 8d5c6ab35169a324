package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The price of one title in a primary auction. Each formula but a {@link CouponBond}'s is one exact fraction, rounded once. */
final class TitlePrice {
    private final Terms terms;
    private final BigDecimal face;
    private final BigDecimal days;

    /** Rates are in percent, so 1 + r·t/360 is (36000 + rate·t) / 36000. */
    private final BigDecimal year;

    private final @Nullable CouponBond bond;

    TitlePrice(Terms terms, LocalDate settles) {
        this.bond = terms.instrument().pricing() == Pricing.COUPON_BOND ? new CouponBond(terms, settles) : null;
        this.terms = terms;
        this.face = terms.instrument().faceValue();
        this.days = BigDecimal.valueOf(
                ChronoUnit.DAYS.between(settles, terms.instrument().maturity()));
        this.year = BigDecimal.valueOf(terms.instrument().dayBasis() * 100L);
    }

    BigDecimal at(BigDecimal level, BigDecimal weighted) {
        if (terms.instrument().pricing().isParUnder(terms.method())) {
            return face.setScale(6, RoundingMode.HALF_UP);
        }
        return switch (terms.instrument().pricing()) {
            case DISCOUNT -> face.multiply(year).divide(growth(level), 6, RoundingMode.HALF_UP);
            // ScotiaTrade, rule 1.18.
            case DISCOUNT_ROUNDED ->
                discounted(rate(level).multiply(year).divide(growth(level), 2, RoundingMode.HALF_UP), 6);
            case INTEREST_BEARING -> face.multiply(growth(weighted)).divide(growth(level), 6, RoundingMode.HALF_UP);
            case BILL -> discounted(level, 7);
            case FIXED_COUPON, FLOATING_COUPON ->
                level.multiply(face).divide(Decimals.HUNDRED, 5, RoundingMode.HALF_UP);
            case COUPON_BOND -> requireNonNull(bond).price(level, weighted);
            case VENDORS -> throw new IllegalStateException("vendors' prices have no formula");
        };
    }

    /** A coupon bond's accrued interest; null for other paper, and on a coupon's date. */
    @Nullable
    BigDecimal accrued(BigDecimal weighted) {
        return bond == null ? null : bond.accrued(weighted);
    }

    /** Whether the formula gives a price above zero. A rate far enough out of the ordinary does not. */
    boolean exists(BigDecimal level) {
        if (terms.instrument().pricing() == Pricing.BILL) {
            return level.multiply(days).compareTo(year) < 0;
        }
        if (bond != null) {
            return bond.hasPrice(level);
        }
        return rate(level).signum() > 0
                || terms.instrument().pricing() == Pricing.VENDORS
                || terms.instrument().pricing().isParUnder(terms.method())
                || growth(level).signum() > 0;
    }

    private BigDecimal rate(BigDecimal level) {
        return terms.rate(level);
    }

    private BigDecimal growth(BigDecimal level) {
        return year.add(rate(level).multiply(days));
    }

    private BigDecimal discounted(BigDecimal discountRate, int decimals) {
        return face.multiply(year.subtract(discountRate.multiply(days))).divide(year, decimals, RoundingMode.HALF_UP);
    }
}
