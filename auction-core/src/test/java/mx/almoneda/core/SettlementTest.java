package mx.almoneda.core;

import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.code;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Rulebook.BANXICO;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Rulebook.SCOTIATRADE;
import static mx.almoneda.core.Trial.amount;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettlementTest {
    private final Market market = new Market();
    private final Settlement settlement = market.venue.settlement();

    private Trial award1M(Offer offer, String level) {
        var auction = market.opening(offer).bid("A", level, "1M");
        auction.accept();
        return auction;
    }

    private static Offer bond(String pricing, String lastCoupon) {
        return offering(BANXICO, "10M")
                .with("quote", "price")
                .with("pricing", pricing)
                .with("lastCoupon", lastCoupon)
                .with("couponRate", "7.75");
    }

    private void merge(Series series, String day, String value) {
        settlement.mergeSeries(series, Map.of(LocalDate.parse("2027-01-" + day), new BigDecimal(value)));
    }

    @ParameterizedTest
    @CsvSource({
        "discount,         yield,         100, 360, 7.25, 99.439273,  994392.73",
        "discount,         spread,        100, 360, 0.25, 99.439273,  994392.73",
        "discount,         yield,         100, 365, 7.25, 99.446912,  994469.12",
        "discount-rounded, yield,         100, 360, 7.25, 99.439222,  994392.22",
        "interest-bearing, yield,         100, 360, 7.25, 100.000000, 1000000.00",
        "bill,             discount-rate, 10,  360, 7.00, 9.9455556,  994555.56"
    })
    void eachPricingGivesItsPriceFor28Days(
            String pricing, String quote, String face, int basis, String level, String price, String net) {
        Offer offer = offering(GBM, "10M")
                .with("pricing", pricing)
                .with("quote", quote)
                .with("faceValue", face)
                .with("dayBasis", basis)
                .with("referenceRate", "7");
        Award award = award1M(offer, level).awards().get(0);

        assertThat(award.price()).isEqualTo(price);
        assertThat(award.net()).isEqualTo(net);
        assertThat(award.accrued()).isNull();
    }

    @Test
    void underMultipleRatesInterestBearingPaperIsPricedAroundTheWeightedRate() {
        var auction = market.opening(offering(SCOTIATRADE, "2M")
                .with("pricing", "interest-bearing")
                .with("quote", "spread")
                .with("referenceRate", "7"));
        auction.bid("A", "0", "1M").bid("B", "0.50", "1M").accept();

        assertThat(auction.awards())
                .extracting(award -> award.price().toPlainString())
                .containsExactly("100.019339", "99.980668");
    }

    @Test
    void aUdiBondsNetWaitsForTheUdiOfItsSettlementDate() {
        merge(Series.UDI, "13", "8.1");
        var auction = award1M(bond("fixed-coupon", "2026-12-03").with("currency", "UDI"), "98.12345");
        assertThat(auction.awards())
                .extracting(Award::price, Award::accrued, Award::net)
                .containsExactly(tuple(amount("98.12345"), amount("0.904166666667"), null));

        merge(Series.UDI, "14", "8.123456");

        assertThat(auction.awards().get(0).net()).isEqualTo("8044464.87");
    }

    @Test
    void aFloaterCompoundsTheFundingRateWithFridaysCoveringTheWeekendAndWaitsForTheLast() {
        Map.of("07", "7.01", "08", "7.06", "09", "50", "11", "7.04", "12", "7.02")
                .forEach((day, rate) -> merge(Series.FUNDING, day, rate));
        var auction = award1M(bond("floating-coupon", "2027-01-07"), "99.88");
        assertThat(auction.awards()).extracting(Award::accrued, Award::net).containsExactly(tuple(null, null));

        merge(Series.FUNDING, "13", "7.03");

        assertThat(auction.awards())
                .extracting(Award::accrued, Award::net)
                .containsExactly(tuple(amount("0.136888888889"), amount("1000168.89")));
    }

    @Test
    void aFloaterThatSettlesOnItsCouponDateHasAccruedNothing() {
        assertThat(award1M(bond("floating-coupon", "2027-01-14"), "99.88")
                        .awards()
                        .get(0)
                        .net())
                .isEqualTo("998800.00");
    }

    @Test
    void eachSideIsPricedAtTheMeanOfItsVendorsInPesos() {
        var auction = market.opening(twoSided().with("currency", "UDI").with("minimum", 1))
                .bid("A", "5", "1000")
                .sell("X", "5", "1000")
                .close();
        assertThat(auction.awards()).extracting(Award::price).containsOnlyNulls();

        settlement.enterVendorPrices(
                COORDINATOR,
                "N-1",
                List.of(amount("861.000001"), amount("861.000002")),
                List.of(amount("860"), amount("861")));

        assertThat(auction.awards())
                .extracting(Award::price, Award::net)
                .containsExactly(
                        tuple(amount("861.000002"), amount("861000.00")),
                        tuple(amount("860.500000"), amount("860500.00")));
    }

    @Test
    void aSplitIsInWholeTitlesThatSumToTheAward() {
        var auction = award1M(offering(GBM, "10M"), "7");
        List<Split.Share> shares = List.of(new Split.Share("1", 9_999), new Split.Share("2", 1));

        assertThat(code(() -> settlement.split("A", "N-1", 1, "s", shares.subList(0, 1))))
                .isEqualTo(Code.BAD_SPLIT);
        assertThat(code(() -> settlement.split(
                        "A", "N-1", 1, "s", List.of(new Split.Share("1", 10_001), new Split.Share("2", -1)))))
                .isEqualTo(Code.BAD_SPLIT);
        assertThat(code(() -> settlement.split("COORD", "N-1", 1, "s", shares))).isEqualTo(Code.NOT_FOUND);
        assertThat(List.of(settlement.split("A", "N-1", 1, "s", shares), settlement.split("A", "N-1", 1, "s", shares)))
                .containsExactly(true, false);
        assertThat(auction.awards().get(0).split()).isEqualTo(new Split("s", 1, shares));
    }

    @Test
    void aDefaultRescindsTheUnpaidPartAndMayBarTheParticipant() {
        var auction = award1M(offering(GBM, "10M"), "7");
        settlement.recordDefault(COORDINATOR, "N-1", 1, 4_000L, true);

        assertThat(auction.awards().get(0).unpaid()).isEqualTo(4_000);
        assertThat(market.venue.programmes().outstanding("ISSUER", Currency.MXN, LocalDate.of(2027, 1, 14)))
                .isEqualByComparingTo("600000");
        assertThat(market.opening(offering(GBM, "1M").named("M").on("2027-01-13"))
                        .answer("A", "7", "1M"))
                .isEqualTo("NOT_ELIGIBLE");
        assertThat(code(() -> settlement.recordSettled(COORDINATOR, "N-1", 1))).isEqualTo(Code.WRONG_STATE);
    }
}
