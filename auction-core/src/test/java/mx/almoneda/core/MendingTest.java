package mx.almoneda.core;

import static mx.almoneda.core.Market.AUDITOR;
import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.ISSUER;
import static mx.almoneda.core.Market.code;
import static mx.almoneda.core.Market.refusal;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Rulebook.BANXICO;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Rulebook.MULTIVALORES;
import static mx.almoneda.core.Rulebook.SCOTIATRADE;
import static mx.almoneda.core.Trial.ACCEPTED;
import static mx.almoneda.core.Trial.award;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mx.almoneda.core.Correction.Kind;
import org.junit.jupiter.api.Test;

class MendingTest {
    private static final LocalDate SETTLES = LocalDate.parse("2027-01-14");

    private final Market market = new Market();
    private final Venue venue = market.venue;
    private final Settlement settlement = venue.settlement();
    private final Mending mending = venue.mending();

    /** A and B each win 10,000 titles at par, with folios 1 and 2. */
    private Trial atPar(String currency) {
        var auction = market.opening(
                        offering(GBM, "2M").with("pricing", "interest-bearing").with("currency", currency))
                .bid("A", "7.00", "1M")
                .bid("B", "7.00", "1M");
        auction.accept();
        return auction;
    }

    private static List<String> nets(Trial auction) {
        return auction.awards().stream()
                .map(award -> String.valueOf(award.net()))
                .toList();
    }

    private static List<BigDecimal> prices(String one, String other) {
        return List.of(new BigDecimal(one), new BigDecimal(other));
    }

    private List<Fault> merge(Series series, String date, String value, boolean check) {
        return settlement.mergeSeries(series, Map.of(LocalDate.parse(date), new BigDecimal(value)), check);
    }

    @Test
    void aCorrectedUdiRepricesEveryAwardThatIsNotMarkedPaid() {
        market.udi("2027-01-14", "87.025");
        var auction = atPar("UDI");
        settlement.recordSettled(COORDINATOR, "N-1", 1);

        market.udi("2027-01-14", "8.7025").udi("2027-01-14", "8.702500");

        assertThat(nets(auction)).containsExactly("87025000.00", "8702500.00");
        assertThat(auction.result().corrections())
                .extracting(Correction::kind, Correction::was, Correction::now)
                .containsExactly(tuple(Kind.UDI, "87.025", "8.7025"));
        assertThat(auction.auction().changes(1)).isEmpty();
        assertThat(auction.auction().change(2, 1).orElseThrow().tradeChanged()).isFalse();
        assertThat(auction.auction().firstAward(2).orElseThrow().net()).isEqualTo("87025000.00");
    }

    @Test
    void aReopenedAwardCatchesUpWithTheCorrectionsThatItMissed() {
        market.udi("2027-01-14", "87.025");
        var auction = atPar("UDI");
        settlement.recordSettled(COORDINATOR, "N-1", 1);
        settlement.recordSettled(COORDINATOR, "N-1", 2);
        market.udi("2027-01-14", "8.7025");
        assertThat(auction.result().corrections()).isEmpty();

        mending.reopen(COORDINATOR, "N-1", 1, "it had not paid");
        assertThat(nets(auction)).containsExactly("8702500.00", "87025000.00");
        mending.reopen(COORDINATOR, "N-1", 2, "nor had it");

        assertThat(nets(auction)).containsExactly("8702500.00", "8702500.00");
        assertThat(auction.awards()).extracting(Award::version).containsExactly(1, 1);
    }

    @Test
    void anOptionIsExercisedAtTheCorrectedUdiThoughEveryEarlierAwardIsPaid() {
        market.udi("2027-01-14", "87.025");
        var auction = market.opening(offering(GBM, "1M")
                        .with("pricing", "interest-bearing")
                        .with("currency", "UDI")
                        .with(
                                "option",
                                Map.of(
                                        "share",
                                        "25",
                                        "opens",
                                        "2027-01-12T12:00:00-06:00",
                                        "closes",
                                        "2027-01-13T09:00:00-06:00")))
                .bid("A", "7.00", "1M");
        auction.accept();
        settlement.recordSettled(COORDINATOR, "N-1", 1);
        market.udi("2027-01-14", "8.7025");

        venue.bidding().exercise(auction.unpriced("A", "100k"));

        assertThat(nets(auction)).containsExactly("87025000.00", "870250.00");
    }

