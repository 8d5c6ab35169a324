package mx.almoneda.gateway.fix.codec;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** UTCTimestamp, read and written without a formatter: two of each pass with every bid. */
public final class Timestamps {
    static final int LENGTH = "20270112-17:00:00.000".length();

    private static final int SECONDS_LENGTH = LENGTH - 4;

    private Timestamps() {}

    static void write(long epochMillis, byte[] into, int at) {
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(epochMillis, 86_400_000L));
        int millis = Math.floorMod(epochMillis, 86_400_000);
        digits(date.getYear() * 10_000L + date.getMonthValue() * 100L + date.getDayOfMonth(), into, at, 8);
        into[at + 8] = '-';
        digits(millis / 3_600_000, into, at + 9, 2);
        into[at + 11] = ':';
        digits(millis / 60_000 % 60, into, at + 12, 2);
        into[at + 14] = ':';
        digits(millis / 1000 % 60, into, at + 15, 2);
        into[at + 17] = '.';
        digits(millis % 1000, into, at + 18, 3);
    }

    /** Writes a number in so many digits, with zeros in front. */
    static void digits(long value, byte[] into, int at, int count) {
        long rest = value;
        for (int i = at + count - 1; i >= at; i--) {
            into[i] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
    }

    /** Reads a time in seconds, or with 3, 6 or 9 decimals, to the second. Null if it is anything else. */
    public static @Nullable LocalDateTime read(String text, int from, int to) {
        int decimals = to - from - SECONDS_LENGTH - 1;
        if (decimals != -1
                && !((decimals == 3 || decimals == 6 || decimals == 9)
                        && text.charAt(from + SECONDS_LENGTH) == '.'
                        && number(text, to - decimals, to) >= 0)) {
            return null;
        }
        int date = number(text, from, from + 8);
        if (date < 0
                || text.charAt(from + 8) != '-'
                || text.charAt(from + 11) != ':'
                || text.charAt(from + 14) != ':') {
            return null;
        }
        try {
            return LocalDateTime.of(
                    date / 10_000,
                    date / 100 % 100,
                    date % 100,
                    number(text, from + 9, from + 11),
                    number(text, from + 12, from + 14),
                    number(text, from + 15, from + 17));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** One to nine digits as a number, or -1. */
    public static int number(String text, int from, int to) {
        int value = to > from && to - from <= 9 ? 0 : -1;
        for (int i = from; i < to && value >= 0; i++) {
            int digit = text.charAt(i) - '0';
            value = digit >= 0 && digit <= 9 ? value * 10 + digit : -1;
        }
        return value;
    }
}
