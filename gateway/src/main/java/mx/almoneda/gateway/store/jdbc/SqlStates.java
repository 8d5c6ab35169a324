package mx.almoneda.gateway.store.jdbc;

import static java.util.Objects.requireNonNullElse;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Tells a database that is down from a setting that cannot work. It reads codes, since messages are translated. */
public final class SqlStates {
    /** PostgreSQL's cannot_connect_now, for an outage that the gateway notices by itself. */
    public static final String NOT_NOW = "57P03";

    /** PostgreSQL's config_file_error, for a wrong setting that the gateway notices by itself. */
    public static final String WRONG_SETTING = "F0000";

    public static final String CANCELLED = "57014";

    /** No server of the kind asked for, a closed connection, a read-only server, a database that takes no connections. */
    private static final Set<String> OUTAGES = Set.of("08001", "08003", "25006", "55000");

    /** Classes: a refused connection or sign-in, a bad option, no such database or schema, no right or no such object. */
    private static final Set<String> WRONG_SETTINGS = Set.of("08", "28", "22", "3D", "3F", "42", "F0");

    private static final Set<Integer> UNUSABLE_FILES = Set.of(
            SQLiteErrorCode.SQLITE_PERM.code,
            SQLiteErrorCode.SQLITE_READONLY.code,
            SQLiteErrorCode.SQLITE_CANTOPEN.code);

    private SqlStates() {}

    /** Whether waiting may mend it. */
    public static boolean isOutage(SQLException failure) {
        String state = stateOf(failure);
        boolean untrusted = causes(failure)
                .anyMatch(cause -> cause instanceof GeneralSecurityException || cause instanceof FileNotFoundException);
        boolean cut = state.startsWith("08") && causes(failure).anyMatch(IOException.class::isInstance);
        // Class 53 is a lack of room or of connections, and 57 a server that is stopping or starting.
        return !untrusted && (cut || OUTAGES.contains(state) || state.startsWith("53") || state.startsWith("57"));
    }

    /** Whether, met while a store is opened, it will be met again until somebody changes a setting. */
    public static boolean isMisconfigured(SQLException failure) {
        return failure instanceof SQLiteException
                ? UNUSABLE_FILES.contains(failure.getErrorCode())
                : !isOutage(failure) && WRONG_SETTINGS.stream().anyMatch(stateOf(failure)::startsWith);
    }

    private static String stateOf(SQLException failure) {
        return requireNonNullElse(failure.getSQLState(), "");
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }
}