    @Test
    void theHostIsAskedForTheNoticesOutOfMemoryThatACorrectionConcerns() {
        market.udi("2027-01-14", "87.025");
        Offering offering = atPar("UDI").auction().offering();
        venue.release(offering);
        venue.recallWith(wanted -> {
            if (wanted.test(offering.auctions().get(0).status())) {
                venue.adopt(offering);
            }
        });

        market.udi("2027-01-15", "8.7").udi("2027-01-15", "8.8");
        assertThat(venue.offerings()).isEmpty();
        market.udi("2027-01-14", "8.7025");

        assertThat(nets(market.auction("N-1"))).containsOnly("8702500.00");
    }

    @Test
    void aDateWhoseUdiIsNotKnownTakesTheFiguresBackUntilItArrives() {
        market.udi("2027-01-14", "8.70");
        var auction = atPar("UDI");

        mending.moveSettlement(COORDINATOR, "N-1", SETTLES.plusDays(1), "agreed");
        assertThat(nets(auction)).containsOnly("null");
        assertThat(auction.auction().offering().isFinished()).isFalse();
        market.udi("2027-01-15", "8.71");

        assertThat(auction.auction().changes(1))
                .extracting(
                        change -> change.after().version(),
                        AwardChange::lastTrade,
                        change -> String.valueOf(change.after().net()))
                .containsExactly(tuple(1, 0, "null"), tuple(2, 1, "8710000.00"));
    }

    @Test
    void aCorrectedFundingRateOrCalendarRepricesAFloater() {
        Stream.of("11", "12", "13")
                .forEach(day -> merge(Series.FUNDING, "2027-01-" + day, day.equals("12") ? "70" : "7", false));
        var auction = market.opening(offering(BANXICO, "10M")
                        .with("pricing", "floating-coupon")
                        .with("quote", "price")
                        .with("lastCoupon", "2027-01-11"))
                .bid("A", "100", "1M");
        auction.accept();

        merge(Series.FUNDING, "2027-01-12", "10", false);
        assertThat(auction.awards().get(0).accrued()).isEqualTo("0.066666666667");
        venue.registry().setHoliday(LocalDate.parse("2027-01-13"), true);

        assertThat(auction.awards().get(0).accrued()).isEqualTo("0.075000000000");
        assertThat(auction.result().corrections())
                .extracting(Correction::kind)
                .containsExactly(Kind.FUNDING, Kind.HOLIDAY);
    }

    @Test
    void aDoubtfulValueIsRefusedWhenCheckedAndOtherwiseWarnedOf() {
        market.udi("2027-01-04", "8.70");
        merge(Series.FUNDING, "2027-01-04", "7.00", true);

        Refusal refusal = refusal(() -> merge(Series.UDI, "2027-01-14", "87.025", true));

        assertThat(refusal.code()).isEqualTo(Code.IMPLAUSIBLE);
        assertThat(refusal.message()).contains("87.025", "8.70");
        assertThat(venue.registry().series(Series.UDI)).hasSize(1);
        assertThat(merge(Series.UDI, "2027-01-14", "87.025", false)).hasSize(1);
        assertThat(merge(Series.UDI, "2027-01-14", "9.57", true))
                .as("the mistake is no measure of its mending")
                .isEmpty();
        assertThat(merge(Series.UDI, "2027-03-01", "20", true))
                .as("nothing is known within a month")
                .isEmpty();
        assertThat(merge(Series.FUNDING, "2027-01-05", "10.00", true)).isEmpty();
        assertThat(merge(Series.FUNDING, "2027-01-03", "10.01", false)).hasSize(1);
    }

