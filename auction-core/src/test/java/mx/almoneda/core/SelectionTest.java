package mx.almoneda.core;

import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.code;
import static mx.almoneda.core.Market.refusal;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Rulebook.BANXICO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import mx.almoneda.core.AuctionRequest.Source;
import org.junit.jupiter.api.Test;

class SelectionTest {
    private static final List<String> SYMBOL = List.of("auctions[0].symbol");

    private final Market market = new Market();
    private final Selection selection = market.venue.selection();

    private static Offer bond(String notice, String day) {
        return twoSided()
                .named(notice)
                .with("symbol", "BOND")
                .with("maturity", "2030-01-10")
                .on(day);
    }

    private void ask(String symbol, Source source, String by, int score) {
        selection.request("COORD", symbol, source, by, BigDecimal.valueOf(score));
    }

    @Test
    void atMostFiveInstrumentsAreAuctionedADay() {
        market.publish(twoSided().andAnother().andAnother().andAnother().andAnother());

        assertThat(market.faults(bond("M", "2027-01-12"))).isEqualTo(SYMBOL);
        assertThat(market.faults(bond("M", "2027-01-13"))).isEmpty();
    }

    @Test
    void anInstrumentIsAuctionedAtMostTwiceAWeek() {
        market.publish(bond("A", "2027-01-12"));
        ask("BOND", Source.MARKET, "A", 0);
        market.publish(bond("B", "2027-01-13"));
        ask("BOND", Source.MARKET, "A", 0);

        assertThat(market.faults(bond("C", "2027-01-15"))).isEqualTo(SYMBOL);
        assertThat(market.faults(bond("C", "2027-01-18"))).isEmpty();
    }

    @Test
    void anInstrumentIsNotAuctionedOnTheDayOfItsPrimaryAuction() {
        market.publish(offering(BANXICO, "1M").with("symbol", "BOND"));

        assertThat(market.faults(bond("M", "2027-01-12"))).isEqualTo(SYMBOL);
    }

    @Test
    void whereAListIsKeptAnInstrumentIsOnItOrMeetsItsCriteria() {
        selection.setEligibleList("COORD", List.of("N-1"));
        Offer unlisted = bond("M", "2027-01-12").with("amortizing", false);

        assertThat(market.faults(twoSided())).isEmpty();
        assertThat(market.faults(unlisted.with("ratings", List.of("AAA", "BBB+"))))
                .isEqualTo(SYMBOL);
        assertThat(market.faults(unlisted.with("ratings", List.of("AAA", "A+"))))
                .isEmpty();
    }

    @Test
    void anAuthorityComesFirstThenTheMostRequestedThenTheOperatorsBest() {
        ask("own-low", Source.OPERATOR, "COORD", 1);
        ask("own-high", Source.OPERATOR, "COORD", 9);
        for (String request : List.of("early:A", "late:A", "late:A", "popular:A", "popular:B")) {
            ask(request.substring(0, request.indexOf(':')), Source.MARKET, request, 0);
        }
        ask("official", Source.AUTHORITY, "SHCP", 0);

        assertThat(selection.queue("COORD"))
                .extracting(Selection.Queued::symbol)
                .containsExactly("official", "popular", "early", "late", "own-high", "own-low");
    }

    @Test
    void theOperatorsOwnChoiceRestsTenBusinessDays() {
        market.opening(bond("A", "2027-01-12"))
                .bid("A", "5", "1M")
                .sell("X", "5", "1M")
                .close();
        ask("BOND", Source.OPERATOR, "COORD", 1);

        assertThat(market.faults(bond("B", "2027-01-13"))).isEqualTo(SYMBOL);
        assertThat(market.faults(bond("B", "2027-01-26"))).isEqualTo(SYMBOL);
        assertThat(market.faults(bond("B", "2027-01-27"))).isEmpty();
    }

    @Test
    void aVoidAuctionGetsOneRetryTheDayAfter() {
        market.at("2027-01-15T09:00").opening(bond("A", "2027-01-15")).close();
        ask("BOND", Source.OPERATOR, "COORD", 1);
        assertThat(market.faults(bond("B", "2027-01-19"))).isEqualTo(SYMBOL);
        market.opening(bond("B", "2027-01-18")).close();
        ask("BOND", Source.OPERATOR, "COORD", 1);

        assertThat(market.faults(bond("C", "2027-01-19"))).isEqualTo(SYMBOL);
    }

