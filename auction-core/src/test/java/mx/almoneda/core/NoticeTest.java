package mx.almoneda.core;

import static mx.almoneda.core.Market.code;
import static mx.almoneda.core.Market.time;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Rulebook.BANXICO;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Rulebook.SCOTIATRADE;
import static mx.almoneda.core.Trial.accepting;
import static mx.almoneda.core.Trial.amount;
import static mx.almoneda.core.Trial.award;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoticeTest {
    private final Market market = new Market();

    @Test
    void everyFaultIsNamedAtOnce() {
        Offer offer = offering(SCOTIATRADE, "1000050")
                .notice("method", "single")
                .notice("ties", "fifo")
                .notice("settles", "2027-02-01")
                .with("faceValue", "1000")
                .with("minimum", null)
                .with("maturity", "2027-01-20")
                .with("minLevel", "8")
                .with("maxLevel", "7")
                .with("maxbids", 3);

        assertThat(market.at("2027-01-11T14:30").faults(offer))
                .containsExactlyInAnyOrder(
                        "method",
                        "ties",
                        "settles",
                        "closes",
                        "auctions[0].lot",
                        "auctions[0].amount",
                        "auctions[0].minimum",
                        "auctions[0].maturity",
                        "auctions[0].maxLevel",
                        "auctions[0].maxbids");
    }

    @ParameterizedTest
    @CsvSource({
        "MULTIVALORES, 2027-01-12T00:00, -1",
        "GBM, 2027-01-12T00:00, -1",
        "SCOTIATRADE, 2027-01-11T14:30, -1",
        "SUBASEC, 2027-01-12T10:45, 0",
        "SUBASEC_FAST, 2027-01-12T10:55, 0"
    })
    void aNoticeNeedsItsRulebooksLeadTime(Rulebook rulebook, String deadline, int nanos) {
        market.venue.advance(time(deadline).plusNanos(nanos));
        assertThat(market.faults(offering(rulebook, "1M"))).isEmpty();

        market.venue.advance(market.venue.now().plusNanos(1));
        assertThat(market.faults(offering(rulebook, "1M"))).hasSize(1);
    }

    @Test
    void theDayBeforeIsABusinessDay() {
        Offer afterAHoliday = offering(GBM, "1M").on("2027-02-02");

        assertThat(market.at("2027-01-29T18:00").faults(afterAHoliday)).isEmpty();
        assertThat(market.at("2027-01-30T09:00").faults(afterAHoliday)).containsExactly("closes");
    }

    @Test
    void theGovernmentsLeadTimeIsNotEnforced() {
        assertThat(market.at("2027-01-12T11:30").faults(offering(BANXICO, "1M")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "MULTIVALORES, 13T11:00, 13T12:00",
        "SCOTIATRADE, 11T09:00, 13T14:00",
        "BANXICO, 11T09:00, 12T11:00",
        "IPAB, 11T09:00, 13T10:00",
        "SUBASEC, 11T09:15, 11T09:25",
        "SUBASEC_FAST, 11T09:05, 11T09:07"
    })
    void aNoticeWithoutAWindowGetsItsRulebooks(Rulebook rulebook, String opens, String closes) {
        Window window = market.publish(
                        offering(rulebook, "1M").notice("opens", null).notice("closes", null))
                .auction()
                .window();

        assertThat(List.of(window.opens(), window.closes()))
                .containsExactly(time("2027-01-" + opens), time("2027-01-" + closes));
    }

    @Test
    void gbmsDecisionIsDueByFiveUnlessTheNoticeSaysOtherwise() {
        Offer late = offering(GBM, "1M").notice("closes", "2027-01-12T16:00:00-06:00");

        assertThat(market.publish(late).auction().window().decisionDue()).isEqualTo(time("2027-01-12T17:00"));
        assertThat(market.publish(late.named("M").notice("decisionDue", "2027-01-12 19:00:00-0600"))
                        .auction()
                        .window()
                        .decisionDue())
                .isEqualTo(time("2027-01-12T19:00"));
    }

    @Test
    void biddingAndSettlementNeedBusinessDaysButAMaturityDoesNot() {
        assertThat(market.faults(offering(GBM, "1M").on("2027-01-16"))).containsExactly("opens", "closes", "settles");
        assertThat(market.faults(offering(GBM, "1M").with("maturity", "2027-12-25")))
                .isEmpty();
    }

    @Test
    void twoSidedAuctionsRunFromNineToOne() {
        assertThat(market.faults(twoSided()
                        .notice("opens", "2027-01-12T09:00:00-06:00")
                        .notice("closes", "2027-01-12T13:00:00-06:00")))
                .isEmpty();
        assertThat(market.faults(twoSided()
                        .notice("opens", "2027-01-12T08:59:00-06:00")
                        .notice("closes", "2027-01-12T13:01:00-06:00")))
                .containsExactly("opens", "closes");
    }

    @Test
    void aSpreadNeedsItsReferenceRateUnlessThePriceIsPar() {
        Offer spread = offering(GBM, "1M").with("quote", "spread").with("pricing", "interest-bearing");

        assertThat(market.faults(spread)).isEmpty();
        assertThat(market.faults(spread.with("method", "multiple"))).containsExactly("auctions[0].referenceRate");
    }

    @Test
    void aNumberThatIsHugeOrBinaryIsAFault() {
        assertThat(market.faults(offering(GBM, "1M")
                        .with("amount", "1e999999999")
                        .with("minLevel", 0.1)
                        .with("maximum", "9".repeat(5000))))
                .containsExactlyInAnyOrder("auctions[0].amount", "auctions[0].minLevel", "auctions[0].maximum");
    }

    @Test
    void aNoticeCannotChangeOncePublished() {
        market.publish(offering(GBM, "1M"));

        assertThat(code(() -> market.publish(offering(GBM, "2M")))).isEqualTo(Code.ALREADY_EXISTS);
        assertThat(code(() -> market.publish(offering(GBM, "2M").notice("id", "M"))))
                .isEqualTo(Code.ALREADY_EXISTS);
    }

    @Test
    void aProgrammeIsCheckedAtTheNoticeAndAgainAtTheDecision() {
        market.venue.programmes().set("ISSUER", Currency.MXN, amount("100M"), null);
        assertThat(market.faults(offering(GBM, "60M").andAnother())).containsExactly("auctions[1].amount");
        var second = market.publish(offering(GBM, "60M").named("M"));
        var first = market.opening(offering(GBM, "60M")).bid("A", "7", "60M");
        second.bid("A", "7", "60M");
        first.accept();

        assertThat(code(second::accept)).isEqualTo(Code.OVER_PROGRAMME);
        assertThat(second.decide(accepting("40M", null))).containsExactly(award("A", "7.00", "40M"));
    }

    @Test
    void aMaturedIssueFreesItsRoom() {
        market.venue.programmes().set("ISSUER", Currency.MXN, amount("100M"), null);
        market.opening(offering(GBM, "100M")).bid("A", "7", "100M").accept();
        Offer next = offering(GBM, "100M").named("M").with("maturity", "2027-03-11");

        assertThat(market.faults(next.on("2027-02-10"))).containsExactly("auctions[0].amount");
        assertThat(market.faults(next.on("2027-02-11"))).isEmpty();
    }

    @Test
    void gbmOpensAtNineOnTheBusinessDayAfterTheNotice() {
        assertThat(new Market()
                        .publish(offering(GBM, "1M").notice("opens", null))
                        .auction()
                        .window()
                        .opens())
                .isEqualTo(time("2027-01-12T09:00"));
    }

    @Test
    void aDoubtfulNoticeIsValidAndHasItsWarnings() {
        Market doubts = new Market();

        assertThat(doubts.warnings(offering(GBM, "1M").with("invited", List.of("COORD"))))
                .isEmpty();
        assertThat(doubts.warnings(offering(GBM, "1M")
                        .with("invited", List.of("NOBODY"))
                        .notice("opens", "2027-01-11T15:00:00-06:00")))
                .containsExactly("warning.opensOnPublication", "warning.unknownIds");
        assertThat(doubts.warnings(offering(BANXICO, "1M").andAnother())).isEmpty();
        assertThat(doubts.warnings(offering(BANXICO, "1M")
                        .andAnother()
                        .with("currency", "UDI")
                        .with("nonCompetitive", Map.of("share", "5"))))
                .containsExactly("warning.mixedClasses", "warning.nonCompetitive");
    }

    @Test
    void udiIssuesAndPaperPlacedElsewhereCountAgainstAPesoProgramme() {
        Market issuing = new Market();
        Programmes programmes = issuing.venue.programmes();
        programmes.set("ISSUER", Currency.MXN, Trial.amount("10M"), null);
        Offer inUdis = offering(GBM, "1M").with("currency", "UDI");
        assertThat(issuing.warnings(inUdis)).containsExactly("programme.noUdi");
        Trial auction = issuing.opening(inUdis).bid("A", "5.00", "1M");
        assertThat(code(auction::accept)).as("with no UDI known").isEqualTo(Code.OVER_PROGRAMME);

        issuing.udi("2027-01-04", "7").udi("2027-01-11", "8");
        programmes.placeElsewhere(
                "ISSUER", "bond", Currency.MXN, Trial.amount("2000001"), LocalDate.parse("2027-06-01"));
        assertThat(code(auction::accept)).isEqualTo(Code.OVER_PROGRAMME);
        programmes.placeElsewhere("ISSUER", "bond", Currency.MXN, null, LocalDate.parse("2027-06-01"));
        auction.accept();

        assertThat(programmes.used("ISSUER", Currency.MXN, LocalDate.parse("2027-01-14")))
                .isEqualByComparingTo("8000000");
        assertThat(issuing.faults(offering(GBM, "2000100").named("M").on("2027-01-14")))
                .containsExactly("auctions[0].amount");
    }

    @Test
    void anIssuerWithItsLimitOfPlacementsCanStillCorrectAndRemoveThem() {
        Programmes programmes = new Market().venue.programmes();
        LocalDate matures = LocalDate.parse("2027-06-01");
        for (int i = 0; i < Programmes.MAX_PLACEMENTS; i++) {
            programmes.placeElsewhere("ISSUER", "bond" + i, Currency.MXN, amount("1M"), matures);
        }
        assertThat(code(() -> programmes.placeElsewhere("ISSUER", "new", Currency.MXN, amount("1M"), matures)))
                .isEqualTo(Code.VENUE_FULL);

        programmes.placeElsewhere("ISSUER", "bond0", Currency.MXN, amount("2M"), matures);
        programmes.placeElsewhere("ISSUER", "bond1", Currency.MXN, null, matures);
        programmes.placeElsewhere("ISSUER", "new", Currency.MXN, amount("1M"), matures);
        assertThat(programmes.outstanding("ISSUER", Currency.MXN, matures.minusDays(1)))
                .isEqualByComparingTo("1001000000");
    }
}
