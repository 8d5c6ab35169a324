package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** The right to write, with the connection that does. */
public interface Lease extends AutoCloseable {
    /** Outside auto-commit, with every commit synced to disk. */
    Connection connection();

    /** Commits, unless another process has taken over. */
    void commit() throws SQLException;

    /** Whether the lease was confirmed so recently that no standby can have given up on it. Any thread may ask. */
    boolean isFresh();

    /** Why a commit begun now would not return, if that is known. Any thread may ask. */
    default Optional<String> whyCommitsWait() {
        return Optional.empty();
    }

    /** Rolls back whatever is not committed. */
    @Override
    void close();
}
