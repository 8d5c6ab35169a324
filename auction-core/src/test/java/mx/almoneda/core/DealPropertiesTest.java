package mx.almoneda.core;

import static java.util.Objects.requireNonNullElse;
import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.ISSUER;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Trial.accepting;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Seeded mixes of the terms of a deal. */
class DealPropertiesTest {
    private static final long SEED = Long.getLong("almoneda.seed", 1);
    private static final MathContext FINE = new MathContext(50);
    private static final int RUNS = Integer.getInteger("almoneda.runs", 800);
    private static final List<Object> ODD = List.of(
            "",
            "none",
            "0",
            "1",
            "2",
            "-1",
            "-99",
            "99.99",
            "100",
            "366",
            "0.00000001",
            "0.01",
            "1e15",
            "999999999999999",
            "999999999",
            "1e999",
            "7,25",
            "00:00",
            "23:59",
            "24:00",
            "true",
            "buy-back",
            "spread",
            "2027-01-15",
            "2199-12-31",
            "2027-01-12T12:00:00-06:00",
            "2199-12-31T00:00:00Z",
            7.25,
            List.of(),
            List.of("x", Map.of()),
            Map.of(),
            Map.of("x", "y"));

    private final Random random = new Random(SEED);

    @Test
    void inEveryMixAwardsSumExactlyNoShareOrCeilingIsPassedAndABetterBidNeverGetsLess() {
        Set<Object> met = new HashSet<>();
        for (int run = 0; run < 400; run++) {
            Market market = new Market();
            market.opening(mix());
            List<Auction> series = market.venue.offering("N").auctions();
            series.forEach(auction -> bidAtRandom(market.auction(auction.id())));
            market.at("2027-01-12T12:00");
            Map<String, Decision> decisions = new HashMap<>();
            series.forEach(auction -> decisions.put(auction.id(), decision(auction.terms())));
            try {
                if (series.get(0).notice().linked() == null) {
                    decisions.forEach((id, decision) -> market.venue.deciding().decide(ISSUER, id, decision));
                } else {
                    market.venue.deciding().decideLinked(ISSUER, "N", decisions);
                }
            } catch (RefusedException e) {
                assertThat(e.refusal().code()).isEqualTo(Code.OVER_CEILING);
                assertThat(series).extracting(Auction::state).containsOnly(AuctionState.CLOSED);
                met.add(Code.OVER_CEILING);
                continue;
            }
            market.at("2027-01-13T09:00");
            long total = 0;
            for (Auction auction : series) {
                Trial trial = market.auction(auction.id());
                for (int i = 0; i < 8; i++) {
                    market.venue.bidding().exercise(trial.unpriced(participant(), lots(300)));
                }
                check(trial, decisions.get(auction.id()));
                trial.awards().forEach(award -> met.addAll(List.of(award.kind(), award.side())));
                total += trial.result().allocated();
            }
            assertThat(series.get(0).notice().linked() == null || total <= 1_250_000)
                    .as("the ceiling, in run %d", run)
                    .isTrue();
            market.verified();
        }
        assertThat(met).contains((Object[]) BidKind.values()).contains(Side.SELL, Code.OVER_CEILING);
    }

    private Offer mix() {
        Offer offer = offering(GBM, "1M")
                .with("minimum", "100")
                .with("method", random.nextBoolean() ? "single" : "multiple")
                .with("ties", random.nextBoolean() ? "fifo" : "pro-rata");
        if (random.nextBoolean()) {
            offer.with("pricing", "coupon-bond").with("couponRate", "8").with("maturity", "2031-03-05");
        }
        if (random.nextInt(4) == 0) {
            offer.with("direction", "buy-back");
        } else {
            offer.with(
                    "nonCompetitive",
                    random.nextBoolean() ? null : Map.of("share", 1 + random.nextInt(40), "maximum", "150000"));
            offer.with(
                    "option",
                    random.nextBoolean()
                            ? null
                            : Map.of(
                                    "share",
                                    1 + random.nextInt(50),
                                    "opens",
                                    "2027-01-13T09:00:00-06:00",
                                    "closes",
                                    "2027-01-13T10:00:00-06:00"));
        }
        return random.nextBoolean()
                ? offer.with("overAllotment", random.nextBoolean() ? null : "25")
                : offer.andAnother().notice("linked", Map.of("amount", "1000000", "overAllotment", "25"));
    }

    private void bidAtRandom(Trial auction) {
        Side side = auction.auction().terms().side();
        for (int i = random.nextInt(25); i > 0; i--) {
            String size = random.nextInt(6) == 0 ? (1 + random.nextInt(30)) + "%" : lots(2000);
            auction.answer((random.nextInt(4) == 0
                            ? auction.unpriced(participant(), size)
                            : auction.request(participant(), "7.0" + random.nextInt(5), size))
                    .side(side));
        }
        if (side == Side.BUY && random.nextInt(3) == 0) {
            auction.takeUp();
        }
    }

