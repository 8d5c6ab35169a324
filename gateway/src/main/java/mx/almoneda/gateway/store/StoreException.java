package mx.almoneda.gateway.store;

import java.io.Serial;
import java.sql.SQLException;

/** The store could not do what was asked. The message is fit for an operator, and holds no data or password. */
public final class StoreException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1L;

    public StoreException(String message) {
        super(message);
    }

    public StoreException(String doing, Exception cause) {
        // PostgreSQL's later lines can quote the row.
        super(
                doing + ": "
                        + String.valueOf(withoutValues(cause).getMessage())
                                .lines()
                                .findFirst()
                                .orElse("")
                                .replaceAll("(?i)(password=)[^&\\s]*", "$1***"),
                cause);
    }

    /** A batch's own message quotes the values; the one behind it does not. */
    private static Exception withoutValues(Exception cause) {
        return cause instanceof SQLException batch && batch.getNextException() != null
                ? batch.getNextException()
                : cause;
    }
}
