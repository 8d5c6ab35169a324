package mx.almoneda.gateway.engine;

import java.util.concurrent.CompletableFuture;

/** What was asked needs a notice that is being read back, away from the sequencer. Nothing has changed: ask again once it is in memory. */
@SuppressWarnings("serial") // Never serialised.
public final class RecallingException extends RuntimeException {
    private final CompletableFuture<?> recalled;

    RecallingException(CompletableFuture<?> recalled) {
        super("a notice is being read back", null, false, false);
        this.recalled = recalled;
    }

    /** Completes on the sequencer, unless the notice could not be read. */
    public CompletableFuture<?> recalled() {
        return recalled;
    }
}