    private Decision decision(Terms terms) {
        return accepting(
                random.nextInt(3) == 0 ? null : lots((int) (terms.mostIssued() / 100)),
                random.nextBoolean() ? null : "7.0" + random.nextInt(5));
    }

    private String participant() {
        return "P" + random.nextInt(5);
    }

    private String lots(int most) {
        return (1 + random.nextInt(most)) + "00";
    }

    private static long sum(List<Award> awards, Predicate<Award> which) {
        return awards.stream().filter(which).mapToLong(Award::amount).sum();
    }

    private static void check(Trial trial, Decision decision) {
        Auction auction = trial.auction();
        Deal deal = auction.terms().deal();
        List<Award> awards = trial.awards();
        Result result = trial.result();
        long wanted = decision.amount() == null
                ? auction.terms().amount()
                : decision.amount().longValue();
        long nonCompetitive = sum(awards, award -> award.kind() == BidKind.NON_COMPETITIVE);

        assertThat(sum(awards, award -> award.kind() != BidKind.OPTION))
                .isEqualTo(result.allocated())
                .isLessThanOrEqualTo(wanted);
        assertThat(sum(awards, award -> award.kind() == BidKind.OPTION))
                .isEqualTo(requireNonNullElse(result.optionAllocated(), 0L));
        assertThat(awards)
                .allMatch(award -> award.amount() > 0
                        && award.amount() % 100 == 0
                        && award.net().signum() > 0);
        assertThat(100 * nonCompetitive)
                .isLessThanOrEqualTo(
                        deal.nonCompetitive() == null
                                ? 0
                                : deal.nonCompetitive().share().longValue() * wanted);
        assertThat(awards)
                .filteredOn(award -> award.kind() == BidKind.NON_COMPETITIVE || award.kind() == BidKind.OPTION)
                .allMatch(award -> award.level().equals(result.weighted()));
        for (String bidder : auction.bidders()) {
            List<Award> own = awards.stream()
                    .filter(award -> award.participant().equals(bidder))
                    .toList();
            assertThat(100 * sum(own, award -> award.kind() == BidKind.OPTION))
                    .isLessThanOrEqualTo(
                            deal.option() == null
                                    ? 0
                                    : deal.option().share().longValue()
                                            * sum(own, award -> award.kind() == BidKind.COMPETITIVE));
            assertThat(sum(own, award -> award.kind() == BidKind.NON_COMPETITIVE))
                    .isLessThanOrEqualTo(150_000);
        }
        List<Bid> competitive = auction.bids().stream().filter(Bid::competitive).toList();
        int better = auction.terms().side() == Side.BUY ? -1 : 1;
        for (Bid worse :
                competitive.stream().filter(bid -> auction.awarded(bid) > 0).toList()) {
            assertThat(competitive)
                    .filteredOn(bid -> Long.compare(bid.levelUnits(), worse.levelUnits()) == better)
                    .allMatch(bid -> auction.awarded(bid) == auction.demand(bid, result.allocated() - nonCompetitive));
        }
    }

    private static CouponBond bond(int period, int days, BigDecimal coupon) {
        LocalDate settles = LocalDate.parse("2027-01-14");
        Offer offer = offering(GBM, "1M")
                .with("pricing", "coupon-bond")
                .with("couponDays", period)
                .with("couponRate", coupon)
                .with("maturity", settles.plusDays(days).toString());
        return new CouponBond(new Market().publish(offer).auction().terms(), settles);
    }

    private BigDecimal rate() {
        return BigDecimal.valueOf(1 + random.nextInt(2500), 2);
    }

    @Test
    void aBondsPriceFallsAsItsYieldRisesAndANewOneIsAtParAtItsCoupon() {
        for (int run = 0; run < 300; run++) {
            int period = 1 + random.nextInt(366);
            BigDecimal yield = rate();
            CouponBond old = bond(period, 30 + random.nextInt(11_000), rate());
            CouponBond fresh = bond(period, period * (1 + random.nextInt(60)), null);

            assertThat(old.price(yield.add(new BigDecimal("0.01")), yield)).isLessThan(old.price(yield, yield));
            assertThat(fresh.price(yield, yield)).isEqualTo("100.00000");
            assertThat(fresh.accrued(yield)).isNull();
        }
    }

