package mx.almoneda.simulator.bench;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Gateways;
import mx.almoneda.simulator.client.Table;
import mx.almoneda.simulator.client.Underwriter;

/** The time from starting a process to being ready, after a crash, with little history behind it and with much. */
final class Restart {
    private static final int A_DAY = 10;
    private static final int BIDS_EACH = 100;

    private final Rig rig;

    Restart(Rig rig) {
        this.rig = rig;
    }

    void measure() {
        double few = after(A_DAY);
        int many = Math.max(2 * A_DAY, rig.count(1000));
        rig.card()
                .atMost(
                        "Restart after " + Table.grouped(many) + " auctions against " + A_DAY,
                        after(many) / few,
                        "times",
                        1.5,
                        null);
    }

    private double after(int auctions) {
        String work = "restart after " + Table.grouped(auctions) + " auctions";
        Rig.progress(work + " of " + BIDS_EACH + " bids");
        Rig.Venue venue = rig.venue();
        try (venue;
                Load load = venue.connect(Rig.SESSIONS)) {
            for (int done = A_DAY; done <= auctions; done += A_DAY) {
                List<Underwriter.Offer> offers = Stream.generate(() -> venue.announce(BIDS_EACH * Bids.LARGEST, 1))
                        .limit(A_DAY)
                        .toList();
                venue.sandbox().advanceTo(offers.get(0).opens());
                offers.forEach(offer -> load.send(new Bids(offer.symbol()), BIDS_EACH));
                venue.sandbox().advanceTo(offers.get(0).closes());
                offers.forEach(venue.underwriter()::accept);
                // Every bid wins in full, and so has a fill and an allocation report.
                load.awaitReports(2L * BIDS_EACH * done);
            }
        }
        return rig.card()
                .figure(
                        work,
                        Rig.ALMONEDA,
                        "s",
                        IntStream.range(0, rig.quick() ? 1 : Rig.REPEATS)
                                .mapToDouble(repeat -> {
                                    long start = System.nanoTime();
                                    Gateways.Gateway gateway =
                                            venue.gateways().start().awaitReady();
                                    double seconds = Rig.secondsSince(start);
                                    gateway.child().kill();
                                    return seconds;
                                })
                                .toArray());
    }
}
