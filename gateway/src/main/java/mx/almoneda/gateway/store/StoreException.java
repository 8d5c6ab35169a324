package mx.almoneda.gateway.store;

import java.io.Serial;
import java.sql.SQLException;
import mx.almoneda.gateway.store.jdbc.SqlStates;

/** The store could not do what was asked. The message is fit for an operator, and holds no data or password. */
public final class StoreException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1L;

    private enum Kind {
        FAILED,
        OUTAGE,
        MISCONFIGURED
    }

    private final Kind kind;

    public StoreException(String message) {
        this(message, Kind.FAILED);
    }

    public StoreException(String doing, Exception cause) {
        this(
                doing,
                cause,
                cause instanceof SQLException failure && SqlStates.isOutage(failure) ? Kind.OUTAGE : Kind.FAILED);
    }

    private StoreException(String message, Kind kind) {
        super(message);
        this.kind = kind;
    }

    private StoreException(String doing, Exception cause, Kind kind) {
        // PostgreSQL's later lines can quote the row.
        super(
                doing + ": "
                        + String.valueOf(withoutValues(cause).getMessage())
                                .lines()
                                .findFirst()
                                .orElse("")
                                .replaceAll("(?i)(password=)[^&\\s]*", "$1***"),
                cause);
        this.kind = kind;
    }

    static StoreException misconfigured(String message) {
        return new StoreException(message, Kind.MISCONFIGURED);
    }

    /** A row of an encrypted store is not what a holder of the key wrote there. */
    static StoreException damaged(String row) {
        return new StoreException("the store is damaged: " + altered(row) + "; run verify, and restore a backup");
    }

    static String altered(String row) {
        return row + " was altered, or put in another's place";
    }

    static StoreException cannotOpen(Database database, SQLException cause) {
        String doing = "cannot open the store at " + database.name();
        return SqlStates.isMisconfigured(cause)
                ? new StoreException(doing, cause, Kind.MISCONFIGURED)
                : new StoreException(doing, cause);
    }

    /** Whether the database is down, or takes no writes for now, so that waiting may mend it. */
    boolean isOutage() {
        return kind == Kind.OUTAGE;
    }

    /** Whether a setting cannot work, so that no waiting will mend it. */
    public boolean isMisconfigured() {
        return kind == Kind.MISCONFIGURED;
    }

    /** A batch's own message quotes the values; the one behind it does not. */
    private static Exception withoutValues(Exception cause) {
        return cause instanceof SQLException batch && batch.getNextException() != null
                ? batch.getNextException()
                : cause;
    }
}
