package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An accepted bid. It never changes; its auction knows what became of it.
 *
 * @param stampNanos when it was entered, in nanoseconds since 1970
 * @param levelUnits the level in hundred-millionths; meaningless unless the bid is {@linkplain #competitive competitive}
 * @param amount zero in a bid by percent alone
 * @param percentUnits the share of the issue in hundredths of a percent; zero in a bid by amount alone
 * @param pending whether it was entered as pending
 */
public record Bid(
        long folio,
        long stampNanos,
        String auction,
        String participant,
        String ref,
        Side side,
        Capacity capacity,
        long levelUnits,
        long amount,
        int percentUnits,
        boolean pending,
        @Nullable String account,
        @Nullable String promoter,
        Origin origin) {

    static final long NO_LEVEL = Long.MIN_VALUE;

    /** Whether it names a level. A non-competitive bid does not, nor does the exercise of an option. */
    public boolean competitive() {
        return levelUnits != NO_LEVEL;
    }

    public Instant entered() {
        return Instant.ofEpochSecond(0, stampNanos);
    }

    /** Null unless the bid is competitive. */
    public @Nullable BigDecimal level(Terms terms) {
        return competitive() ? Decimals.level(levelUnits, terms.decimals()) : null;
    }

    /** The share of the issue, where 5 is 5%. */
    public @Nullable BigDecimal percent() {
        if (percentUnits == 0) {
            return null;
        }
        return percentUnits % 100 == 0 ? BigDecimal.valueOf(percentUnits / 100) : BigDecimal.valueOf(percentUnits, 2);
    }

    /** Leaves out the level and amount, so that a bid that strays into a log stays sealed. */
    @Override
    public String toString() {
        return "Bid[folio=" + folio + "]";
    }
}
