package mx.almoneda.core;

import static mx.almoneda.core.Market.open;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Rulebook.SCOTIATRADE;
import static mx.almoneda.core.Trial.ACCEPTED;
import static mx.almoneda.core.Trial.amount;
import static mx.almoneda.core.Trial.award;
import static mx.almoneda.core.Trial.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ChangesTest {
    private static String change(Trial auction, Bid bid, BidRequest to) {
        return outcome(auction.venue().bidding().change(bid, to));
    }

    private static String withdraw(Trial auction, Bid bid) {
        return outcome(auction.venue().bidding().withdraw(bid));
    }

    @ParameterizedTest
    @EnumSource(names = "SCOTIATRADE", mode = EnumSource.Mode.EXCLUDE)
    void aFirmBidIsIrrevocable(Rulebook rulebook) {
        var auction = open(offering(rulebook, "100M"));
        Bid bid = auction.enter(auction.request("A", "7", "1M"));

        assertThat(List.of(withdraw(auction, bid), change(auction, bid, auction.request("A", "8", "1M"))))
                .containsOnly("IRREVOCABLE");
        assertThat(auction.auction().state(bid)).isEqualTo(BidState.LIVE);
    }

    @Test
    void aChangedBidGetsANewFolioAndLosesItsPlace() {
        var auction = open(offering(GBM, "10M").with("ties", "fifo"));
        Bid bid = auction.enter(auction.request("A", "7", "8M").pending(true));
        auction.bid("B", "7", "8M");

        assertThat(change(auction, bid, auction.request("A", "7", "9M"))).isEqualTo(ACCEPTED);
        assertThat(auction.accept()).containsExactly(award("B", "7.00", "8M"), award("A", "7.00", "2M"));
        assertThat(auction.awards()).extracting(Award::folio).containsExactly(2L, 3L);
    }

    @Test
    void aRefusedChangeLeavesTheOldBidStanding() {
        var auction = open(offering(SCOTIATRADE, "10M"));
        Bid bid = auction.enter(auction.request("A", "7", "8M"));

        assertThat(change(auction, bid, auction.request("A", "7.001", "9M"))).isEqualTo("BAD_LEVEL");
        assertThat(auction.accept()).containsExactly(award("A", "7.00", "8M"));
    }

    @Test
    void theBidBeingChangedCountsTowardNoLimit() {
        var auction = open(offering(SCOTIATRADE, "10M").with("maxBids", 1));
        Bid bid = auction.enter(auction.request("A", "7", "8M"));
        auction.venue().registry().setCreditLine("COORD", "A", Currency.MXN, amount("9M"));

        assertThat(change(auction, bid, auction.request("A", "7", "9000100"))).isEqualTo("OVER_CREDIT_LINE");
        assertThat(change(auction, bid, auction.request("A", "7", "9M"))).isEqualTo(ACCEPTED);
    }

    @Test
    void scotiatradeTakesWithdrawalsUntilTheClose() {
        var auction = open(offering(SCOTIATRADE, "10M"));
        Bid early = auction.enter(auction.request("A", "7", "1M"));
        Bid late = auction.enter(auction.request("B", "8", "1M"));

        assertThat(List.of(withdraw(auction, early), withdraw(auction, early), withdraw(auction.close(), late)))
                .containsExactly(ACCEPTED, "UNKNOWN_BID", "IRREVOCABLE");
        assertThat(auction.accept()).containsExactly(award("B", "8.00", "1M"));
    }

    @Test
    void aPendingBidCanBeWithdrawnUntilItIsMadeFirmOrTheCloseMakesItSo() {
        var auction = open(offering(GBM, "10M"));
        List<Bid> bids = Stream.of("A", "B", "C")
                .map(who -> auction.enter(auction.request(who, "7", "1M").pending(true)))
                .toList();
        auction.venue().bidding().makeFirm(bids.get(1));

        assertThat(List.of(
                        withdraw(auction, bids.get(0)),
                        withdraw(auction, bids.get(1)),
                        withdraw(auction.close(), bids.get(2))))
                .containsExactly(ACCEPTED, "IRREVOCABLE", "IRREVOCABLE");
        assertThat(bids).filteredOn(auction.auction()::wasMadeFirmByClose).containsExactly(bids.get(2));
        assertThat(auction.accept()).containsExactly(award("B", "7.00", "1M"), award("C", "7.00", "1M"));
    }

    @Test
    void onlyGbmTakesPendingBids() {
        var auction = open(offering(SCOTIATRADE, "10M"));

        assertThat(auction.answer(auction.request("A", "7", "1M").pending(true)))
                .isEqualTo("IRREVOCABLE");
    }
}
