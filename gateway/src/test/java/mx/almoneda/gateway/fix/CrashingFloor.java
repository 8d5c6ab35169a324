package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.engine.UnavailableException;
import mx.almoneda.gateway.store.Database;
import mx.almoneda.gateway.store.WatchedDatabase;

/** A floor whose store can be made to fail at a commit of journal records, which makes the gateway recover from its disk. */
abstract class CrashingFloor extends Floor {
    private final AtomicInteger commitsLeft = new AtomicInteger();
    private final AtomicInteger crashes = new AtomicInteger();
    private volatile String moment = "";
    private volatile boolean journaled;

    @Override
    Database database(Database real) {
        return new WatchedDatabase(real, new WatchedDatabase.Watcher() {
            @Override
            public void step(String step) throws SQLException {
                boolean due = journaled && step.equals(moment);
                journaled = step.startsWith("INSERT INTO journal ")
                        || (journaled && !step.equals(WatchedDatabase.AFTER_COMMIT));
                if (due && commitsLeft.decrementAndGet() == 0) {
                    journaled = false;
                    crashes.incrementAndGet();
                    throw new SQLException("a simulated crash");
                }
            }
        });
    }

    /** Runs something, and waits until the gateway has crashed at the nth commit from now and recovered. */
    void crashing(int nth, boolean committed, Runnable cause) {
        int before = crashes.get();
        String primary = sandbox.call(Primary::id);
        commitsLeft.set(nth);
        moment = committed ? WatchedDatabase.AFTER_COMMIT : WatchedDatabase.BEFORE_COMMIT;
        try {
            cause.run();
        } catch (CompletionException e) {
            // Slices that were still going out may have used up the count, so that the crash took this command too.
            assertThat(e).hasCauseInstanceOf(UnavailableException.class);
        }
        Patience.until("the store fails", () -> crashes.get() > before);
        Patience.until(
                "another primary is built",
                () -> !primary.equals(sandbox.gateway()
                        .engine()
                        .call("", Primary::id)
                        .exceptionally(down -> primary)
                        .join()));
    }
}
