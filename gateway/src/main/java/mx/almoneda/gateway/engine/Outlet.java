package mx.almoneda.gateway.engine;

/**
 * Something that tells the outside what happened: FIX, mail, the console's live updates. It is made for one
 * {@link Primary} and called on the sequencer only. Nothing may leave the process before {@link #afterCommit}.
 */
public interface Outlet {
    /** An {@code Event} or a {@code Fact} has just been applied and journaled. */
    default void happened(Object what) {}

    /** Does one short slice of whatever is waiting, and says whether more could be done at once. */
    default boolean work() {
        return false;
    }

    /** Writes to the store whatever must share the coming commit. */
    default void beforeCommit() {}

    /** Everything so far is on disk. */
    default void afterCommit() {}

    /** Under load, another thread makes the commit that {@link #beforeCommit} was called for. What happens from now on is not in it. */
    default void commitHandedOver() {}

    /** That commit is on disk. An outlet that ignores these two calls loses nothing: {@link #afterCommit} soon follows. */
    default void afterHandedOver() {}

    /** Called about twenty times a second. */
    default void tick() {}

    /** The gateway is about to stop in good order. Says whether this outlet has finished taking its leave. */
    default boolean windDown() {
        return true;
    }

    /** The primary has stepped down, and what was not committed never happened. */
    default void close() {}
}
