package mx.almoneda.gateway.engine;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import mx.almoneda.gateway.store.Database;
import mx.almoneda.gateway.store.StoreException;
import mx.almoneda.gateway.store.StoreReader;

/** Reads the store away from the sequencer, on a few connections of its own. */
final class ReaderPool implements AutoCloseable {
    private static final int THREADS = 3;

    private final Database database;
    private final BlockingQueue<StoreReader> idle = new LinkedBlockingQueue<>();
    private final ExecutorService threads = new ThreadPoolExecutor(
            THREADS, THREADS, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(Engine.MAX_WAITING), task -> {
                Thread thread = new Thread(task, "reader");
                thread.setDaemon(true);
                return thread;
            });

    ReaderPool(Database database) {
        this.database = database;
    }

    <T> CompletableFuture<T> read(Function<StoreReader, T> query) {
        try {
            return CompletableFuture.supplyAsync(() -> run(query), threads);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private <T> T run(Function<StoreReader, T> query) {
        StoreReader reader = idle.poll();
        if (reader == null) {
            reader = StoreReader.open(database)
                    .orElseThrow(() -> new StoreException("there is no store at " + database.name()));
        }
        try {
            T result = query.apply(reader);
            reader.refresh();
            idle.add(reader);
            return result;
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    /** Drops the connections, which may have gone the way of the writer's. */
    void disconnect() {
        for (StoreReader reader = idle.poll(); reader != null; reader = idle.poll()) {
            reader.close();
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
        disconnect();
    }
}