    @Test
    void vendorPricesAreCorrectedWithAReasonAndOnlyForTheSideThatChanged() {
        var auction = market.opening(twoSided())
                .bid("A", "7.00", "1M")
                .sell("B", "7.10", "1M")
                .close();
        List<BigDecimal> right = prices("101.53", "101.53");
        List<BigDecimal> wrong = prices("101.53", "1015.3");
        assertThat(code(() -> settlement.enterVendorPrices(COORDINATOR, "N-1", right, wrong, null, true)))
                .isEqualTo(Code.IMPLAUSIBLE);
        assertThat(settlement.enterVendorPrices(COORDINATOR, "N-1", right, wrong, null, false))
                .extracting(Fault::field)
                .containsExactly("sell");

        assertThat(code(() -> settlement.enterVendorPrices(COORDINATOR, "N-1", right, right)))
                .isEqualTo(Code.WRONG_STATE);
        settlement.enterVendorPrices(COORDINATOR, "N-1", right, right, "a slipped point", true);

        assertThat(nets(auction)).containsOnly("1015300.00");
        assertThat(auction.awards()).extracting(Award::version).containsExactly(0, 1);
    }

    @Test
    void aDefaultLeavesTheAwardNetOfItAndIsHiddenFromRivals() {
        var auction = market.opening(offering(SCOTIATRADE, "2M"))
                .bid("A", "7.00", "1M")
                .bid("B", "7.00", "1M");
        auction.accept();

        settlement.recordDefault(COORDINATOR, "N-1", 1, 2_500L, false);

        Award award = auction.as(ISSUER).award(1).orElseThrow();
        assertThat(List.of(award.awarded(), award.amount(), award.titles(), award.unpaid()))
                .containsExactly(1_000_000L, 750_000L, 7_500L, 2_500L);
        assertThat(award.net()).isEqualTo("745938.78");
        assertThat(auction.result().allocated()).isEqualTo(1_750_000);
        assertThat(auction.as(ISSUER).proceeds()).contains(new BigDecimal("1740523.82"));
        AuctionView rival = auction.as(new Actor(Role.BIDDER, "B"));
        assertThat(rival.award(1).orElseThrow().amount()).isEqualTo(1_000_000);
        assertThat(rival.bid(1).orElseThrow().state()).isEqualTo(BidState.FILLED);
        assertThat(rival.corrections()).isEmpty();
        assertThat(rival.changes(1)).isEmpty();
        assertThat(auction.as(new Actor(Role.BIDDER, "A")).changes(1)).hasSize(1);
    }

    @Test
    void aSplitGivesWayToADefaultAndTheIssuerNeverSeesIt() {
        var auction = atPar("MXN");
        settlement.split("A", "N-1", 1, "first", List.of(new Split.Share("x", 10_000)));
        assertThat(auction.as(ISSUER).award(1).orElseThrow().split()).isNull();

        settlement.recordDefault(COORDINATOR, "N-1", 1, 1_000L, false);
        assertThat(auction.awards().get(0).split()).isNull();
        assertThat(auction.as(ISSUER).changes(1).get(0).before().split()).isNull();
        settlement.split("A", "N-1", 1, "second", List.of(new Split.Share("x", 9_000)));

        assertThat(auction.awards().get(0).split().version()).isEqualTo(2);
        assertThat(auction.awards().get(0).version()).isEqualTo(3);
    }

    @Test
    void reopeningLiftsTheBarThatTheDefaultSetOnceNoOtherHoldsIt() {
        var auction = market.opening(offering(GBM, "2M")).bid("A", "7.00", "1M").bid("A", "7.00", "1M");
        auction.accept();
        settlement.recordDefault(COORDINATOR, "N-1", 1, null, true);
        settlement.recordDefault(COORDINATOR, "N-1", 2, null, true);

        mending.reopen(COORDINATOR, "N-1", 1, "the wrong award");
        assertThat(venue.registry().bars("COORD")).hasSize(1);
        mending.reopen(COORDINATOR, "N-1", 2, "that too");

        assertThat(venue.registry().bars("COORD")).isEmpty();
        assertThat(auction.auction().changes(1))
                .extracting(change -> change.after().amount())
                .containsExactly(0L, 1_000_000L);
        assertThat(venue.programmes().outstanding("ISSUER", Currency.MXN, SETTLES))
                .isEqualByComparingTo("2000000");
        assertThat(code(() -> mending.reopen(COORDINATOR, "N-1", 1, "again"))).isEqualTo(Code.WRONG_STATE);
    }

