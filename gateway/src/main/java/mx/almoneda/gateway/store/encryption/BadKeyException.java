package mx.almoneda.gateway.store.encryption;

import java.io.Serial;

/** A key file cannot be read or made. The message names the file and the cause, and holds no part of a key. */
public final class BadKeyException extends Exception {
    @Serial
    private static final long serialVersionUID = 1L;

    BadKeyException(String message) {
        super(message);
    }
}
