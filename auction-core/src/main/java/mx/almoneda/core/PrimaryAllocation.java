package mx.almoneda.core;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Allocates an issue, or a buy-back, among the bids for it. */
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
        long wanted =
                decision.amount() == null ? terms.amount() : decision.amount().longValue();
        Deal.NonCompetitive setAside = terms.deal().nonCompetitive();
        List<Bid> competitive =
                setAside == null ? bids : bids.stream().filter(Bid::competitive).toList();
        List<Bid> others = setAside == null
                ? List.of()
                : bids.stream().filter(bid -> !bid.competitive()).toList();
        long[] shares = setAside == null
                ? new long[0]
                : share(Decimals.percentOf(wanted, setAside.share(), terms.lot()), others, terms.lot());
        long nonCompetitive = Arrays.stream(shares).sum();
        wanted -= nonCompetitive;
        boolean highestFirst = BidRanking.highestFirst(terms.quote(), terms.side());
        Bid[] ranked = BidRanking.bestFirst(within(competitive, decision.cutoff(), highestFirst), highestFirst);
        long issue = takeUpFolio != 0 ? wanted : IssueSize.of(ranked, demand, wanted);

        Fills fills = new Fills(terms, ranked.length + shares.length + 1);
        long shortfall = fills.fill(ranked, bid -> demand.of(bid, issue), issue);
        if (fills.isEmpty()) {
            return Allocation.NOTHING;
        }
        long marginal = fills.marginal();
        if (terms.method() == Method.SINGLE) {
            fills.awardAllAt(marginal);
        }
        long weighted = fills.weighted(issue, shortfall);
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] > 0) {
                fills.add(others.get(i).folio(), shares[i], weighted);
            }
        }
        if (shortfall > 0) {
            fills.add(takeUpFolio, shortfall, marginal);
        }
        return fills.toAllocation(issue + nonCompetitive, marginal, weighted, shortfall > 0 ? takeUpFolio : 0);
    }

    /** Non-competitive bids are filled whole, or pro-rata if they ask for more than is set aside. */
    private static long[] share(long setAside, List<Bid> bids, long lot) {
        long[] asks = bids.stream().mapToLong(Bid::amount).toArray();
        AmountSum asked = new AmountSum();
        Arrays.stream(asks).forEach(asked::add);
        return asked.atMost(setAside + 1) > setAside ? ProRata.share(setAside, asks, lot) : asks;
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
