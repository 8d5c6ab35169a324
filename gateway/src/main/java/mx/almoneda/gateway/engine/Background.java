package mx.almoneda.gateway.engine;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Work on a large book that would hold up every bid if the sequencer did it, and that the venue is waiting for. */
public final class Background implements Outlet {
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(new DefaultThreadFactory("background", true));
    private final Executor sequencer;
    private final Transaction transaction;
    private CompletableFuture<Boolean> last = CompletableFuture.completedFuture(true);

    Background(Executor sequencer, Transaction transaction) {
        this.sequencer = sequencer;
        this.transaction = transaction;
    }

    /** Completes once no such work is left, and what waited for it is on disk. */
    public static CompletableFuture<Boolean> done(Engine engine) {
        return engine.call(
                        "",
                        primary -> Optional.of(primary.outlet(Background.class).last)
                                .filter(underWay -> !underWay.isDone()))
                .thenCompose(underWay -> underWay.map(work -> work.thenCompose(made -> done(engine)))
                        .orElse(CompletableFuture.completedFuture(true)));
    }

    /** Does the work on another thread, and then uses what it gives on the sequencer. If it fails, the primary steps down. */
    public <T> void run(Supplier<T> work, Consumer<T> then) {
        last = CompletableFuture.supplyAsync(work, thread)
                .handleAsync(
                        (made, failure) -> {
                            transaction.guarded(() -> {
                                if (failure != null) {
                                    throw new IllegalStateException("the work on a book failed", failure);
                                }
                                transaction.begin("");
                                then.accept(made);
                            });
                            return true;
                        },
                        sequencer);
    }

    /** Whoever waits asks the engine again, and hears from it what has become of the primary. */
    @Override
    public void close() {
        thread.shutdownNow();
        last.complete(false);
    }
}
