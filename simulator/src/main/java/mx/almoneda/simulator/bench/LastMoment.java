package mx.almoneda.simulator.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.MexicoCity;
import mx.almoneda.simulator.client.Sandbox;
import mx.almoneda.simulator.client.Table;
import mx.almoneda.simulator.client.Underwriter;

/** Bids that reach the machine just before a close, and others sent just after it, on a gateway that is idle or saturated. */
final class LastMoment {
    private static final int SHEET = 20;
    private static final long MILLISECOND = 1_000_000;

    /** When a close comes, by {@link System#nanoTime}: no sooner than one moment and no later than another. */
    private record Close(long earliest, long latest) {}

    private final Rig rig;
    private long inTime;
    private long refused;
    private long late;
    private long taken;

    LastMoment(Rig rig) {
        this.rig = rig;
    }

    void measure() {
        try (Rig.Venue venue = rig.venue();
                Load racers = venue.connect(rig.sessions());
                Load others = venue.connect(rig.sessions())) {
            List<Underwriter.Offer> offers = IntStream.rangeClosed(1, rig.quick() ? 2 : 10)
                    .mapToObj(minutes -> venue.underwriter().announce(Bids.LARGEST, Duration.ofMinutes(5 + minutes)))
                    .toList();
            Underwriter.Offer open = venue.announce(Bids.LARGEST, 1);
            venue.sandbox().advanceTo(open.opens());
            Bids background = new Bids(open.symbol());
            racers.sendFor(background, rig.seconds(2));
            for (int i = 0; i < offers.size(); i++) {
                Close close = approach(venue.sandbox(), offers.get(i).closes());
                Duration busy =
                        Duration.ofNanos(i % 2 == 0 ? 0 : close.latest() - System.nanoTime() + 100 * MILLISECOND);
                CompletableFuture<?> saturation = CompletableFuture.runAsync(
                        () -> others.sendFor(background, busy), task -> new Thread(task).start());
                race(racers, new Bids(offers.get(i).symbol()), close);
                saturation.join();
            }
        }
        if (inTime == 0) {
            throw new FailedException("the client was too slow to send any bid before a close");
        }
        rig.card()
                .atMost(
                        "Of " + Table.grouped(inTime) + " bids that arrived in a window's last 15 ms, refused as late",
                        (double) refused,
                        "bids",
                        0.0,
                        null);
        rig.card()
                .atMost(
                        "Of " + Table.grouped(late) + " bids sent from 5 ms after a close, taken",
                        (double) taken,
                        "bids",
                        0.0,
                        null);
    }

    /** Lets the clock run from just before a close, and reads it until the client knows when that will be. */
    private static Close approach(Sandbox sandbox, Instant closes) {
        sandbox.admin()
                .put(
                        "/clock",
                        Json.object()
                                .put("now", MexicoCity.format(closes.minusSeconds(1)))
                                .put("running", true));
        Close close = null;
        do {
            long asked = System.nanoTime();
            long left = Duration.between(sandbox.now(), closes).toNanos();
            // The clock is shown to the millisecond or finer.
            Close seen = new Close(asked + left - MILLISECOND, System.nanoTime() + left);
            close = close == null
                    ? seen
                    : new Close(Math.max(close.earliest(), seen.earliest()), Math.min(close.latest(), seen.latest()));
        } while (close.earliest() - System.nanoTime() > 500 * MILLISECOND);
        return close;
    }

    private void race(Load load, Bids bids, Close close) {
        Rig.pause(Duration.ofNanos(close.earliest() - System.nanoTime() - 20 * MILLISECOND));
        long written = load.spread(bids, SHEET, close.earliest() - 14 * MILLISECOND, close.earliest() - MILLISECOND);
        long lastInTime = load.lastRef();
        load.spread(bids, 1, close.latest() + 5 * MILLISECOND, close.latest() + 6 * MILLISECOND);
        List<Long> closed = load.settle();
        // A round in which the client itself fell behind says nothing of the first sheets.
        if (written - close.earliest() < 0) {
            inTime += (long) SHEET * rig.sessions();
            refused += closed.stream().filter(ref -> ref <= lastInTime).count();
        }
        late += rig.sessions();
        taken +=
                rig.sessions() - closed.stream().filter(ref -> ref > lastInTime).count();
    }
}
