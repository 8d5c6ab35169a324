package mx.almoneda.simulator.certify;

import java.math.BigDecimal;
import mx.almoneda.simulator.client.Broker;
import mx.almoneda.simulator.client.Order;
import mx.almoneda.simulator.client.Report;
import mx.almoneda.simulator.client.Underwriter;

/** A broker that the simulator plays through the checklist. Its engine recovers the gap by itself. */
enum Candidate {
    GOOD,
    /** Rejects the report of its own fill. */
    FAULTY;

    void play(Broker broker, Underwriter.Offer offer) {
        if (this == FAULTY) {
            broker.reject(Report::isFill);
        }
        broker.ask(bid(offer, "1", "7.25"));
        broker.ask(bid(offer, "2", "7.255"));
        broker.ask(bid(offer, "1", "7.25"));
    }

    private static Order bid(Underwriter.Offer offer, String ref, String level) {
        return new Order(ref, offer.id(), offer.symbol())
                .level(new BigDecimal(level))
                .face(BigDecimal.valueOf(1_000_000));
    }
}
