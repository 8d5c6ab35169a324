package mx.almoneda.gateway.errors;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Waits for work that another thread does. */
public final class Futures {
    private Futures() {}

    /** Throws what the work threw, so that a refusal or a store's fault keeps its type. */
    public static <T> T join(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
