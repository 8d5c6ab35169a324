package mx.almoneda.simulator.client;

import java.io.Serial;
import java.util.Objects;

/** Ends a command with a failure. The message is all that the user sees. */
public class FailedException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    public FailedException(String message) {
        super(message);
    }

    public FailedException(String message, Throwable cause) {
        super(
                message + ": "
                        + Objects.requireNonNullElse(
                                cause.getMessage(), cause.getClass().getSimpleName()),
                cause);
    }
}
