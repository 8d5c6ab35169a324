package mx.almoneda.gateway.fix.codec;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** UTCTimestamp, read and written without a formatter: two of each pass with every bid. */
public final class Timestamps {
    static final int LENGTH = "20270112-17:00:00.000".length();

    private static final int SECONDS_LENGTH = LENGTH - 4;

    /** The seconds written lately, each in the place of its remainder. Threads share them freely: none is ever changed. */
    private static final Second[] RECENT =
            Stream.generate(() -> new Second(0)).limit(64).toArray(Second[]::new);

    private static final class Second {
        private final long sinceEpoch;
        private final byte[] text = new byte[SECONDS_LENGTH + 1];

        Second(long sinceEpoch) {
            this.sinceEpoch = sinceEpoch;
            LocalDateTime time = LocalDateTime.ofEpochSecond(sinceEpoch, 0, ZoneOffset.UTC);
            digits(time.getYear() * 10_000L + time.getMonthValue() * 100L + time.getDayOfMonth(), text, 0, 8);
            text[8] = '-';
            digits(time.getHour(), text, 9, 2);
            text[11] = ':';
            digits(time.getMinute(), text, 12, 2);
            text[14] = ':';
            digits(time.getSecond(), text, 15, 2);
            text[17] = '.';
        }
    }

    private Timestamps() {}

    static void write(long epochMillis, byte[] into, int at) {
        long sinceEpoch = Math.floorDiv(epochMillis, 1000);
        int place = Math.floorMod(sinceEpoch, RECENT.length);
        Second second = RECENT[place];
        if (second.sinceEpoch != sinceEpoch) {
            second = new Second(sinceEpoch);
            RECENT[place] = second;
        }
        System.arraycopy(second.text, 0, into, at, SECONDS_LENGTH + 1);
        digits(Math.floorMod(epochMillis, 1000), into, at + SECONDS_LENGTH + 1, 3);
    }

    /** How many digits a number that is not negative has. */
    static int countDigits(long value) {
        int count = 1;
        for (long power = 10; count < 19 && value >= power; power *= 10) {
            count++;
        }
        return count;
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
