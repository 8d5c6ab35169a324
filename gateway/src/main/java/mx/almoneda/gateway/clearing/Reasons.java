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
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidKind;
import mx.almoneda.core.BidState;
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
    private BigInteger askedWithoutLevel = BigInteger.ZERO;
    private long givenWithoutLevel;
    /** What the competitive bids and the take-up shared. */
    private final long issue;

    Reasons(Auction auction, Decision decision, Result result, List<Bid> bestFirst) {
        this.auction = auction;
        this.decision = decision;
        this.result = result;
        Map<Side, Long> worst = new EnumMap<>(Side.class);
        long given =
                auction.firstAward(auction.takeUpFolio()).map(Award::awarded).orElse(0L);
        for (Bid bid : bestFirst) {
            long won = won(bid);
            if (bid.competitive() && won > 0) {
                worst.put(bid.side(), bid.levelUnits());
                given += bid.side() == auction.terms().side() ? won : 0;
            } else if (auction.kind(bid) == BidKind.NON_COMPETITIVE && tookPart(bid)) {
                askedWithoutLevel = askedWithoutLevel.add(BigInteger.valueOf(bid.amount()));
                givenWithoutLevel += won;
            }
        }
        issue = given;
        for (Bid bid : bestFirst) {
            if (Objects.equals(worst.get(bid.side()), bid.levelUnits()) && tookPart(bid)) {
                margins.merge(
                        bid.side(),
                        new Margin(bid.levelUnits(), BigInteger.valueOf(asked(bid)), won(bid)),
                        (one, other) -> new Margin(one.level, one.asked.add(other.asked), one.given + other.given));
            }
        }
    }

    /** The order in which a side's bids are served; those without a level come last, by folio. */
    static Comparator<Bid> bestFirst(Quote quote) {
        return Comparator.comparing(Bid::side).thenComparingLong(bid -> {
            if (!bid.competitive()) {
                return Long.MAX_VALUE;
            }
            return highestFirst(quote, bid) ? -bid.levelUnits() : bid.levelUnits();
        });
    }

    /** A buyer does best with a high price or a low rate, and a seller the other way round. */
    private static boolean highestFirst(Quote quote, Bid bid) {
        return (quote == Quote.PRICE) == (bid.side() == Side.BUY);
    }

    private boolean tookPart(Bid bid) {
        return auction.firstState(bid) != BidState.VOIDED;
    }

    /** As it was decided, before any default. */
    private long won(Bid bid) {
        return auction.corrections().isEmpty()
                ? auction.awarded(bid)
                : auction.firstAward(bid.folio()).map(Award::awarded).orElse(0L);
    }

    /** A percent bid asks for its share of what was finally issued. */
    long asked(Bid bid) {
        return issue == 0 ? auction.demand(bid) : auction.demand(bid, issue);
    }

    String of(Bid bid) {
        if (!tookPart(bid)) {
            return "voided before the decision";
        }
        if (result.state() == AuctionState.CANCELLED) {
            return "the result was annulled";
        }
        long lost = won(bid) - auction.awarded(bid);
        return lost == 0 ? asDecided(bid) : asDecided(bid) + "; then a default rescinded " + TextTable.grouped(lost);
    }

    private String withoutLevel(Bid bid) {
        if (auction.kind(bid) == BidKind.OPTION) {
            return "bought under the winners' option, at the weighted level";
        }
        if (result.marginal() == null) {
            return "non-competitive: no competitive bid won, so there is no level to pay";
        }
        return askedWithoutLevel.equals(BigInteger.valueOf(givenWithoutLevel))
                ? "non-competitive: filled, at the weighted level"
                : "non-competitive, pro-rata at the weighted level: " + TextTable.grouped(givenWithoutLevel)
                        + " set aside for " + TextTable.grouped(askedWithoutLevel) + " asked";
    }

    private String asDecided(Bid bid) {
        if (decision.outcome() == Decision.Outcome.VOID) {
            return "the issuer declared the auction void";
        }
        BigDecimal level = bid.level(auction.terms());
        if (level == null) {
            return withoutLevel(bid);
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
        return highestFirst(auction.terms().quote(), bid) ? order < 0 : order > 0;
    }
}
