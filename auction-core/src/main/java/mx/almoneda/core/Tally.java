package mx.almoneda.core;

/** Running totals of one participant's live bids in one auction, which is all that its limits need. */
final class Tally {
    final AmountSum demand = new AmountSum();
    final AmountSum nonCompetitive = new AmountSum();
    int ownBuys;
    int ownSells;
    int live;

    /** Counts a bid in, or with a sign of -1 out. */
    void count(Bid bid, long asks, int sign) {
        live += sign;
        demand.add(sign * asks);
        if (!bid.competitive()) {
            nonCompetitive.add(sign * asks);
        }
        if (bid.capacity() == Capacity.OWN && bid.side() == Side.BUY) {
            ownBuys += sign;
        } else if (bid.capacity() == Capacity.OWN) {
            ownSells += sign;
        }
    }

    Tally copy() {
        Tally copy = new Tally();
        copy.demand.add(demand);
        copy.nonCompetitive.add(nonCompetitive);
        copy.ownBuys = ownBuys;
        copy.ownSells = ownSells;
        copy.live = live;
        return copy;
    }
}
