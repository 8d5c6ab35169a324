package mx.almoneda.gateway.http;

import static mx.almoneda.gateway.http.Steps.ACCEPT;
import static mx.almoneda.gateway.http.Steps.WHY;
import static mx.almoneda.gateway.http.Steps.assertHas;
import static mx.almoneda.gateway.http.Steps.assertRefused;
import static mx.almoneda.gateway.http.Steps.assertSurvivesAndVerifies;
import static mx.almoneda.gateway.http.Steps.column;
import static mx.almoneda.gateway.http.Steps.notice;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;

/** Who may bid, what frees a limit, and how two-sided auctions are chosen. */
class SourceRulesOverHttpTest extends InOwnSandbox {
    private String bid(String auction, String participant, String ref, String amount) {
        return sandbox.bidder(participant)
                .call("POST", "/auctions/" + auction + "/bids", Map.of("ref", ref, "level", "7.20", "amount", amount))
                .outcome();
    }

    @Test
    void limitsFollowCancellationsPaymentsAndBars() {
        ObjectNode two = Sandbox.notice("GOV", "banxico");
        two.withArray("auctions").add(Sandbox.notice("GONE", "banxico").at("/auctions/0"));
        sandbox.publish(two);
        sandbox.publish(notice("NEXT", "multivalores", "{'liveReport':'ranges','ranges':['7.00','7.50']}")
                .put("closes", "2027-01-12T13:00:00-06:00"));
        sandbox.participant(
                Api.json("{'id':'FUND','kind':'fund','settlementAgent':'NOBODY','indevalAccount':'01 234 5678'}"));
        sandbox.participant("A", "bank");
        coordinator.put("/credit-lines/A", "{'currency':'MXN','amount':'70000000'}");
        coordinator.post("/auctions/GONE/cancel", WHY);
        sandbox.moveClock(Sandbox.OPENS);

        assertHas(sandbox.admin().get("/participants/FUND"), "{'indevalAccount':'01 234 5678'}");
        assertThat(List.of(bid("GOV", "FUND", "1", "1000000"), bid("NEXT", "ISSUER", "1", "1000000")))
                .containsOnly("422 NOT_ELIGIBLE");
        assertThat(bid("GOV", "A", "1", "65000000")).isEqualTo("422 OVER_CAP");
        long folio = sandbox.bid("GOV", "A", "2", "7.20", "60000000");
        sandbox.moveClock(Sandbox.CLOSES);
        issuer.post("/auctions/GOV/decision", ACCEPT);
        sandbox.archive();
        sandbox.restart();
        assertThat(bid("NEXT", "A", "3", "20000000")).isEqualTo("422 OVER_CREDIT_LINE");
        coordinator.post("/auctions/GOV/awards/" + folio + "/settled", null);
        assertThat(bid("NEXT", "A", "4", "20000000")).isEqualTo("201");

        assertThat(column(issuer.get("/auctions/NEXT/depth").path("levels"), "level"))
                .containsExactly("7.20");
        coordinator.put("/bars/A", WHY);
        assertHas(
                sandbox.bidder("A").get("/auctions/NEXT/bids?removed=true").at("/items/0"),
                "{'state':'voided','voidReasonSpanish':'se vetó al participante'}");
        sandbox.moveClock("2027-01-12T13:00:00-06:00");
        assertSurvivesAndVerifies(sandbox);
    }

    @Test
    void twoSidedAuctionsAreChosenAsTheirRulebookSays() {
        coordinator.put("/eligible-list", "{'symbols':['S_OWN']}");
        coordinator.post("/queue", "{'symbol':'S_OWN','score':'1'}");
        coordinator.post("/queue", "{'symbol':'S_OWN','score':'9'}");
        coordinator.post("/queue", "{'symbol':'S_ASKED','source':'authority','by':'CNBV'}");
        assertThat(column(coordinator.get("/queue").path("items"), "score")).containsExactly("0", "9");

        sandbox.publish(Sandbox.notice("ASKED", "subasec"));
        assertThat(column(coordinator.get("/queue").path("items"), "symbol")).containsExactly("S_OWN");
        coordinator.post("/auctions/ASKED/cancel", WHY);
        assertThat(column(coordinator.get("/queue").path("items"), "symbol")).containsExactly("S_ASKED", "S_OWN");
        sandbox.publish(notice(
                "RATED", "subasec", "{'ratings':['mxAAA','HR AAA'],'amortizing':false,'maturity':'2030-01-10'}"));

        sandbox.publish(Sandbox.notice("OWN", "subasec"));
        sandbox.moveClock(Sandbox.OPENS);
        sandbox.bid("OWN", "A", "1", "7.10", "1000000");
        sandbox.bidder("B").post("/auctions/OWN/bids", "{'ref':'1','side':'sell','level':'7.20','amount':'1000000'}");
        sandbox.moveClock(Sandbox.CLOSES);
        ObjectNode soon = notice("SOON", "subasec", "{'symbol':'S_OWN'}")
                .put("opens", "2027-01-19T10:00:00-06:00")
                .put("closes", "2027-01-19T10:10:00-06:00")
                .put("settles", "2027-01-21");
        assertThat(assertRefused(sandbox, coordinator, "POST /notices", soon, "422 BAD_NOTICE")
                        .at("/faults/0/spanish")
                        .asText())
                .contains("10 días hábiles");
        assertSurvivesAndVerifies(sandbox);
    }
}
