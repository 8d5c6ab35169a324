package mx.almoneda.core;

import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.code;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Rulebook.BANXICO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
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
}
