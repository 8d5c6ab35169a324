package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import mx.almoneda.gateway.store.jdbc.Inserts;

/** The right to write, with the connection that does. */
public interface Lease extends AutoCloseable {
    /** Outside auto-commit, with every commit synced to disk. */
    Connection connection();

    /** Commits, unless another process has taken over. */
    void commit() throws SQLException;

    /** Commits after these last inserts, which a database across a network can be sent together with the commit. */
    default void commit(List<Inserts> last) throws SQLException {
        for (Inserts inserts : last) {
            inserts.execute();
        }
        commit();
    }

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
