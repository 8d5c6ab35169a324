package mx.almoneda.core;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Bank business days in Mexico: the rule, and the dates that the operator added or removed. */
public final class BusinessCalendar {
    private final NavigableMap<LocalDate, Boolean> closedByOperator = new TreeMap<>();

    BusinessCalendar() {}

    public boolean isBusinessDay(LocalDate date) {
        return !isWeekend(date)
                && !closedByOperator.getOrDefault(
                        date, holidaysByRule(date.getYear()).contains(date));
    }

    /** The weekdays on which banks close that year. */
    public List<LocalDate> holidays(int year) {
        SortedSet<LocalDate> dates = new TreeSet<>(holidaysByRule(year));
        dates.addAll(closedByOperator
                .subMap(LocalDate.of(year, 1, 1), true, LocalDate.of(year, 12, 31), true)
                .keySet());
        return dates.stream()
                .filter(date -> !isWeekend(date) && !isBusinessDay(date))
                .toList();
    }

    /** The business day so many business days later, or earlier if {@code days} is negative. */
    public LocalDate plusBusinessDays(LocalDate date, int days) {
        LocalDate result = date;
        for (int left = Math.abs(days); left > 0; ) {
            result = result.plusDays(Integer.signum(days));
            if (isBusinessDay(result)) {
                left--;
            }
        }
        return result;
    }

    /** The same time of day, so many business days later. */
    Instant plusBusinessDays(Instant instant, int days) {
        return MexicoCity.at(
                plusBusinessDays(MexicoCity.date(instant), days), LocalTime.ofInstant(instant, MexicoCity.ZONE));
    }

    /** The business days after one date, up to and with another. */
    int businessDaysBetween(LocalDate from, LocalDate to) {
        return to.isAfter(from)
                ? (int) from.plusDays(1)
                        .datesUntil(to.plusDays(1))
                        .filter(this::isBusinessDay)
                        .count()
                : 0;
    }

    Map<LocalDate, Boolean> changes() {
        return closedByOperator;
    }

    private static boolean isWeekend(LocalDate date) {
        return date.getDayOfWeek() == DayOfWeek.SATURDAY || date.getDayOfWeek() == DayOfWeek.SUNDAY;
    }

    private static List<LocalDate> holidaysByRule(int year) {
        LocalDate easter = easterSunday(year);
        List<LocalDate> dates = new ArrayList<>(List.of(
                LocalDate.of(year, Month.JANUARY, 1),
                monday(year, Month.FEBRUARY, 1),
                monday(year, Month.MARCH, 3),
                easter.minusDays(3),
                easter.minusDays(2),
                LocalDate.of(year, Month.MAY, 1),
                LocalDate.of(year, Month.SEPTEMBER, 16),
                LocalDate.of(year, Month.NOVEMBER, 2),
                monday(year, Month.NOVEMBER, 3),
                LocalDate.of(year, Month.DECEMBER, 12),
                LocalDate.of(year, Month.DECEMBER, 25)));
        if (year >= 2024 && (year - 2024) % 6 == 0) {
            dates.add(LocalDate.of(year, Month.OCTOBER, 1));
        }
        return dates;
    }

    private static LocalDate monday(int year, Month month, int ordinal) {
        return LocalDate.of(year, month, 1).with(TemporalAdjusters.dayOfWeekInMonth(ordinal, DayOfWeek.MONDAY));
    }

    /** The Gregorian computus: the Sunday after the paschal full moon. */
    private static LocalDate easterSunday(int year) {
        int golden = Math.floorMod(year, 19) + 1;
        int century = Math.floorDiv(year, 100) + 1;
        int droppedLeapDays = 3 * century / 4 - 12;
        int moonCorrection = (8 * century + 5) / 25 - 5;
        int epact = Math.floorMod(11 * golden + 20 + moonCorrection - droppedLeapDays, 30);
        if (epact == 24 || (epact == 25 && golden > 11)) {
            epact++;
        }
        int dayOfMarch = epact > 23 ? 74 - epact : 44 - epact;
        LocalDate fullMoon = LocalDate.of(year, Month.MARCH, 1).plusDays(dayOfMarch - 1L);
        return fullMoon.with(TemporalAdjusters.next(DayOfWeek.SUNDAY));
    }
}
