package mx.almoneda.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.core.Trial.Won;

/** The rulebooks' allocation, step by step as they state it, in numbers of any size and with no thought for speed. */
record NaiveAllocation(Terms terms, boolean liftsToMinimum) {
    /** A bid; its participant is its name, and its place in a list is its folio. */
    record Ask(String name, Side side, BigDecimal level, BigInteger amount, BigDecimal percent) {}

    private BigInteger lot() {
        return BigInteger.valueOf(terms.lot());
    }

    BigInteger demand(Ask ask, BigInteger issue) {
        if (ask.percent == null) {
            return ask.amount;
        }
        BigInteger share = ask.percent
                .multiply(new BigDecimal(issue))
                .movePointLeft(2)
                .toBigInteger()
                .divide(lot())
                .multiply(lot());
        if (liftsToMinimum) {
            share = share.max(BigInteger.valueOf(terms.minimum()));
        }
        return ask.amount == null ? share : share.min(ask.amount);
    }

    private BigInteger demand(List<Ask> asks, BigInteger issue) {
        return asks.stream().map(ask -> demand(ask, issue)).reduce(BigInteger.ZERO, BigInteger::add);
    }

    List<Won> primary(List<Ask> asks, BigInteger wanted, BigDecimal cutoff, boolean takeUp) {
        Comparator<BigDecimal> better =
                terms.quote() == Quote.PRICE ? Comparator.reverseOrder() : Comparator.naturalOrder();
        List<Ask> ranked = asks.stream()
                .filter(ask -> cutoff == null || better.compare(ask.level, cutoff) <= 0)
                .sorted(Comparator.comparing(Ask::level, better))
                .toList();
        BigInteger issue = wanted;
        while (!takeUp && demand(ranked, issue).compareTo(issue) < 0) {
            issue = issue.subtract(lot());
        }
        Map<Ask, BigInteger> fills = fill(ranked, issue);
        if (fills.isEmpty()) {
            return List.of();
        }
        BigDecimal marginal =
                fills.keySet().stream().map(Ask::level).max(better).orElseThrow();
        List<Won> awards = won(fills, ask -> terms.method() == Method.SINGLE ? marginal : ask.level);
        BigInteger shortfall = fills.values().stream().reduce(issue, BigInteger::subtract);
        if (shortfall.signum() > 0) {
            awards.add(new Won("COORD", marginal.toPlainString(), shortfall.longValueExact()));
        }
        return awards;
    }

    List<Won> bothSides(List<Ask> asks) {
        List<Ask> buys = asks.stream()
                .filter(ask -> ask.side == Side.BUY)
                .sorted(Comparator.comparing(Ask::level))
                .toList();
        List<Ask> sells = asks.stream()
                .filter(ask -> ask.side == Side.SELL)
                .sorted(Comparator.comparing(Ask::level).reversed())
                .toList();
        if (buys.isEmpty() || sells.isEmpty()) {
            return List.of();
        }
        long u = IntStream.range(0, Math.min(buys.size(), sells.size()))
                .filter(i -> buys.get(i).level.compareTo(sells.get(i).level) < 0)
                .count();
        BigDecimal r1 = Stream.concat(term(buys, u), term(sells, u + 1))
                .reduce(BigDecimal::max)
                .orElseThrow();
        BigDecimal r2 = Stream.concat(term(buys, u + 1), term(sells, u))
                .reduce(BigDecimal::min)
                .orElseThrow();
        BigDecimal rate = r1.add(r2).multiply(new BigDecimal("0.5")).setScale(4, RoundingMode.HALF_UP);
        List<Ask> buying =
                buys.stream().filter(ask -> ask.level.compareTo(rate) <= 0).toList();
        List<Ask> selling =
                sells.stream().filter(ask -> ask.level.compareTo(rate) >= 0).toList();
        BigInteger traded = demand(buying, BigInteger.ZERO).min(demand(selling, BigInteger.ZERO));
        List<Won> awards = won(fill(buying, traded), ask -> rate);
        awards.addAll(won(fill(selling, traded), ask -> rate));
        return awards;
    }

    private static Stream<BigDecimal> term(List<Ask> side, long rank) {
        return rank == 0
                ? Stream.empty()
                : side.stream().skip(rank - 1).limit(1).map(Ask::level);
    }

    private Map<Ask, BigInteger> fill(List<Ask> ranked, BigInteger issue) {
        Map<Ask, BigInteger> fills = new LinkedHashMap<>();
        BigInteger left = issue;
        for (List<Ask> tied : ranked.stream()
                .collect(Collectors.groupingBy(Ask::level, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            if (terms.ties() == Ties.PRO_RATA && demand(tied, issue).compareTo(left) > 0) {
                share(tied, issue, left, fills);
                break;
            }
            for (Ask ask : tied) {
                fills.put(ask, demand(ask, issue).min(left));
                left = left.subtract(fills.get(ask));
            }
        }
        fills.values().removeIf(amount -> amount.signum() == 0);
        return fills;
    }

    private void share(List<Ask> tied, BigInteger issue, BigInteger available, Map<Ask, BigInteger> fills) {
        BigInteger divisor = demand(tied, issue).multiply(lot());
        Function<Ask, BigInteger[]> lots =
                ask -> demand(ask, issue).multiply(available).divideAndRemainder(divisor);
        tied.forEach(ask -> fills.put(ask, lots.apply(ask)[0].multiply(lot())));
        long spare = tied.stream()
                .map(fills::get)
                .reduce(available, BigInteger::subtract)
                .divide(lot())
                .longValueExact();
        tied.stream()
                .sorted(Comparator.comparing(ask -> lots.apply(ask)[1].negate()))
                .limit(spare)
                .forEach(ask -> fills.merge(ask, lot(), BigInteger::add));
    }

    private static List<Won> won(Map<Ask, BigInteger> fills, Function<Ask, BigDecimal> level) {
        List<Won> awards = new ArrayList<>();
        fills.forEach((ask, amount) ->
                awards.add(new Won(ask.name, level.apply(ask).toPlainString(), amount.longValueExact())));
        return awards;
    }
}
