package mx.almoneda.gateway.store;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import mx.almoneda.gateway.store.encryption.KeyFile;

/** A real database whose writer passes every step by a watcher, which may make it fail. After one failure a lease stays dead. */
public final class WatchedDatabase implements Database {
    public static final String BEFORE_COMMIT = "before commit";
    public static final String AFTER_COMMIT = "after commit";

    public interface Watcher {
        /** A statement is about to run, or a commit is about to be made or has just been. */
        default void step(String what) throws SQLException {}

        default void leased(Connection connection) throws SQLException {}

        default void rowRead(String query) {}

        default void commit(Lease lease) throws SQLException {
            lease.commit();
        }
    }

    private interface Around {
        Object call(Method method, Object[] arguments, Callable<Object> real) throws Exception;
    }

    private final Database real;
    private final Watcher watcher;

    public WatchedDatabase(Database real, Watcher watcher) {
        this.real = real;
        this.watcher = watcher;
    }

    @Override
    public String name() {
        return real.name();
    }

    @Override
    public Optional<KeyFile> keyFile() {
        return real.keyFile();
    }

    @Override
    public boolean exists() {
        return real.exists();
    }

    @Override
    public Connection connectToRead() throws SQLException {
        return real.connectToRead();
    }

    @Override
    public String blobType() {
        return real.blobType();
    }

    @Override
    public Duration retryPause() {
        return Duration.ofMillis(1);
    }

    @Override
    public void close() {
        real.close();
    }

    @Override
    public Optional<Lease> tryToLead() throws SQLException {
        Optional<Lease> lease = real.tryToLead();
        if (lease.isPresent()) {
            watcher.leased(lease.get().connection());
        }
        return lease.map(WatchedLease::new);
    }

    private static <T> T around(Class<T> type, Object target, Around around) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        return around.call(method, arguments, () -> method.invoke(target, arguments));
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }

    private final class WatchedLease implements Lease {
        private final Lease lease;
        private SQLException death;

        WatchedLease(Lease lease) {
            this.lease = lease;
        }

        private void step(String what) throws SQLException {
            if (death != null) {
                throw death;
            }
            try {
                watcher.step(what);
            } catch (SQLException e) {
                death = e;
                throw e;
            }
        }

        @Override
        public Connection connection() {
            return around(
                    Connection.class,
                    lease.connection(),
                    (method, arguments, call) -> method.getName().equals("prepareStatement")
                            ? statement(call.call(), (String) arguments[0])
                            : call.call());
        }

        private PreparedStatement statement(Object statement, String sql) {
            return around(PreparedStatement.class, statement, (method, arguments, call) -> {
                if (method.getName().startsWith("execute")) {
                    step(sql);
                }
                return method.getName().equals("executeQuery") ? rows(call.call(), sql) : call.call();
            });
        }

        private ResultSet rows(Object rows, String sql) {
            return around(ResultSet.class, rows, (method, arguments, call) -> {
                Object result = call.call();
                if (method.getName().equals("next") && result.equals(true)) {
                    watcher.rowRead(sql);
                }
                return result;
            });
        }

        @Override
        public void commit() throws SQLException {
            step(BEFORE_COMMIT);
            watcher.commit(lease);
            step(AFTER_COMMIT);
        }

        @Override
        public boolean isFresh() {
            return lease.isFresh();
        }

        @Override
        public Optional<String> whyCommitsWait() {
            return lease.whyCommitsWait();
        }

        @Override
        public void close() {
            lease.close();
        }
    }
}
