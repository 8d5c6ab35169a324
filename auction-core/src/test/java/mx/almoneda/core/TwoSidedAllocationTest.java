package mx.almoneda.core;

import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.code;
import static mx.almoneda.core.Market.open;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Trial.amount;
import static mx.almoneda.core.Trial.award;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import org.junit.jupiter.api.Test;

class TwoSidedAllocationTest {
    @Test
    void theRateLiesMidwayBetweenTheLastPairThatCrossesAndTheFirstThatDoesNot() {
        // r1 = max(5.00, 5.10) and r2 = min(5.25, 5.40).
        var auction = open(twoSided())
                .bid("A", "5.00", "10M")
                .bid("B", "5.25", "10M")
                .sell("X", "5.40", "6M")
                .sell("Y", "5.10", "10M");

        assertThat(auction.accept()).containsExactly(award("A", "5.1750", "6M"), award("X", "5.1750", "6M"));
    }

    @Test
    void aTermThatDoesNotExistIsLeftOutAndTheRateRoundsToFourDecimals() {
        var auction = open(twoSided().with("quote", "spread"))
                .bid("A", "-0.0002", "1M")
                .sell("X", "-0.0001", "1M");

        assertThat(auction.accept()).containsExactly(award("A", "-0.0002", "1M"), award("X", "-0.0002", "1M"));
    }

    @Test
    void equalRatesTradeThoughNoPairCrosses() {
        assertThat(open(twoSided()).bid("A", "5", "1M").sell("X", "5", "2M").accept())
                .containsExactly(award("A", "5.0000", "1M"), award("X", "5.0000", "1M"));
    }

    @Test
    void withOneSideOrNoMeetingTheAuctionIsVoidAtTheClose() {
        assertThat(open(twoSided()).bid("A", "5", "1M").close().auction().state())
                .isEqualTo(AuctionState.VOID);
        assertThat(open(twoSided())
                        .bid("A", "5.01", "1M")
                        .sell("X", "5", "1M")
                        .close()
                        .auction()
                        .state())
                .isEqualTo(AuctionState.VOID);
    }

    @Test
    void theLargerSideFillsBestFirstAndIsPairedInThatOrder() {
        var auction = open(twoSided())
                .bid("A", "5.10", "9M")
                .bid("B", "5.00", "4M")
                .bid("C", "5.10", "3M")
                .sell("X", "5.30", "3M")
                .sell("Y", "5.30", "3M")
                .sell("Z", "5.40", "2M")
                .close();

        assertThat(auction.as(COORDINATOR).pairs().orElseThrow())
                .extracting(Pair::buyer, Pair::seller, Pair::amount)
                .containsExactly(
                        tuple("B", "Z", 2_000_000L),
                        tuple("B", "X", 2_000_000L),
                        tuple("A", "X", 1_000_000L),
                        tuple("A", "Y", 2_000_000L),
                        tuple("C", "Y", 1_000_000L));
        assertThat(auction.as(new Actor(Role.BIDDER, "A")).pairs()).isEmpty();
    }

    @Test
    void theCommissionIsAddedForSellersAndTakenOffForBuyers() {
        assertThat(open(twoSided())
                        .bid("A", "5", "1M")
                        .sell("X", "5", "1M")
                        .close()
                        .awards())
                .extracting(award -> award.affectedLevel().toPlainString())
                .containsExactly("4.9980", "5.0020");
    }

    @Test
    void udiInstrumentsAreBidInTitlesAndAFaceValueIsConverted() {
        var auction =
                open(twoSided().with("currency", "UDI").with("minimum", 1)).sell("X", "5", "7");
        auction.enter(auction.request("A", "5", null).face(amount("300")));

        assertThat(auction.answer(auction.request("A", "5", null).face(amount("350"))))
                .isEqualTo("BAD_AMOUNT");
        assertThat(auction.close().awards()).extracting(Award::titles).containsExactly(3L, 3L);
    }

    @Test
    void indicativeQuotesAreRefreshedUntilTheOpening() {
        var auction =
                new Market().publish(twoSided().with("indicativeBid", "5.20").with("indicativeOffer", "5.10"));
        Runnable refresh =
                () -> auction.venue().coordination().quote(COORDINATOR, "N-1", amount("5.25"), amount("5.15"));
        assertThat(auction.auction().status().indicativeBid()).isEqualTo("5.20");

        refresh.run();
        auction.market().at("2027-01-12T11:00");

        assertThat(auction.auction().status().indicativeOffer()).isEqualTo("5.15");
        assertThat(code(refresh)).isEqualTo(Code.WRONG_STATE);
    }
}
