package mx.almoneda.simulator.cases;

import mx.almoneda.simulator.client.Report;

/** A bid that was sent, and the gateway's answer to it. */
public record Entry(Bid bid, Report sent, Report answer) {
    boolean isAcceptedIn(String auction) {
        return answer.isAcceptance() && bid.auction().equals(auction);
    }
}
