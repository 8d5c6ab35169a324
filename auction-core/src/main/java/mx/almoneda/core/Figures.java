package mx.almoneda.core;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The settlement inputs of an allocated auction, as far as they are known.
 *
 * @param prices a title's price at each level awarded; empty where the level is itself the price
 * @param buyPrice the vendors' mean for buyers, in pesos
 * @param complete whether every input is known, after which none of them changes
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
        Instrument instrument = terms.instrument();
        LocalDate settles = auction.window().settles();
        SortedMap<BigDecimal, BigDecimal> prices = new TreeMap<>();
        BigDecimal accrued = null;
        if (instrument.pricing().hasCoupon()) {
            accrued = AccruedInterest.of(instrument, settles, registry.series(Series.FUNDING), registry.calendar());
        } else {
            TitlePrice price = new TitlePrice(terms, settles);
            BigDecimal weighted = Decimals.level(allocation.weighted(), terms.decimals());
            for (int i = 0; i < allocation.size(); i++) {
                if (i == 0 || allocation.level(i) != allocation.level(i - 1)) {
                    prices.computeIfAbsent(
                            Decimals.level(allocation.level(i), terms.decimals()), level -> price.at(level, weighted));
                }
            }
        }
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

    /** So many titles at a figure per title, in pesos, rounded once to centavos. */
    BigDecimal pesos(long titles, BigDecimal perTitle) {
        BigDecimal exact = perTitle.multiply(BigDecimal.valueOf(titles));
        return (udi == null ? exact : exact.multiply(udi)).setScale(2, RoundingMode.HALF_UP);
    }
}
