package mx.almoneda.simulator.bench;

import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Table;
import mx.almoneda.simulator.client.Underwriter;

/** The longest that a steady stream of bids waits while a book of a million is decided or read back. */
final class Pauses {
    private final Rig rig;
    private final int size;

    Pauses(Rig rig) {
        this.rig = rig;
        this.size = rig.count(1_000_000);
    }

    void measure() {
        try (Rig.Venue venue = rig.venue()) {
            Underwriter.Offer byIssuer = venue.announce(Bids.halfOfDemand(size), 1);
            Underwriter.Offer byClock =
                    venue.underwriter().announce(Bids.halfOfDemand(size), Duration.ofHours(1), "banxico");
            Underwriter.Offer open = venue.announce(Bids.LARGEST, 3);
            venue.sandbox().advanceTo(open.opens());
            try (Load load = venue.connect(Rig.SESSIONS)) {
                Rig.progress("entering two books of " + Table.grouped(size));
                load.send(new Bids(byIssuer.symbol()), size);
                load.send(new Bids(byClock.symbol()), size);
            }
            venue.sandbox().advanceTo(byIssuer.closes());
            double issuer = longest(
                    "an issuer decides", venue, open, () -> venue.underwriter().accept(byIssuer));
            double clock = longest(
                    "the clock decides",
                    venue,
                    open,
                    () -> venue.sandbox().advanceTo(byClock.closes().plus(Duration.ofMinutes(31))));
            venue.gateway().child().process().destroy();
            venue.gateway().child().awaitSuccess();
            try (Rig.Venue next = venue.another()) {
                next.sandbox().movedTo(next.gateway().awaitReady().address());
                double recall = longest(
                        "a finished notice is read back with",
                        next,
                        open,
                        () -> next.underwriter().coordinator().get(byIssuer.path("result") + "?limit=1"));
                rig.card()
                        .atMost(
                                "The longest pause from the clock's decision against an issuer's",
                                clock / issuer,
                                "times",
                                1.25,
                                null);
                rig.card()
                        .atMost(
                                "The longest pause from a recall against an issuer's decision",
                                recall / issuer,
                                "times",
                                1.25,
                                null);
            }
        }
    }

    private double longest(String name, Rig.Venue venue, Underwriter.Offer open, Runnable action) {
        Rig.progress(name + " " + Table.grouped(size) + " bids");
        try (Load load = venue.connect(rig.sessions())) {
            Bids bids = new Bids(open.symbol());
            load.sendFor(bids, rig.seconds(3));
            CompletableFuture<Void> done = CompletableFuture.runAsync(
                    () -> {
                        Rig.pause(Duration.ofMillis(100));
                        action.run();
                        awaitReports(venue);
                    },
                    task -> new Thread(task).start());
            long nanos = load.offer(bids, Crowding.RATE, () -> !done.isDone())
                    .waits()
                    .getMaxValue();
            done.join();
            return rig.card()
                    .figure(
                            "the longest wait while " + name + " " + Table.grouped(size) + " bids",
                            Rig.ALMONEDA,
                            "ms",
                            nanos / 1e6);
        } catch (CompletionException e) {
            throw new FailedException("it failed while " + name, Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    private static void awaitReports(Rig.Venue venue) {
        URI metrics = venue.sandbox().address().http().resolve("/metrics");
        do {
            Rig.pause(Duration.ofMillis(250));
        } while (!Api.probe(metrics).orElse("").contains("\nalmoneda_report_queue_depth 0")
                && venue.gateway().child().process().isAlive());
    }
}
