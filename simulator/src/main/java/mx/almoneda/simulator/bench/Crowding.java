package mx.almoneda.simulator.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Login;
import mx.almoneda.simulator.client.Table;
import mx.almoneda.simulator.client.Underwriter;
import org.HdrHistogram.Histogram;

/** The two moments at which one gateway has everybody at once: a large result going out, and the morning's logons. */
final class Crowding {
    static final int RATE = 2000;

    private final Rig rig;

    Crowding(Rig rig) {
        this.rig = rig;
    }

    void awards() {
        int awards = rig.count(100_000);
        try (Rig.Venue venue = rig.venue();
                Load winners = venue.connect(Rig.SESSIONS);
                Load others = venue.connect(Rig.SESSIONS)) {
            List<Underwriter.Offer> decided = Stream.generate(() -> venue.announce(awards * Bids.LARGEST, 1))
                    .limit(1 + Rig.REPEATS)
                    .toList();
            Underwriter.Offer open = venue.announce(Bids.LARGEST, 2);
            venue.sandbox().advanceTo(open.opens());
            decided.forEach(offer -> winners.send(new Bids(offer.symbol()), awards));
            venue.sandbox().advanceTo(decided.get(0).closes());

            Bids bids = new Bids(open.symbol());
            List<Load.Run> runs = new ArrayList<>();
            for (Underwriter.Offer offer : decided) {
                Rig.progress("bidding while " + Table.grouped(awards) + " awards go out");
                long due = 2L * awards * (runs.size() + 1);
                Executor ownThread = task -> new Thread(task).start();
                CompletableFuture<Void> decision =
                        CompletableFuture.runAsync(() -> venue.underwriter().accept(offer), ownThread);
                CompletableFuture<Void> delivery =
                        CompletableFuture.runAsync(() -> winners.awaitReports(due), ownThread);
                runs.add(others.offer(bids, RATE, () -> !delivery.isDone()));
                CompletableFuture.allOf(decision, delivery).join();
            }
            long end = System.nanoTime() + rig.seconds(5).toNanos();
            Histogram alone =
                    others.offer(bids, RATE, () -> System.nanoTime() - end < 0).waits();
            bids.requireInBook(venue.underwriter(), open);

            // The first result is the warm-up.
            List<Load.Run> measured = runs.subList(1, runs.size());
            Histogram waits = new Histogram(3);
            measured.forEach(run -> waits.add(run.waits()));
            rig.card()
                    .figure(
                            "sending " + Table.grouped(awards) + " awards",
                            Rig.ALMONEDA,
                            "s",
                            measured.stream()
                                    .mapToDouble(run -> run.nanos() / 1e9)
                                    .toArray());
            rig.card().percentiles("offered " + Table.grouped(RATE) + " a second meanwhile", Rig.ALMONEDA, waits);
            rig.card().percentiles("offered " + Table.grouped(RATE) + " a second alone", Rig.ALMONEDA, alone);
            rig.card()
                    .atMost(
                            "Acknowledgements while " + Table.grouped(awards) + " awards go out against alone, 99%",
                            (double) waits.getValueAtPercentile(99) / alone.getValueAtPercentile(99),
                            "times",
                            3.0,
                            2.0);
        } catch (CompletionException e) {
            throw new FailedException("the awards did not all go out", Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** The load client fails on the first session that is refused or dropped. */
    void logons() {
        int sessions = rig.quick() ? Rig.SESSIONS : 500;
        try (Rig.Venue venue = rig.venue()) {
            List<Login> logins = venue.underwriter().admitBrokers(sessions);
            Underwriter.Offer offer = venue.announce(Bids.LARGEST, 1);
            venue.sandbox().advanceTo(offer.opens());
            long start = System.nanoTime();
            try (Load load = new Load(venue.sandbox().address(), logins)) {
                rig.card().figure(sessions + " logons at once", Rig.ALMONEDA, "s", Rig.secondsSince(start));
                Bids bids = new Bids(offer.symbol());
                load.send(bids, 100L * sessions);
                bids.requireInBook(venue.underwriter(), offer);
                rig.card()
                        .atLeast(
                                "Sessions that log on at once and bid, none refused or dropped",
                                (double) load.loggedOn(),
                                "sessions",
                                (double) sessions,
                                null);
            }
        }
    }
}
