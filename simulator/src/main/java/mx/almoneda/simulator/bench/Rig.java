package mx.almoneda.simulator.bench;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import mx.almoneda.simulator.client.Gateways;
import mx.almoneda.simulator.client.Sandbox;
import mx.almoneda.simulator.client.Scratch;
import mx.almoneda.simulator.client.Underwriter;
import org.jspecify.annotations.Nullable;

/** What every measurement needs: a place to work, gateways as users run them, and the size of the run. */
record Rig(Scratch scratch, Scorecard card, @Nullable Gateways onDatabase, boolean quick) {
    static final int SESSIONS = 50;
    static final String ALMONEDA = "Almoneda";
    static final int REPEATS = 3;

    private static final int LONGEST_WARM_UP_SECONDS = 120;

    /** A gateway with default settings, and a coordinator in it. */
    record Venue(Gateways gateways, Gateways.Gateway gateway, Sandbox sandbox, Underwriter underwriter)
            implements AutoCloseable {
        Load connect(int sessions) {
            return new Load(sandbox.address(), underwriter.admitBrokers(sessions));
        }

        Underwriter.Offer announce(long amount, int hours) {
            return underwriter.announce(amount, Duration.ofHours(hours));
        }

        /** A further gateway on the same store, which calls reach only once the sandbox has moved to it. */
        Venue another() {
            return new Venue(gateways, gateways.start(), sandbox, underwriter);
        }

        @Override
        public void close() {
            gateway.child().kill();
        }
    }

    Venue venue() {
        return venueOn(onDatabase == null ? newSqlite() : onDatabase);
    }

    Gateways newSqlite() {
        return newGateways(scratch, null, quick);
    }

    /** A quick run does not wait for its gateways to warm up. */
    static Gateways newGateways(Scratch scratch, @Nullable String database, boolean quick) {
        return new Gateways(scratch, database, Sandbox.START, "")
                .with(Map.of("ALMONEDA_WARM_UP", Boolean.toString(!quick)));
    }

    static void pause(Duration time) {
        for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() - end < 0; ) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    int sessions() {
        return quick ? 4 : SESSIONS;
    }

    Venue venueOn(Gateways gateways) {
        Gateways.Gateway gateway = gateways.start();
        Sandbox sandbox = gateways.signIn(gateway);
        awaitIdle(gateway);
        return new Venue(gateways, gateway, sandbox, new Underwriter(sandbox));
    }

    /** A gateway goes on warming up after it is ready, and tells nobody, but then it stops using the processor. */
    void awaitIdle(Gateways.Gateway gateway) {
        long start = System.nanoTime();
        for (boolean busy = !quick; busy && secondsSince(start) < LONGEST_WARM_UP_SECONDS; ) {
            Duration before = processorTime(gateway);
            pause(Duration.ofSeconds(1));
            busy = processorTime(gateway).minus(before).toMillis() > 50;
        }
    }

    private static Duration processorTime(Gateways.Gateway gateway) {
        return gateway.child().process().info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /** A count at this run's size. */
    int count(int full) {
        return quick ? Math.max(1, full / 100) : full;
    }

    Duration seconds(int full) {
        return Duration.ofMillis(full * (quick ? 50L : 1000L));
    }

    static void progress(String text) {
        System.err.println("  " + text);
    }

    static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
