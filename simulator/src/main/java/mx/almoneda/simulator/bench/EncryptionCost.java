package mx.almoneda.simulator.bench;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import mx.almoneda.simulator.client.Underwriter;

/** A store in the clear beside an encrypted one. They take turns, since a machine drifts by more than they differ. */
final class EncryptionCost {
    private static final String ENCRYPTED = Rig.ALMONEDA + ", encrypted";

    private record Side(Load load, Bids bids) {}

    private final Rig rig;
    private final int sessions;
    private final int turns;

    EncryptionCost(Rig rig) {
        this.rig = rig;
        this.sessions = rig.sessions();
        this.turns = rig.quick() ? Rig.REPEATS : 3 * Rig.REPEATS;
    }

    void measure() {
        try (Rig.Venue plain = rig.venueOn(rig.newSqlite());
                Rig.Venue encrypted = rig.venueOn(rig.newSqlite().encrypted());
                Load plainLoad = plain.connect(sessions);
                Load encryptedLoad = encrypted.connect(sessions)) {
            Underwriter.Offer plainOffer = open(plain);
            Underwriter.Offer encryptedOffer = open(encrypted);
            Side[] sides = {
                new Side(plainLoad, new Bids(plainOffer.symbol())),
                new Side(encryptedLoad, new Bids(encryptedOffer.symbol()))
            };
            for (Side side : sides) {
                side.load().sendFor(side.bids(), rig.seconds(6));
            }
            double throughput = compare(
                    sessions + " sessions × " + Load.IN_FLIGHT + " in flight, by turns",
                    "acks a second",
                    sides,
                    side -> side.load().sendFor(side.bids(), rig.seconds(1)).perSecond());
            compare(
                    "one bid at a time, by turns",
                    "µs, median",
                    sides,
                    side -> side.load()
                                    .sendOneAtATime(side.bids(), rig.seconds(1))
                                    .waits()
                                    .getValueAtPercentile(50)
                            / 1e3);
            sides[1].bids().requireInBook(encrypted.underwriter(), encryptedOffer);
            rig.card().atLeast("Throughput encrypted against in the clear", throughput, "times", 0.9, null);
        }
    }

    private static Underwriter.Offer open(Rig.Venue venue) {
        Underwriter.Offer offer = venue.announce(Bids.LARGEST, 1);
        venue.sandbox().advanceTo(offer.opens());
        return offer;
    }

    /** Records each side's figure, and gives the middle one of the turns' ratios. */
    private double compare(String name, String unit, Side[] sides, ToDoubleFunction<Side> measurement) {
        double[][] figures = new double[2][turns];
        double[] ratios = new double[turns];
        for (int turn = 0; turn < turns; turn++) {
            int first = turn % 2;
            figures[first][turn] = measurement.applyAsDouble(sides[first]);
            figures[1 - first][turn] = measurement.applyAsDouble(sides[1 - first]);
            ratios[turn] = figures[1][turn] / figures[0][turn];
        }
        rig.card().figure(name, Rig.ALMONEDA, unit, figures[0]);
        rig.card().figure(name, ENCRYPTED, unit, figures[1]);
        Arrays.sort(ratios);
        return ratios[turns / 2];
    }
}