    @Test
    void anAuthorityWaitsForARunningAuctionAndCancelsOnlyOneNotYetOpen() {
        var coordination = market.venue.coordination();
        var later = market.publish(twoSided().named("L").on("2027-01-13"));
        market.opening(twoSided());
        ask("BOND", Source.AUTHORITY, "SHCP", 0);
        Offer urgent = bond("M", "2027-01-12").notice("closes", "2027-01-12T12:10:00-06:00");

        assertThat(market.faults(urgent.notice("opens", "2027-01-12T11:30:00-06:00")))
                .containsExactly("opens");
        assertThat(market.faults(urgent.notice("opens", "2027-01-12T12:00:00-06:00")))
                .isEmpty();
        assertThat(code(() -> coordination.cancel(COORDINATOR, "N-1", "SHCP", true)))
                .isEqualTo(Code.WRONG_STATE);
        coordination.cancel(COORDINATOR, "L-1", "SHCP", true);
        assertThat(later.auction().state()).isEqualTo(AuctionState.CANCELLED);
    }

    @Test
    void aNoticeThatAnswersNoRequestWaitsOutTheRestToo() {
        market.publish(bond("A", "2027-01-12"));

        assertThat(market.faults(bond("B", "2027-01-26"))).isEqualTo(SYMBOL);
        assertThat(market.faults(bond("B", "2027-01-27"))).isEmpty();
    }

    @Test
    void ratingsAreReadAsMexicoWritesThemAndEachAgencyCountsOnce() {
        assertThat(List.of(
                        "mxAAA",
                        "AAA(mex)",
                        "HR AAA",
                        "Aaa.mx",
                        "mxA",
                        "AA- (mex)",
                        "HR A+ (E)",
                        "Aa3.mx",
                        "A2.mx",
                        "AA+.mx",
                        "AA/M",
                        "a+"))
                .allMatch(rating -> CreditRatings.agenciesAtAOrBetter(List.of(rating)) == 1);
        assertThat(CreditRatings.agenciesAtAOrBetter(List.of(
                        "mxA-", "A3.mx", "Baa1.mx", "BBB+(mex)", "mxA-1+", "mxA-2", "F1+(mex)", "HR+1", "AAAA")))
                .isZero();
        assertThat(CreditRatings.agenciesAtAOrBetter(List.of("mxAAA", "mxAA", "HR AA")))
                .isEqualTo(2);
    }

    @Test
    void anAuthorityMayAskForAnInstrumentOffTheList() {
        selection.setEligibleList("COORD", List.of("OTHER"));

        ask("BOND", Source.AUTHORITY, "CNBV", 0);

        assertThat(market.faults(bond("A", "2027-01-12"))).isEmpty();
    }

    @Test
    void cancellingPutsTheRequestsServedBackInTheirPlaces() {
        ask("BOND", Source.MARKET, "A", 0);
        ask("BOND", Source.AUTHORITY, "CNBV", 0);
        market.at("2027-01-11T10:00");
        ask("LATER", Source.MARKET, "A", 0);
        market.publish(bond("A", "2027-01-12"));

        market.venue.coordination().cancel(COORDINATOR, "A-1", "the authority withdrew", true);

        assertThat(selection.queue("COORD"))
                .extracting(Selection.Queued::symbol, Selection.Queued::source)
                .containsExactly(tuple("BOND", Source.MARKET), tuple("LATER", Source.MARKET));
    }

    @Test
    void scoringAnInstrumentAgainMovesIt() {
        ask("one", Source.OPERATOR, "COORD", 1);
        ask("two", Source.OPERATOR, "COORD", 2);

        ask("one", Source.OPERATOR, "COORD", 3);

        assertThat(selection.queue("COORD"))
                .extracting(Selection.Queued::symbol, Selection.Queued::requests)
                .containsExactly(tuple("one", 1), tuple("two", 1));
    }

    @Test
    void theOperatorsOwnChoiceResumesRestedFromEveryAuctionButItself() {
        market.publish(bond("A", "2027-01-12"));
        Runnable resume = () -> {
            market.venue.coordination().suspend(COORDINATOR, "A-1", "a doubt");
            Instant opens = market.venue.auction("A-1").window().opens().plus(Duration.ofDays(1));
            market.venue.coordination().resume(COORDINATOR, "A-1", opens, opens.plusSeconds(600), null, "no doubt");
        };
        resume.run();
        ask("BOND", Source.MARKET, "A", 0);
        market.publish(bond("B", "2027-01-13"));

        assertThat(refusal(resume).message()).contains("10 business days");
    }
}
