package mx.almoneda.gateway.http;

import static mx.almoneda.gateway.http.Steps.ACCEPT;
import static mx.almoneda.gateway.http.Steps.WHY;
import static mx.almoneda.gateway.http.Steps.acts;
import static mx.almoneda.gateway.http.Steps.assertHas;
import static mx.almoneda.gateway.http.Steps.assertRefused;
import static mx.almoneda.gateway.http.Steps.assertSurvivesAndVerifies;
import static mx.almoneda.gateway.http.Steps.column;
import static mx.almoneda.gateway.http.Steps.tasks;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;

/** Outages, and dates that turn out wrong. */
class OutagesOverHttpTest extends InOwnSandbox {
    private void outageUntil(String time) {
        sandbox.admin().put("/clock", "{'now':'2027-01-12T" + time + ":00-06:00','outage':true}");
    }

    private static String window(String opens, String closes, String more) {
        return "{'opens':'2027-01-12T" + opens + "-06:00','closes':'2027-01-12T" + closes + "-06:00'" + more + "}";
    }

    @Test
    void anOutageOverTheCloseLeavesTheChoiceToPeople() {
        sandbox.publish(Sandbox.notice("TWO", "subasec"));
        sandbox.publish(Sandbox.notice("GOV", "banxico"));
        sandbox.publish(Sandbox.notice("CORP", "gbm"));
        sandbox.publish(Sandbox.notice("HELD", "gbm"));
        sandbox.moveClock(Sandbox.OPENS);
        sandbox.bid("TWO", "A", "1", "7.10", "1000000");
        sandbox.bidder("B").post("/auctions/TWO/bids", "{'ref':'1','side':'sell','level':'7.20','amount':'1000000'}");
        sandbox.bid("GOV", "A", "2", "7.10", "1000000");
        issuer.post("/auctions/HELD/suspend", WHY);
        outageUntil("11:00");

        for (String id : List.of("TWO", "GOV", "CORP")) {
            assertHas(coordinator.get("/auctions/" + id), "{'state':'suspended','suspendedBy':'outage'}");
            assertThat(tasks(coordinator, id)).containsExactly("resolve-suspension");
        }
        assertThat(coordinator.get("/auctions/GOV/bids").path("items")).isEmpty();
        assertThat(sandbox.auditor().get("/trail?type=bid-entered").path("items"))
                .isEmpty();
        assertHas(coordinator.get("/auctions/HELD"), "{'suspendedBy':'issuer'}");
        assertRefused(sandbox, coordinator, "POST /auctions/HELD/close", WHY, "409 WRONG_STATE");
        assertRefused(sandbox, coordinator, "POST /auctions/TWO/close", "{}", "400 MALFORMED");
        assertRefused(sandbox, issuer, "POST /auctions/GOV/close", WHY, "403 FORBIDDEN");
        assertSurvivesAndVerifies(sandbox);

        assertHas(coordinator.post("/auctions/TWO/close", WHY), "{'state':'allocated'}");
        assertHas(issuer.post("/auctions/CORP/close", WHY), "{'state':'closed'}");
        assertHas(issuer.post("/auctions/HELD/cancel", WHY), "{'state':'cancelled'}");
        assertHas(
                coordinator.post("/auctions/GOV/resume", window("11:00:00", "11:30:00", "")),
                "{'state':'open','decisionDue':'2027-01-12T12:00:00-06:00'}");
        sandbox.moveClock("2027-01-12T11:30:00-06:00");
        assertThat(column(coordinator.get("/auctions/GOV/bids").path("items"), "ref"))
                .containsExactly("2");
        outageUntil("11:40");
        assertHas(coordinator.get("/auctions/GOV"), "{'state':'closed','decisionDue':'2027-01-12T12:10:00-06:00'}");
        assertThat(acts(sandbox, "TWO", "let-stand"))
                .containsExactly("coordinator.COORD: the book stands as the outage left it: a slip");
        assertSurvivesAndVerifies(sandbox);
    }

