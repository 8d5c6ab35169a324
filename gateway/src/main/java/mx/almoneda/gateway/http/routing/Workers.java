package mx.almoneda.gateway.http.routing;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads on which requests are read and answers written, so that neither the event loop nor the sequencer does it. */
public final class Workers {
    private static final int MAX_SLOW_WAITING = 16;

    /** Its queue is bounded by the connections, each of which has one request at a time. */
    public final ExecutorService quick = Executors.newFixedThreadPool(4, new DefaultThreadFactory("http-worker", true));

    final ExecutorService slow = new ThreadPoolExecutor(
            2,
            2,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MAX_SLOW_WAITING),
            new DefaultThreadFactory("http-slow", true));

    /** Stops, once the answers that are being written have been handed to the event loop. */
    public void drain() {
        slow.shutdownNow();
        quick.shutdown();
        try {
            quick.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
