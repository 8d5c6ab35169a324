package mx.almoneda.core;

import static mx.almoneda.core.Market.AUDITOR;
import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.ISSUER;
import static mx.almoneda.core.Market.code;
import static mx.almoneda.core.Market.refusal;
import static mx.almoneda.core.Market.time;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Rulebook.BANXICO;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Trial.award;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutagesAndDatesTest {
    private final Market market = new Market();
    private final Coordination coordination = market.venue.coordination();

    private Trial withABid(Offer offer) {
        return market.opening(offer).bid("A", "7.00", "1M");
    }

    private Trial crossed() {
        return withABid(twoSided()).sell("B", "7.10", "1M");
    }

    private Market down(String from, String to) {
        return market.down("2027-01-12T" + from, "2027-01-12T" + to);
    }

    private void resume(String opens, String closes, String settles) {
        coordination.resume(
                COORDINATOR,
                "N-1",
                time(opens),
                time(closes),
                settles == null ? null : LocalDate.parse(settles),
                "again");
    }

    private List<String> faultsOfResuming(String opens, String closes, String settles) {
        return refusal(() -> resume(opens, closes, settles)).faults().stream()
                .map(Fault::field)
                .toList();
    }

    private void moveSettlement(String date) {
        market.venue.mending().moveSettlement(COORDINATOR, "N-1", LocalDate.parse(date), "agreed");
    }

    @ParameterizedTest
    @CsvSource({
        "11:30,        11:59,        ALLOCATED, 1",
        "11:30,        11:59:00.001, SUSPENDED, 1",
        "11:58:59,     11:58:59,     ALLOCATED, 1",
        "11:59,        11:59,        SUSPENDED, 1",
        "11:59:59.999, 14:00,        SUSPENDED, 1",
        "12:00,        14:00,        ALLOCATED, 0"
    })
    void anOutageInAnyPartOfTheLastMinuteSuspendsTheAuctionAtItsClose(
            String from, String to, AuctionState state, int noted) {
        var auction = crossed();

        down(from, to).at("2027-01-12T15:00");

        assertThat(auction.auction().state()).isEqualTo(state);
        assertThat(auction.auction().status().outages()).hasSize(noted);
    }

    @Test
    void aSuspendedBookStaysSealedAndIsNeverAcceptedByTheClock() {
        var auction = withABid(offering(BANXICO, "10M"));

        down("11:58", "12:01").at("2027-01-13T12:00");

        AuctionStatus status = auction.auction().status();
        assertThat(status.suspendedBy()).isEqualTo(SuspendedBy.OUTAGE);
        assertThat(VenueReasons.phrase(status.reason())).contains(VenueReasons.OUTAGE);
        assertThat(List.of(COORDINATOR, ISSUER, AUDITOR))
                .allMatch(actor -> auction.as(actor).sight() == Sight.NONE);
        assertThat(auction.auction().state(auction.auction().bids().get(0))).isEqualTo(BidState.LIVE);
    }

    @Test
    void aPersonLetsItStandAndTheTimeToDecideRunsFromThen() {
        var auction = withABid(offering(BANXICO, "10M"));
        down("11:58", "14:00");

        assertThat(code(() -> coordination.close(ISSUER, "N-1", "fine"))).isEqualTo(Code.FORBIDDEN);
        coordination.close(COORDINATOR, "N-1", "all bids were in");

        assertThat(auction.auction().status().reason()).isNull();
        market.at("2027-01-12T14:29:59");
        assertThat(auction.auction().state()).isEqualTo(AuctionState.CLOSED);
        market.at("2027-01-12T14:30");
        assertThat(auction.auction().state()).isEqualTo(AuctionState.ALLOCATED);
    }

    @Test
    void oneThatAPersonSuspendedCannotBeClosed() {
        var auction = withABid(offering(GBM, "10M"));
        coordination.suspend(ISSUER, "N-1", "a doubt");

        assertThat(auction.auction().status().suspendedBy()).isEqualTo(SuspendedBy.ISSUER);
        assertThat(code(() -> coordination.close(COORDINATOR, "N-1", "fine"))).isEqualTo(Code.WRONG_STATE);
    }

    @Test
    void anOutageAfterTheCloseMovesTheDecisionByItsLength() {
        var auction = withABid(offering(BANXICO, "10M"));

        down("12:10", "13:10");

        assertThat(auction.auction().state()).isEqualTo(AuctionState.CLOSED);
        assertThat(auction.auction().window().decisionDue()).isEqualTo(time("2027-01-12T13:30"));
    }

    @Test
    void aResumedAuctionKeepsItsDistancesAndClosesAsUsual() {
        var auction = withABid(offering(GBM, "10M").notice("decisionDue", "2027-01-12T12:45:00-06:00"));
        down("11:58", "12:01");

        resume("2027-01-14T10:00", "2027-01-14T10:30", null);

        assertThat(auction.auction().window())
                .isEqualTo(new Window(
                        time("2027-01-14T10:00"),
                        time("2027-01-14T10:30"),
                        time("2027-01-14T11:15"),
                        LocalDate.parse("2027-01-18")));
        assertThat(auction.accept()).containsExactly(award("A", "7.00", "1M"));
    }

    @Test
    void aNewWindowObeysWhatANoticesWould() {
        crossed();
        coordination.suspend(COORDINATOR, "N-1", "a doubt");

        assertThat(faultsOfResuming("2027-01-12T11:00", "2027-01-12T11:59", null))
                .containsExactly("closes");
        assertThat(faultsOfResuming("2027-01-12T20:00", "2027-01-12T20:10", null))
                .containsExactly("closes");
        assertThat(faultsOfResuming("2027-01-16T10:00", "2027-01-16T10:10", null))
                .containsExactly("opens", "closes");
        assertThat(faultsOfResuming("2027-01-14T10:00", "2027-01-14T10:10", "2027-01-14"))
                .containsExactly("settles");
        market.at("2027-01-12T12:30");
        assertThat(faultsOfResuming("2027-01-12T12:30", "2027-01-12T12:31:59", null))
                .containsExactly("closes");
        market.publish(twoSided()
                .named("M")
                .andAnother()
                .andAnother()
                .andAnother()
                .andAnother()
                .on("2027-01-13"));
        assertThat(faultsOfResuming("2027-01-13T10:00", "2027-01-13T10:10", null))
                .containsExactly("closes");

        resume("2027-01-12T12:30", "2027-01-12T12:32", null);
        assertThat(market.venue.auction("N-1").state()).isEqualTo(AuctionState.OPEN);
    }

    @Test
    void aDecisionAfterTheSettlementDateWaitsUntilTheDateIsMoved() {
        var auction = withABid(offering(GBM, "10M"));
        market.at("2027-01-15T09:00");

        assertThat(code(auction::accept)).isEqualTo(Code.STALE_SETTLEMENT);
        assertThat(List.of("2027-01-14", "2027-01-16", "2027-02-11"))
                .allMatch(date -> code(() -> moveSettlement(date)) == Code.BAD_VALUE);
        moveSettlement("2027-01-18");
        auction.accept();

        // 100 / (1 + 7% × 24 / 360)
        assertThat(auction.awards().get(0).price()).isEqualTo("99.535501");
        assertThat(auction.result().corrections()).isEmpty();
    }

    @Test
    void theClockDecidesNothingForADateThatAnOutageLetPass() {
        var auction = withABid(offering(BANXICO, "10M"));

        market.down("2027-01-12T12:10", "2027-01-15T09:00").at("2027-01-15T10:00");

        assertThat(auction.auction().isOverdue()).isTrue();
    }

    @Test
    void aTwoSidedAuctionCannotStandForADateThatHasPassed() {
        var auction = crossed();
        market.down("2027-01-12T11:59", "2027-01-15T09:00");

        assertThat(code(() -> coordination.close(COORDINATOR, "N-1", "fine"))).isEqualTo(Code.STALE_SETTLEMENT);
        moveSettlement("2027-01-15");
        coordination.close(COORDINATOR, "N-1", "fine");

        assertThat(auction.auction().state()).isEqualTo(AuctionState.ALLOCATED);
    }

    @Test
    void movingTheDateRepricesTheAwardsUntilOneIsPaid() {
        var auction = withABid(offering(GBM, "10M"));
        auction.accept();

        moveSettlement("2027-01-18");

        AwardChange change = auction.auction().change(1, 1).orElseThrow();
        assertThat(change.before().net()).isEqualTo("994585.04");
        assertThat(change.after().net()).isEqualTo("995355.01");
        assertThat(change.after().settles()).isEqualTo("2027-01-18");
        assertThat(change.tradeChanged()).isTrue();
        market.venue.settlement().recordSettled(COORDINATOR, "N-1", 1);
        assertThat(code(() -> moveSettlement("2027-01-19"))).isEqualTo(Code.WRONG_STATE);
    }

    @Test
    void aNewHolidayMovesASettlementAndSuspendsAnAuctionThatWasToCloseOnIt() {
        var settling = withABid(offering(GBM, "10M"));
        var closing =
                market.publish(offering(GBM, "10M").named("M").on("2027-01-14").notice("settles", "2027-01-15"));
        settling.accept();

        market.venue.registry().setHoliday(LocalDate.parse("2027-01-14"), true);

        assertThat(settling.awards().get(0).settles()).isEqualTo("2027-01-15");
        assertThat(settling.result().corrections())
                .extracting(Correction::kind, Correction::was, Correction::now)
                .containsExactly(tuple(Correction.Kind.HOLIDAY, "2027-01-14", "2027-01-15"));
        assertThat(closing.auction().status().suspendedBy()).isEqualTo(SuspendedBy.HOLIDAY);
        assertThat(VenueReasons.phrase(closing.auction().status().reason()).map(Phrase::key))
                .contains("reason.holiday");
        assertThat(VenueReasons.phrase("2027-99-99 is now a holiday")).isEmpty();
    }

    @Test
    void aShortfallOnOfferKeepsTheAuctionClosedUntilTheCoordinatorAccepts() {
        var auction = offered();

        assertThat(auction.auction().state()).isEqualTo(AuctionState.CLOSED);
        assertThat(auction.as(ISSUER).takeUpOffer())
                .contains(new TakeUpOffer(9_000_000, new BigDecimal("7.00"), time("2027-01-12T12:15")));
        assertThat(auction.as(new Actor(Role.BIDDER, "A")).takeUpOffer()).isEmpty();
        assertThat(code(auction::accept)).isEqualTo(Code.WRONG_STATE);
        assertThat(code(() -> coordination.voidBid(COORDINATOR, "N-1", 1, "late")))
                .isEqualTo(Code.WRONG_STATE);

        assertThat(Trial.won(auction.takeUp().as(AUDITOR)))
                .containsExactly(award("A", "7.00", "1M"), award("COORD", "7.00", "9M"));
        assertThat(market.verified().auction("N-1").state()).isEqualTo(AuctionState.ALLOCATED);
    }

    @Test
    void decliningItLetsTheDecisionTakeEffectWithoutIt() {
        var auction = offered();

        coordination.withdrawTakeUp(COORDINATOR, "N-1", "too dear");

        assertThat(Trial.won(auction.as(AUDITOR))).containsExactly(award("A", "7.00", "1M"));
    }

    @Test
    void soDoFifteenMinutesInWhichTheVenueWasUp() {
        var auction = offered();

        down("12:05", "12:25").at("2027-01-12T12:34:59");
        assertThat(auction.auction().state()).isEqualTo(AuctionState.CLOSED);
        market.at("2027-01-12T12:35");

        assertThat(Trial.won(auction.as(AUDITOR))).containsExactly(award("A", "7.00", "1M"));
    }

    @Test
    void aCommitmentCanBeWithdrawnUntilTheDecision() {
        var auction = withABid(offering(GBM, "10M")).takeUp().close();

        coordination.withdrawTakeUp(COORDINATOR, "N-1", "changed our mind");

        assertThat(code(() -> coordination.withdrawTakeUp(COORDINATOR, "N-1", "again")))
                .isEqualTo(Code.WRONG_STATE);
        assertThat(auction.accept()).containsExactly(award("A", "7.00", "1M"));
    }

    private Trial offered() {
        var auction = withABid(offering(GBM, "10M")).bid("B", "7.50", "20M");
        auction.decide(new Decision(Decision.Outcome.ACCEPT, null, new BigDecimal("7.20"), true));
        return auction;
    }
}
