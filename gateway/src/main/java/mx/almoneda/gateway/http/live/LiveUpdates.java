package mx.almoneda.gateway.http.live;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Event;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.engine.Outlet;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.http.json.ClockJson;

/** Gathers changes, and after a commit, a few times a second at most, says which auctions each watcher should read again. */
public final class LiveUpdates implements Outlet {
    private static final Duration GATHER = Duration.ofMillis(200);
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);

    private final Venue venue;
    private final Transaction transaction;
    private final Engine engine;
    private final EventStreams streams;
    private final Map<String, AuctionChanges> changed = new LinkedHashMap<>();
    private boolean clockMoved;
    private long toldAt = System.nanoTime();
    private long clockToldAt = toldAt;

    public LiveUpdates(Venue venue, Transaction transaction, Engine engine, EventStreams streams) {
        this.venue = venue;
        this.transaction = transaction;
        this.engine = engine;
        this.streams = streams;
    }

    @Override
    public void happened(Object what) {
        if (streams.isEmpty()) {
            return;
        }
        if (what instanceof Event.OfAuction event) {
            note(event.auction(), event);
        } else if (what instanceof Event.BidRefused refused && refused.bid().auction() != null) {
            note(refused.bid().auction(), refused);
        } else if (what instanceof Event.NoticePublished published) {
            published.notice().auctions().forEach(terms -> note(terms.id(), published));
        }
        clockMoved |= what instanceof Event.ClockMoved;
    }

    private void note(String auction, Event event) {
        changed.computeIfAbsent(auction, id -> new AuctionChanges()).note(venue.auction(auction), event);
    }

    private boolean isDue() {
        return (!streams.isEmpty() || !changed.isEmpty()) && System.nanoTime() - toldAt >= GATHER.toNanos();
    }

    @Override
    public void tick() {
        if (isDue()) {
            transaction.commitSoon();
        }
    }

    @Override
    public void afterCommit() {
        if (!isDue()) {
            return;
        }
        toldAt = System.nanoTime();
        boolean tellClock = clockMoved || toldAt - clockToldAt >= HEARTBEAT.toNanos();
        clockToldAt = tellClock ? toldAt : clockToldAt;
        Map<Actor, List<String>> byActor = new HashMap<>();
        for (Actor actor : changed.isEmpty() ? Set.<Actor>of() : streams.actors()) {
            byActor.put(
                    actor,
                    changed.entrySet().stream()
                            .filter(one -> one.getValue().areSeenBy(actor, venue, one.getKey()))
                            .map(Map.Entry::getKey)
                            .toList());
        }
        streams.tell(byActor, tellClock ? ClockJson.of(venue, engine) : null);
        changed.clear();
        clockMoved = false;
    }

    @Override
    public void close() {
        streams.endAll();
    }
}
