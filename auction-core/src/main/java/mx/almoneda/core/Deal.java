package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a present-day primary auction that the published rulebooks lack. Shares are in percent.
 *
 * @param overAllotment by how much the issuer's amount may pass the amount offered
 */
public record Deal(
        Direction direction,
        @Nullable BigDecimal overAllotment,
        @Nullable NonCompetitive nonCompetitive,
        @Nullable Option option) {
    static final Deal PLAIN = new Deal(Direction.ISSUE, null, null, null);

    /** In a buy-back the issuer buys, and the bids are sells. */
    public enum Direction {
        ISSUE,
        BUY_BACK
    }

    /**
     * The part of the issue that is set aside for bids without a level.
     *
     * @param maximum what one participant may ask for in this way
     */
    public record NonCompetitive(BigDecimal share, @Nullable Long maximum) {}

    /**
     * The winners' right to buy more at the weighted level (greenshoe).
     *
     * @param share of each one's competitive awards
     * @param holders null where every winner has it
     */
    public record Option(
            BigDecimal share,
            Instant opens,
            Instant closes,
            @Nullable List<String> holders) {
        /** The same hours, so many business days later. */
        Option later(int days, BusinessCalendar calendar) {
            return new Option(
                    share, calendar.plusBusinessDays(opens, days), calendar.plusBusinessDays(closes, days), holders);
        }
    }
}
