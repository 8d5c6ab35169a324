package mx.almoneda.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import mx.almoneda.gateway.store.jdbc.Sql;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FenceTest {
    private final String url = Backend.newSchema();

    @Test
    void aPrimaryThatWasReplacedCommitsNothing() throws SQLException {
        assertThat(commitsAfterTakeover(new WatchedDatabase.Watcher() {})).isFalse();
    }

    /** Few rows go to the server together with the commit, and many before it. */
    @ParameterizedTest
    @CsvSource({"1,extended", "1,simple", "20,extended"})
    void norDoesItCommitABidsRows(int rows, String queryMode) throws SQLException {
        try (Database first = Database.postgres(url + "&preferQueryMode=" + queryMode, null);
                Store old = Store.tryToOpen(first).orElseThrow();
                Connection successor = DriverManager.getConnection(url)) {
            append(old, 0, rows);
            old.commit();
            append(old, rows, rows);
            Sql.execute(successor, "UPDATE fence SET epoch = epoch + 1");

            assertThatThrownBy(old::commit).hasMessageContaining("another gateway has taken over");
            assertThat(Sql.number(successor, "SELECT count(*) FROM journal")).isEqualTo(rows);
            assertThat(Sql.number(successor, "SELECT count(*) FROM fix_log")).isEqualTo(rows);
        }
    }

    /** A commit of few rows opens no transaction of its own. */
    @ParameterizedTest
    @ValueSource(strings = {"extended", "simple"})
    void aBidsRowsAreCommittedTogetherOrNotAtAll(String queryMode) throws SQLException {
        try (Database database = Database.postgres(url + "&preferQueryMode=" + queryMode, null);
                Store store = Store.tryToOpen(database).orElseThrow();
                Connection other = DriverManager.getConnection(url)) {
            store.commit();
            append(store, 0, 1);
            store.commit();
            store.setMeta("uncommitted", 1);
            assertThat(Sql.number(other, "SELECT count(*) FROM meta WHERE name = 'uncommitted'"))
                    .isZero();
            store.commit();
            Sql.execute(other, "ALTER TABLE fix_log ADD CHECK (next_in < 2)");
            append(store, 1, 1);

            assertThatThrownBy(store::commit).isInstanceOf(StoreException.class);
            assertThat(Sql.number(other, "SELECT count(*) FROM journal")).isOne();
            assertThat(Sql.number(other, "SELECT count(*) FROM fix_log")).isOne();
        }
    }

    private static void append(Store store, int after, int rows) {
        for (int seq = after + 1; seq <= after + rows; seq++) {
            store.append(new JournalRow(seq, "N", new byte[1], new byte[1], new byte[1]));
            store.append(new FixRow("A", 1, seq, seq + 1, seq, 0, new byte[1]));
        }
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
