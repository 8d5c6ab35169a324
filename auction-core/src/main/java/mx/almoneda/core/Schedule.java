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
 * @param opensAfterNotice the time, on the business day after the notice, from which bids are taken by default
 * @param length the default window's length
 * @param notBefore the start of the trading day, within which every window lies; {@code notAfter} is its end
 * @param settlementLag business days from the auction to its settlement, by default
 * @param decideWithin the time from the close in which the issuer decides
 * @param decideBy the time of day by which the issuer decides
 */
public record Schedule(
        @Nullable LocalTime publishBy,
        @Nullable Duration lead,
        @Nullable LocalTime opens,
        @Nullable LocalTime opensAfterNotice,
        @Nullable LocalTime closes,
        @Nullable Duration length,
        @Nullable LocalTime notBefore,
        @Nullable LocalTime notAfter,
        int settlementLag,
        @Nullable Duration decideWithin,
        @Nullable LocalTime decideBy) {
    static final Schedule NONE = new Schedule(null, null, null, null, null, null, null, null, 0, null, null);

    Instant decisionDue(Instant close) {
        Instant due = decideWithin == null ? Instant.MAX : close.plus(decideWithin);
        if (decideBy != null) {
            Instant limit = MexicoCity.at(MexicoCity.date(close), decideBy);
            due = limit.isBefore(due) ? limit : due;
        }
        return due.isBefore(close) ? close : due;
    }
}
