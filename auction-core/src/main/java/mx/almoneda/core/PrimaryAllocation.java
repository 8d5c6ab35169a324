package mx.almoneda.core;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Allocates an issue among the bids for it. */
final class PrimaryAllocation {
    private PrimaryAllocation() {}

    /**
     * Allocates the live bids, given in folio order.
     *
     * @param takeUpFolio the folio for the coordinator's take-up, or zero if it has not committed to one
     */
    static Allocation of(Terms terms, Demand demand, List<Bid> bids, Decision decision, long takeUpFolio) {
        if (decision.outcome() == Decision.Outcome.VOID) {
            return Allocation.NOTHING;
        }
        boolean highestFirst = BidRanking.highestFirst(terms.quote(), Side.BUY);
        Bid[] ranked = BidRanking.bestFirst(within(bids, decision.cutoff(), highestFirst), highestFirst);
        long wanted =
                decision.amount() == null ? terms.amount() : decision.amount().longValue();
        long issue = takeUpFolio != 0 ? wanted : IssueSize.of(ranked, demand, wanted);

        Fills fills = new Fills(terms, ranked.length + 1);
        long shortfall = fills.fill(ranked, bid -> demand.of(bid, issue), issue);
        if (fills.isEmpty()) {
            return Allocation.NOTHING;
        }
        if (shortfall > 0) {
            fills.add(takeUpFolio, shortfall, fills.marginal());
        }
        if (terms.method() == Method.SINGLE) {
            fills.awardAllAt(fills.marginal());
        }
        return fills.toAllocation(issue, fills.weighted(issue), shortfall > 0 ? takeUpFolio : 0);
    }

    private static List<Bid> within(List<Bid> bids, @Nullable BigDecimal cutoff, boolean highestFirst) {
        if (cutoff == null) {
            return bids;
        }
        long worst = Decimals.units(cutoff);
        return bids.stream()
                .filter(bid -> highestFirst ? bid.levelUnits() >= worst : bid.levelUnits() <= worst)
                .toList();
    }
}
