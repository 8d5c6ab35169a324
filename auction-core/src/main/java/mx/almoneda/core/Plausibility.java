package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Figures that are valid but were probably mistyped. Each doubt names both figures. */
final class Plausibility {
    private static final BigDecimal UDI_SHARE = new BigDecimal("0.10");
    private static final BigDecimal FUNDING_POINTS = BigDecimal.valueOf(3);
    private static final BigDecimal VENDOR_RATIO = new BigDecimal("1.05");
    private static final int DAYS_NEAR = 31;
    private static final int MAX_DOUBTS = 20;

    private Plausibility() {}

    static List<Fault> ofSeries(
            Series series, SortedMap<LocalDate, BigDecimal> known, NavigableMap<LocalDate, BigDecimal> given) {
        // A value that is being replaced may be the mistyped one, so it is the measure only where there is no other.
        NavigableMap<LocalDate, BigDecimal> standing = new TreeMap<>(known);
        given.forEach((date, value) ->
                standing.computeIfPresent(date, (same, held) -> Decimals.same(value, held) ? held : null));
        List<Fault> doubts = new ArrayList<>();
        given.forEach((date, value) -> {
            if (doubts.size() == MAX_DOUBTS || standing.containsKey(date)) {
                return;
            }
            Map.Entry<LocalDate, BigDecimal> near = nearest(standing, date);
            if (near == null && known.containsKey(date)) {
                near = Map.entry(date, requireNonNull(known.get(date)));
            }
            Phrase doubt = near == null ? null : doubt(series, value, near.getValue(), near.getKey());
            if (doubt == null) {
                standing.put(date, value);
            } else {
                doubts.add(new Fault(date.toString(), doubt));
            }
        });
        return doubts;
    }

    private static Map.@Nullable Entry<LocalDate, BigDecimal> nearest(
            NavigableMap<LocalDate, BigDecimal> values, LocalDate date) {
        return values.subMap(date.minusDays(DAYS_NEAR), true, date.plusDays(DAYS_NEAR), true).entrySet().stream()
                .min(Comparator.comparingLong(entry -> Math.abs(ChronoUnit.DAYS.between(date, entry.getKey()))))
                .orElse(null);
    }

    private static @Nullable Phrase doubt(Series series, BigDecimal value, BigDecimal near, LocalDate on) {
        BigDecimal gap = value.subtract(near).abs();
        if (series == Series.UDI) {
            return gap.compareTo(near.multiply(UDI_SHARE)) > 0
                    ? Phrase.of("doubt.udi", "{value} is more than 10% from {near}, the UDI of {date}", value, near, on)
                    : null;
        }
        return gap.compareTo(FUNDING_POINTS) > 0
                ? Phrase.of(
                        "doubt.funding",
                        "{value} is more than 3 points from {near}, the funding rate of {date}",
                        value,
                        near,
                        on)
                : null;
    }

    static List<Fault> ofVendorPrices(List<BigDecimal> buy, List<BigDecimal> sell) {
        List<BigDecimal> all =
                Stream.concat(buy.stream(), sell.stream()).sorted().toList();
        BigDecimal least = all.get(0);
        BigDecimal most = all.get(all.size() - 1);
        // The stray price is the end that lies further from its neighbour.
        BigDecimal stray = most.subtract(all.get(2)).compareTo(all.get(1).subtract(least)) >= 0 ? most : least;
        return most.compareTo(least.multiply(VENDOR_RATIO)) > 0
                ? List.of(new Fault(
                        buy.contains(stray) ? "buy" : "sell",
                        Phrase.of(
                                "doubt.vendors", "the prices {least} and {most} are more than 5% apart", least, most)))
                : List.of();
    }
}
