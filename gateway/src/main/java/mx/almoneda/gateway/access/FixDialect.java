package mx.almoneda.gateway.access;

import java.math.BigDecimal;
import mx.almoneda.core.Quote;
import org.jspecify.annotations.Nullable;

/**
 * How a FIX session's orders are read.
 *
 * @param strict whether an order that may not mean what the venue would make of it is refused, not just warned of
 */
public record FixDialect(boolean strict, SpreadUnit spreadUnit) {
    public static final FixDialect USUAL = new FixDialect(false, SpreadUnit.PERCENT);

    /** The unit in which a session sends and gets spreads. The venue's own is percent. */
    public enum SpreadUnit {
        PERCENT,
        BP;

        /** A level of the venue's as the session writes it. */
        public @Nullable BigDecimal write(Quote quote, @Nullable BigDecimal level) {
            return level != null && converts(quote) ? level.movePointRight(2) : level;
        }

        /** A level of the session's as the venue holds it. */
        public @Nullable BigDecimal read(Quote quote, @Nullable BigDecimal level) {
            return level != null && converts(quote) ? level.scaleByPowerOfTen(-2) : level;
        }

        public boolean converts(Quote quote) {
            return this == BP && quote == Quote.SPREAD;
        }
    }
}
