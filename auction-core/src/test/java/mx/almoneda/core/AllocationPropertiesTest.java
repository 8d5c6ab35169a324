package mx.almoneda.core;

import static mx.almoneda.core.Market.open;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Rulebook.SCOTIATRADE;
import static mx.almoneda.core.Trial.ACCEPTED;
import static mx.almoneda.core.Trial.amount;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import mx.almoneda.core.NaiveAllocation.Ask;
import mx.almoneda.core.Trial.Won;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded auctions held against the naive twin, and against what must hold whatever the twin says. */
class AllocationPropertiesTest {
    private static final int SEEDS = 1000;

    /**
     * The twin looks for the issue's size lot by lot, so issues near 10^15 come either in a few huge lots, or in small
     * lots with enough demand or a take-up.
     */
    @ParameterizedTest
    @CsvSource({
        "MULTIVALORES, 100, 300",
        "GBM, 100, 300",
        "SCOTIATRADE, 100, 300",
        "BANXICO, 5000, 300",
        "IPAB, 5000, 30",
        "GBM, 5000000000000, 200",
        "SCOTIATRADE, 5000000000000, 200",
        "GBM, 100, 10000000000000",
        "SCOTIATRADE, 100, 10000000000000"
    })
    void aPrimaryAuctionAgreesWithTheNaiveTwin(Rulebook rulebook, long lot, long mostLots) {
        int allocated = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 7919L + lot + mostLots);
            boolean corporate = rulebook.market() == Rulebook.Market.CORPORATE;
            long lots = 1 + random.nextLong(mostLots);
            var auction = open(offer(rulebook, random, lots * lot)
                    .with("lot", lot)
                    .with("minimum", lot * (1 + random.nextInt(3))));
            List<Ask> asks = enter(
                    auction,
                    random,
                    Math.min(mostLots, 1 + lots / (1 + random.nextInt(4))),
                    corporate ? random.nextInt(4) : 0);
            boolean takeUp = rulebook.has(Rulebook.Clause.TAKE_UP) && random.nextInt(4) == 0;
            boolean fine = mostLots > 1000 && !takeUp;
            if (takeUp) {
                auction.takeUp();
            }
            if (fine) {
                offer(auction, new Ask("ALL", Side.BUY, level(auction, random), BigInteger.TEN.pow(15), null), asks);
            }
            BigInteger wanted =
                    BigInteger.valueOf(lot * ((corporate && random.nextBoolean()) ? 1 + random.nextLong(lots) : lots));
            BigDecimal cutoff = (corporate && !fine && random.nextInt(3) == 0) ? level(auction, random) : null;
            var twin = new NaiveAllocation(auction.auction().terms(), rulebook == GBM);

            List<Won> awards = auction.decide(new Decision(Decision.Outcome.ACCEPT, new BigDecimal(wanted), cutoff));

