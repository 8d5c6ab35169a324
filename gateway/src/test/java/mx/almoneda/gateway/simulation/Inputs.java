package mx.almoneda.gateway.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import mx.almoneda.gateway.Api;

/**
 * The UDIs, funding rates and vendors' prices that people have typed, slips included. It keeps the last that the gateway
 * confirmed, since outlets that all missed a correction would still agree with each other.
 */
final class Inputs {
    private static final BigDecimal YEAR = BigDecimal.valueOf(36_000);

    private final Calls calls;
    private final Api coordinator;
    private final Random random;
    private final Map<LocalDate, BigDecimal> udi = new HashMap<>();
    private final Map<LocalDate, BigDecimal> funding = new HashMap<>();
    private final Map<String, Map<String, List<BigDecimal>>> vendors = new HashMap<>();

    Inputs(Calls calls, Api coordinator, Random random) {
        this.calls = calls;
        this.coordinator = coordinator;
        this.random = random;
    }

    /** Types what an auction's figures still lack, or with {@code again} all that they use. Says whether it replaced any. */
    boolean type(Issue issue, LocalDate settles, boolean again) {
        if (issue.deal().isTwoSided()) {
            return (again || !vendors.containsKey(issue.id())) && vendorPrices(issue);
        }
        if (issue.needsUdi()) {
            return series("udi", udi, List.of(settles), again, 8_500_000, 6);
        }
        return issue.is("pricing", "floating-coupon")
                && series(
                        "funding",
                        funding,
                        lastCoupon(issue).minusDays(10).datesUntil(settles).toList(),
                        again,
                        700,
                        2);
    }

    private boolean series(
            String name, Map<LocalDate, BigDecimal> known, List<LocalDate> days, boolean again, int near, int scale) {
        Map<String, BigDecimal> body = new TreeMap<>();
        boolean replaced = false;
        for (LocalDate day : days) {
            if (!known.containsKey(day) || (again && (days.size() == 1 || random.nextBoolean()))) {
                replaced |= known.put(day, figure(near, scale)) != null;
                body.put(day.toString(), known.get(day));
            }
        }
        if (!body.isEmpty()) {
            calls.administer("PUT", "/series/" + name, body);
        }
        return replaced;
    }

    private boolean vendorPrices(Issue issue) {
        List<BigDecimal> buy = List.of(figure(101_000_000, 6), figure(101_000_000, 6));
        List<BigDecimal> sell = List.of(figure(101_000_000, 6), figure(101_000_000, 6));
        Api.Answer answer = calls.ask(
                coordinator, "POST", issue.path("/vendor-prices"), Map.of("buy", buy, "sell", sell, "reason", "typed"));
        return answer.status() == 200 && vendors.put(issue.id(), Map.of("buy", buy, "sell", sell)) != null;
    }

    /** One in six has its point in the wrong place. */
    private BigDecimal figure(int near, int scale) {
        return BigDecimal.valueOf(near + random.nextInt(near / 50), random.nextInt(6) == 0 ? scale - 1 : scale);
    }

    /** What an award that is not marked paid must come to today; empty while an input is missing. */
    String net(Issue issue, JsonNode award) {
        LocalDate settles = LocalDate.parse(award.get("settles").asText());
        BigDecimal price = issue.deal().isTwoSided()
                ? vendorsMean(issue, award.get("side").asText())
                : new BigDecimal(award.get("price").asText());
        BigDecimal accrued = accrued(issue, award, settles);
        BigDecimal pesos = issue.needsUdi() ? udi.get(settles) : BigDecimal.ONE;
        return price == null || accrued == null || pesos == null
                ? ""
                : Holding.plain(price.add(accrued)
                        .multiply(pesos)
                        .multiply(award.get("titles").decimalValue())
                        .setScale(2, RoundingMode.HALF_UP));
    }

    private BigDecimal vendorsMean(Issue issue, String side) {
        List<BigDecimal> two = vendors.getOrDefault(issue.id(), Map.of()).get(side);
        return two == null ? null : two.get(0).add(two.get(1)).divide(BigDecimal.valueOf(2), 6, RoundingMode.HALF_UP);
    }

    private BigDecimal accrued(Issue issue, JsonNode award, LocalDate settles) {
        if (!issue.terms().has("lastCoupon")) {
            return new BigDecimal(award.path("accrued").asText("0"));
        }
        List<LocalDate> days = lastCoupon(issue).datesUntil(settles).toList();
        BigDecimal rate = issue.terms().has("couponRate")
                ? new BigDecimal(issue.terms().get("couponRate").asText())
                : compounded(days);
        return rate == null
                ? null
                : issue.faceValue()
                        .multiply(rate)
                        .multiply(BigDecimal.valueOf(days.size()))
                        .divide(YEAR, 12, RoundingMode.HALF_UP);
    }

    private BigDecimal compounded(List<LocalDate> days) {
        BigDecimal grown = BigDecimal.ONE;
        for (LocalDate day : days) {
            LocalDate fixed = day;
            while (!calls.isBusinessDay(fixed)) {
                fixed = fixed.minusDays(1);
            }
            if (!funding.containsKey(fixed)) {
                return null;
            }
            grown = grown.multiply(YEAR.add(funding.get(fixed))).divide(YEAR, MathContext.DECIMAL128);
        }
        return grown.subtract(BigDecimal.ONE)
                .multiply(YEAR)
                .divide(BigDecimal.valueOf(days.size()), 2, RoundingMode.HALF_UP);
    }

    private static LocalDate lastCoupon(Issue issue) {
        return LocalDate.parse(issue.terms().get("lastCoupon").asText());
    }
}
