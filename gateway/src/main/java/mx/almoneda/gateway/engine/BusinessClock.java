package mx.almoneda.gateway.engine;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import mx.almoneda.gateway.store.Store;
import org.jspecify.annotations.Nullable;

/** The time that auctions follow: real time, or in a sandbox a clock that stands still or runs on from where it was set. */
public final class BusinessClock {
    private static final String AHEAD = "clock-ahead";

    private final Clock real;
    private final Store store;

    /** How far it is ahead of real time, or null while it stands still. */
    private volatile @Nullable Duration ahead;

    BusinessClock(Clock real, boolean sandbox, Store store) {
        this.real = real;
        this.store = store;
        ahead = sandbox
                ? store.reader()
                        .meta(AHEAD)
                        .filter(text -> !text.isEmpty())
                        .map(Duration::parse)
                        .orElse(null)
                : Duration.ZERO;
    }

    public boolean isRunning() {
        return ahead != null;
    }

    /** Null while it stands still, at the venue's own time. Any thread may ask. */
    @Nullable
    Instant now() {
        Duration lead = ahead;
        if (lead == null) {
            return null;
        }
        // Without Instant.plus, whose short cut for zero would undo what was compiled while warming up on a sandbox's
        // clock.
        Instant now = real.instant();
        return Instant.ofEpochSecond(now.getEpochSecond() + lead.getSeconds(), (long) now.getNano() + lead.getNano());
    }

    /** The real time at which a running clock shows an instant. */
    Instant realTime(Instant shown) {
        Duration lead = ahead;
        return lead == null ? shown : shown.minus(lead);
    }

    void set(Instant to, boolean running) {
        Duration lead = running ? Duration.between(real.instant(), to) : null;
        if (running || isRunning()) {
            store.setMeta(AHEAD, lead == null ? "" : lead);
        }
        ahead = lead;
    }
}
