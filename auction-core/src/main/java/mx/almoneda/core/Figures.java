package mx.almoneda.core;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The settlement inputs of an allocated auction, as far as they are known.
 *
 * @param prices a title's price at each level awarded; empty where the level is itself the price
 * @param buyPrice the vendors' mean for buyers, in pesos
 * @param complete whether every input is known
 */
public record Figures(
        SortedMap<BigDecimal, BigDecimal> prices,
        @Nullable BigDecimal buyPrice,
        @Nullable BigDecimal sellPrice,
        @Nullable BigDecimal accrued,
        @Nullable BigDecimal udi,
        boolean complete) {

    static final Figures UNKNOWN = new Figures(Collections.emptySortedMap(), null, null, null, null, false);

    /** What can be known of a primary auction's figures from the series as they stand. */
    static Figures primary(Auction auction, Allocation allocation, Registry registry) {
        Terms terms = auction.terms();
        SortedMap<BigDecimal, BigDecimal> prices = new TreeMap<>();
        BigDecimal weighted = Decimals.level(allocation.weighted(), terms.decimals());
        if (!terms.instrument().pricing().hasCoupon()) {
            Function<BigDecimal, BigDecimal> price = level -> auction.formula().at(level, weighted);
            for (int i = 0; i < allocation.size(); i++) {
                if (i == 0 || allocation.level(i) != allocation.level(i - 1)) {
                    prices.computeIfAbsent(Decimals.level(allocation.level(i), terms.decimals()), price);
                }
            }
            if (terms.deal().option() != null) {
                prices.computeIfAbsent(weighted, price);
            }
        }
        return withInputs(auction, prices, weighted, registry);
    }

    /** These prices, with the interest accrued and the UDI as far as they are known. */
    static Figures withInputs(
            Auction auction, SortedMap<BigDecimal, BigDecimal> prices, BigDecimal weighted, Registry registry) {
        Instrument instrument = auction.terms().instrument();
        LocalDate settles = auction.window().settles();
        BigDecimal accrued = instrument.pricing().hasCoupon()
                ? AccruedInterest.of(instrument, settles, registry.series(Series.FUNDING), registry.calendar())
                : auction.formula().accrued(weighted);
        boolean inUdis = instrument.currency() == Currency.UDI;
        BigDecimal udi = inUdis ? registry.series(Series.UDI).get(settles) : null;
        boolean complete = (accrued != null || !instrument.pricing().hasCoupon()) && (udi != null || !inUdis);
        return new Figures(prices, null, null, accrued, udi, complete);
    }

    static Figures vendors(List<BigDecimal> buy, List<BigDecimal> sell) {
        return new Figures(Collections.emptySortedMap(), mean(buy), mean(sell), null, null, true);
    }

    private static BigDecimal mean(List<BigDecimal> two) {
        return two.get(0).add(two.get(1)).divide(BigDecimal.valueOf(2), 6, RoundingMode.HALF_UP);
    }

    /** Whether the other says the same by value, however a series' entry was spelled. */
    boolean agreesWith(Figures other) {
        return Decimals.same(udi, other.udi)
                && equals(
                        new Figures(other.prices, other.buyPrice, other.sellPrice, other.accrued, udi, other.complete));
    }

    BigDecimal net(long titles, BigDecimal price) {
        return pesos(titles, accrued == null ? price : price.add(accrued));
    }

    /** So many titles at a figure per title, in pesos, rounded once to centavos. */
    BigDecimal pesos(long titles, BigDecimal perTitle) {
        BigDecimal exact = perTitle.multiply(BigDecimal.valueOf(titles));
        return (udi == null ? exact : exact.multiply(udi)).setScale(2, RoundingMode.HALF_UP);
    }
}