    @Test
    void aBarThatAPersonSetOutlivesAReopening() {
        atPar("MXN");
        venue.registry().setBar("COORD", "A", true, "under inquiry");
        settlement.recordDefault(COORDINATOR, "N-1", 1, null, true);

        mending.reopen(COORDINATOR, "N-1", 1, "the wrong award");

        assertThat(venue.registry().bars("COORD"))
                .extracting(Event.BarSet::reason)
                .containsExactly("under inquiry");
    }

    @Test
    void anAnnulmentCancelsTheResultAndFreesLinesAndProgramme() {
        venue.registry().setCreditLine("COORD", market.broker("A"), Currency.MXN, new BigDecimal("1000000"));
        var next = market.publish(offering(GBM, "2M").named("M").notice("closes", "2027-01-12T16:00:00-06:00"));
        var auction = atPar("MXN");
        assertThat(next.answer("A", "7.00", "1M")).isEqualTo("OVER_CREDIT_LINE");
        settlement.recordSettled(COORDINATOR, "N-1", 2);
        assertThat(code(() -> mending.annul(ISSUER, "N-1", "a slip"))).isEqualTo(Code.WRONG_STATE);
        mending.reopen(COORDINATOR, "N-1", 2, "nothing was paid");
        assertThat(code(() -> mending.annul(COORDINATOR, "N-1", "a slip"))).isEqualTo(Code.FORBIDDEN);

        mending.annul(ISSUER, "N-1", "a slip");

        assertThat(auction.result().state()).isEqualTo(AuctionState.CANCELLED);
        assertThat(auction.result().allocated()).isZero();
        assertThat(auction.awards()).isEmpty();
        assertThat(auction.as(AUDITOR).bids(0, 9).items())
                .extracting(SeenBid::state)
                .containsOnly(BidState.CANCELLED);
        assertThat(auction.auction().change(1, 2).orElseThrow().after().amount())
                .isZero();
        assertThat(venue.programmes().outstanding("ISSUER", Currency.MXN, SETTLES))
                .isZero();
        assertThat(next.answer("A", "7.00", "1M")).isEqualTo(ACCEPTED);
    }

    @Test
    void aRestoredBidKeepsItsFolioAndPlaceIfItStillFits() {
        var auction = market.opening(offering(MULTIVALORES, "1M").with("maxBids", 1))
                .bid("A", "7.00", "1M")
                .bid("B", "7.00", "1M");
        venue.coordination().voidBid(ISSUER, "N-1", 1, "a doubt");
        auction.bid("A", "7.00", "1M");

        assertThat(code(() -> venue.coordination().restoreBid(COORDINATOR, "N-1", 1, "no doubt")))
                .isEqualTo(Code.TOO_MANY_BIDS);
        venue.coordination().voidBid(COORDINATOR, "N-1", 3, "sent twice");
        venue.coordination().restoreBid(COORDINATOR, "N-1", 1, "no doubt");

        assertThat(auction.accept()).containsExactly(award("A", "7.00", "1M"));
    }

    @Test
    void aBidVoidedBeforeTheCloseCannotBeRestoredAfterIt() {
        var auction = market.opening(offering(GBM, "2M")).bid("A", "7.00", "1M").bid("B", "7.00", "1M");
        venue.coordination().voidBid(COORDINATOR, "N-1", 1, "before");
        auction.close();
        venue.coordination().voidBid(COORDINATOR, "N-1", 2, "after");

        assertThat(code(() -> venue.coordination().restoreBid(COORDINATOR, "N-1", 1, "oops")))
                .isEqualTo(Code.WRONG_STATE);
        venue.coordination().restoreBid(COORDINATOR, "N-1", 2, "oops");

        assertThat(auction.accept()).containsExactly(award("B", "7.00", "1M"));
    }

    @Test
    void aCorrectionThatTheInputsDoNotGiveIsFoundOut() {
        market.udi("2027-01-14", "87.025");
        atPar("UDI");
        market.udi("2027-01-14", "8.7025");
        Event.Corrected honest = (Event.Corrected)
                market.journal.remove(market.journal.size() - 1).event();
        Figures figures = honest.figures();
        Figures forged = new Figures(figures.prices(), null, null, null, new BigDecimal("8.7026"), true);

        assertThat(market.verified().recomputes(honest)).isTrue();
        assertThat(market.verified().recomputes(new Event.Corrected("N-1", honest.correction(), forged)))
                .isFalse();
    }
}
