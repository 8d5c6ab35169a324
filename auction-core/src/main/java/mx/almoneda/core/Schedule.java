package mx.almoneda.core;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * A rulebook's timetable. A null time is one that the rulebook leaves to the notice or to the moment of publication.
 *
 * @param publishBy the time, on the business day before the auction, before which the notice must be out
 * @param lead the least time from the notice to the opening
 * @param length the default window's length
 * @param settlementLag business days from the auction to its settlement, by default
 * @param decideWithin the time from the close in which the issuer decides
 * @param decideBy the time of day by which the issuer decides
 */
record Schedule(
        @Nullable LocalTime publishBy,
        @Nullable Duration lead,
        @Nullable LocalTime opens,
        @Nullable LocalTime closes,
        @Nullable Duration length,
        int settlementLag,
        @Nullable Duration decideWithin,
        @Nullable LocalTime decideBy) {

    private static final Duration HALF_HOUR = Duration.ofMinutes(30);

    static final Schedule MULTIVALORES =
            new Schedule(LocalTime.MAX, null, LocalTime.of(11, 0), LocalTime.NOON, null, 1, HALF_HOUR, null);
    static final Schedule GBM =
            new Schedule(LocalTime.MAX, null, null, null, null, 1, Duration.ofHours(2), LocalTime.of(17, 0));
    static final Schedule SCOTIATRADE =
            new Schedule(LocalTime.of(14, 30), null, null, LocalTime.of(14, 0), null, 1, null, LocalTime.of(15, 30));
    static final Schedule BANXICO = new Schedule(null, null, null, LocalTime.of(11, 0), null, 2, HALF_HOUR, null);
    static final Schedule IPAB = new Schedule(null, null, null, LocalTime.of(10, 0), null, 1, HALF_HOUR, null);
    static final Schedule SUBASEC = twoSided(15, 10);
    static final Schedule SUBASEC_FAST = twoSided(5, 2);

    private static Schedule twoSided(int leadMinutes, int windowMinutes) {
        return new Schedule(
                null,
                Duration.ofMinutes(leadMinutes),
                null,
                null,
                Duration.ofMinutes(windowMinutes),
                2,
                Duration.ZERO,
                null);
    }

    Instant decisionDue(Instant close) {
        Instant due = decideWithin == null ? Instant.MAX : close.plus(decideWithin);
        if (decideBy != null) {
            Instant limit = MexicoCity.at(MexicoCity.date(close), decideBy);
            due = limit.isBefore(due) ? limit : due;
        }
        return due.isBefore(close) ? close : due;
    }
}
