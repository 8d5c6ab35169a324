package mx.almoneda.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarTest {
    private final Registry registry = new Market().venue.registry();
    private final BusinessCalendar calendar = registry.calendar();

    @ParameterizedTest
    @CsvSource({
        "2024, 01-01 02-05 03-18 03-28 03-29 05-01 09-16 10-01 11-18 12-12 12-25",
        "2025, 01-01 02-03 03-17 04-17 04-18 05-01 09-16 11-17 12-12 12-25",
        "2026, 01-01 02-02 03-16 04-02 04-03 05-01 09-16 11-02 11-16 12-25",
        "2027, 01-01 02-01 03-15 03-25 03-26 09-16 11-02 11-15"
    })
    void theRuleGivesTheBanksPublishedClosures(int year, String days) {
        assertThat(calendar.holidays(year))
                .containsExactlyElementsOf(Stream.of(days.split(" "))
                        .map(day -> LocalDate.parse(year + "-" + day))
                        .toList());
    }

    @Test
    void inaugurationDayComesEverySixYearsFrom2024() {
        assertThat(IntStream.of(2018, 2024, 2029, 2030, 2036)
                        .filter(year -> calendar.holidays(year).contains(LocalDate.of(year, 10, 1))))
                .containsExactly(2024, 2030, 2036);
    }

    @Test
    void holyWeekAgreesWithAnotherComputusInEveryGregorianYear() {
        for (int year = 1583; year <= 9999; year++) {
            // The anonymous algorithm of 1876.
            int golden = year % 19;
            int century = year / 100;
            int moon = (19 * golden + century - century / 4 - (century - (century + 8) / 25 + 1) / 3 + 15) % 30;
            int sunday = (32 + 2 * (century % 4) + 2 * (year % 100 / 4) - moon - year % 4) % 7;
            LocalDate easter =
                    LocalDate.of(year, 3, 22).plusDays(moon + sunday - 7 * ((golden + 11 * moon + 22 * sunday) / 451));

            assertThat(calendar.holidays(year)).contains(easter.minusDays(3), easter.minusDays(2));
        }
    }

    @Test
    void businessDaysSkipWeekendsAndHolidaysInBothDirections() {
        assertThat(calendar.plusBusinessDays(LocalDate.of(2027, 3, 24), 1)).isEqualTo("2027-03-29");
        assertThat(calendar.plusBusinessDays(LocalDate.of(2027, 2, 2), -2)).isEqualTo("2027-01-28");
    }

    @Test
    void anOperatorCanAddOrRemoveADate() {
        registry.setHoliday(LocalDate.of(2027, 5, 5), true);
        registry.setHoliday(LocalDate.of(2027, 11, 2), false);

        assertThat(calendar.holidays(2027))
                .contains(LocalDate.of(2027, 5, 5))
                .doesNotContain(LocalDate.of(2027, 11, 2));
    }
}
