package mx.almoneda.simulator.bench;

import java.util.List;
import java.util.stream.IntStream;
import mx.almoneda.simulator.client.Login;
import mx.almoneda.simulator.client.Underwriter;

/** Every session's sheet at once, on a gateway that has taken no bid since it started or took over, and then warm. */
final class FirstRush {
    private static final int SHEET = 20;
    private static final int WARM_RUSHES = 9;

    private final Rig rig;

    FirstRush(Rig rig) {
        this.rig = rig;
    }

    void measure() {
        boolean takeover = rig.onDatabase() != null;
        // The first turn warms the client.
        double[][] millis = new double[2][rig.quick() ? 1 : Rig.REPEATS];
        for (int turn = rig.quick() ? 0 : -1; turn < millis[0].length; turn++) {
            double[] both = turn(takeover);
            millis[0][Math.max(0, turn)] = both[0];
            millis[1][Math.max(0, turn)] = both[1];
        }
        String work = rig.sessions() + " sheets of " + SHEET + " at once, ";
        String after = takeover ? "a takeover" : "a start";
        double first = rig.card().figure(work + "first after " + after, Rig.ALMONEDA, "ms", millis[0]);
        double warm = rig.card().figure(work + "warm", Rig.ALMONEDA, "ms", millis[1]);
        rig.card()
                .atMost(
                        "The first rush after " + after + " against the same rush warm",
                        first / warm,
                        "times",
                        2.0,
                        1.25);
    }

    private double[] turn(boolean takeover) {
        try (Rig.Venue first = rig.venue();
                Rig.Venue venue = takeover ? first.another() : first) {
            List<Login> logins = venue.underwriter().admitBrokers(rig.sessions());
            Underwriter.Offer offer = venue.announce(Bids.LARGEST, 1);
            Rig.progress("idle");
            rig.awaitIdle(venue.gateway());
            venue.sandbox().advanceTo(offer.opens());
            if (takeover) {
                first.gateway().child().kill();
                venue.sandbox().movedTo(venue.gateway().awaitReady().address());
            }
            try (Load load = new Load(venue.sandbox().address(), logins)) {
                Bids bids = new Bids(offer.symbol());
                // Brokers log on well before they bid, unless a takeover has just cut them off.
                Rig.pause(rig.seconds(takeover ? 0 : 5));
                double cold = rush(load, bids);
                load.sendFor(bids, rig.seconds(4));
                double[] warm = IntStream.range(0, WARM_RUSHES)
                        .mapToDouble(i -> rush(load, bids))
                        .sorted()
                        .toArray();
                bids.requireInBook(venue.underwriter(), offer);
                return new double[] {cold, warm[WARM_RUSHES / 2]};
            }
        }
    }

    private double rush(Load load, Bids bids) {
        Rig.pause(rig.seconds(1).dividedBy(3));
        return load.rush(bids, SHEET).nanos() / 1e6;
    }
}
