package mx.almoneda.simulator.drill;

import java.net.URI;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.Await;
import mx.almoneda.simulator.client.Child;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Gateways;
import mx.almoneda.simulator.client.Sandbox;
import org.jspecify.annotations.Nullable;

/** The gateway processes of a drill: one on SQLite, a primary and its standby on PostgreSQL. */
final class Site {
    private static final Duration WAKING = Duration.ofSeconds(5);

    private final Gateways gateways;
    private final Sandbox sandbox;
    private final boolean withStandby;
    private Gateways.Gateway primary;
    private Gateways.@Nullable Gateway standby;

    Site(Gateways gateways, boolean withStandby) {
        this.gateways = gateways;
        this.withStandby = withStandby;
        this.primary = gateways.start();
        this.sandbox = gateways.signIn(primary);
    }

    Sandbox sandbox() {
        return sandbox;
    }

    /** Has a standby waiting, where there is to be one. */
    void prepare() {
        if (withStandby && standby == null) {
            standby = gateways.start();
            URI http = standby.address().http();
            standby.child()
                    .await(
                            "to be live",
                            () -> Api.probe(http.resolve("/health/live")).isPresent());
            if (Api.probe(http.resolve("/health/ready")).isPresent()) {
                throw new FailedException("the standby is ready while the primary lives");
            }
        }
    }

    /** Kills the primary, and returns how long it was until another was ready. */
    Duration kill() {
        long start = System.nanoTime();
        primary.child().kill();
        return succeed(start);
    }

    /** Freezes the primary with its connections open, lets the standby take over, then wakes it and sees it out. */
    Duration freeze(Runnable whileFrozen, BooleanSupplier abandoned) {
        Child frozen = primary.child();
        long start = System.nanoTime();
        frozen.signal("STOP");
        Duration takeover = succeed(start);
        whileFrozen.run();
        frozen.signal("CONT");
        Await.within(WAKING, abandoned);
        frozen.kill();
        return takeover;
    }

    private Duration succeed(long start) {
        primary = (standby == null ? gateways.start() : standby).awaitReady();
        standby = null;
        sandbox.movedTo(primary.address());
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** Checks the store as a last crash leaves it. */
    String verify() {
        if (standby != null) {
            standby.child().kill();
        }
        primary.child().kill();
        return gateways.verify();
    }
}
