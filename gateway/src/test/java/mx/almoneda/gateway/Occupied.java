package mx.almoneda.gateway;

import java.util.concurrent.CompletableFuture;

/** Keeps a gateway's sequencer from doing anything else until it is closed. */
public final class Occupied implements AutoCloseable {
    private final CompletableFuture<Boolean> free = new CompletableFuture<>();

    public Occupied(Sandbox sandbox) {
        CompletableFuture<Boolean> busy = new CompletableFuture<>();
        sandbox.gateway().engine().sequencer().execute(() -> {
            busy.complete(true);
            free.join();
        });
        busy.join();
    }

    /** Does something, and then lets the sequencer go. */
    public void during(Runnable action) {
        try {
            action.run();
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        free.complete(true);
    }
}
