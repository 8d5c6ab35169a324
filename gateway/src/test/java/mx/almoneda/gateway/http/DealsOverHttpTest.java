package mx.almoneda.gateway.http;

import static mx.almoneda.gateway.http.Steps.ACCEPT;
import static mx.almoneda.gateway.http.Steps.WHY;
import static mx.almoneda.gateway.http.Steps.acts;
import static mx.almoneda.gateway.http.Steps.assertHas;
import static mx.almoneda.gateway.http.Steps.assertRefused;
import static mx.almoneda.gateway.http.Steps.assertSurvivesAndVerifies;
import static mx.almoneda.gateway.http.Steps.column;
import static mx.almoneda.gateway.http.Steps.notice;
import static mx.almoneda.gateway.http.Steps.tasks;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import mx.almoneda.core.Rulebook;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;

/** House rulebooks, linked series, non-competitive bids and the option. */
class DealsOverHttpTest extends InOwnSandbox {
    @Test
    void aHouseRulebookNeedsNoRestartAndANoticeKeepsTheTermsOfItsDay() {
        Api admin = sandbox.admin();
        JsonNode refused = assertRefused(
                sandbox,
                admin,
                "PUT /rulebooks/norte",
                "{'base':'gbm','lot':'-1','tise':['fifo']}",
                "422 BAD_RULEBOOK");
        assertThat(column(refused.path("faults"), "field")).containsExactlyInAnyOrder("lot", "tise");
        assertRefused(sandbox, admin, "PUT /rulebooks/gbm", "{'base':'gbm'}", "409 ALREADY_EXISTS");
        assertRefused(sandbox, admin, "PUT /rulebooks/norte", "{'id':'sur','base':'gbm'}", "400 MALFORMED");
        assertRefused(sandbox, coordinator, "GET /rulebooks/norte", null, "404 NOT_FOUND");

        JsonNode house = admin.put(
                "/rulebooks/norte", "{'base':'multivalores','maxBids':'none','cap':'50','decimals':{'yield':3}}");
        assertThat(admin.put("/rulebooks/norte", coordinator.get("/rulebooks/norte")))
                .isEqualTo(house);
        assertThat(column(coordinator.get("/rulebooks").path("items"), "id"))
                .startsWith("multivalores")
                .endsWith("norte");
        for (Rulebook published : Rulebook.values()) {
            ObjectNode copy = ((ObjectNode) coordinator.get("/rulebooks/" + Words.of(published))).put("id", "copy");
            assertThat(admin.put("/rulebooks/copy", copy).path("schedule")).isEqualTo(copy.path("schedule"));
        }
        ObjectNode listed = ((ObjectNode) coordinator.get("/rulebooks").at("/items/0")).put("id", "copy");
        assertHas(admin.put("/rulebooks/copy", listed), "{'base':'multivalores','maxBids':10}");
        assertHas(
                sandbox.publish(Sandbox.notice("N", "norte")), "{'rulebook':'norte','base':'multivalores','cap':'50'}");
        admin.call("DELETE", "/rulebooks/norte", null).ok();
        assertSurvivesAndVerifies(sandbox);
        sandbox.moveClock(Sandbox.OPENS);

        sandbox.bid("N", "A", "1", "7.125", "50000000");
        assertThat(sandbox.bidder("A")
                        .call("POST", "/auctions/N/bids", "{'ref':'2','level':'7','amount':'100000'}")
                        .outcome())
                .isEqualTo("422 OVER_CAP");
    }

