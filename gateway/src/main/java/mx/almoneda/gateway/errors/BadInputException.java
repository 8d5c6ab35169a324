package mx.almoneda.gateway.errors;

import java.io.Serial;

/** Input that cannot be read. The message names the place and the cause, and is fit to show to whoever sent it. */
public final class BadInputException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message, null, false, false);
    }

    /** The same fault, with the file or the part in which it lies named first. */
    public BadInputException in(Object place) {
        return new BadInputException(place + ": " + getMessage());
    }
}