            assertThat(awards).as("seed %d", seed).isEqualTo(twin.primary(asks, wanted, cutoff, takeUp));
            if (!awards.isEmpty()) {
                allocated++;
                holdsForTheSide(auction, Side.BUY, asks, twin);
                BigDecimal sum = awards.stream()
                        .map(won -> new BigDecimal(won.level()).multiply(BigDecimal.valueOf(won.amount())))
                        .reduce(BigDecimal.ZERO, BigDecimal::add);
                assertThat(auction.result().weighted())
                        .isEqualTo(sum.divide(
                                BigDecimal.valueOf(auction.result().allocated()),
                                auction.auction().terms().decimals(),
                                RoundingMode.HALF_UP));
            }
        }
        assertThat(allocated).isBetween(SEEDS / 2, SEEDS);
    }

    @ParameterizedTest
    @ValueSource(longs = {5, 2000, 10_000_000_000_000L})
    void aTwoSidedAuctionAgreesWithTheNaiveTwin(long mostLots) {
        int traded = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 7919L + mostLots);
            var auction =
                    open(twoSided().with("minimum", 100).with("quote", random.nextBoolean() ? "yield" : "spread"));
            List<Ask> asks = enter(auction, random, mostLots, 0);
            var twin = new NaiveAllocation(auction.auction().terms(), false);

            assertThat(auction.accept()).as("seed %d", seed).isEqualTo(twin.bothSides(asks));
            traded += auction.awards().isEmpty() ? 0 : 1;
            holdsForTheSide(auction, Side.BUY, asks, twin);
            holdsForTheSide(auction, Side.SELL, asks, twin);
        }
        assertThat(traded).isBetween(SEEDS / 2, SEEDS - 1);
    }

    /** The awards sum to the issue, are whole lots, give nobody more than it asked, and pass over no better bid. */
    private static void holdsForTheSide(Trial auction, Side side, List<Ask> asks, NaiveAllocation twin) {
        Map<String, Long> won = auction.awards().stream()
                .filter(award -> award.side() == side)
                .collect(Collectors.toMap(Award::participant, Award::amount));
        BigInteger issue = BigInteger.valueOf(auction.result().allocated());
        int worse = (twin.terms().quote() == Quote.PRICE || side == Side.SELL) ? -1 : 1;

        assertThat(won.values().stream().mapToLong(Long::longValue).sum()).isEqualTo(issue.longValueExact());
        assertThat(won.values())
                .allMatch(amount -> amount > 0 && amount % twin.terms().lot() == 0);
        assertThat(asks).filteredOn(ask -> ask.side() == side).allMatch(ask -> {
            long unfilled = twin.demand(ask, issue).longValueExact() - won.getOrDefault(ask.name(), 0L);
            return unfilled == 0
                    || (unfilled > 0
                            && asks.stream()
                                    .noneMatch(other -> won.containsKey(other.name())
                                            && other.level().compareTo(ask.level()) == worse));
        });
    }

    private static Offer offer(Rulebook rulebook, Random random, long size) {
        Offer offer = offering(rulebook, Long.toString(size))
                .with(
                        "method",
                        Words.of(rulebook.methods()
                                .get(random.nextInt(rulebook.methods().size()))))
                .with(
                        "ties",
                        Words.of(rulebook.ties()
                                .get(random.nextInt(rulebook.ties().size()))));
        if (rulebook == SCOTIATRADE && random.nextBoolean()) {
            offer.with("percentStep", "0.25");
        }
        return switch (random.nextInt(3)) {
            case 0 ->
                offer.with("quote", "price")
                        .with("pricing", "fixed-coupon")
                        .with("couponRate", "8")
                        .with("lastCoupon", "2027-01-07");
            case 1 -> offer.with("quote", "spread").with("referenceRate", "7");
            default -> offer;
        };
    }

    /** Few levels, so that ties are common. Spreads lie on both sides of zero. */
    private static BigDecimal level(Trial auction, Random random) {
        Terms terms = auction.auction().terms();
        return BigDecimal.valueOf(random.nextInt(6) - 3, terms.decimals())
                .add(BigDecimal.valueOf(terms.quote() == Quote.SPREAD ? 0 : 7));
    }

    private static List<Ask> enter(Trial auction, Random random, long mostLots, int percentsInThree) {
        Terms terms = auction.auction().terms();
        List<Ask> asks = new ArrayList<>();
        for (int i = random.nextInt(14); i > 0; i--) {
            BigInteger amount = BigInteger.valueOf(terms.lot() * (1 + random.nextLong(mostLots)));
            BigDecimal percent = null;
            if (random.nextInt(3) < percentsInThree) {
                percent = terms.percentStep()
                        .multiply(BigDecimal.valueOf(1
                                + random.nextInt(
                                        amount("40").divide(terms.percentStep()).intValue())));
                amount = (terms.lesserOfBoth() && random.nextBoolean()) ? amount : null;
            }
            Side side = (auction.auction().rulebook().isTwoSided() && random.nextBoolean()) ? Side.SELL : Side.BUY;
            offer(auction, new Ask("P" + i, side, level(auction, random), amount, percent), asks);
        }
        return asks;
    }

    private static void offer(Trial auction, Ask ask, List<Ask> accepted) {
        BidRequest request = auction.request(ask.name(), null, null)
                .side(ask.side())
                .level(ask.level())
                .percent(ask.percent());
        String answer = auction.answer(request.amount(ask.amount() == null ? null : new BigDecimal(ask.amount())));
        assertThat(answer).isIn(ACCEPTED, "BELOW_MINIMUM", "OVER_CAP");
        if (answer.equals(ACCEPTED)) {
            accepted.add(ask);
        }
    }
}
