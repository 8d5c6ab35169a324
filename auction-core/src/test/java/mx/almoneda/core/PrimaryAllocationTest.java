package mx.almoneda.core;

import static mx.almoneda.core.Market.open;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Rulebook.BANXICO;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Rulebook.MULTIVALORES;
import static mx.almoneda.core.Rulebook.SCOTIATRADE;
import static mx.almoneda.core.Trial.accepting;
import static mx.almoneda.core.Trial.award;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class PrimaryAllocationTest {
    @Test
    void aSingleRateAwardsEveryoneTheMarginalLevel() {
        var auction = open(offering(MULTIVALORES, "100M"))
                .bid("C", "1.70", "50M")
                .bid("A", "1.20", "60M")
                .bid("B", "1.60", "60M");

        assertThat(auction.accept()).containsExactly(award("A", "1.60", "60M"), award("B", "1.60", "40M"));
        assertThat(auction.auction().bids())
                .extracting(auction.auction()::state)
                .containsExactly(BidState.EXPIRED, BidState.FILLED, BidState.PARTLY_FILLED);
    }

    @Test
    void multipleRatesAwardEachItsOwnAndTheIssueTheirAverage() {
        var auction =
                open(offering(SCOTIATRADE, "100M")).bid("A", "7.00", "75M").bid("B", "7.10", "60M");

        assertThat(auction.accept()).containsExactly(award("A", "7.00", "75M"), award("B", "7.10", "25M"));
        assertThat(auction.result().marginal()).isEqualTo("7.10");
        assertThat(auction.result().weighted()).isEqualTo("7.03");
    }

    @Test
    void aNegativeAverageRoundsAwayFromZero() {
        var auction = open(offering(SCOTIATRADE, "2M").with("quote", "spread").with("referenceRate", "7"))
                .bid("A", "-0.03", "1M")
                .bid("B", "-0.02", "1M");
        auction.accept();

        assertThat(auction.result().weighted()).isEqualTo("-0.03");
    }

    @Test
    void theHighestPriceIsServedFirst() {
        var auction = open(offering(BANXICO, "100M")
                        .with("method", "multiple")
                        .with("quote", "price")
                        .with("pricing", "fixed-coupon")
                        .with("couponRate", "8")
                        .with("lastCoupon", "2027-01-14"))
                .bid("A", "99.5", "60M")
                .bid("B", "100.25", "60M");

        assertThat(auction.accept()).containsExactly(award("B", "100.25000", "60M"), award("A", "99.50000", "40M"));
    }

    @Test
    void aTieAtTheMarginIsSharedInProportion() {
        var auction = open(offering(GBM, "100M"))
                .bid("A", "1.20", "60M")
                .bid("B", "1.60", "60M")
                .bid("C", "1.60", "20M");

        assertThat(auction.accept())
                .containsExactly(award("A", "1.60", "60M"), award("B", "1.60", "30M"), award("C", "1.60", "10M"));
    }

    @Test
    void underFifoTheEarlierFolioTakesTheTie() {
        var auction = open(offering(MULTIVALORES, "100M"))
                .bid("B", "1.60", "30M")
                .bid("C", "1.60", "30M")
                .bid("D", "1.60", "30M")
                .bid("A", "1.20", "60M");

        assertThat(auction.accept())
                .containsExactly(award("A", "1.60", "60M"), award("B", "1.60", "30M"), award("C", "1.60", "10M"));
    }

    @Test
    void spareLotsGoToTheLargestRemaindersAndThenToTheEarlierFolio() {
        // Ten lots for 4, 4, 4 and 5: the shares are 2.35, 2.35, 2.35 and 2.94.
        var auction = open(offering(GBM, "10M").with("lot", 1_000_000))
                .bid("A", "7", "4M")
                .bid("B", "7", "4M")
                .bid("C", "7", "4M")
                .bid("D", "7", "5M");

        assertThat(auction.accept())
                .containsExactly(
                        award("A", "7.00", "3M"),
                        award("B", "7.00", "2M"),
                        award("C", "7.00", "2M"),
                        award("D", "7.00", "3M"));
    }

    @Test
    void theCutOffIsInclusiveAndTheMarginIsTheWorstLevelAllocated() {
        Supplier<Trial> auction = () -> open(offering(GBM, "100M"))
                .bid("A", "1.20", "30M")
                .bid("B", "1.50", "30M")
                .bid("C", "1.60", "30M");

        assertThat(auction.get().decide(accepting(null, "1.50")))
                .containsExactly(award("A", "1.50", "30M"), award("B", "1.50", "30M"));
        assertThat(auction.get().decide(accepting(null, "1.49"))).containsExactly(award("A", "1.20", "30M"));
    }

    @Test
    void percentBidsReferToWhatIsFinallyIssued() {
        var auction = open(offering(MULTIVALORES, "100M"))
                .bid("A", "1", "30M")
                .bid("B", "2", "25%")
                .bid("C", "3", "15%");

        assertThat(auction.accept())
                .containsExactly(award("A", "3.00", "30M"), award("B", "3.00", "12.5M"), award("C", "3.00", "7.5M"));
    }

    @Test
    void percentBidsThatCoverNoIssueLeaveTheAuctionVoid() {
        var auction = open(offering(MULTIVALORES, "100M")).bid("A", "1", "95%");

        assertThat(auction.accept()).isEmpty();
        assertThat(auction.auction().state()).isEqualTo(AuctionState.VOID);
    }

    @Test
    void aPercentBidThatShrinksBelowTheMinimumStaysValid() {
        var auction = open(offering(MULTIVALORES, "100M")).bid("A", "1", "5%").bid("B", "2", "50M");

        assertThat(auction.decide(accepting("1M", null)))
                .containsExactly(award("A", "2.00", "50k"), award("B", "2.00", "950k"));
    }

    @Test
    void gbmLiftsAPercentBidToTheMinimum() {
        var auction = open(offering(GBM, "500k")).bid("A", "1", "1%").bid("B", "2", "500k");

        assertThat(auction.accept()).containsExactly(award("A", "2.00", "10k"), award("B", "2.00", "490k"));
    }

    @Test
    void scotiatradeTakesTheLesserOfAnAmountAndAPercent() {
        var auction = open(offering(SCOTIATRADE, "100M"))
                .bid("A", "1", "30M 50%")
                .bid("B", "2", "30M 10%")
                .bid("C", "3", "100M");

        assertThat(auction.decide(accepting("80M", null)))
                .containsExactly(award("A", "1.00", "30M"), award("B", "2.00", "8M"), award("C", "3.00", "42M"));
    }

    @Test
    void withTakeUpTheIssueKeepsItsSizeAndTheCoordinatorBuysTheRestAtTheMargin() {
        var auction = open(offering(GBM, "100M").with("method", "multiple"))
                .bid("A", "1", "25%")
                .bid("B", "2", "25M")
                .takeUp();

        assertThat(auction.accept())
                .containsExactly(award("A", "1.00", "25M"), award("B", "2.00", "25M"), award("COORD", "2.00", "50M"));
        assertThat(auction.result().weighted()).isEqualTo("1.75");
        assertThat(auction.awards()).extracting(Award::ref, Award::folio).endsWith(tuple("take-up", 3L));
    }

    @Test
    void takeUpDoesNotSaveAnAuctionInWhichNoBidIsAllocated() {
        assertThat(open(offering(GBM, "100M")).bid("A", "2", "25M").takeUp().decide(accepting(null, "1.99")))
                .isEmpty();
    }

    @Test
    void tenThousandOfTheLargestBidsStillShareExactly() {
        var auction = open(offering(GBM, "1e15"));
        for (int i = 0; i < 10_000; i++) {
            auction.bid("A", "7", "1e15");
        }

        assertThat(auction.accept()).hasSize(10_000).containsOnly(award("A", "7.00", "1e11"));
    }
}
