package mx.almoneda.core;

import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.ISSUER;
import static mx.almoneda.core.Market.code;
import static mx.almoneda.core.Market.refusal;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Rulebook.MULTIVALORES;
import static mx.almoneda.core.Trial.ACCEPTED;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HouseRulebooksTest {
    private final Market market = new Market();
    private final Rulebooks rulebooks = market.venue.rulebooks();

    private static Map<String, Object> house(String base, Object... terms) {
        Map<String, Object> file = new HashMap<>(Map.of("id", "casa", "base", base));
        for (int i = 0; i < terms.length; i += 2) {
            file.put((String) terms[i], terms[i + 1]);
        }
        return file;
    }

    private List<String> faults(Map<String, Object> file) {
        Refusal refusal = refusal(() -> rulebooks.register(file));
        assertThat(refusal.code()).isEqualTo(Code.BAD_RULEBOOK);
        return refusal.faults().stream().map(Fault::field).toList();
    }

    @ParameterizedTest
    @EnumSource
    void aPublishedRulebookCitesEachTermAndCanBeRegisteredWholeAsAHouses(Rulebook rulebook) {
        Map<String, Object> file = new HashMap<>(rulebook.rules().toMap());
        assertThat(file.keySet())
                .filteredOn(key ->
                        !key.endsWith("Source") && !Set.of("id", "market").contains(key))
                .allMatch(key -> file.containsKey(key + "Source"));

        assertThat(code(() -> rulebooks.register(file))).isEqualTo(Code.ALREADY_EXISTS);
        file.put("id", "copy");

        assertThat(rulebooks.register(file))
                .usingRecursiveComparison()
                .ignoringFields("id")
                .isEqualTo(rulebook.rules());
    }

    @Test
    void aLimitThatAHouseRemovesStaysRemovedWhenItsRulebookIsSentBack() {
        Rules rules =
                rulebooks.register(house("multivalores", "maxBids", "none", "schedule", Map.of("publishBy", "none")));

        assertThat(rules.maxBids()).isZero();
        assertThat(rules.schedule().publishBy()).isNull();
        assertThat(rules.sources()).containsKey("minimum").doesNotContainKey("maxBids");
        assertThat(rulebooks.register(rules.toMap())).isEqualTo(rules);
    }

    @Test
    void everyFaultIsNamedAtOnce() {
        assertThat(faults(house(
                        "gbm",
                        "methods",
                        List.of("equilibrium"),
                        "ties",
                        List.of(),
                        "cap",
                        "101",
                        "commission",
                        "0.002",
                        "lots",
                        "100",
                        "decimals",
                        Map.of("spread", 9, "rate", 2),
                        "clauses",
                        List.of("group-cap", "live-report"),
                        "schedule",
                        Map.of("opens", "12:00", "closes", "11:00", "leadMinutes", "soon"))))
                .containsOnly(
                        "methods",
                        "ties",
                        "cap",
                        "commission",
                        "lots",
                        "decimals.spread",
                        "decimals.rate",
                        "clauses",
                        "schedule.closes",
                        "schedule.leadMinutes");
        assertThat(faults(house("casa"))).containsExactly("base");
        assertThat(faults(house("subasec", "cap", "50", "percentStep", "1"))).containsExactly("cap", "percentStep");
        assertThat(rulebooks.find("casa")).isEmpty();
    }

    @Test
    void aHouseMayShowLessThanItsBaseAndNeverMore() {
        assertThat(faults(house(
                        "multivalores",
                        "disclosure",
                        Map.of(
                                "issuer",
                                Map.of("open", "blind"),
                                "bidder",
                                Map.of("closed", "named"),
                                "coordinatorBids",
                                true))))
                .containsExactly("disclosure.issuer.open", "disclosure.bidder.closed", "disclosure.coordinatorBids");
        assertThat(faults(house("gbm", "disclosure", Map.of("onlyThoseWhoBid", false))))
                .containsExactly("disclosure.onlyThoseWhoBid");
        rulebooks.register(house(
                "gbm", "disclosure", Map.of("coordinator", Map.of("open", "none", "closed", "names-and-amounts"))));
        var auction =
                market.opening(offering(GBM, "10M").notice("rulebook", "casa")).bid("A", "7.00", "1M");

        assertThat(auction.as(COORDINATOR).bids(0, 9).items()).isEmpty();
        assertThat(auction.close().as(COORDINATOR).bids(0, 9).items())
                .extracting(SeenBid::level)
                .containsOnlyNulls();
        assertThat(code(() -> market.venue.deciding().preview(COORDINATOR, "N-1", Decision.ACCEPT)))
                .isEqualTo(Code.FORBIDDEN);
    }

    @Test
    void aLiveReportCannotShowWhatAHouseHides() {
        rulebooks.register(
                house("multivalores", "disclosure", Map.of("coordinator", Map.of("open", "none", "closed", "none"))));
        var auction = market.opening(
                        offering(MULTIVALORES, "10M").notice("rulebook", "casa").with("liveReport", "rates"))
                .bid("A", "7.00", "1M");

        assertThat(auction.as(ISSUER).sight()).isEqualTo(Sight.ALL);
        assertThat(auction.as(COORDINATOR).sight()).isEqualTo(Sight.NONE);
        assertThat(auction.as(COORDINATOR).levels()).isEmpty();
    }

    @Test
    void aNoticeKeepsTheTermsOfTheDayItWasPublished() {
        rulebooks.register(house(
                "multivalores",
                "bidders",
                List.of("bank"),
                "cap",
                "50",
                "changes",
                "until-close",
                "decimals",
                Map.of("yield", 3)));
        var auction = market.admit("BANK", Participant.Kind.BANK)
                .opening(offering(MULTIVALORES, "10M").notice("rulebook", "casa"));

        rulebooks.register(house("gbm"));
        rulebooks.remove("casa");

        assertThat(auction.auction().status().rules().id()).isEqualTo("casa");
        assertThat(auction.answer("A", "7.001", "1M")).isEqualTo("NOT_ELIGIBLE");
        assertThat(auction.answer("BANK", "7.001", "5000100")).isEqualTo("OVER_CAP");
        assertThat(Trial.outcome(
                        market.venue.bidding().withdraw(auction.enter(auction.request("BANK", "7.001", "5M")))))
                .isEqualTo(ACCEPTED);
        assertThat(market.faults(offering(GBM, "1M").named("M").notice("rulebook", "casa")))
                .containsExactly("rulebook");
    }

    @Test
    void aHouseSetsItsOwnCommissionAndHours() {
        rulebooks.register(house(
                "subasec", "commission", "0.0100", "changes", "until-close", "schedule", Map.of("notAfter", "11:30")));
        assertThat(market.faults(twoSided().notice("rulebook", "casa"))).containsExactly("closes");
        var auction = market.opening(
                        twoSided().notice("rulebook", "casa").notice("closes", "2027-01-12T11:30:00-06:00"))
                .bid("A", "7.00", "1M");

        Bid buy = auction.enter(auction.request("B", "7.10", "1M"));
        Receipt turned = market.venue
                .bidding()
                .change(buy, auction.request("B", "7.10", "1M").side(Side.SELL));

        assertThat(Trial.outcome(turned))
                .as("the bid that is replaced is on neither side")
                .isEqualTo(ACCEPTED);
        assertThat(auction.close().awards())
                .extracting(award -> award.affectedLevel().toPlainString())
                .containsExactly("7.0400", "7.0600");
    }
}
