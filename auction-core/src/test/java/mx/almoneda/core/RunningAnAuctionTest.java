package mx.almoneda.core;

import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.ISSUER;
import static mx.almoneda.core.Market.code;
import static mx.almoneda.core.Market.refusal;
import static mx.almoneda.core.Market.time;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Rulebook.BANXICO;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Rulebook.MULTIVALORES;
import static mx.almoneda.core.Trial.accepting;
import static mx.almoneda.core.Trial.award;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RunningAnAuctionTest {
    private final Market market = new Market();
    private final Coordination coordination = market.venue.coordination();
    private final Deciding deciding = market.venue.deciding();

    @Test
    void theCoordinatorMayVoidABidUntilTheDecision() {
        var auction = market.opening(offering(GBM, "10M"))
                .bid("A", "1", "1M")
                .bid("B", "7", "1M")
                .close();
        coordination.voidBid(COORDINATOR, "N-1", 1, "mistyped");

        assertThat(auction.accept()).containsExactly(award("B", "7.00", "1M"));
        assertThat(code(() -> coordination.voidBid(COORDINATOR, "N-1", 2, "late")))
                .isEqualTo(Code.WRONG_STATE);
        assertThat(auction.as(ISSUER).register(0, 10).items())
                .extracting(SeenBid::state, SeenBid::voidReason)
                .containsExactly(tuple(BidState.VOIDED, "mistyped"), tuple(BidState.FILLED, null));
    }

    @Test
    void aSuspendedAuctionTakesNoBidsAndResumesWithThoseItHad() {
        var auction = market.opening(offering(MULTIVALORES, "10M")).bid("A", "7", "1M");
        coordination.suspend(COORDINATOR, "N-1", "outage");
        market.at("2027-01-12T15:00");
        assertThat(auction.answer("B", "7", "1M")).isEqualTo("SUSPENDED");
        assertThat(auction.as(COORDINATOR).sight().showsLevels()).isFalse();

        coordination.resume(
                COORDINATOR,
                "N-1",
                time("2027-01-13T11:00"),
                time("2027-01-13T12:00"),
                LocalDate.of(2027, 1, 15),
                "restored");
        assertThat(auction.answer("B", "7", "1M")).isEqualTo("NOT_OPEN");
        market.at("2027-01-13T11:00");

        assertThat(auction.bid("B", "7", "1M").accept())
                .containsExactly(award("A", "7.00", "1M"), award("B", "7.00", "1M"));
        assertThat(auction.awards().get(0).price())
                .as("27 days, from the new settlement")
                .isEqualTo("99.477742");
    }

    @Test
    void aResumedWindowIsHeldAgainstTheCalendar() {
        market.opening(offering(MULTIVALORES, "10M"));
        coordination.suspend(COORDINATOR, "N-1", "outage");

        assertThat(refusal(() -> coordination.resume(
                                COORDINATOR,
                                "N-1",
                                time("2027-01-16T11:00"),
                                time("2027-01-16T12:00"),
                                null,
                                "restored"))
                        .faults())
                .extracting(Fault::field)
                .containsExactly("opens", "closes");
    }

    @Test
    void aCancelledAuctionEndsItsBidsAndStaysSealed() {
        var auction = market.opening(offering(BANXICO, "10M")).bid("A", "7", "1M");
        coordination.cancel(COORDINATOR, "N-1", "withdrawn", false);

        assertThat(auction.close().answer("B", "7", "1M")).isEqualTo("CLOSED");
        assertThat(auction.auction().bids())
                .extracting(auction.auction()::state)
                .containsExactly(BidState.CANCELLED);
        assertThat(auction.as(COORDINATOR).bids(0, 10).items()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "MULTIVALORES, 12:30, CLOSED",
        "GBM, 14:00, CLOSED",
        "SCOTIATRADE, 15:30, CLOSED",
        "BANXICO, 12:30, ALLOCATED",
        "IPAB, 12:30, ALLOCATED"
    })
    void anOverdueDecisionIsAwaitedOrInAGovernmentAuctionTakenAsAcceptance(
            Rulebook rulebook, String due, AuctionState then) {
        Auction auction =
                market.opening(offering(rulebook, "10M")).bid("A", "7", "1M").auction();
        market.venue.advance(time("2027-01-12T" + due).minusNanos(1));
        assertThat(auction.state()).isEqualTo(AuctionState.CLOSED);
        assertThat(auction.isOverdue()).isFalse();

        market.at("2027-01-12T" + due);

        assertThat(auction.state()).isEqualTo(then);
        assertThat(auction.isOverdue()).isEqualTo(then == AuctionState.CLOSED);
    }

    @Test
    void theIssuerDecidesOnceAfterTheCloseAndNeverForMoreThanItOffered() {
        var auction = market.opening(offering(GBM, "10M")).bid("A", "7", "20M");
        assertThat(code(() -> deciding.decide(ISSUER, "N-1", Decision.ACCEPT))).isEqualTo(Code.WRONG_STATE);
        assertThat(Stream.of("10000100", "50", "0").map(size -> code(() -> auction.decide(accepting(size, null)))))
                .containsOnly(Code.BAD_DECISION);

        assertThat(auction.accept()).containsExactly(award("A", "7.00", "10M"));
        assertThat(code(() -> auction.decide(Decision.VOID))).isEqualTo(Code.WRONG_STATE);
    }

    @Test
    void theGovernmentAcceptsOrVoidsAndHasNoTakeUp() {
        var auction = market.opening(offering(BANXICO, "10M")).bid("A", "7", "5M");

        assertThat(code(auction::takeUp)).isEqualTo(Code.NOT_ALLOWED);
        assertThat(code(() -> auction.decide(accepting("5M", null)))).isEqualTo(Code.BAD_DECISION);
        assertThat(code(() -> auction.decide(accepting(null, "8")))).isEqualTo(Code.BAD_DECISION);
        assertThat(auction.decide(Decision.VOID)).isEmpty();
    }

    @Test
    void aPreviewGivesTheDecisionsResultOnceClosedAndChangesNothing() {
        var auction = market.opening(offering(MULTIVALORES, "10M"))
                .bid("A", "7", "4M")
                .bid("B", "8", "9M")
                .takeUp();
        Decision decision = accepting("6M", "7.5");
        assertThat(code(() -> deciding.preview(ISSUER, "N-1", decision))).isEqualTo(Code.WRONG_STATE);
        auction.close();
        int events = market.journal.size();

        List<Award> tried =
                deciding.preview(COORDINATOR, "N-1", decision).awards(0, 10).items();

        assertThat(market.journal).hasSize(events);
        auction.decide(decision);
        assertThat(auction.awards()).hasSize(2).isEqualTo(tried);
    }

    @Test
    void aProposalWorkedOutBeforeABidIsVoidedOrATakeUpCommittedIsWorkedOutAgain() {
        var auction = market.opening(offering(MULTIVALORES, "10M"))
                .bid("A", "7", "4M")
                .bid("B", "8", "9M");
        auction.close();
        Proposal beforeTheVoid =
                deciding.propose(ISSUER, "N-1", Decision.ACCEPT).workOut();
        coordination.voidBid(COORDINATOR, "N-1", 2, "no line");
        assertThat(deciding.preview(ISSUER, beforeTheVoid).awards(0, 10).items())
                .extracting(Award::amount)
                .containsExactly(4_000_000L);

        Proposal beforeTheTakeUp =
                deciding.propose(ISSUER, "N-1", Decision.ACCEPT).workOut();
        auction.takeUp();
        deciding.decide(ISSUER, beforeTheTakeUp);

        assertThat(auction.awards()).extracting(Award::amount).containsExactly(4_000_000L, 6_000_000L);
        assertThat(code(() -> deciding.decide(ISSUER, beforeTheTakeUp))).isEqualTo(Code.WRONG_STATE);
    }

    @Test
    void aProposalWorkedOutAheadGivesEachAwardToItsOwnBidAndParticipant() {
        var auction = market.opening(offering(MULTIVALORES, "10M"))
                .bid("B", "6", "1M")
                .bid("B", "8", "3M")
                .bid("A", "7", "4M")
                .bid("A", "7.5", "2M")
                .takeUp();
        auction.close();
        coordination.voidBid(COORDINATOR, "N-1", 1, "no line");

        deciding.decide(ISSUER, deciding.propose(ISSUER, "N-1", Decision.ACCEPT).workOut());

        assertThat(LongStream.rangeClosed(1, 5)
                        .mapToObj(folio -> market.venue
                                .auction("N-1")
                                .award(folio)
                                .map(Award::amount)
                                .orElse(0L)))
                .containsExactly(0L, 3_000_000L, 4_000_000L, 2_000_000L, 1_000_000L);
        assertThat(market.venue.snapshot())
                .filteredOn(Event.Unsettled.class::isInstance)
                .singleElement()
                .extracting(event -> ((Event.Unsettled) event).owed())
                .hasToString("{A=6000000, B=3000000, COORD=1000000}");
    }

    @Test
    void aTakeUpThatWasWorkedOutAheadGetsTheNextFolio() {
        var auction = market.opening(offering(MULTIVALORES, "10M"))
                .bid("A", "7", "4M")
                .takeUp();
        auction.close();

        deciding.decide(ISSUER, deciding.propose(ISSUER, "N-1", Decision.ACCEPT).workOut());

        assertThat(auction.awards()).extracting(Award::folio).containsExactly(1L, 2L);
    }

    @ParameterizedTest
    @EnumSource
    void nobodyButItsOwnCoordinatorAndIssuerRunsAnAuction(Role role) {
        market.opening(offering(GBM, "10M")).bid("A", "7", "1M").close();
        Actor outsider = new Actor(role, (role == Role.COORDINATOR || role == Role.ISSUER) ? "A" : "COORD");

        assertThat(Stream.<Runnable>of(
                                () -> deciding.decide(outsider, "N-1", Decision.ACCEPT),
                                () -> deciding.preview(outsider, "N-1", Decision.ACCEPT),
                                () -> coordination.voidBid(outsider, "N-1", 1, "no"),
                                () -> coordination.commitTakeUp(outsider, "N-1"),
                                () -> coordination.suspend(outsider, "N-1", "no"),
                                () -> coordination.cancel(outsider, "N-1", "no", false),
                                () -> coordination.publish(
                                        outsider, offering(GBM, "1M").named("M").notice),
                                () -> market.venue.settlement().recordSettled(outsider, "N-1", 1))
                        .map(Market::code))
                .containsOnly(Code.FORBIDDEN);
    }
}
