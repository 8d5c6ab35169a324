package mx.almoneda.core;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Fills in a notice's dates from its rulebook, and holds them against the calendar. */
final class WindowRules {
    private static final LocalTime SESSION_OPENS = LocalTime.of(9, 0);
    private static final LocalTime SESSION_CLOSES = LocalTime.of(13, 0);

    private final Schedule schedule;
    private final BusinessCalendar calendar;
    private final Instant now;
    private final BiConsumer<String, String> fault;

    WindowRules(Rulebook rulebook, BusinessCalendar calendar, Instant now, BiConsumer<String, String> fault) {
        this.schedule = rulebook.schedule();
        this.calendar = calendar;
        this.now = now;
        this.fault = fault;
    }

    /** Whether a date lies where a bid's stamp in nanoseconds can reach. */
    static boolean isPlausible(LocalDate date) {
        return date.getYear() >= 1970 && date.getYear() < 2200;
    }

    /** Null if the notice gives too little to tell when it closes. */
    @Nullable
    Window read(FieldReader draft) {
        Instant opens = draft.instant("opens");
        Instant closes = draft.instant("closes");
        LocalDate settles = draft.date("settles");
        LocalDate day = draft.date("date");
        Instant due = draft.instant("decisionDue");
        if (opens == null && closes == null && schedule.lead() != null) {
            opens = now.plus(schedule.lead());
        }
        if (day == null && settles != null && (opens == null || schedule.opens() == null)) {
            day = calendar.plusBusinessDays(settles, -schedule.settlementLag());
        }
        if (closes == null && !draft.has("closes")) {
            closes = defaultClose(opens, day);
        }
        if (closes == null) {
            draft.require("closes");
            return null;
        }
        LocalDate auctionDay = MexicoCity.date(closes);
        return new Window(
                opens == null ? defaultOpening(closes) : opens,
                closes,
                due == null ? schedule.decisionDue(closes) : due,
                settles == null ? calendar.plusBusinessDays(auctionDay, schedule.settlementLag()) : settles);
    }

    private @Nullable Instant defaultClose(@Nullable Instant opens, @Nullable LocalDate day) {
        if (schedule.length() != null && opens != null) {
            return opens.plus(schedule.length());
        }
        LocalDate on = day == null && opens != null ? MexicoCity.date(opens) : day;
        return on == null || schedule.closes() == null ? null : MexicoCity.at(on, schedule.closes());
    }

    private Instant defaultOpening(Instant closes) {
        if (schedule.length() != null) {
            return closes.minus(schedule.length());
        }
        return schedule.opens() == null ? now : MexicoCity.at(MexicoCity.date(closes), schedule.opens());
    }

    /** The checks that hold for any window, a resumed one too. */
    void checkDates(Window window) {
        if (!window.opens().isBefore(window.closes())) {
            fault.accept("closes", "must be after the opening, " + MexicoCity.format(window.opens()));
        }
        if (!window.closes().isAfter(now)) {
            fault.accept("closes", "has passed: it is now " + MexicoCity.format(now));
        }
        if (window.decisionDue().isBefore(window.closes())) {
            fault.accept("decisionDue", "cannot be before the close");
        }
        if (window.settles().isBefore(window.day())) {
            fault.accept("settles", "cannot be before the auction, on " + window.day());
        }
        if (!window.opens().equals(now)) {
            businessDay("opens", MexicoCity.date(window.opens()));
        }
        businessDay("closes", window.day());
        businessDay("settles", window.settles());
    }

    void checkLeadTime(Window window) {
        LocalTime publishBy = schedule.publishBy();
        LocalDate dayBefore = calendar.plusBusinessDays(window.day(), -1);
        boolean anyTime = LocalTime.MAX.equals(publishBy);
        if (publishBy != null
                && (anyTime
                        ? MexicoCity.date(now).isAfter(dayBefore)
                        : !now.isBefore(MexicoCity.at(dayBefore, publishBy)))) {
            fault.accept(
                    "closes",
                    "too little lead time: for an auction on " + window.day() + " the notice must be published "
                            + (anyTime ? "by " : "before " + publishBy + " on ") + dayBefore);
        }
        if (schedule.lead() != null && now.plus(schedule.lead()).isAfter(window.opens())) {
            fault.accept(
                    "opens",
                    "too little lead time: the notice must be published "
                            + schedule.lead().toMinutes() + " minutes before the opening");
        }
    }

    /** SUBASEC, II: the trading day, to which only an authority may make exceptions. */
    void checkTradingHours(Window window) {
        if (window.opens().isBefore(MexicoCity.at(window.day(), SESSION_OPENS))) {
            fault.accept("opens", "two-sided auctions run between 09:00 and 13:00");
        }
        if (window.closes().isAfter(MexicoCity.at(window.day(), SESSION_CLOSES))) {
            fault.accept("closes", "two-sided auctions run between 09:00 and 13:00");
        }
    }

    private void businessDay(String field, LocalDate date) {
        if (!calendar.isBusinessDay(date)) {
            fault.accept(field, date + " is not a business day; the next is " + calendar.plusBusinessDays(date, 1));
        }
    }
}
