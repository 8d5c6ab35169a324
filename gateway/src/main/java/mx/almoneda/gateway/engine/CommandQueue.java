package mx.almoneda.gateway.engine;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;

/** The bounded line of commands from other threads, run a few at a time between looks at the sockets. */
final class CommandQueue {
    private static final Duration BETWEEN_READS = Duration.ofMillis(1);

    private final BlockingQueue<Runnable> commands = new ArrayBlockingQueue<>(Engine.MAX_WAITING);
    private final AtomicBoolean drainAsked = new AtomicBoolean();
    private final Executor afterReads;

    CommandQueue(Executor afterReads) {
        this.afterReads = afterReads;
    }

    /** Says whether there was room. */
    boolean offer(Runnable command) {
        boolean queued = commands.offer(command);
        if (queued) {
            drainSoon();
        }
        return queued;
    }

    int size() {
        return commands.size();
    }

    private void drainSoon() {
        if (drainAsked.compareAndSet(false, true)) {
            afterReads.execute(this::drain);
        }
    }

    private void drain() {
        drainAsked.set(false);
        long began = System.nanoTime();
        for (Runnable command = commands.poll(); command != null; command = commands.poll()) {
            command.run();
            if (System.nanoTime() - began > BETWEEN_READS.toNanos()) {
                drainSoon();
                return;
            }
        }
    }

    void runAll() {
        for (Runnable command = commands.poll(); command != null; command = commands.poll()) {
            command.run();
        }
    }
}
