package mx.almoneda.gateway.store.jdbc;

import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A PostgreSQL database's URL and password, and the connections made with them. */
public final class PostgresUrl {
    /** The driver logs a malformed URL whole, password and all. The logging system keeps its loggers weakly. */
    private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");

    /** What a server or role may have set for other programs' sake. Older servers lack some of the names. */
    public static final String TIMEOUTS = "('idle_session_timeout', 'idle_in_transaction_session_timeout',"
            + " 'transaction_timeout', 'statement_timeout', 'lock_timeout')";

    /** The one sslmode under which the driver checks both the server's certificate and its name. */
    public static final String VERIFIED = "verify-full";

    private static final String SESSION = "SELECT count(set_config(name, '0', false)),"
            + " set_config('default_transaction_isolation', 'read committed', false),"
            + " set_config('client_min_messages', 'warning', false) FROM pg_settings WHERE name IN " + TIMEOUTS;

    private final String url;
    private final @Nullable String password;

    public PostgresUrl(String url, @Nullable String password) {
        this.url = url;
        this.password = password;
        DRIVER_LOG.setLevel(Level.OFF);
    }

    /** With no password in it. */
    @Override
    public String toString() {
        return url.replaceAll("\\?.*", "").replaceAll("//.*@", "//");
    }

    /** One of the URL's options, as the driver reads it. One with a wrong value would pass for a server that is down. */
    private Optional<String> option(String name) throws SQLException {
        DriverPropertyInfo option = Stream.of(driver().getPropertyInfo(url, new Properties()))
                .filter(known -> known.name.equals(name))
                .findFirst()
                .orElseThrow();
        if (option.value != null
                && option.choices != null
                && Stream.of(option.choices).noneMatch(option.value::equalsIgnoreCase)) {
            throw new SQLException(
                    name + ": give one of " + String.join(", ", option.choices).replaceFirst("^, ", ""),
                    SqlStates.WRONG_SETTING);
        }
        return Optional.ofNullable(option.value);
    }

    private Driver driver() throws SQLException {
        if (!url.matches("[^?]*//[^/?]*@.*")) {
            for (Driver driver : DriverManager.drivers().toList()) {
                if (driver.acceptsURL(url)) {
                    return driver;
                }
            }
        }
        throw new SQLException(
                "the URL is malformed; write jdbc:postgresql://HOST:PORT/DATABASE?user=NAME, with the password in db-password",
                SqlStates.WRONG_SETTING);
    }

    public List<String> hosts() throws SQLException {
        return List.of(option("PGHOST").orElse("localhost").split(",", -1));
    }

    public String sslMode() throws SQLException {
        boolean ssl = option("ssl")
                .filter(flag -> flag.isEmpty() || Boolean.parseBoolean(flag))
                .isPresent();
        return option("sslmode").orElse(ssl ? VERIFIED : "prefer").toLowerCase(Locale.ROOT);
    }

    /** Connects to the host that takes writes if there is one, and else to any, whatever the URL prefers. */
    public Connection connect() throws SQLException {
        List<String> hosts = hosts();
        for (String name : List.of("sslmode", "gssEncMode")) {
            option(name);
        }
        Properties properties = new Properties();
        properties.setProperty("ApplicationName", "almoneda");
        properties.setProperty("connectTimeout", "5");
        properties.setProperty("socketTimeout", "30");
        properties.setProperty("tcpKeepAlive", "true");
        properties.setProperty("logServerErrorDetail", "false");
        if (password != null) {
            properties.setProperty("password", password);
        }
        // The last value of a name counts. A replica may have been promoted since the driver last saw it.
        String toPrimary =
                url + (url.contains("?") ? "&" : "?") + "targetServerType=preferPrimary&hostRecheckSeconds=0";
        Connection connection = null;
        try {
            connection = driver().connect(toPrimary, properties);
            Sql.execute(connection, SESSION);
            return connection;
        } catch (SQLException e) {
            Sql.closeQuietly(connection);
            throw e.getCause() instanceof UnknownHostException
                    ? new SQLException("no address was found for " + String.join(" or ", hosts), SqlStates.NOT_NOW, e)
                    : e;
        }
    }
}
