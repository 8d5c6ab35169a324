package mx.almoneda.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mx.almoneda.core.Participant;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.audit.Verification;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Backend;
import mx.almoneda.gateway.store.WatchedDatabase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FailingStoreTest {
    @TempDir
    Path folder;

    /** Fails once, at a step of the next commit that holds a journal record. */
    private static final class Trip implements WatchedDatabase.Watcher {
        volatile String at;
        private boolean journaled;

        @Override
        public void step(String what) throws SQLException {
            journaled = at != null && (journaled || what.startsWith("INSERT INTO journal "));
            if (journaled && what.equals(at)) {
                at = null;
                throw new SQLException("an I/O error");
            }
        }
    }

    private static Sandbox start(Settings settings, WatchedDatabase.Watcher watcher) {
        return Sandbox.start(settings, () -> new WatchedDatabase(settings.database(), watcher), Clock.systemUTC());
    }

    @Test
    void aStoreThatFailsWhileATokenIsCheckedSignsNobodyOut() {
        AtomicBoolean down = new AtomicBoolean();
        AtomicReference<Engine> armed = new AtomicReference<>();
        WatchedDatabase.Watcher watcher = new WatchedDatabase.Watcher() {
            @Override
            public void step(String what) throws SQLException {
                if (down.get()) {
                    throw new SQLException("an I/O error");
                }
            }
        };
        // A token's expiry is read after the gateway has been found ready, and before its user is looked up.
        InstantSource failing = () -> {
            if (armed.get() != null
                    && StackWalker.getInstance()
                            .walk(frames -> frames.anyMatch(
                                    frame -> frame.getClassName().endsWith(".SignIns")))) {
                Engine engine = armed.getAndSet(null);
                down.set(true);
                engine.call("", primary -> {
                    primary.venue().moveClock(primary.venue().now());
                    return true;
                });
                Patience.until(
                        "the primary has stepped down", () -> engine.accounts().isEmpty());
            }
            return Instant.now();
        };
        Settings settings = Sandbox.settings(folder);
        try (Sandbox sandbox = Sandbox.start(
                settings, () -> new WatchedDatabase(settings.database(), watcher), failing.withZone(ZoneOffset.UTC))) {
            sandbox.admin().get("/clock");
            armed.set(sandbox.gateway().engine());

            assertThat(sandbox.admin().call("GET", "/clock", null).outcome()).isEqualTo("503 UNAVAILABLE");
            down.set(false);
            Patience.untilReady(sandbox.gateway());
            assertThat(sandbox.admin().call("GET", "/clock", null).outcome()).isEqualTo("200");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void noBidOfABatchThatAnotherThreadCommitsIsAcknowledgedBeforeItIsOnDisk(Backend backend) {
        AtomicInteger handedOver = new AtomicInteger();

        WatchedDatabase.Watcher secondFails = new WatchedDatabase.Watcher() {
            @Override
            public void step(String what) throws SQLException {
                if (what.equals(WatchedDatabase.BEFORE_COMMIT)
                        && Thread.currentThread().getName().startsWith("committer")
                        && handedOver.incrementAndGet() == 2) {
                    throw new SQLException("an I/O error");
                }
            }
        };
        try (Sandbox sandbox = start(backend.fresh(Sandbox.settings(folder)), secondFails);
                FixClient a = FixClient.loggedOn(sandbox, "A")) {
            Unanswered.open(sandbox);
            List<String> acknowledged = new ArrayList<>();
            for (boolean connected = true; connected; ) {
                assertThat(acknowledged).hasSizeLessThan(20_000);
                int first = acknowledged.size();
                String sheet = IntStream.range(first, first + 600)
                        .mapToObj(i -> a.wire("D", FixClient.order("r" + i, "S_N", "7.10", "100000")))
                        .collect(Collectors.joining());
                sandbox.call(primary -> {
                    a.write(sheet);
                    return true;
                });
                while (connected && acknowledged.size() < first + 600) {
                    connected = a.read()
                            .map(answer ->
                                    acknowledged.add(answer.require("150=0").get(11)))
                            .isPresent();
                }
            }
            Patience.untilReady(sandbox.gateway());

            assertThat(handedOver).hasValue(2);
            assertThat(acknowledged).isNotEmpty();
            assertThat(Unanswered.book(sandbox)).startsWith(acknowledged.toArray(String[]::new));
            assertThat(sandbox.gateway().engine().read(Verification::of).join().faults())
                    .isEmpty();
        }
    }

    @Test
    void aFullDiskStopsAcknowledgementsUntilThereIsRoom() {
        AtomicInteger pages = new AtomicInteger(30);
        WatchedDatabase.Watcher disk = new WatchedDatabase.Watcher() {
            @Override
            public void leased(Connection connection) throws SQLException {
                try (Statement statement = connection.createStatement()) {
                    statement.execute("PRAGMA max_page_count = " + pages.get());
                }
            }
        };
        try (Sandbox sandbox = start(Sandbox.settings(folder), disk);
                FixClient a = FixClient.loggedOn(sandbox, "A")) {
            Unanswered.open(sandbox);
            List<String> refs = new ArrayList<>();
            Unanswered last;
            do {
                refs.add("r" + refs.size());
                last = Unanswered.send(a, refs.get(refs.size() - 1));
            } while (a.read().map(answer -> answer.require("150=0")).isPresent());

            Api.Answer ready = sandbox.send("GET", "/health/ready", null);
            assertThat(refs).hasSizeGreaterThan(10);
            assertThat(ready.status()).isEqualTo(503);
            assertThat(ready.text()).contains("disk is full");
            assertThat(sandbox.send("GET", "/health/live", null).status()).isEqualTo(200);
            assertThat(sandbox.coordinator()
                            .call("POST", "/auctions/N/take-up", null)
                            .status())
                    .isEqualTo(503);
            a.connect().expectDisconnect();

            pages.set(1000);
            Patience.untilReady(sandbox.gateway());
            last.recover().require("150=0");
            assertThat(Unanswered.book(sandbox)).isEqualTo(refs);
            assertThat(sandbox.gateway().engine().read(Verification::of).join().faults())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aBidResentAfterTheCloseIsLateUnlessItWasOnDisk(Backend backend) {
        Trip trip = new Trip();
        try (Sandbox sandbox = start(backend.fresh(Sandbox.settings(folder)), trip);
                FixClient a = FixClient.add(sandbox, "A", "A", false);
                FixClient b = FixClient.add(sandbox, "B", "B", false)) {
            Unanswered.open(sandbox);
            List<Unanswered> orders = new ArrayList<>();
            for (FixClient client : List.of(a, b)) {
                client.logOn("");
                trip.at = client == a ? WatchedDatabase.AFTER_COMMIT : WatchedDatabase.BEFORE_COMMIT;
                orders.add(Unanswered.send(client, client.compId()));
                client.expectDisconnect();
                Patience.untilReady(sandbox.gateway());
            }
            sandbox.moveClock(Sandbox.CLOSES);

            orders.get(0).recover().require("150=0|11=A");
            orders.get(1).recover().require("150=8|11=B|58=CLOSED*");
            assertThat(Unanswered.book(sandbox)).containsExactly("A");
        }
    }

    @Test
    void anErrorOrASwallowedFaultDropsWhatMemoryHadDone() {
        try (Sandbox sandbox = Sandbox.start(folder)) {
            List<Consumer<Primary>> faults = List.of(
                    primary -> {
                        throw new StackOverflowError();
                    },
                    primary -> assertThatThrownBy(() -> primary.transaction().record(new Fact.UserSet(null)))
                            .isInstanceOf(NullPointerException.class));
            for (Consumer<Primary> fault : faults) {
                assertThatThrownBy(() -> sandbox.call(primary -> {
                            primary.venue().registry().admit(Participant.of("HALF", Participant.Kind.BANK));
                            fault.accept(primary);
                            return true;
                        }))
                        .hasCauseInstanceOf(UnavailableException.class);

                Patience.untilReady(sandbox.gateway());
                assertThat(sandbox.<Optional<Participant>>call(
                                primary -> primary.venue().registry().participant("HALF")))
                        .isEmpty();
            }
        }
    }
}
