package mx.almoneda.gateway.http.custody;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.function.Predicate;
import mx.almoneda.core.BusinessCalendar;
import mx.almoneda.core.Event;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.access.Approval;
import mx.almoneda.gateway.access.Custody;
import mx.almoneda.gateway.engine.Outlet;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.journal.Fact;

/** The only ways round a custody: the wait for a lost officer, and the wait for a new auditor or price vendor. */
public final class Waits implements Outlet {
    private static final int BUSINESS_DAYS = 2;
    private static final Duration AT_LEAST = Duration.ofDays(2);

    /** The administrator keeps the venue's calendar, so a holiday that it has removed still counts as one. */
    private static final BusinessCalendar BY_RULE =
            new Venue(event -> {}).registry().calendar();

    private final Primary primary;

    public Waits(Primary primary) {
        this.primary = primary;
    }

    /** A wait that is asked for while banks are closed counts from the start of their next day. */
    static Instant endOf(Instant asked, BusinessCalendar calendar) {
        Predicate<LocalDate> open = date -> calendar.isBusinessDay(date) && BY_RULE.isBusinessDay(date);
        LocalDate day = MexicoCity.date(asked);
        LocalTime time = open.test(day) ? asked.atZone(MexicoCity.ZONE).toLocalTime() : LocalTime.MIDNIGHT;
        for (int toGo = BUSINESS_DAYS; toGo > 0 || !open.test(day); day = day.plusDays(1)) {
            toGo -= open.test(day) ? 1 : 0;
        }
        return later(day.atTime(time).atZone(MexicoCity.ZONE).toInstant(), asked.plus(AT_LEAST));
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }

    @Override
    public void happened(Object what) {
        if (what instanceof Event.ClockMoved) {
            tick();
        } else if (what instanceof Event.HolidaySet) {
            lengthen();
        }
    }

    @Override
    public void tick() {
        Instant now = primary.venue().now();
        for (Custody custody : primary.accounts().custodies()) {
            Custody.Release release = custody.release();
            if (release != null && !now.isBefore(release.until())) {
                new Custodies(primary).end(custody, release.by());
            }
        }
        for (Approval approval : primary.accounts().approvals()) {
            if (!now.isBefore(approval.until())) {
                new Approvals(primary).grant(approval);
            }
        }
    }

    /** A change of the calendar can put a wait's end off, and never brings it nearer. */
    private void lengthen() {
        BusinessCalendar calendar = primary.venue().registry().calendar();
        for (Custody custody : primary.accounts().custodies()) {
            Custody.Release release = custody.release();
            if (release != null && endOf(release.asked(), calendar).isAfter(release.until())) {
                primary.transaction()
                        .record(new Fact.CustodySet(custody.withRelease(new Custody.Release(
                                release.by(), release.reason(), release.asked(), endOf(release.asked(), calendar)))));
            }
        }
        for (Approval approval : primary.accounts().approvals()) {
            Instant until = endOf(approval.asked(), calendar);
            if (until.isAfter(approval.until())) {
                primary.transaction().record(new Fact.ApprovalSet(approval.withUntil(until)));
            }
        }
    }
}
