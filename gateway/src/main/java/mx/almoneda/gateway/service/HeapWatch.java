package mx.almoneda.gateway.service;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Notices a heap so full that the process does little but collect it. The JVM can stay that way for ever without running
 * out, answering nobody, and a restart loses nothing.
 */
public final class HeapWatch {
    private static final Duration LOOK = Duration.ofSeconds(5);
    private static final int MOST_PERCENT = 90;

    /** In a row, since one long pause may be a frozen machine's. */
    private static final int LOOKS = 4;

    private long lastLook;
    private long lastCollected;
    private int badLooks;

    /** Runs an action, once, when that happens. */
    public static void start(Runnable whenFull) {
        Thread thread = new Thread(
                () -> {
                    HeapWatch watch = new HeapWatch();
                    while (!watch.isStuck(ManagementFactory.getRuntimeMXBean().getUptime(), collected())) {
                        LockSupport.parkNanos(LOOK.toNanos());
                    }
                    whenFull.run();
                },
                "heap-watch");
        thread.setDaemon(true);
        thread.start();
    }

    private static long collected() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                .sum();
    }

    /** Takes the milliseconds that the process has run, and those of them that went on collecting. */
    boolean isStuck(long now, long collected) {
        badLooks = (collected - lastCollected) * 100 > (now - lastLook) * MOST_PERCENT ? badLooks + 1 : 0;
        lastLook = now;
        lastCollected = collected;
        return badLooks >= LOOKS;
    }
}
