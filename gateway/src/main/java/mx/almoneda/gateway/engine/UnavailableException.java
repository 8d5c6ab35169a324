package mx.almoneda.gateway.engine;

import java.io.Serial;

/** This process is not taking commands, or failed before it could confirm this one. */
public final class UnavailableException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1L;

    UnavailableException(String why) {
        super(why, null, false, false);
    }
}
