package mx.almoneda.gateway.journal;

import java.io.Serial;

/** A record's bytes are not entries of this format. The message quotes none of them. */
public final class BadRecordException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1L;

    BadRecordException(String message) {
        super(message);
    }
}