    @Test
    void linkedSeriesAreDecidedAtOnceUnderTheirCeiling() {
        ObjectNode notice = notice("L", "gbm", "{'pricing':'interest-bearing'}");
        notice.withArray("auctions")
                .add(notice("L2", "gbm", "{'pricing':'interest-bearing'}").at("/auctions/0"));
        notice.set("linked", Api.json("{'amount':'100000000','overAllotment':'20'}"));
        assertHas(sandbox.publish(notice).path("linked"), "{'ceiling':'120000000'}");
        sandbox.moveClock(Sandbox.OPENS);
        sandbox.bid("L", "A", "1", "7.00", "100000000");
        sandbox.bid("L2", "A", "2", "8.00", "100000000");
        sandbox.moveClock(Sandbox.CLOSES);
        String split = "{'decisions':{'L':{'amount':'70000000'},'L2':{'outcome':'accept','amount':'40000000'}}}";

        assertRefused(sandbox, issuer, "POST /auctions/L/decision", ACCEPT, "409 WRONG_STATE");
        assertRefused(sandbox, issuer, "POST /notices/L/preview", "{}", "422 OVER_CEILING");
        assertRefused(sandbox, issuer, "POST /notices/L/decision", "{'decisions':{}}", "422 OVER_CEILING");
        assertRefused(sandbox, issuer, "POST /notices/L/decision", "{}", "400 MALFORMED");
        assertRefused(sandbox, issuer, "POST /notices/L/decision", split.replace("L2", "L3"), "400 MALFORMED");
        assertRefused(
                sandbox, issuer, "POST /notices/L/decision", split.replace("40000000", "40000001"), "422 BAD_DECISION");
        assertRefused(sandbox, issuer, "POST /notices/L/decision?limit=0", split, "400 MALFORMED");
        assertRefused(sandbox, sandbox.user("coordinator", "A"), "POST /notices/L/preview", split, "403 FORBIDDEN");
        JsonNode tried = coordinator.post("/notices/L/preview", split);
        assertThat(new BigDecimal(tried.path("room").asText())).isEqualByComparingTo("10000000");
        assertThat(column(tried.path("items"), "yearlyCost")).containsExactly("4900000.00", "3200000.00");

        assertThat(column(issuer.post("/notices/L/decision", split).path("items"), "proceeds"))
                .containsExactly("70000000.00", "40000000.00");
        sandbox.archive();
        assertRefused(sandbox, issuer, "POST /notices/L/decision", split, "409 WRONG_STATE");
        issuer.post("/auctions/L2/annul", WHY);
        assertThat(column(issuer.get("/auctions?notice=L").path("items"), "state"))
                .containsExactly("cancelled", "cancelled");
        assertSurvivesAndVerifies(sandbox);
    }

    @Test
    void aNonCompetitiveBidAndAnOptionPayTheWeightedLevel() {
        JsonNode published = sandbox.publish(
                notice(
                        "N",
                        "banxico",
                        "{'nonCompetitive':{'share':'5'},'option':{'share':'25','opens':'2027-01-13T08:45:00-06:00','closes':'2027-01-13T09:00:00-06:00'}}"));
        assertThat(published.path("warnings")).hasSize(1);
        sandbox.moveClock(Sandbox.OPENS);
        Api a = sandbox.bidder("A");
        sandbox.bid("N", "A", "1", "7.20", "40000000");
        assertHas(
                sandbox.bidder("B").post("/auctions/N/bids", "{'ref':'1','competitive':false,'amount':'1000000'}"),
                "{'competitive':false}");
        assertThat(coordinator.get("/auctions/N/depth").has("nonCompetitive")).isFalse();
        sandbox.moveClock(Sandbox.CLOSES);
        assertHas(coordinator.get("/auctions/N/depth"), "{'nonCompetitive':'1000000'}");
        assertHas(issuer.post("/auctions/N/decision", ACCEPT).at("/awards/1"), "{'competitive':false,'level':'7.20'}");
        String more = "{'ref':'o','amount':'6000000'}";
        assertThat(a.call("POST", "/auctions/N/option", more).outcome()).isEqualTo("422 NOT_OPEN");
        assertThat(tasks(a, "N")).containsExactly("exercise-option", "pay");
        sandbox.moveClock("2027-01-13T08:45:00-06:00");

        Api.Answer bought = a.call("POST", "/auctions/N/option", more);
        Api.Answer again = a.call("POST", "/auctions/N/option", more);
        assertThat(List.of(bought.status(), again.status())).containsExactly(201, 200);
        assertHas(
                again.json(),
                "{'option':true,'level':'7.20','net':'5890800.00','folio':"
                        + bought.json().path("folio") + "}");
        assertThat(a.call("POST", "/auctions/N/option", more.replace("'o'", "'p'"))
                        .outcome())
                .isEqualTo("422 OVER_LIMIT");
        assertThat(sandbox.bidder("B").call("POST", "/auctions/N/option", more).outcome())
                .isEqualTo("422 NOT_ELIGIBLE");
        assertHas(a.get("/auctions/N"), "{'optionLeft':'4000000'}");
        assertHas(a.get("/auctions/N/result"), "{'allocated':'41000000','optionAllocated':'6000000'}");
        assertThat(acts(sandbox, "N", "bid-entered,option-exercised"))
                .endsWith(
                        "bidder.B: non-competitive bid 1: 1,000,000 MXN",
                        "bidder.A: option o: 6,000,000 MXN more at the weighted level");
        assertSurvivesAndVerifies(sandbox);
    }
}
