package mx.almoneda.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import mx.almoneda.gateway.store.jdbc.Sql;
import org.junit.jupiter.api.Test;

class FenceTest {
    private final String url = Backend.newSchema();

    @Test
    void aPrimaryThatWasReplacedCommitsNothing() throws SQLException {
        assertThat(commitsAfterTakeover(new WatchedDatabase.Watcher() {})).isFalse();
    }

    @Test
    void withoutTheFenceItWould() throws SQLException {
        assertThat(commitsAfterTakeover(new WatchedDatabase.Watcher() {
                    @Override
                    public void commit(Lease lease) throws SQLException {
                        lease.connection().commit();
                    }
                }))
                .isTrue();
    }

    /** The epoch moves on while the old primary keeps its connections, so that only the fence stands in its way. */
    private boolean commitsAfterTakeover(WatchedDatabase.Watcher watcher) throws SQLException {
        try (Database first = new WatchedDatabase(Database.postgres(url, null), watcher);
                Store old = Store.tryToOpen(first).orElseThrow();
                Connection successor = DriverManager.getConnection(url)) {
            old.commit();
            old.setMeta("late", 1);
            Sql.execute(successor, "UPDATE fence SET epoch = epoch + 1");
            try {
                old.commit();
            } catch (StoreException e) {
                assertThat(e).hasMessageContaining("another gateway has taken over");
            }
            return Sql.number(successor, "SELECT count(*) FROM meta WHERE name = 'late'") == 1;
        }
    }

    @Test
    void commitsAreSynchronousEvenWhereTheDefaultIsNot() throws SQLException {
        try (Database database = Database.postgres(url + "&options=-c%20synchronous_commit=off", null);
                Lease lease = StoreCopy.hold(database)) {
            assertThat(Sql.number(lease.connection(), "SELECT (current_setting('synchronous_commit') = 'on')::int"))
                    .isOne();
        }
    }
}
