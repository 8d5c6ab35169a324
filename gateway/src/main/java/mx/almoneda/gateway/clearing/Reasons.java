package mx.almoneda.gateway.clearing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Quote;
import mx.almoneda.core.Result;
import mx.almoneda.core.Side;
import mx.almoneda.core.Ties;

/** Says in a sentence why a bid got what it got. */
final class Reasons {
    /** The worst level of a side that won anything, with what was asked and given there. */
    private record Margin(long level, BigInteger asked, long given) {}

    private final Auction auction;
    private final Decision decision;
    private final Result result;
    private final Map<Side, Margin> margins = new EnumMap<>(Side.class);

    Reasons(Auction auction, Decision decision, Result result, List<Bid> bestFirst) {
        this.auction = auction;
        this.decision = decision;
        this.result = result;
        Map<Side, Long> worst = new EnumMap<>(Side.class);
        bestFirst.stream().filter(bid -> won(bid) > 0).forEach(bid -> worst.put(bid.side(), bid.levelUnits()));
        for (Bid bid : bestFirst) {
            if (Objects.equals(worst.get(bid.side()), bid.levelUnits())) {
                margins.merge(
                        bid.side(),
                        new Margin(bid.levelUnits(), BigInteger.valueOf(asked(bid)), won(bid)),
                        (one, other) -> new Margin(one.level, one.asked.add(other.asked), one.given + other.given));
            }
        }
    }

    /** The order in which a side's bids are served. */
    static Comparator<Bid> bestFirst(Quote quote) {
        return Comparator.comparing(Bid::side)
                .thenComparingLong(
                        bid -> quote == Quote.PRICE || bid.side() == Side.SELL ? -bid.levelUnits() : bid.levelUnits());
    }

    long won(Bid bid) {
        return auction.awarded(bid);
    }

    /** A percent bid asks for its share of what was finally issued. */
    long asked(Bid bid) {
        return result.allocated() == 0 ? auction.demand(bid) : auction.demand(bid, result.allocated());
    }

    String of(Bid bid) {
        BigDecimal level = bid.level(auction.terms());
        if (decision.outcome() == Decision.Outcome.VOID) {
            return "the issuer declared the auction void";
        }
        BigDecimal cutoff = decision.cutoff();
        if (cutoff != null && isWorse(bid, level, cutoff)) {
            return "past the cut-off of " + cutoff.toPlainString();
        }
        BigDecimal marginal = result.marginal();
        if (marginal == null) {
            return auction.rulebook().isTwoSided()
                    ? "no bid on the other side meets it"
                    : "the percent bids do not cover an issue of any size";
        }
        if (auction.rulebook().isTwoSided() && isWorse(bid, level, marginal)) {
            return (bid.side() == Side.BUY ? "above" : "below") + " the equilibrium rate";
        }
        if (asked(bid) == 0) {
            return "its share of the issue is less than a lot";
        }
        Margin margin = requireNonNull(margins.get(bid.side()));
        if (bid.levelUnits() != margin.level || margin.asked.equals(BigInteger.valueOf(margin.given))) {
            return won(bid) > 0 ? "filled" : "behind the margin: better bids took it all";
        }
        if (auction.terms().ties() == Ties.PRO_RATA) {
            return "shared at the margin, pro-rata: " + TextTable.grouped(margin.given) + " for "
                    + TextTable.grouped(margin.asked) + " asked";
        }
        if (won(bid) == asked(bid)) {
            return "filled at the margin, in order of entry";
        }
        return won(bid) > 0 ? "at the margin: took what earlier bids left" : "at the margin: earlier bids took it all";
    }

    private boolean isWorse(Bid bid, BigDecimal level, BigDecimal limit) {
        int order = level.compareTo(limit);
        return (auction.terms().quote() == Quote.PRICE || bid.side() == Side.SELL) ? order < 0 : order > 0;
    }
}
