package mx.almoneda.core;

import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.code;
import static mx.almoneda.core.Market.open;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Participant.Kind.BANK;
import static mx.almoneda.core.Participant.Kind.BROKER;
import static mx.almoneda.core.Participant.Kind.FUND;
import static mx.almoneda.core.Participant.Kind.OPERATOR;
import static mx.almoneda.core.Participant.Kind.SIEFORE;
import static mx.almoneda.core.Rulebook.BANXICO;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Rulebook.IPAB;
import static mx.almoneda.core.Trial.ACCEPTED;
import static mx.almoneda.core.Trial.amount;
import static mx.almoneda.core.Trial.award;
import static mx.almoneda.core.Trial.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EligibilityAndLimitsTest {
    private final Market market = new Market();
    private final Registry registry = market.venue.registry();

    @ParameterizedTest
    @CsvSource({
        "MULTIVALORES, bank broker fund siefore other investor issuer operator",
        "GBM, bank broker fund siefore other investor issuer operator",
        "SCOTIATRADE, broker",
        "BANXICO, bank broker fund siefore other issuer",
        "IPAB, bank broker fund siefore other issuer",
        "SUBASEC, bank broker",
        "SUBASEC_FAST, bank broker"
    })
    void eachRulebookTakesBidsFromItsKindsOfParticipant(Rulebook rulebook, String kinds) {
        var auction = market.opening(offering(rulebook, "100M"));

        for (Participant.Kind kind : Participant.Kind.values()) {
            market.admit(Words.of(kind), kind, null, "COORD");
            assertThat(auction.answer(Words.of(kind), "7", "1M"))
                    .as("%s", kind)
                    .isEqualTo(kinds.contains(Words.of(kind)) ? ACCEPTED : "NOT_ELIGIBLE");
        }
    }

    @Test
    void aFundNeedsASettlementAgentOnlyInAGovernmentAuction() {
        var corporate = market.admit("F", FUND)
                .admit("S", SIEFORE)
                .publish(offering(GBM, "100M").named("M"));
        var government = market.opening(offering(IPAB, "100M"));

        assertThat(List.of(government.answer("F", "7", "1M"), government.answer("S", "7", "1M")))
                .containsOnly("NOT_ELIGIBLE");
        assertThat(corporate.answer("F", "7", "1M")).isEqualTo(ACCEPTED);
    }

    @Test
    void anOperatorBidsOnlyForItsOwnFunds() {
        var auction = market.admit("OP", OPERATOR)
                .admit("RIVAL", OPERATOR)
                .admit(new Participant("F", "F", FUND, null, null, "COORD", null, "OP"))
                .opening(offering(BANXICO, "100M"));

        assertThat(auction.enter(auction.request("OP", "7", "1M").fund("F")).participant())
                .isEqualTo("F");
        assertThat(auction.answer(auction.request("RIVAL", "7", "1M").fund("F")))
                .isEqualTo("NOT_ELIGIBLE");
        assertThat(auction.answer(auction.request("OP", "7", "1M").fund("COORD")))
                .isEqualTo("NOT_ELIGIBLE");
    }

    @Test
    void onlyTheInvitedMayBid() {
        var auction = market.opening(offering(GBM, "100M").with("invited", List.of("A")))
                .bid("A", "7", "1M");

        assertThat(auction.answer("B", "7", "1M")).isEqualTo("NOT_ELIGIBLE");
    }

    @Test
    void aBarHoldsInItsCoordinatorsAuctionsUntilItIsLifted() {
        var auction = market.opening(offering(GBM, "100M"));
        registry.setBar("OTHER", market.broker("A"), true, "late");
        auction.bid("A", "7", "1M");

        registry.setBar("COORD", "A", true, "late");
        assertThat(auction.answer("A", "7", "1M")).isEqualTo("NOT_ELIGIBLE");
        registry.setBar("COORD", "A", false, "paid");
        assertThat(auction.answer("A", "7", "1M")).isEqualTo(ACCEPTED);
    }

    @Test
    void eligibilityStartsAtMidnightInMexicoCity() {
        var auction = market.admit(new Participant("A", "A", BANK, null, null, null, LocalDate.of(2027, 1, 12), null))
                .opening(offering(BANXICO, "100M").notice("opens", null));

        market.at("2027-01-11T23:59:59");
        assertThat(auction.answer("A", "7", "1M")).isEqualTo("NOT_ELIGIBLE");
        market.at("2027-01-12T00:00");
        assertThat(auction.answer("A", "7", "1M")).isEqualTo(ACCEPTED);
    }

    @Test
    void theCapIsSixtyPercentOfTheWholeNotice() {
        var first = market.opening(offering(IPAB, "40M").andAnother().with("amount", 60_000_000))
                .bid("A", "7", "50M");
        market.auction("N-2").bid("A", "7", "10M");

        assertThat(first.answer("A", "7", "5k")).isEqualTo("OVER_CAP");
    }

    @Test
    void aNoticeInPesosAndUdisHasACapInEach() {
        var inPesos = market.opening(offering(BANXICO, "100M")
                        .andAnother()
                        .with("currency", "UDI")
                        .with("amount", 10_000_000))
                .bid("A", "7", "60M");
        var inUdis = market.auction("N-2").bid("A", "7", "6M");

        assertThat(List.of(inPesos.answer("A", "7", "5k"), inUdis.answer("A", "7", "5k")))
                .containsOnly("OVER_CAP");
    }

    @ParameterizedTest
    @CsvSource({"BANXICO, OVER_CAP", "IPAB, accepted"})
    void aGroupsBanksAndBrokersShareTheCapUnderBanxicoAlone(Rulebook rulebook, String expected) {
        var auction = market.admit("BANK", BANK, "G", null)
                .admit("BROKER", BROKER, "G", null)
                .admit("FUND", FUND, "G", "BANK")
                .opening(offering(rulebook, "100M"))
                .bid("FUND", "7", "60M")
                .bid("BANK", "7.37", "41235k")
                .bid("BROKER", "7", "18765k");
        Receipt receipt = market.venue.bidding().enter(auction.request("BROKER", "7", "5k"));

        assertThat(outcome(receipt)).isEqualTo(expected);
        if (receipt instanceof Receipt.Refused refused) {
            assertThat(refused.refusal().text()).doesNotContain("41", "7.37", "BANK");
        }
    }

    @Test
    void aCreditLineSpansACoordinatorsLiveAuctionsInOneCurrency() {
        var second = market.publish(offering(GBM, "100M").named("M").notice("closes", "2027-01-12T13:00:00-06:00"));
        var inUdis = market.publish(offering(GBM, "100M").named("U").with("currency", "UDI"));
        var first = market.opening(offering(GBM, "100M"));
        registry.setCreditLine("COORD", market.broker("A"), Currency.MXN, amount("10M"));
        registry.setCreditLine("OTHER", "A", Currency.MXN, amount("0"));
        inUdis.bid("A", "7", "50M");
        first.bid("A", "7", "6%");
        second.bid("A", "7", "4M");

        assertThat(second.answer("A", "7", "10k")).isEqualTo("OVER_CREDIT_LINE");
        first.decide(Decision.VOID);
        assertThat(second.answer("A", "7", "6M")).isEqualTo(ACCEPTED);
    }

    @Test
    void aBiddersOwnGuardStopsAMistypedBid() {
        var auction = market.opening(offering(GBM, "100M"));
        registry.setGuards(market.broker("A"), List.of(new Guard(Quote.YIELD, amount("5M"), amount("6"), amount("9"))));

        assertThat(List.of(
                        auction.answer("A", "0.72", "1M"),
                        auction.answer("A", "7.2", "50M"),
                        auction.answer("A", "7.2", "5M")))
                .containsExactly("OVER_GUARD", "OVER_GUARD", ACCEPTED);
    }

    @Test
    void aFullVenueRefusesBids() {
        var auction = market.opening(offering(GBM, "100M"));
        market.venue.bidding().limitTo(1);

        assertThat(auction.bid("A", "7", "1M").answer("A", "7", "1M")).isEqualTo("VENUE_FULL");
    }

    @Test
    void aSymbolThatNamesTwoOpenAuctionsIsAmbiguousUnlessTheBidderOrTheQuoteTellsWhich() {
        Market both = new Market().admit("OTHER", Participant.Kind.OTHER);
        Trial byYield = both.publish(twoSided().named("T").with("symbol", "N-1"));
        both.opening(offering(BANXICO, "10M")
                .with("pricing", "fixed-coupon")
                .with("quote", "price")
                .with("lastCoupon", "2026-12-03")
                .with("couponRate", "8"));
        Function<String, BidRequest> bySymbol =
                who -> byYield.request(who, "8.25", "1M").auction(null).symbol("N-1");

        Receipt.Refused refused = (Receipt.Refused) both.venue.bidding().enter(bySymbol.apply("A"));

        assertThat(refused.refusal().text()).startsWith("AMBIGUOUS_AUCTION").contains("N-1, T-1");
        assertThat(refused.auction()).isNull();
        assertThat(byYield.enter(bySymbol.apply("A").quote(Quote.YIELD)).auction())
                .isEqualTo("T-1");
        assertThat(byYield.enter(bySymbol.apply("OTHER")).auction()).isEqualTo("N-1");
        assertThat(byYield.answer(bySymbol.apply("A").quote(Quote.SPREAD))).isEqualTo("BAD_LEVEL");
    }

    @Test
    void theIssuerAnOperatorForItselfAndAFundWithoutItsAgentsCannotBidForGovernmentPaper() {
        Trial auction = open(offering(BANXICO, "10M"));
        auction.market()
                .admit("OP", Participant.Kind.OPERATOR)
                .admit("NO-AGENT", Participant.Kind.FUND, null, "NOBODY")
                .admit("BAD-AGENT", Participant.Kind.FUND, null, "OP")
                .admit(new Participant("RUN", "RUN", Participant.Kind.FUND, null, null, "COORD", null, "OP"));

        assertThat(Stream.of("ISSUER", "OP", "NO-AGENT", "BAD-AGENT", "RUN")
                        .map(who -> auction.answer(who, "7.00", "1M")))
                .containsOnly("NOT_ELIGIBLE");
        assertThat(auction.answer(auction.request("OP", "7.00", "1M").fund("RUN")))
                .isEqualTo(ACCEPTED);
        assertThat(auction.venue().coordination().syndicate("N-1"))
                .extracting(Participant::id)
                .contains("COORD", "RUN")
                .doesNotContain("ISSUER");
    }

    @Test
    void aCancelledAuctionLeavesTheCapsTotal() {
        Trial auction = open(offering(BANXICO, "10M").andAnother());

        auction.venue().coordination().cancel(COORDINATOR, "N-2", "withdrawn", false);

        assertThat(auction.answer("A", "7.00", "6005k")).isEqualTo("OVER_CAP");
        assertThat(auction.answer("A", "7.00", "6M")).isEqualTo(ACCEPTED);
    }

    @Test
    void anAwardUsesTheCreditLineUntilItIsPaidOrItsDateHasPassedEvenOutOfMemory() {
        Market lender = new Market();
        lender.venue.registry().setCreditLine("COORD", lender.broker("A"), Currency.MXN, Trial.amount("10M"));
        Trial next = lender.publish(
                offering(GBM, "10M").named("M").on("2027-01-19").notice("opens", "2027-01-12T09:00:00-06:00"));
        Trial first =
                lender.opening(offering(GBM, "10M")).bid("A", "7.00", "6M").bid("A", "7.00", "4M");
        first.accept();
        assertThat(next.answer("A", "7.00", "1M")).isEqualTo("OVER_CREDIT_LINE");

        lender.venue.settlement().recordSettled(COORDINATOR, "N-1", 2);
        lender.venue.release(first.auction().offering());

        lender.at("2027-01-14T23:59");
        assertThat(next.bid("A", "7.00", "4M").answer("A", "7.00", "1M")).isEqualTo("OVER_CREDIT_LINE");
        lender.at("2027-01-15T00:00");
        assertThat(next.answer("A", "7.00", "6M")).isEqualTo(ACCEPTED);
    }

    @Test
    void aBarVoidsTheParticipantsLiveBidsWhichCannotBeRestoredWhileItLasts() {
        Trial auction = open(offering(GBM, "10M")).bid("A", "7.00", "1M").bid("B", "7.00", "1M");

        auction.venue().registry().setBar("ELSEWHERE", "B", true, "another coordinator's");
        auction.venue().registry().setBar("", "A", true, "under inquiry");

        assertThat(code(() -> auction.venue().coordination().restoreBid(COORDINATOR, "N-1", 1, "why")))
                .isEqualTo(Code.NOT_ELIGIBLE);
        assertThat(auction.accept()).containsExactly(award("B", "7.00", "1M"));
    }
}
