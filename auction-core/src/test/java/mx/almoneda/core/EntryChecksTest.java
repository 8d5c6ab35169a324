package mx.almoneda.core;

import static mx.almoneda.core.Market.AUDITOR;
import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.open;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Participant.Kind.BANK;
import static mx.almoneda.core.Participant.Kind.BROKER;
import static mx.almoneda.core.Rulebook.BANXICO;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Rulebook.MULTIVALORES;
import static mx.almoneda.core.Trial.ACCEPTED;
import static mx.almoneda.core.Trial.amount;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class EntryChecksTest {
    private final Market market = new Market();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MULTIVALORES | yield  | 1.5000      | 100k             | accepted
            MULTIVALORES | yield  | 1.505       | 100k             | BAD_LEVEL
            MULTIVALORES | yield  |             | 100k             | BAD_LEVEL
            MULTIVALORES | yield  | 0           | 100k             | BAD_LEVEL
            MULTIVALORES | yield  | 99.99       | 100k             | accepted
            MULTIVALORES | yield  | 100         | 100k             | BAD_LEVEL
            MULTIVALORES | yield  | 1e999999999 | 100k             | BAD_LEVEL
            MULTIVALORES | spread | 0           | 100k             | accepted
            MULTIVALORES | spread | -0.25       | 100k             | accepted
            MULTIVALORES | spread | 100         | 100k             | BAD_LEVEL
            MULTIVALORES | spread | -5000       | 100k             | BAD_LEVEL
            MULTIVALORES | yield  | 7           | 99900            | BELOW_MINIMUM
            MULTIVALORES | yield  | 7           | 100050           | BAD_AMOUNT
            MULTIVALORES | yield  | 7           | 100000.00        | accepted
            MULTIVALORES | yield  | 7           |                  | BAD_AMOUNT
            MULTIVALORES | yield  | 7           | 0                | BAD_AMOUNT
            MULTIVALORES | yield  | 7           | -100k            | BAD_AMOUNT
            MULTIVALORES | yield  | 7           | 1e15             | accepted
            MULTIVALORES | yield  | 7           | 1000000000000100 | BAD_AMOUNT
            MULTIVALORES | yield  | 7           | 1e999999999      | BAD_AMOUNT
            MULTIVALORES | yield  | 7           | 100%             | accepted
            MULTIVALORES | yield  | 7           | 105%             | BAD_PERCENT
            MULTIVALORES | yield  | 7           | 0%               | BAD_PERCENT
            MULTIVALORES | yield  | 7           | 12%              | BAD_PERCENT
            MULTIVALORES | yield  | 7           | 1e-999999999%    | BAD_PERCENT
            MULTIVALORES | yield  | 7           | 5%               | BELOW_MINIMUM
            MULTIVALORES | yield  | 7           | 100k 10%         | BAD_AMOUNT
            GBM          | yield  | 7           | 9900             | BELOW_MINIMUM
            GBM          | yield  | 7           | 10k              | accepted
            GBM          | yield  | 7           | 12%              | accepted
            GBM          | yield  | 7           | 12.5%            | BAD_PERCENT
            SCOTIATRADE  | yield  | 7           | 100k 10%         | accepted
            SCOTIATRADE  | yield  | 7           | 500k 9%          | BELOW_MINIMUM
            SCOTIATRADE  | yield  | 7           | 0 10%            | BAD_AMOUNT
            BANXICO      | yield  | 7           | 5k               | accepted
            BANXICO      | yield  | 7           | 6k               | BAD_AMOUNT
            IPAB         | yield  | 7           | 10%              | BAD_PERCENT
            SUBASEC      | yield  | 7.001       | 100k             | BAD_LEVEL
            SUBASEC      | spread | 0.0001      | 100100           | accepted
            SUBASEC_FAST | spread | 0.00001     | 100k             | BAD_LEVEL
            SUBASEC_FAST | yield  | 7           | 10%              | BAD_PERCENT
            """)
    void aBidIsHeldAgainstItsRulebooksTerms(
            Rulebook rulebook, String quote, String level, String size, String expected) {
        var auction = open(offering(rulebook, "1M").with("quote", quote).with("referenceRate", "7"));

        assertThat(auction.answer("A", level, size)).isEqualTo(expected);
    }

    @Test
    void theFirstCheckThatFailsGivesTheCode() {
        var auction = market.admit("BANK", BANK, "G", null)
                .admit("A", BROKER, "G", null)
                .publish(offering(BANXICO, "100M")
                        .with("maxLevel", "8")
                        .with("minimum", 10_000)
                        .with("maxBids", 1)
                        .with("percentStep", 10)
                        .andAnother());
        var other = market.auction("N-2");
        var registry = market.venue.registry();
        var coordination = market.venue.coordination();
        registry.setCreditLine("COORD", "A", Currency.MXN, amount("10k"));
        List<String> codes = new ArrayList<>();
        // It starts with every fault, and each step mends the one that was named.
        BidRequest bid = auction.request("A", "9.001", "1 7%")
                .side(Side.SELL)
                .capacity(Capacity.CLIENT)
                .auction("nowhere");
        Consumer<BidRequest> attempt = request -> codes.add(auction.answer(request));

        attempt.accept(bid);
        attempt.accept(bid.auction("N-1"));
        attempt.accept(bid.capacity(Capacity.OWN));
        market.at("2027-01-12T11:00");
        Bid first = auction.enter(auction.request("A", "7", "10k"));
        Bid groups = other.enter(other.request("BANK", "7", "119990k"));
        attempt.accept(auction.request("A", first.ref(), "9.001", "1 7%").auction("nowhere"));
        attempt.accept(bid);
        attempt.accept(bid.side(Side.BUY));
        attempt.accept(bid.level(amount("9")));
        attempt.accept(bid.level(amount("8")));
        attempt.accept(bid.percent(null));
        attempt.accept(bid.amount(amount("5k")));
        attempt.accept(bid.amount(amount("15k")));
        coordination.voidBid(COORDINATOR, "N-1", first.folio(), "mistyped");
        attempt.accept(bid);
        coordination.voidBid(COORDINATOR, "N-2", groups.folio(), "mistyped");
        attempt.accept(bid);
        attempt.accept(bid.amount(amount("10k")));

        assertThat(codes)
                .containsExactly(
                        "UNKNOWN_AUCTION",
                        "NOT_ELIGIBLE",
                        "NOT_OPEN",
                        "DUPLICATE_ID",
                        "BAD_SIDE",
                        "BAD_LEVEL",
                        "OUT_OF_RANGE",
                        "BAD_PERCENT",
                        "BAD_AMOUNT",
                        "BELOW_MINIMUM",
                        "TOO_MANY_BIDS",
                        "OVER_CAP",
                        "OVER_CREDIT_LINE",
                        ACCEPTED);
    }

    @Test
    void bothSidesComesAfterTheCountOfBidsAndBeforeTheCreditLine() {
        var auction = market.opening(twoSided().with("maxBids", 2)).bid("A", "5", "1M");
        market.venue.registry().setCreditLine("COORD", "A", Currency.MXN, amount("2M"));

        assertThat(auction.answer(auction.request("A", "6", "9M").side(Side.SELL)))
                .isEqualTo("BOTH_SIDES");
        assertThat(auction.answer(
                        auction.request("A", "6", "1M").side(Side.SELL).capacity(Capacity.CLIENT)))
                .isEqualTo(ACCEPTED);
        assertThat(auction.answer(auction.request("A", "6", "9M").side(Side.SELL)))
                .isEqualTo("TOO_MANY_BIDS");
    }

    @ParameterizedTest
    @EnumSource
    void theWindowHoldsItsFirstNanosecondAndItsLastButNotTheClose(Rulebook rulebook) {
        var auction = market.publish(offering(rulebook, "100M"));

        assertThat(Stream.of("10:59:59.999999999", "11:00", "11:59:59.999999999", "12:00")
                        .map(moment -> market.at("2027-01-12T" + moment)
                                .auction(auction.id())
                                .answer("A", "7", "1M")))
                .containsExactly("NOT_OPEN", ACCEPTED, ACCEPTED, "CLOSED");
    }

    @Test
    void anIdenticalRetryGetsTheFirstBidEvenAfterTheClose() {
        var auction = open(offering(GBM, "100M"));
        Bid first = auction.enter(auction.request("A", "x", "7.5", "1M"));
        assertThat(auction.answer(auction.request("B", "x", "7.5", "1M"))).isEqualTo(ACCEPTED);
        auction.close();

        assertThat(auction.venue().bidding().enter(auction.request("A", "x", "7.500", "1000000")))
                .isEqualTo(new Receipt.Repeated(auction.auction(), first));
        assertThat(auction.answer(auction.request("A", "x", "7.5", "1M").account("9")))
                .isEqualTo("DUPLICATE_ID");
        assertThat(auction.auction().bids()).hasSize(2);
    }

    @Test
    void aReferenceIsTakenForTheDayAndWhileItsBidIsLive() {
        var first = market.opening(offering(GBM, "100M"));
        var second = market.publish(offering(GBM, "100M").named("M").on("2027-01-13"));
        first.enter(first.request("A", "x", "7", "1M"));
        market.at("2027-01-13T11:00");

        assertThat(second.answer(second.request("A", "x", "7", "1M"))).isEqualTo("DUPLICATE_ID");
        first.accept();
        assertThat(second.answer(second.request("A", "x", "7", "1M"))).isEqualTo(ACCEPTED);
    }

    @Test
    void aSymbolNamesTheAuctionThatIsOpenOrElseTheNextOrElseTheLatest() {
        var first = market.publish(offering(GBM, "100M"));
        market.publish(offering(GBM, "100M").named("M").with("symbol", "N-1").on("2027-01-13"));

        assertThat(Stream.of("11T10:00", "12T11:30", "12T12:00", "14T09:00")
                        .map(moment -> market.at("2027-01-" + moment)
                                .venue
                                .findAuction(first.request("A", "7", "1M")
                                        .auction(null)
                                        .symbol("N-1"))
                                .orElseThrow()
                                .id()))
                .containsExactly("N-1", "N-1", "M-1", "M-1");
    }

    @Test
    void theNoticesRangeAndMaximumAreInclusive() {
        var auction = open(offering(GBM, "100M")
                .with("minLevel", "7")
                .with("maxLevel", "8")
                .with("maximum", 5_000_000));

        assertThat(Stream.of("6.99", "7", "8", "8.01").map(level -> auction.answer("A", level, "1M")))
                .containsExactly("OUT_OF_RANGE", ACCEPTED, ACCEPTED, "OUT_OF_RANGE");
        assertThat(Stream.of("5M", "5000100", "5%", "6%").map(size -> auction.answer("A", "7", size)))
                .containsExactly(ACCEPTED, "BAD_AMOUNT", ACCEPTED, "BAD_AMOUNT");
    }

    @Test
    void aLevelThatWouldLeaveATitleNoPriceIsRefused() {
        var auction = open(offering(GBM, "100M").with("quote", "spread").with("referenceRate", "-1300"));

        assertThat(auction.answer("A", "1", "1M")).isEqualTo("BAD_LEVEL");
    }

    @Test
    void aRefusedBidCountsTowardNoLimitButIsKeptForTheRegister() {
        var auction = open(offering(MULTIVALORES, "100M"));
        assertThat(auction.answer("A", "7.001", "1M")).isEqualTo("BAD_LEVEL");
        for (int i = 0; i < 10; i++) {
            auction.bid("A", "7", "1M");
        }

        assertThat(auction.answer("A", "7", "1M")).isEqualTo("TOO_MANY_BIDS");
        assertThat(auction.close().as(AUDITOR).refused(0, 10).items())
                .extracting(RefusedBid::level, RefusedBid::code)
                .containsExactly(tuple("7.001", Code.BAD_LEVEL), tuple("7", Code.TOO_MANY_BIDS));
    }

    @Test
    void aRefusalSaysWhatWouldBeRight() {
        var auction = open(offering(GBM, "100M").with("currency", "UDI"));

        assertThat(((Receipt.Refused) auction.venue().bidding().enter(auction.request("A", "7", "1900")))
                        .refusal()
                        .text())
                .isEqualTo("BELOW_MINIMUM: the minimum is 2,000 UDI");
    }
}