    /** The twin adds the coupons up one by one, and checks the fractional power by raising both sides to a whole one. */
    @Test
    void aBondsPriceIsItsCouponsDiscountedOneByOne() {
        BigDecimal half = new BigDecimal("0.000005");
        for (int run = 0; run < 200; run++) {
            int period = List.of(28, 91, 182).get(random.nextInt(3));
            int days = 1 + random.nextInt(7_000);
            BigDecimal couponRate = rate();
            BigDecimal yield = rate();
            CouponBond bond = bond(period, days, couponRate);
            BigDecimal growth = BigDecimal.ONE.add(
                    yield.multiply(BigDecimal.valueOf(period)).divide(BigDecimal.valueOf(36_000), FINE));
            BigDecimal coupon = couponRate.multiply(BigDecimal.valueOf(period)).divide(BigDecimal.valueOf(360), FINE);
            BigDecimal atNextCoupon = coupon.add(BigDecimal.valueOf(100));
            int untilNext = days;
            for (; untilNext > period; untilNext -= period) {
                atNextCoupon = coupon.add(atNextCoupon.divide(growth, FINE));
            }

            BigDecimal dirty = bond.price(yield, yield).add(requireNonNullElse(bond.accrued(yield), BigDecimal.ZERO));

            assertThat(growth.pow(untilNext, FINE))
                    .isBetween(
                            atNextCoupon.divide(dirty.add(half), FINE).pow(period, FINE),
                            atNextCoupon.divide(dirty.subtract(half), FINE).pow(period, FINE));
        }
    }

    @Test
    @SuppressWarnings("unchecked")
    void whateverIsTypedForATermIsRefusedOrRunsToASoundEnd() {
        int allocated = 0;
        for (int run = 0; run < RUNS; run++) {
            Market market = new Market();
            Map<String, Object> house =
                    (Map<String, Object>) copy(GBM.rules().withoutSources().toMap());
            house.putAll(Map.of("id", "casa", "cap", "90"));
            Map<String, Object> notice = (Map<String, Object>) copy(deal().notice);
            List<Map.Entry<String, Object>> terms = new ArrayList<>();
            collect(random.nextInt(3) == 0 ? house : notice, terms);
            for (int i = random.nextInt(2); i >= 0; i--) {
                terms.get(random.nextInt(terms.size())).setValue(ODD.get(random.nextInt(ODD.size())));
            }
            try {
                market.venue.rulebooks().register(house);
                allocated += play(market, market.venue.coordination().publish(COORDINATOR, notice));
            } catch (RefusedException e) {
                assertThat(e.refusal().message()).isNotBlank();
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(house + " with " + notice, e);
            }
        }
        assertThat(allocated).isGreaterThan(RUNS / 20);
    }

    private static Offer deal() {
        return offering(GBM, "10M")
                .notice("rulebook", "casa")
                .notice("linked", Map.of("amount", "100000000", "overAllotment", "20", "udi", "8"))
                .with("method", "multiple")
                .with("direction", "issue")
                .with("nonCompetitive", Map.of("share", "10", "maximum", "5000000"))
                .with(
                        "option",
                        Map.of(
                                "share",
                                "25",
                                "opens",
                                "2027-01-13T08:00:00-06:00",
                                "closes",
                                "2027-01-13T09:00:00-06:00"))
                .with("pricing", "coupon-bond")
                .with("maturity", "2032-03-03")
                .with("quote", "spread")
                .with("referenceRate", "7")
                .with("couponRate", "7.5")
                .with("couponSpread", "0.1")
                .with("couponDays", "28")
                .with("dayBasis", "360");
    }

    private static int play(Market market, Notice notice) {
        Trial auction = market.auction(notice.auctions().get(0).id());
        market.venue.advance(notice.window().opens());
        auction.answer("A", "0.25", "4M");
        auction.answer("B", "2", "50%");
        auction.answer(auction.unpriced("C", "2M"));
        auction.close();
        market.venue.deciding().decideLinked(ISSUER, notice.id(), Map.of());
        market.at("2027-01-13T08:30").venue.bidding().exercise(auction.unpriced("A", "100k"));
        assertThat(auction.awards())
                .allMatch(award -> award.price().signum() > 0 && award.net().signum() > 0);
        market.verified();
        return auction.awards().isEmpty() ? 0 : 1;
    }

    /** Sorted, so that a seed always picks the same term. */
    private static Object copy(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> copy = new TreeMap<>();
            map.forEach((key, inner) -> copy.put(key.toString(), copy(inner)));
            return copy;
        }
        return value instanceof List<?> items
                ? items.stream().map(DealPropertiesTest::copy).toList()
                : value;
    }

    @SuppressWarnings("unchecked")
    private static void collect(Object value, List<Map.Entry<String, Object>> terms) {
        if (value instanceof Map<?, ?> map) {
            terms.addAll(((Map<String, Object>) map).entrySet());
            map.values().forEach(inner -> collect(inner, terms));
        } else if (value instanceof List<?> items) {
            items.forEach(item -> collect(item, terms));
        }
    }
}
