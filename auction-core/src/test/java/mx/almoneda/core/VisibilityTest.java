package mx.almoneda.core;

import static mx.almoneda.core.Market.AUDITOR;
import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.ISSUER;
import static mx.almoneda.core.Market.open;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Rulebook.BANXICO;
import static mx.almoneda.core.Rulebook.MULTIVALORES;
import static mx.almoneda.core.Rulebook.SCOTIATRADE;
import static mx.almoneda.core.Trial.amount;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VisibilityTest {
    /** Who looks, in the order of the table's letters. The bid that they look for is the rival's. */
    private static final List<Actor> VIEWERS = List.of(
            COORDINATOR,
            ISSUER,
            new Actor(Role.BIDDER, "A"),
            new Actor(Role.BIDDER, "IDLE"),
            AUDITOR,
            new Actor(Role.VENDOR, ""),
            new Actor(Role.ADMIN, "RIVAL"),
            new Actor(Role.DESK, "COORD"),
            new Actor(Role.COORDINATOR, "A"),
            new Actor(Role.ISSUER, "A"));

    private static Trial withBids(Offer offer) {
        var auction = open(offer).bid("A", "7.00", "1M");
        auction.market().broker("IDLE");
        auction.enter(auction.request("RIVAL", "7.00", "2M")
                .side(auction.auction().rulebook().isTwoSided() ? Side.SELL : Side.BUY)
                .account("client-9"));
        auction.answer(auction.request("RIVAL", "7.001", "2M").account("client-9"));
        return auction;
    }

    /**
     * A: all. I: all but the client. F: name and level, but no client. N: name and amount. B: blind. The viewers are the coordinator, the issuer,
     * a bidder, a broker that did not bid, an auditor, a vendor, an administrator, the desk, and another auction's
     * coordinator and issuer.
     */
    @ParameterizedTest
    @CsvSource({
        "MULTIVALORES, NN--------, AIBBA-----, AIBBA-----",
        "GBM,          AI--------, AI--A-----, AIB-A-----",
        "SCOTIATRADE,  -I--------, AIFFA-----, AIFFA-----",
        "BANXICO,      ----------, AI--A-----, AI--A-----",
        "IPAB,         ----------, AI--A-----, AI--A-----",
        "SUBASEC,      ----------, A---AB----, A---AB----",
        "SUBASEC_FAST, ----------, A---AB----, A---AB----"
    })
    void eachRoleSeesOfARivalsBidWhatItsRulebookAllowsInEachPhase(
            Rulebook rulebook, String whileOpen, String fromTheClose, String onceDecided) {
        var auction = withBids(offering(rulebook, "10M"));
        auction.venue().advance(auction.auction().window().closes().minusNanos(1));

        assertThat(seenByEach(auction)).isEqualTo(whileOpen);
        assertThat(seenByEach(auction.close())).isEqualTo(fromTheClose);
        auction.accept();
        assertThat(seenByEach(auction)).isEqualTo(onceDecided);
    }

    private static String seenByEach(Trial auction) {
        assertThat(auction.as(new Actor(Role.BIDDER, "RIVAL")).bid(2).map(VisibilityTest::letter))
                .contains("A");
        return VIEWERS.stream().map(viewer -> seen(auction.as(viewer))).collect(Collectors.joining());
    }

    /** What the list of bids shows, once every other way of looking is found to show neither more nor less. */
    private static String seen(AuctionView view) {
        Optional<SeenBid> bid = view.bids(0, 10).items().stream()
                .filter(one -> one.folio() == 2)
                .findFirst();
        String seen = bid.map(VisibilityTest::letter).orElse("-");
        boolean showsAward = view.result().isPresent() && "AIF".contains(seen);

        assertThat(view.bid(2)).isEqualTo(bid);
        assertThat(view.register(1, 10).items()).isEqualTo(bid.stream().toList());
        assertThat(view.refused(0, 10).items()).hasSize("AI".contains(seen) ? 1 : 0);
        assertThat(view.refused(0, 10).items()).allMatch(refused -> (refused.account() != null) == seen.equals("A"));
        assertThat(view.levels().isPresent()).isEqualTo("AIFB".contains(seen));
        assertThat(view.ranges()).isEmpty();
        assertThat(view.award(2).isPresent()).isEqualTo(showsAward);
        assertThat(view.awards(0, 10).items().stream().anyMatch(award -> award.folio() == 2))
                .isEqualTo(showsAward);
        assertThat(view.pairs().isPresent())
                .isEqualTo(showsAward && view.status().rulebook().isTwoSided());
        assertThat(view.proceeds().isPresent())
                .isEqualTo(showsAward && !view.status().rulebook().isTwoSided());
        return seen;
    }

    private static String letter(SeenBid bid) {
        assertThat(bid.amount()).isEqualTo(2_000_000);
        if (bid.account() != null) {
            return (bid.participant() != null && bid.level() != null) ? "A" : "?";
        }
        if (bid.origin() != null) {
            return (bid.participant() != null && bid.level() != null) ? "I" : "?";
        }
        if (bid.participant() == null) {
            return (bid.level() != null && bid.ref() == null && bid.entered() == null) ? "B" : "?";
        }
        return bid.level() == null ? "N" : "F";
    }

    @Test
    void theLiveReportOfLevelsGivesTotalsToTheIssuerAndCoordinatorButNoBidsLevel() {
        var auction = withBids(offering(MULTIVALORES, "10M").with("liveReport", "levels"));

        assertThat(VIEWERS)
                .filteredOn(viewer -> auction.as(viewer).levels().isPresent())
                .containsExactly(COORDINATOR, ISSUER);
        assertThat(auction.as(ISSUER).levels().orElseThrow())
                .containsExactly(new LevelTotal(Side.BUY, amount("7.00"), amount("3000000"), 2));
        assertThat(auction.as(ISSUER).bids(0, 10).items())
                .extracting(SeenBid::level)
                .containsOnlyNulls();
    }

    @Test
    void theLiveReportOfRatesShowsThemEveryLevel() {
        assertThat(seenByEach(withBids(offering(MULTIVALORES, "10M").with("liveReport", "rates"))))
                .isEqualTo("AI--------");
    }

    @Test
    void theLiveReportOfRangesGivesBiddersTotalsAndNothingElse() {
        var view = withBids(offering(MULTIVALORES, "10M")
                        .with("liveReport", "ranges")
                        .with("ranges", List.of("7", "8")))
                .as(new Actor(Role.BIDDER, "IDLE"));

        assertThat(view.ranges().orElseThrow())
                .extracting(range -> range.amount().longValue())
                .containsExactly(0L, 3_000_000L, 0L);
        assertThat(view.levels()).isEmpty();
        assertThat(view.bids(0, 10).items()).isEmpty();
    }

    @Test
    void scotiatradesIssuerWaitsForTheAuctionDayAndItsCoordinatorSeesItsOwnBids() {
        var auction =
                withBids(offering(SCOTIATRADE, "10M").notice("opens", null)).bid("COORD", "7", "1M");

        assertThat(auction.as(ISSUER).bids(0, 10).items()).isEmpty();
        assertThat(auction.as(COORDINATOR).bids(0, 10).items())
                .extracting(SeenBid::participant)
                .containsExactly("COORD");
    }

    @Test
    void theDeskSeesTheBidsThatItKeyedInAndItsHouseDoesNot() {
        var auction = withBids(offering(BANXICO, "10M"));
        auction.enter(auction.request(
                new BidRequest(
                        "IDLE", "d", new Origin(Origin.Channel.PHONE, "clerk", "COORD", "line down", null, false)),
                "7",
                "1M"));

        assertThat(Stream.concat(VIEWERS.stream(), Stream.of(new Actor(Role.BIDDER, "COORD")))
                        .filter(viewer -> auction.as(viewer).bid(3).isPresent()))
                .containsExactly(new Actor(Role.BIDDER, "IDLE"), new Actor(Role.DESK, "COORD"));
    }

    @ParameterizedTest
    @CsvSource({"BANXICO, true", "SUBASEC, true", "GBM, false"})
    void governmentAndTwoSidedTotalsArePublicOnceDecided(Rulebook rulebook, boolean published) {
        var auction = withBids(offering(rulebook, "10M"));
        Actor outsider = new Actor(Role.BIDDER, "IDLE");
        assertThat(auction.as(outsider).result()).isEmpty();
        auction.accept();

        assertThat(auction.as(outsider).result().orElseThrow().buys())
                .isEqualTo(published ? auction.result().buys() : null);
        assertThat(auction.result().buys().level()).isEqualTo("7.00");
    }

    @Test
    void aBiddersCursorsTellNothingOfItsRivals() {
        var auction = withBids(offering(BANXICO, "10M"));
        Stream.of("A", "RIVAL", "A").forEach(who -> auction.bid(who, "6", "1M").answer(who, "7.001", "1M"));
        auction.accept();
        var view = auction.as(new Actor(Role.BIDDER, "A"));

        assertThat(view.awards(0, 1).next()).isEqualTo(1);
        assertThat(view.refused(0, 1).next()).isEqualTo(1);
        assertThat(view.refused(1, 1).items())
                .extracting(RefusedBid::participant)
                .containsExactly("A");
    }

    @Test
    void aBidThatStraysIntoALogStaysSealed() {
        var auction = open(offering(BANXICO, "10M")).bid("A", "7.37", "1235k");
        auction.answer("A", "7.371", "1235k");

        assertThat(auction.market().journal.toString())
                .contains("BidEntered", "BidRefused")
                .doesNotContain("737", "7.37", "1235");
    }

    @Test
    void theLiveReportOfRangesStillGivesTheIssuerItsTotalsByLevel() {
        var auction = withBids(
                offering(MULTIVALORES, "10M").with("liveReport", "ranges").with("ranges", List.of("7.50")));

        assertThat(VIEWERS)
                .filteredOn(viewer -> auction.as(viewer).levels().isPresent())
                .containsExactly(COORDINATOR, ISSUER);
    }
}
