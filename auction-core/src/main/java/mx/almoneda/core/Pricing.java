package mx.almoneda.core;

import java.util.List;

/** How a title's price follows from the level awarded. */
public enum Pricing {
    DISCOUNT,
    DISCOUNT_ROUNDED,
    INTEREST_BEARING,
    BILL,
    FIXED_COUPON,
    FLOATING_COUPON,
    VENDORS,
    COUPON_BOND;

    /** The quotes that go with this pricing, the default first. */
    public List<Quote> quotes() {
        return switch (this) {
            case BILL -> List.of(Quote.DISCOUNT_RATE);
            case FIXED_COUPON, FLOATING_COUPON -> List.of(Quote.PRICE);
            case DISCOUNT, DISCOUNT_ROUNDED, INTEREST_BEARING, VENDORS, COUPON_BOND ->
                List.of(Quote.YIELD, Quote.SPREAD);
        };
    }

    /** Whether the level is itself a clean price, to which interest since {@code lastCoupon} is added. */
    boolean hasCoupon() {
        return this == FIXED_COUPON || this == FLOATING_COUPON;
    }

    boolean isParUnder(Method method) {
        return this == INTEREST_BEARING && method == Method.SINGLE;
    }
}
