package mx.almoneda.core;

import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.ISSUER;
import static mx.almoneda.core.Market.code;
import static mx.almoneda.core.Market.refusal;
import static mx.almoneda.core.Market.time;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Rulebook.BANXICO;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Trial.ACCEPTED;
import static mx.almoneda.core.Trial.accepting;
import static mx.almoneda.core.Trial.award;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DealsTest {
    private static final Map<String, Object> OPTION =
            Map.of("share", "25", "opens", "2027-01-13T08:45:00-06:00", "closes", "2027-01-13T09:00:00-06:00");

    private final Market market = new Market();
    private final Venue venue = market.venue;
    private final Deciding deciding = venue.deciding();

    /** A peso series and one in UDIs, under 100M pesos and 20% more. */
    private static Offer linked() {
        return offering(GBM, "100M")
                .notice("linked", Map.of("amount", "100000000", "overAllotment", "20", "udi", "8"))
                .andAnother()
                .with("currency", "UDI")
                .with("amount", "12500000");
    }

    private Trial bothBid() {
        var pesos = market.opening(linked()).bid("A", "9.00", "110M");
        market.auction("N-2").bid("B", "5.00", "5M");
        return pesos.close();
    }

    private static Map<String, Decision> split(String pesos, String udis) {
        return Map.of("N-1", accepting(pesos, null), "N-2", accepting(udis, null));
    }

    private List<AuctionState> states() {
        return venue.offering("N").auctions().stream().map(Auction::state).toList();
    }

    private String exercise(Trial auction, String participant, String amount) {
        return Trial.outcome(venue.bidding().exercise(auction.unpriced(participant, amount)));
    }

    @Test
    void overAllotmentLetsTheIssuerPassTheAmountOfferedByItsPercent() {
        var auction =
                market.opening(offering(GBM, "10M").with("overAllotment", "15")).bid("A", "7.00", "20M");

        assertThat(code(() -> auction.decide(accepting("11500100", null)))).isEqualTo(Code.BAD_DECISION);
        assertThat(auction.decide(accepting("11500000", null))).containsExactly(award("A", "7.00", "11500000"));
    }

    @Test
    void linkedSeriesAreDecidedAllAtOnceUnderTheirCeilingOrNotAtAll() {
        var pesos = bothBid();

        assertThat(code(pesos::accept)).isEqualTo(Code.WRONG_STATE);
        assertThat(code(() -> deciding.decideLinked(ISSUER, "N", split("80000100", "5M"))))
                .isEqualTo(Code.OVER_CEILING);
        assertThat(code(() -> deciding.decideLinked(ISSUER, "N", Map.of("M-1", Decision.VOID))))
                .isEqualTo(Code.BAD_DECISION);
        assertThat(code(() -> deciding.decideLinked(COORDINATOR, "N", split("80M", "5M"))))
                .isEqualTo(Code.FORBIDDEN);
        assertThat(states()).containsOnly(AuctionState.CLOSED);
        deciding.decideLinked(ISSUER, "N", split("80M", "12M"));

        assertThat(states()).containsOnly(AuctionState.ALLOCATED);
        venue.mending().annul(ISSUER, "N-2", "a slip");
        assertThat(states()).containsOnly(AuctionState.CANCELLED);
    }

    @Test
    void aPreviewGivesEachSeriesYearlyCostAndTheRoomLeft() {
        bothBid();

        LinkedPreview preview = deciding.previewLinked(COORDINATOR, "N", split("60M", "5M"));

        assertThat(preview.series())
                .extracting(
                        part -> part.pesos().toPlainString(),
                        part -> part.yearlyCost().toPlainString())
                .containsExactly(tuple("60000000", "5400000.00"), tuple("40000000", "2000000.00"));
        assertThat(preview.room()).isEqualByComparingTo("20000000");
    }

    @Test
    void linkedSeriesShareOneWindowThroughEverything() {
        market.opening(linked());

        venue.coordination().suspend(COORDINATOR, "N-2", "a doubt");
        assertThat(states()).containsOnly(AuctionState.SUSPENDED);
        venue.coordination().resume(COORDINATOR, "N-1", venue.now(), time("2027-01-12T13:00"), null, "no doubt");
        market.down("2027-01-12T12:59", "2027-01-12T13:01");
        venue.coordination().close(ISSUER, "N-2", "fine");
        assertThat(states()).containsOnly(AuctionState.CLOSED);
        venue.mending().moveSettlement(COORDINATOR, "N-1", LocalDate.parse("2027-01-15"), "agreed");
        assertThat(venue.auction("N-2").window()).isEqualTo(venue.auction("N-1").window());
        venue.coordination().cancel(ISSUER, "N-1", "no need", false);

        assertThat(states()).containsOnly(AuctionState.CANCELLED);
    }

    @Test
    void linkedSeriesWaitForEveryTakeUpOfferAndEachTakeUpHasItsOwnFolio() {
        market.opening(linked()).bid("A", "9.00", "10M");
        market.auction("N-2").bid("B", "5.00", "1M").close();
        deciding.decideLinked(
                ISSUER,
                "N",
                Map.of(
                        "N-1", new Decision(Decision.Outcome.ACCEPT, Trial.amount("50M"), null, true),
                        "N-2", new Decision(Decision.Outcome.ACCEPT, Trial.amount("5M"), null, true)));

        market.auction("N-2").takeUp();
        assertThat(states()).containsOnly(AuctionState.CLOSED);
        market.auction("N-1").takeUp();

        assertThat(market.verified().offering("N").auctions())
                .extracting(Auction::takeUpFolio)
                .containsExactly(3L, 4L);
    }

    @Test
    void theProgrammeCountsTheCeilingOnceAndThenWhatIsAllocated() {
        venue.programmes().set("ISSUER", Currency.MXN, Trial.amount("99999999"), null);
        assertThat(market.faults(linked())).containsExactly("linked.amount");
        venue.programmes().set("ISSUER", Currency.MXN, Trial.amount("100M"), null);
        bothBid();

        assertThat(code(() -> deciding.decideLinked(ISSUER, "N", split("60000100", "5M"))))
                .isEqualTo(Code.OVER_PROGRAMME);
        deciding.decideLinked(ISSUER, "N", split("60M", "5M"));
    }

    @Test
    void nonCompetitiveBidsShareWhatIsSetAsideAndPayTheWeightedLevel() {
        var auction = market.opening(
                        offering(GBM, "100M").with("method", "multiple").with("nonCompetitive", Map.of("share", "10")))
                .bid("A", "7.00", "45M")
                .bid("B", "7.20", "60M");
        auction.enter(auction.unpriced("C", "15M"));
        auction.enter(auction.unpriced("D", "5M"));

        assertThat(auction.as(ISSUER).levels().orElseThrow()).hasSize(2);
        assertThat(auction.as(ISSUER).nonCompetitive().orElseThrow()).isEqualByComparingTo("20000000");
        assertThat(auction.as(new Actor(Role.BIDDER, "A")).nonCompetitive()).isEmpty();
        assertThat(auction.accept())
                .containsExactly(
                        award("A", "7.00", "45M"),
                        award("B", "7.20", "45M"),
                        award("C", "7.10", "7.5M"),
                        award("D", "7.10", "2.5M"));
        assertThat(auction.result().marginal()).isEqualTo("7.20");
        assertThat(auction.result().buys().amount()).isEqualByComparingTo("125000000");
    }

    @Test
    void withNoCompetitiveWinnerTheAuctionIsVoid() {
        var auction = market.opening(offering(GBM, "100M").with("nonCompetitive", Map.of("share", "10")))
                .bid("A", "7.50", "1M");
        auction.enter(auction.unpriced("C", "1M"));

        assertThat(auction.decide(accepting(null, "7.00"))).isEmpty();
    }

    @Test
    void aNonCompetitiveBidHasItsOwnChecksAndCountsTowardEveryOtherLimit() {
        var plain = market.publish(offering(GBM, "10M").named("M"));
        var auction = market.opening(offering(BANXICO, "10M")
                .with("percentStep", "1")
                .with("nonCompetitive", Map.of("share", "10", "maximum", "2000000")));

        assertThat(plain.answer(plain.unpriced("A", "1M"))).isEqualTo("BAD_LEVEL");
        assertThat(auction.answer(auction.request("A", "7.00", "1M").competitive(false)))
                .isEqualTo("BAD_LEVEL");
        assertThat(auction.answer("A", null, "1M")).isEqualTo("BAD_LEVEL");
        assertThat(auction.answer(auction.unpriced("A", "5%"))).isEqualTo("BAD_PERCENT");
        auction.enter(auction.unpriced("A", "2M"));
        assertThat(auction.answer(auction.unpriced("A", "5k"))).isEqualTo("OVER_LIMIT");
        assertThat(auction.answer(auction.unpriced("A", "5M"))).isEqualTo("OVER_CAP");
        assertThat(auction.answer("A", "7.00", "4005k")).isEqualTo("OVER_CAP");
    }

    private Trial withOption(Map<String, Object> option) {
        var auction = market.opening(offering(GBM, "10M")
                        .with("method", "multiple")
                        .with("option", option)
                        .with("nonCompetitive", Map.of("share", "20")))
                .bid("A", "7.00", "4M")
                .bid("B", "7.20", "4M")
                .bid("LOST", "7.50", "1M");
        auction.enter(auction.request("SMALL", "small", null, "2M").competitive(false));
        auction.accept();
        return auction;
    }

    @Test
    void inItsWindowAWinnerBuysUpToItsShareMoreAtTheWeightedLevel() {
        var auction = withOption(OPTION);
        assertThat(auction.result().optionAllocated()).isZero();
        assertThat(exercise(auction, "A", "100")).isEqualTo("NOT_OPEN");
        market.at("2027-01-13T08:45");

        assertThat(Stream.of("LOST", "SMALL").map(loser -> exercise(auction, loser, "150")))
                .containsOnly("NOT_ELIGIBLE");
        assertThat(Stream.of("150", "1000100", "600k", "400100", "400k").map(amount -> exercise(auction, "A", amount)))
                .containsExactly("BAD_AMOUNT", "OVER_LIMIT", ACCEPTED, "OVER_LIMIT", ACCEPTED);

        assertThat(Trial.won(auction.as(new Actor(Role.BIDDER, "A"))))
                .containsExactly(award("A", "7.00", "4M"), award("A", "7.10", "600k"), award("A", "7.10", "400k"));
        assertThat(auction.result().allocated()).isEqualTo(10_000_000);
        assertThat(auction.result().optionAllocated()).isEqualTo(1_000_000);
        assertThat(auction.as(new Actor(Role.BIDDER, "B")).optionLeft()).contains(1_000_000L);
        assertThat(venue.programmes().outstanding("ISSUER", Currency.MXN, venue.today()))
                .isEqualByComparingTo("11000000");
        assertThat(auction.auction().offering().isFinished()).isFalse();
        market.at("2027-01-13T09:00");
        assertThat(exercise(auction, "B", "100")).isEqualTo("CLOSED");
        assertThat(auction.auction().offering().isFinished()).isTrue();
    }

    @Test
    void anOptionIsHeldToHoldersLinesAndTheProgramme() {
        Map<String, Object> option = new HashMap<>(OPTION);
        option.put("holders", List.of("A"));
        var auction = withOption(option);
        market.at("2027-01-13T08:45");
        venue.registry().setCreditLine("COORD", "A", Currency.MXN, Trial.amount("4.5M"));
        venue.programmes().set("ISSUER", Currency.MXN, Trial.amount("10.2M"), null);

        assertThat(exercise(auction, "B", "100")).isEqualTo("NOT_ELIGIBLE");
        assertThat(Stream.of("600k", "300k", "200k").map(amount -> exercise(auction, "A", amount)))
                .containsExactly("OVER_CREDIT_LINE", "OVER_PROGRAMME", ACCEPTED);
    }

    @Test
    void anOrderWithoutALevelFindsTheOpenOptionAndARetryIsNeverFilledTwice() {
        var auction = withOption(OPTION);
        assertThat(venue.bidding()
                        .isOption(auction.request("SMALL", "small", null, "2M").competitive(false)))
                .isFalse();
        market.publish(offering(GBM, "10M").named("M").with("symbol", "N-1").on("2027-01-19"));
        market.at("2027-01-13T08:45");
        BidRequest order = auction.unpriced("A", "100k").auction(null).symbol("N-1");

        assertThat(venue.bidding().isOption(order)).isTrue();
        assertThat(Trial.outcome(venue.bidding().exercise(order))).isEqualTo(ACCEPTED);
        market.at("2027-01-13T09:30");

        assertThat(venue.bidding().isOption(order)).isTrue();
        assertThat(Trial.outcome(venue.bidding().exercise(order))).isEqualTo("repeated");
    }

    @Test
    void anOptionFollowsItsAuctionToAnotherDay() {
        var auction = market.opening(offering(GBM, "10M").with("option", OPTION));
        venue.coordination().suspend(COORDINATOR, "N-1", "a doubt");

        venue.coordination()
                .resume(COORDINATOR, "N-1", time("2027-01-15T11:00"), time("2027-01-15T12:00"), null, "no doubt");

        assertThat(auction.auction().status().option().opens()).isEqualTo(time("2027-01-18T08:45"));
    }

    @Test
    void aBuyBackTakesTheHighestRatesAndFreesTheProgramme() {
        venue.programmes().set("ISSUER", Currency.MXN, Trial.amount("10M"), null);
        venue.programmes()
                .placeElsewhere("ISSUER", "old", Currency.MXN, Trial.amount("10M"), LocalDate.parse("2027-02-11"));
        var auction = market.opening(offering(GBM, "3M").with("direction", "buy-back"))
                .sell("A", "7.00", "2M")
                .sell("B", "7.20", "2M")
                .sell("C", "6.50", "2M");

        assertThat(auction.answer("D", "7.50", "1M")).isEqualTo("BAD_SIDE");
        assertThat(code(auction::takeUp)).isEqualTo(Code.NOT_ALLOWED);
        assertThat(auction.decide(accepting(null, "6.90")))
                .containsExactly(award("B", "7.00", "2M"), award("A", "7.00", "1M"));
        assertThat(auction.as(ISSUER).proceeds()).contains(new BigDecimal("2983755.12"));
        assertThat(venue.programmes().outstanding("ISSUER", Currency.MXN, venue.today()))
                .isEqualByComparingTo("7000000");
    }

    private static Offer bond() {
        return offering(GBM, "10M").with("pricing", "coupon-bond").with("maturity", "2029-12-20");
    }

    @Test
    void aBondByYieldHasBancoDeMexicosPublishedPrice() {
        var auction = market.opening(bond().with("couponRate", "18")).bid("A", "19.00", "1M");
        auction.accept();

        assertThat(auction.awards())
                .extracting(Award::price, Award::accrued)
                .containsExactly(tuple(new BigDecimal("97.76269"), new BigDecimal("1.050000000000")));
    }

    @Test
    void soHasAFloaterBySpread() {
        var auction = market.opening(bond().with("quote", "spread")
                        .with("referenceRate", "4.45")
                        .with("couponRate", "4.47"))
                .bid("A", "0.20", "1M");

        assertThat(auction.answer("A", "-4.45", "1M")).isEqualTo("BAD_LEVEL");
        auction.accept();
        assertThat(auction.awards())
                .extracting(Award::price, Award::accrued)
                .containsExactly(tuple(new BigDecimal("99.44553"), new BigDecimal("0.260750000000")));
    }

    @Test
    void aTermThatMakesNoSenseWithAnotherIsRefusedNamingBoth() {
        Map<String, Object> share = Map.of("share", "5");
        clash(offering(BANXICO, "1M").with("overAllotment", "10"), "overAllotment", "banxico");
        clash(offering(BANXICO, "1M").notice("linked", Map.of("amount", "1000000")), "linked", "banxico");
        clash(twoSided().with("nonCompetitive", share), "nonCompetitive", "subasec");
        clash(twoSided().with("option", OPTION), "option", "subasec");
        clash(twoSided().with("direction", "buy-back"), "direction", "subasec");
        clash(offering(GBM, "1M").with("direction", "buy-back").with("option", OPTION), "option", "buy-back");
        clash(
                offering(GBM, "1M").with("direction", "buy-back").with("nonCompetitive", share),
                "nonCompetitive",
                "buy-back");
        clash(
                offering(GBM, "1M").with("nonCompetitive", Map.of("share", "5", "maximum", "100")),
                "nonCompetitive.maximum",
                "minimum");
        clash(offering(GBM, "1M").with("option", OPTION).notice("settles", "2027-01-12"), "option.closes", "settles");
        clash(offering(GBM, "1M").with("option", OPTION).on("2027-01-13"), "option.opens", "closes");
        clash(offering(GBM, "1M").with("couponDays", "91"), "couponDays", "discount");
        clash(bond().with("direction", "buy-back"), "couponRate", "buy-back");
        clash(bond().with("lastCoupon", "2026-12-24"), "lastCoupon", "coupon-bond");
        clash(bond().with("couponRate", "8").with("couponSpread", "0.1"), "couponSpread", "yield");
        clash(
                bond().with("quote", "spread").with("referenceRate", "7").with("couponSpread", "0.1"),
                "couponSpread",
                "couponRate");
        clash(bond().with("quote", "price"), "quote", "coupon-bond");
        clash(linked().with("overAllotment", "5"), "overAllotment", "linked.overAllotment");
        clash(linked().with("direction", "buy-back"), "direction", "linked");
        clash(linked().notice("linked", Map.of("amount", "100000000")), "linked.udi", "UDI");
    }

    private void clash(Offer offer, String term, String other) {
        Refusal refusal = refusal(() -> venue.coordination().check(COORDINATOR, offer.notice));
        assertThat(refusal.faults()).as(refusal.message()).hasSize(1);
        assertThat(refusal.message()).contains(term, other);
    }
}
