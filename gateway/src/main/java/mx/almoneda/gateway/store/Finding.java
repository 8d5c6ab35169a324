package mx.almoneda.gateway.store;

/**
 * One thing that a check found. It holds no password.
 *
 * @param mend what to do about it; empty if nothing is wrong
 */
public record Finding(Level level, String subject, String found, String mend) {
    public enum Level {
        OK,
        /** A gateway runs, with a risk. */
        WARNING,
        /** A gateway takes no bids. */
        FAULT
    }

    public static Finding ok(String subject, String found) {
        return new Finding(Level.OK, subject, found, "");
    }

    public static Finding warning(String subject, String found, String mend) {
        return new Finding(Level.WARNING, subject, found, mend);
    }

    public static Finding fault(String subject, String found, String mend) {
        return new Finding(Level.FAULT, subject, found, mend);
    }

    /** What was found and how to mend it, as one line of a log or an error. */
    String sentence() {
        return found + "; " + mend;
    }
}
