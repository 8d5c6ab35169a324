package mx.almoneda.core;

import static mx.almoneda.core.Market.code;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Rulebook.BANXICO;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Rulebook.MULTIVALORES;
import static mx.almoneda.core.Trial.ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SheetTest {
    private final Market market = new Market();
    private final Bidding bidding = market.venue.bidding();

    private static List<String> codes(Sheet sheet) {
        return sheet.rows().stream()
                .map(row -> row.refusal() == null ? "" : row.refusal().code().name())
                .toList();
    }

    private static List<Long> folios(Sheet sheet) {
        return sheet.receipts().stream()
                .map(receipt -> receipt instanceof Receipt.Accepted accepted
                        ? accepted.bid()
                        : ((Receipt.Repeated) receipt).bid())
                .map(Bid::folio)
                .toList();
    }

    private static Origin own(String participant) {
        return Origin.of(Origin.Channel.FIX, participant, participant);
    }

    @Test
    void eachRowGetsTheVerdictThatItWouldAfterThoseBeforeItAndNothingChanges() {
        var auction = market.opening(offering(MULTIVALORES, "50M").with("maxBids", 2));
        List<BidRequest> rows = List.of(
                auction.request("A", "first", "7.10", "5M"),
                auction.request("A", "7.20", "50k"),
                auction.request("A", "725", "5M"),
                auction.request("A", "first", "7.10", "5M"),
                auction.request("A", "7.30", "60M"),
                auction.request("A", "7.40", "5M"));
        int events = market.journal.size();

        Sheet sheet = bidding.check("N", rows);

        assertThat(codes(sheet)).containsExactly("", "BELOW_MINIMUM", "BAD_LEVEL", "DUPLICATE_ID", "", "TOO_MANY_BIDS");
        assertThat(sheet.rows().get(0).price()).isEqualTo("99.450811");
        assertThat(sheet.rows().get(0).net()).isEqualTo("4972540.55");
        assertThat(sheet.rows().get(4).warnings()).extracting(Fault::field).containsExactly("amount");
        assertThat(market.journal).hasSize(events);
    }

    @Test
    void aCheckAgreesWithEnteringTheRowsOneByOne() {
        Random random = new Random(1);
        Set<String> met = new HashSet<>();
        for (int run = 0; run < 100; run++) {
            Market fresh = new Market();
            fresh.opening(offering(BANXICO, "10M")
                    .with("maxBids", 4)
                    .with("nonCompetitive", Map.of("share", "5", "maximum", "2000000"))
                    .andAnother());
            fresh.venue
                    .registry()
                    .setCreditLine(
                            "COORD", fresh.broker("A"), Currency.MXN, Trial.amount((9 + random.nextInt(6)) + "M"));
            fresh.auction("N-2").bid("A", "7.00", "1M");
            List<BidRequest> rows = new ArrayList<>();
            for (int i = 0; i < 14; i++) {
                Trial auction = fresh.auction("N-" + (1 + random.nextInt(2)));
                String size = random.nextInt(5) * 750 + "k";
                rows.add(random.nextInt(4) == 0 ? auction.unpriced("A", size) : auction.request("A", "7.00", size));
            }

            List<String> verdicts = codes(fresh.venue.bidding().check("N", rows));

            assertThat(rows.stream()
                            .map(row -> Trial.outcome(fresh.venue.bidding().enter(row))
                                    .replace(ACCEPTED, "")))
                    .containsExactlyElementsOf(verdicts);
            met.addAll(verdicts);
        }
        assertThat(met).contains("TOO_MANY_BIDS", "OVER_CAP", "OVER_CREDIT_LINE", "OVER_LIMIT");
    }

    @Test
    void aSheetIsEnteredWholeWithConsecutiveFoliosAndARetryGetsTheSame() {
        var first = market.opening(offering(GBM, "50M").andAnother());
        List<BidRequest> rows = List.of(
                first.request("A", "7.10", "5M").auction(null),
                first.request("A", "7.20", "5M").auction(null).symbol("N-2"));

        assertThat(folios(bidding.enterAll("N", rows))).containsExactly(1L, 2L);
        first.bid("B", "7.00", "1M").close();

        assertThat(folios(bidding.enterAll("N", rows))).containsExactly(1L, 2L);
        assertThat(market.venue.auction("N-2").bids()).hasSize(1);
    }

    @Test
    void oneFaultRefusesTheWholeSheetAndUsesUpNoReference() {
        var auction = market.opening(offering(GBM, "50M"));

        Sheet sheet = bidding.enterAll(
                "N", List.of(auction.request("A", "a", "7.10", "5M"), auction.request("A", "b", "725", "5M")));

        assertThat(codes(sheet)).containsExactly("", "BAD_LEVEL");
        assertThat(sheet.receipts()).extracting(Trial::outcome).containsExactly("SHEET_REFUSED", "BAD_LEVEL");
        assertThat(auction.auction().bids()).isEmpty();
        assertThat(auction.as(new Actor(Role.BIDDER, "A")).refused(0, 9).items())
                .hasSize(2);
        assertThat(folios(bidding.enterAll(
                        "N",
                        List.of(auction.request("A", "a", "7.15", "5M"), auction.request("A", "b", "7.25", "5M")))))
                .containsExactly(1L, 2L);
    }

    @Test
    void aSheetIsForOneNotice() {
        var other = market.publish(offering(GBM, "50M").named("M"));
        var auction = market.opening(offering(GBM, "50M"));
        List<BidRequest> rows = List.of(auction.request("A", "7.10", "5M"), other.request("A", "7.10", "5M"));

        assertThat(codes(bidding.check("M", rows))).containsExactly("UNKNOWN_AUCTION", "");
        assertThat(codes(bidding.check(null, rows))).containsExactly("", "UNKNOWN_AUCTION");
        assertThat(code(() -> bidding.check("N", Collections.nCopies(501, rows.get(0)))))
                .isEqualTo(Code.BAD_VALUE);
    }

    @Test
    void aCheckTellsNothingOfWhatTheRestOfTheGroupHasBid() {
        market.admit("BANK", Participant.Kind.BANK, "G", null).admit("BROKER", Participant.Kind.BROKER, "G", null);
        var auction = market.opening(offering(BANXICO, "10M")).bid("BANK", "7.00", "5M");
        BidRequest fits = auction.request("BROKER", "7.00", "4M");

        Sheet sheet = bidding.check("N", List.of(fits));

        assertThat(sheet.passes()).isTrue();
        assertThat(sheet.room("N-1", "BROKER", own("BROKER")).cap()).isEqualByComparingTo("2000000");
        assertThat(codes(bidding.enterAll("N", List.of(fits, auction.request("BROKER", "725", "1M")))))
                .as("a sheet that is sure to be refused must not be a free probe")
                .containsExactly("", "BAD_LEVEL");
        assertThat(codes(bidding.enterAll("N", List.of(fits)))).containsExactly("OVER_CAP");
        List<BidRequest> ruler = Stream.generate(() -> auction.request("BROKER", "7.00", "500k"))
                .limit(5)
                .toList();
        assertThat(codes(bidding.enterAll("N", ruler)))
                .as("nor may the row at fault measure the group's bids")
                .containsExactly("", "", "", "", "OVER_CAP");
        assertThat(auction.auction().bids()).hasSize(1);
    }

    @Test
    void aDesksCheckKnowsOnlyWhatTheDeskKeyedIn() {
        var auction =
                market.opening(offering(MULTIVALORES, "50M").with("maxBids", 3)).bid("A", "7.00", "4M");
        market.venue.registry().setCreditLine("COORD", "A", Currency.MXN, Trial.amount("10M"));
        Origin desk = new Origin(Origin.Channel.PHONE, "dora", "COORD", "no line", null, false);
        auction.enter(auction.request(new BidRequest("A", "keyed", desk), "7.00", "1M"));

        Sheet sheet = bidding.check("N", List.of(auction.request(new BidRequest("A", "more", desk), "7.00", "8M")));

        assertThat(sheet.passes()).isTrue();
        assertThat(sheet.room("N-1", "A", desk)).isEqualTo(new Room(null, new BigDecimal("1000000"), 1, null));
        assertThat(bidding.check("N", List.of()).room("N-1", "A", own("A")))
                .isEqualTo(new Room(null, new BigDecimal("5000000"), 1, null));
        assertThat(bidding.check("N", List.of()).room("N-1", "A", own("COORD")).bids())
                .as("the coordinator's own dealer")
                .isEqualTo(3);
    }

    @Test
    void aDeskMeetsABiddersGuardOnlyWithBidsThatAreRecorded() {
        var auction = market.opening(offering(MULTIVALORES, "50M"));
        market.venue
                .registry()
                .setGuards(market.broker("A"), List.of(new Guard(Quote.YIELD, null, Trial.amount("7.20"), null)));
        Origin desk = new Origin(Origin.Channel.PHONE, "dora", "COORD", "no line", null, false);
        List<BidRequest> keyed = List.of(auction.request(new BidRequest("A", "probe", desk), "7.10", "1M"));

        assertThat(bidding.check("N", keyed).passes()).isTrue();
        assertThat(codes(bidding.enterAll("N", keyed))).containsExactly("OVER_GUARD");
        assertThat(codes(bidding.check("N", List.of(auction.request("A", "7.10", "1M")))))
                .containsExactly("OVER_GUARD");
    }

    @Test
    void beforeTheOpeningARowStillShowsItsSlipOrItsPrice() {
        var auction = market.publish(offering(GBM, "50M"));

        Sheet sheet =
                bidding.check("N", List.of(auction.request("A", "7.255", "5M"), auction.request("A", "7.10", "5M")));

        assertThat(codes(sheet)).containsOnly("NOT_OPEN");
        assertThat(sheet.rows().get(0).warnings())
                .extracting(Fault::message)
                .containsExactly("a yield has at most 2 decimals");
        assertThat(sheet.rows().get(1).price()).isEqualTo("99.450811");
    }

    @Test
    void aLevelFarFromTheLastResultIsDoubtful() {
        assertThat(Sheet.farFromMarket(Quote.YIELD, new BigDecimal("0.72"), new BigDecimal("7.20")))
                .isPresent();
        assertThat(Sheet.farFromMarket(Quote.YIELD, new BigDecimal("8.20"), new BigDecimal("7.20")))
                .isEmpty();
    }
}
