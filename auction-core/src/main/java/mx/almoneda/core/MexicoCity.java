package mx.almoneda.core;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Optional;

/** The time zone of every rule. The host's zone is never consulted. */
public final class MexicoCity {
    public static final ZoneId ZONE = ZoneId.of("America/Mexico_City");

    private MexicoCity() {}

    public static LocalDate date(Instant instant) {
        return LocalDate.ofInstant(instant, ZONE);
    }

    /** ISO 8601, with Mexico City's offset. */
    public static String format(Instant instant) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(instant.atZone(ZONE));
    }

    /** Reads a time with its offset, in any of the ways that ISO 8601 and RFC 3339 write one, from year 1 to 9999. */
    public static Optional<Instant> parse(String text) {
        try {
            OffsetDateTime time = OffsetDateTime.parse(
                    text.replaceFirst(" ", "T").replaceFirst("([+-][0-9]{2})([0-9]{2})$", "$1:$2"));
            return time.getYear() >= 1 && time.getYear() <= 9999 ? Optional.of(time.toInstant()) : Optional.empty();
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    static Instant at(LocalDate date, LocalTime time) {
        return date.atTime(time).atZone(ZONE).toInstant();
    }
}
