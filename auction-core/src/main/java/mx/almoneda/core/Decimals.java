package mx.almoneda.core;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Exact numbers from text, bounded so that no input can make arithmetic slow. */
public final class Decimals {
    /** The most digits, and the largest exponent, that a number may have. */
    public static final int MAX_DIGITS = 64;

    static final long MAX_AMOUNT = 1_000_000_000_000_000L;

    /** A level is held as a whole number of hundred-millionths. */
    static final int LEVEL_SCALE = 8;

    static final BigDecimal HUNDRED = BigDecimal.valueOf(100);
    static final BigDecimal MAX_LEVEL = BigDecimal.valueOf(1_000_000_000L);

    static final Phrase AMOUNT_RULE = Phrase.of("field.amount", "give a whole amount from 1 to 10^15");

    private static final int LONG_DIGITS = 18;

    private Decimals() {}

    /** Reads a decimal in ASCII digits; empty if the text is no number or passes {@link #MAX_DIGITS}. */
    public static Optional<BigDecimal> parse(String text) {
        BigDecimal usual = parseShort(text);
        if (usual != null) {
            return Optional.of(usual);
        }
        String number = text.strip();
        if (number.length() > MAX_DIGITS + 2) {
            return Optional.empty();
        }
        for (int i = 0; i < number.length(); i++) {
            if (number.charAt(i) > 'e') {
                return Optional.empty();
            }
        }
        try {
            BigDecimal value = new BigDecimal(number);
            return bounded(value) ? Optional.of(value) : Optional.empty();
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** Digits that fit in a long, with at most one point among them, as nearly every level and amount is; or null. */
    private static @Nullable BigDecimal parseShort(String text) {
        int length = text.length();
        if (length == 0 || length > LONG_DIGITS) {
            return null;
        }
        long unscaled = 0;
        int scale = 0;
        for (int i = 0; i < length; i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                unscaled = unscaled * 10 + c - '0';
            } else if (c == '.' && scale == 0 && i < length - 1) {
                scale = length - 1 - i;
            } else {
                return null;
            }
        }
        return BigDecimal.valueOf(unscaled, scale);
    }

    static boolean bounded(BigDecimal value) {
        return value.scale() >= -MAX_DIGITS && value.scale() <= MAX_DIGITS && value.precision() <= MAX_DIGITS;
    }

    /** Whether the value needs at most so many decimals: 1.5000 needs one. */
    static boolean fits(BigDecimal value, int decimals) {
        return bounded(value)
                && (value.scale() <= decimals || value.stripTrailingZeros().scale() <= decimals);
    }

    /** Whether both are absent, or equal by value. */
    static boolean same(@Nullable BigDecimal given, @Nullable BigDecimal held) {
        return (given == null || held == null)
                ? given == null && held == null
                : bounded(given) && given.compareTo(held) == 0;
    }

    static boolean isLevel(BigDecimal value) {
        return fits(value, LEVEL_SCALE) && value.abs().compareTo(MAX_LEVEL) < 0;
    }

    static boolean isAmount(BigDecimal value) {
        return fits(value, 0) && value.signum() > 0 && value.compareTo(BigDecimal.valueOf(MAX_AMOUNT)) <= 0;
    }

    static long units(BigDecimal level) {
        return level.movePointRight(LEVEL_SCALE)
                .setScale(0, RoundingMode.UNNECESSARY)
                .longValue();
    }

    static BigDecimal level(long units, int decimals) {
        return BigDecimal.valueOf(units, LEVEL_SCALE).setScale(decimals, RoundingMode.UNNECESSARY);
    }

    /** Without trailing zeros or an exponent, so that it is stored and shown in one way. */
    static BigDecimal plain(BigDecimal value) {
        BigDecimal least = value.stripTrailingZeros();
        return least.scale() < 0 ? least.setScale(0, RoundingMode.UNNECESSARY) : least;
    }

    /** So many percent of an amount, floored to the lot. */
    static long percentOf(long amount, BigDecimal percent, long lot) {
        return percent.multiply(BigDecimal.valueOf(amount)).movePointLeft(2).longValue() / lot * lot;
    }
}