    @Test
    void aResumedWindowObeysTheRulebook() {
        sandbox.publish(Sandbox.notice("TWO", "subasec"));
        sandbox.publish(Sandbox.notice("CORP", "gbm").put("decisionDue", "2027-01-12T10:55:00-06:00"));
        sandbox.moveClock(Sandbox.OPENS);
        coordinator.post("/auctions/TWO/suspend", WHY);
        coordinator.post("/auctions/CORP/suspend", WHY);

        assertRefused(
                sandbox,
                coordinator,
                "POST /auctions/TWO/resume",
                window("20:00:00", "20:10:00", ""),
                "422 BAD_NOTICE");
        assertRefused(
                sandbox,
                coordinator,
                "POST /auctions/CORP/resume",
                window("10:00:00", "10:00:01", ""),
                "422 BAD_NOTICE");
        assertThat(assertRefused(
                                sandbox,
                                coordinator,
                                "POST /auctions/CORP/resume",
                                window("10:00:00", "11:00:00", ",'settles':'2027-01-12'"),
                                "422 BAD_NOTICE")
                        .at("/faults/0/field")
                        .asText())
                .isEqualTo("settles");
        assertHas(
                coordinator.post("/auctions/CORP/resume", window("10:30:00", "11:00:00", "")),
                "{'decisionDue':'2027-01-12T11:45:00-06:00','settles':'2027-01-14'}");
    }

    @Test
    void noAwardIsLeftPricedForADayOnWhichNothingSettles() {
        sandbox.publish(Sandbox.notice("LATE", "gbm"));
        sandbox.publish(Sandbox.notice("SHUT", "gbm")
                .put("opens", "2027-01-18T10:00:00-06:00")
                .put("closes", "2027-01-18T11:00:00-06:00")
                .put("settles", "2027-01-20"));
        sandbox.moveClock(Sandbox.OPENS);
        long folio = sandbox.bid("LATE", "A", "1", "7.20", "1000000");
        sandbox.moveClock("2027-01-15T09:00:00-06:00");

        assertRefused(sandbox, issuer, "POST /auctions/LATE/decision", ACCEPT, "409 STALE_SETTLEMENT");
        assertThat(tasks(coordinator, "LATE")).containsExactly("move-settlement");
        assertRefused(
                sandbox,
                coordinator,
                "POST /auctions/LATE/settlement-date",
                "{'settles':'2027-01-16','reason':'late'}",
                "422 BAD_VALUE");
        coordinator.post("/auctions/LATE/settlement-date", "{'settles':'2027-01-18','reason':'late'}");
        // 87 days at 7.20%: 100 / 1.0174.
        assertHas(
                issuer.post("/auctions/LATE/decision", ACCEPT).at("/awards/0"),
                "{'settles':'2027-01-18','net':'982897.58'}");
        sandbox.archive();
        sandbox.admin().put("/holidays/2027-01-18", null);

        JsonNode result = sandbox.bidder("A").get("/auctions/LATE/result");
        assertHas(result.at("/awards/0"), "{'settles':'2027-01-19','net':'983090.84'}");
        assertHas(result.at("/corrections/0"), "{'number':1,'kind':'holiday','was':'2027-01-18','now':'2027-01-19'}");
        assertHas(
                coordinator.get("/auctions/SHUT"),
                "{'state':'suspended','suspendedBy':'holiday','reasonSpanish':'el 18 de enero de 2027 ahora es inhábil'}");
        coordinator.post("/auctions/LATE/awards/" + folio + "/settled", null);
        assertRefused(
                sandbox,
                coordinator,
                "POST /auctions/LATE/settlement-date",
                "{'settles':'2027-01-20','reason':'again'}",
                "409 WRONG_STATE");
        assertHas(assertSurvivesAndVerifies(sandbox), "{'corrections':1}");
    }
}
