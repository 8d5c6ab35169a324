package mx.almoneda.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import mx.almoneda.gateway.service.Gateway;

/** Waits for what another thread will bring about. */
public final class Patience {
    private static final Duration LIMIT = Duration.ofSeconds(60);

    private Patience() {}

    public static void until(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + LIMIT.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(deadline - System.nanoTime())
                    .as("time left to wait until %s", what)
                    .isPositive();
            LockSupport.parkNanos(1_000_000);
        }
    }

    public static void untilReady(Gateway gateway) {
        until("the gateway is ready", () -> gateway.engine().whyNotReady().isEmpty());
    }
}
