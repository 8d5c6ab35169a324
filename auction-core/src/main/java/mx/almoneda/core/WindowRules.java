package mx.almoneda.core;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Fills in a notice's dates from its rulebook, and holds them against the calendar. */
final class WindowRules {
    private final Schedule schedule;
    private final BusinessCalendar calendar;
    private final Instant now;
    private final BiConsumer<String, Phrase> fault;

    WindowRules(Schedule schedule, BusinessCalendar calendar, Instant now, BiConsumer<String, Phrase> fault) {
        this.schedule = schedule;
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
        if (opens == null && closes == null && schedule.lead() != null && schedule.length() != null) {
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
        if (schedule.opens() != null) {
            return MexicoCity.at(MexicoCity.date(closes), schedule.opens());
        }
        if (schedule.opensAfterNotice() != null) {
            Instant nextDay =
                    MexicoCity.at(calendar.plusBusinessDays(MexicoCity.date(now), 1), schedule.opensAfterNotice());
            if (nextDay.isBefore(closes)) {
                return nextDay;
            }
        }
        return schedule.lead() == null ? now : now.plus(schedule.lead());
    }

    /** The checks that hold even for a notice that is only being recomputed. */
    void checkOrder(Window window) {
        if (!window.opens().isBefore(window.closes())) {
            fault.accept(
                    "closes", Phrase.of("window.closesFirst", "must be after the opening, {opens}", window.opens()));
        }
        if (window.decisionDue().isBefore(window.closes())) {
            fault.accept("decisionDue", Phrase.of("window.dueFirst", "cannot be before the close"));
        }
    }

    /** The checks that hold for any window, a resumed one too. */
    void checkDates(Window window) {
        checkOrder(window);
        if (!window.closes().isAfter(now)) {
            fault.accept("closes", Phrase.of("window.passed", "has passed: it is now {now}", now));
        }
        if (!window.opens().equals(now)) {
            businessDay("opens", MexicoCity.date(window.opens()));
        }
        businessDay("closes", window.day());
        checkSettlement(window);
    }

    void checkSettlement(Window window) {
        if (window.settles().isBefore(window.day())) {
            fault.accept(
                    "settles",
                    Phrase.of("window.settlesFirst", "cannot be before the auction, on {day}", window.day()));
        }
        businessDay("settles", window.settles());
    }

    void checkLeadTime(Window window) {
        LocalTime publishBy = schedule.publishBy();
        LocalDate dayBefore = calendar.plusBusinessDays(window.day(), -1);
        if (LocalTime.MAX.equals(publishBy)) {
            if (MexicoCity.date(now).isAfter(dayBefore)) {
                fault.accept(
                        "closes",
                        Phrase.of(
                                "window.leadDay",
                                "too little lead time: for an auction on {day} the notice must be published by {dayBefore}",
                                window.day(),
                                dayBefore));
            }
        } else if (publishBy != null && !now.isBefore(MexicoCity.at(dayBefore, publishBy))) {
            fault.accept(
                    "closes",
                    Phrase.of(
                            "window.leadHour",
                            "too little lead time: for an auction on {day} the notice must be published before {time} on {dayBefore}",
                            window.day(),
                            publishBy,
                            dayBefore));
        }
        if (schedule.lead() != null && now.plus(schedule.lead()).isAfter(window.opens())) {
            fault.accept(
                    "opens",
                    Phrase.of(
                            "window.leadMinutes",
                            "too little lead time: the notice must be published {minutes} minutes before the opening",
                            schedule.lead().toMinutes()));
        }
    }

    /** The rulebook's trading day, to which only an authority may make exceptions (SUBASEC, II). */
    void checkTradingHours(Window window) {
        LocalTime from = schedule.notBefore();
        LocalTime until = schedule.notAfter();
        if (from != null && window.opens().isBefore(MexicoCity.at(window.day(), from))) {
            fault.accept("opens", tradingHours());
        }
        if (until != null && window.closes().isAfter(MexicoCity.at(window.day(), until))) {
            fault.accept("closes", tradingHours());
        }
    }

    private Phrase tradingHours() {
        return Phrase.of(
                "window.tradingHours",
                "this rulebook's auctions run between {from} and {until}",
                requireNonNullElse(schedule.notBefore(), LocalTime.MIN),
                requireNonNullElse(schedule.notAfter(), LocalTime.of(23, 59)));
    }

    void businessDay(String field, LocalDate date) {
        if (!calendar.isBusinessDay(date)) {
            fault.accept(
                    field,
                    Phrase.of(
                            "window.noBusinessDay",
                            "{date} is not a business day; the next is {next}",
                            date,
                            calendar.plusBusinessDays(date, 1)));
        }
    }
}
