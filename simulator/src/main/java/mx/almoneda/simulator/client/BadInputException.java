package mx.almoneda.simulator.client;

import java.io.Serial;

/** The user's flags or files are at fault. */
public final class BadInputException extends FailedException {
    @Serial
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public static void requireRange(String flag, long value, long least, long most) {
        if (value < least || value > most) {
            throw new BadInputException(flag + ": give a number from " + least + " to " + most + ", not " + value);
        }
    }
}
