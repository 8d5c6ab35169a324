package mx.almoneda.gateway.store;

import static mx.almoneda.gateway.store.Finding.Level.FAULT;
import static mx.almoneda.gateway.store.Finding.Level.OK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.net.Authority;
import mx.almoneda.gateway.store.jdbc.PostgresUrl;
import mx.almoneda.gateway.store.jdbc.Sql;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A server as its administrator may have set it up, and a URL as it may be mistyped. */
class PostgresSettingsTest {
    private static final Cluster SERVER = Backend.server();

    @BeforeAll
    static void administer() {
        SERVER.execute(
                "CREATE ROLE guarded LOGIN PASSWORD 'the right one'",
                "CREATE ROLE stranger LOGIN",
                "CREATE ROLE reader LOGIN",
                "ALTER ROLE reader SET default_transaction_read_only = on",
                "CREATE SCHEMA closed",
                "CREATE SCHEMA visited",
                "GRANT USAGE ON SCHEMA visited TO stranger",
                "CREATE DATABASE japanese ENCODING 'EUC_JP' TEMPLATE template0");
    }

    private static StoreException refusal(Database database) {
        return catchThrowableOfType(StoreException.class, () -> Store.tryToOpen(database));
    }

    private static List<Finding> wrong(Database database) {
        return database.check().stream()
                .filter(finding -> finding.level() != OK)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HOST/postgres?user=postgres&currentSchema=mistyped | the schema mistyped does not exist
            HOST/postgres?user=stranger&currentSchema=closed   | or stranger may not use it
            HOST/postgres?user=stranger&currentSchema=visited  | GRANT CREATE ON SCHEMA visited TO stranger
            HOST/postgres?user=reader                          | default_transaction_read_only = off
            HOST/japanese?user=postgres                        | encoding is EUC_JP
            HOST/mistyped?user=postgres                        | database "mistyped" does not exist
            HOST/postgres?user=mistyped                        | role "mistyped" does not exist
            HOST/postgres?user=guarded                         | no password was provided
            HOST/postgres?user=guarded&password=hunter2        | password authentication failed
            HOST/postgres?user=postgres&sslmode=verify-full    | SSL
            HOST/postgres?user=postgres&sslmode=verify_full    | sslmode: give one of
            HOST/postgres?user=postgres&options=-c%20odd=1     | unrecognized configuration parameter
            HOST/postgres/more?password=hunter2                | the URL is malformed
            guarded:hunter2@HOST/postgres                      | the URL is malformed
            """)
    void aSettingThatCannotWorkIsNamedByTheStartAndByTheCheck(String url, String cause) {
        try (Database database =
                Database.postgres("jdbc:postgresql://" + url.replace("HOST", SERVER.address()), null)) {
            StoreException refusal = refusal(database);

            assertThat(refusal).message().contains(cause).doesNotContain("hunter2");
            assertThat(refusal.isMisconfigured()).isTrue();
            assertThat(wrong(database))
                    .anyMatch(finding ->
                            finding.level() == FAULT && finding.sentence().contains(cause))
                    .noneMatch(finding ->
                            finding.mend().isEmpty() || finding.sentence().contains("hunter2"));
        }
    }

    @Test
    void aSoundServerPassesAndTheCheckLeavesNothingInIt() throws SQLException {
        String url = Backend.newSchema();
        try (Database database = Database.postgres(url, null);
                Connection connection = DriverManager.getConnection(url)) {
            assertThat(database.check()).hasSize(10).allMatch(finding -> finding.level() == OK);
            assertThat(Sql.number(connection, "SELECT count(*) FROM pg_tables WHERE schemaname = current_schema()"))
                    .isZero();
        }
    }

    @Test
    void aRoleNeedsItsRightsOnAStoreThatAnotherMadeAndThenNoMore() {
        SERVER.execute("CREATE SCHEMA made", "GRANT USAGE ON SCHEMA made TO guarded");
        try (Database owner = Database.postgres(SERVER.url() + "&currentSchema=made", null);
                Store store = Store.tryToOpen(owner).orElseThrow()) {
            store.commit();
        }
        try (Database other =
                Database.postgres(SERVER.url("postgres", "guarded") + "&currentSchema=made", "the right one")) {
            assertThat(refusal(other)).hasMessageContaining("GRANT ALL ON ALL TABLES IN SCHEMA made TO guarded");

            SERVER.execute("GRANT ALL ON ALL TABLES IN SCHEMA made TO guarded");
            assertThat(wrong(other)).isEmpty();
            Patience.until(
                    "the store is free",
                    () -> Store.tryToOpen(other)
                            .map(store -> {
                                try (store) {
                                    store.commit();
                                    return true;
                                }
                            })
                            .isPresent());
        }
    }

    @Test
    void aStoreInOneSchemaIsNotTakenForAnothers() {
        SERVER.execute("CREATE SCHEMA axb", "CREATE SCHEMA a_b");
        try (Database database = Database.postgres(SERVER.url() + "&currentSchema=axb", null);
                Store store = Store.tryToOpen(database).orElseThrow()) {
            store.commit();
        }

        assertThat(StoreReader.open(Database.postgres(SERVER.url() + "&currentSchema=a_b", null)))
                .isEmpty();
        assertThat(StoreReader.open(Database.postgres(SERVER.url() + "&currentSchema=none", null)))
                .isEmpty();
    }

    @Test
    void timeoutsThatEndOtherProgramsSessionsSpareTheGateways() throws SQLException {
        SERVER.execute(
                "CREATE ROLE hurried LOGIN",
                "CREATE SCHEMA hurried AUTHORIZATION hurried",
                "ALTER ROLE hurried SET idle_session_timeout = '700ms'",
                "ALTER ROLE hurried SET idle_in_transaction_session_timeout = '700ms'",
                "ALTER ROLE hurried SET statement_timeout = '700ms'",
                "ALTER ROLE hurried SET default_transaction_isolation = serializable");
        String url = SERVER.url("postgres", "hurried");
        try (Database database = Database.postgres(url, null);
                Store store = Store.tryToOpen(database).orElseThrow();
                Connection watcher = DriverManager.getConnection(SERVER.url())) {
            store.commit();
            try (StoreReader inTransaction = StoreReader.open(database).orElseThrow();
                    Connection other = DriverManager.getConnection(url)) {
                long pid = Sql.number(other, "SELECT pg_backend_pid()");
                Patience.until("a later session has timed out", () -> isGone(watcher, pid));

                store.setMeta("alive", 1);
                store.commit();
                assertThat(inTransaction.meta("format")).isPresent();
            }
            assertThat(database.check())
                    .extracting(Finding::found)
                    .contains("the gateway turns off idle_in_transaction_session_timeout, idle_session_timeout,"
                            + " statement_timeout for its own connections");
        }
    }

    private static boolean isGone(Connection watcher, long pid) {
        try {
            return Sql.number(watcher, "SELECT count(*) FROM pg_stat_activity WHERE pid = ?", pid) == 0;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "db.example/x,                      WARNING",
        "db.example/x?sslmode=require,      WARNING",
        "db.example/x?sslmode=verify-ca,    WARNING",
        "'localhost,db.example/x',          WARNING",
        "db.example/x?sslmode=verify-full,  OK",
        "db.example/x?ssl=true,             OK",
        "localhost/x,                       OK"
    })
    void aServerElsewhereMustProveItsName(String url, Finding.Level level) throws SQLException {
        // The URL is only read: the connection is to the tests' own server.
        try (Connection connection = DriverManager.getConnection(SERVER.url())) {
            assertThat(new PostgresCheck(new PostgresUrl("jdbc:postgresql://" + url, null), connection).all())
                    .filteredOn(finding -> finding.subject().equals("database TLS"))
                    .extracting(Finding::level)
                    .containsExactly(level);
        }
    }

    @Test
    void onlyVerifyFullRefusesAnotherHostsCertificate(@TempDir Path folder) throws IOException {
        Authority authority = new Authority(folder);
        Authority.Issued issued = authority.issue("server", "DNS:localhost", 30);
        try (Cluster server = Cluster.create()) {
            server.write("server.crt", Files.readString(issued.certificate()));
            server.write("server.key", Files.readString(issued.key()));
            server.execute("ALTER SYSTEM SET ssl = on", "SELECT pg_reload_conf()");
            String checking = "&sslmode=verify-full&sslrootcert=";
            String byName = server.url().replace("127.0.0.1", "localhost") + checking;
            Patience.until(
                    "the server proves its name",
                    () -> wrong(Database.postgres(byName + authority.certificate(), null))
                            .isEmpty());
            assertThat(wrong(Database.postgres(server.url() + "&sslmode=require", null)))
                    .isEmpty();

            Map.of(
                            server.url() + checking + authority.certificate(), "could not be verified",
                            byName + new Authority(folder).certificate(), "PKIX path",
                            byName + folder.resolve("none.pem"), "none.pem")
                    .forEach((url, cause) -> assertThat(refusal(Database.postgres(url, null)))
                            .hasMessageContaining(cause)
                            .matches(StoreException::isMisconfigured));
        }
    }

    @Test
    void aWriteThatDoesNotReturnEndsReadinessUntilItDoes() throws SQLException {
        String url = Backend.newSchema();
        try (Database database = Database.postgres(url, null);
                Store store = Store.tryToOpen(database).orElseThrow();
                Connection administrator = DriverManager.getConnection(url)) {
            store.commit();
            administrator.setAutoCommit(false);
            Sql.execute(administrator, "LOCK TABLE meta");
            CompletableFuture<Void> write = CompletableFuture.runAsync(() -> store.setMeta("held", 1));

            Patience.until(
                    "it is unready",
                    () -> store.whyNotReady().equals(Optional.of("a write to the store has not returned")));
            administrator.rollback();
            write.join();
            assertThat(store.whyNotReady()).isEmpty();
        }
    }
}
