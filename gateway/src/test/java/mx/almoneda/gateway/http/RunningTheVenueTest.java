package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.settings.Setting;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunningTheVenueTest {
    private Sandbox sandbox;
    private Api admin;
    private Api coordinator;
    private Api a;

    @BeforeEach
    void start(@TempDir Path folder) {
        sandbox = Described.sandbox(folder);
        admin = sandbox.admin();
        coordinator = sandbox.coordinator();
        a = sandbox.bidder("A");
        sandbox.issuer();
    }

    @AfterEach
    void stop() {
        sandbox.close();
    }

    private static void assertIs(JsonNode actual, String expected) {
        assertThat(actual.toString()).isEqualTo(Api.json(expected).toString());
    }

    private String bid(String ref, String amount) {
        return a.call("POST", "/auctions/N/bids", Map.of("ref", ref, "level", "7.10", "amount", amount))
                .outcome();
    }

    @Test
    void onlyAnAdministratorReadsAParticipantsDetailsAndNothingIsCreatedTwice() {
        admin.put("/participants/A", "{'id':'A','name':'Casa A','kind':'bank','email':'mesa@a.example','group':'G'}");
        assertIs(
                admin.get("/participants/A"),
                "{'id':'A','name':'Casa A','kind':'bank','group':'G','email':'mesa@a.example'}");
        assertIs(a.all("/participants?limit=1", "items").get(1), "{'id':'A','name':'Casa A','kind':'bank'}");
        assertThat(a.get("/me").path("name").asText()).isEqualTo("Casa A");
        assertThat(admin.all("/users?limit=3", "items"))
                .map(user -> user.path("id").asText())
                .containsExactly("admin", "bidder.A", "coordinator.COORD", "issuer.ISSUER");
        assertThat(admin.call("POST", "/participants", "{'id':'A','kind':'bank'}")
                        .outcome())
                .isEqualTo("409 ALREADY_EXISTS");
        assertThat(admin.call("POST", "/users", "{'id':'admin','role':'auditor'}")
                        .outcome())
                .isEqualTo("409 ALREADY_EXISTS");
        assertThat(admin.call("POST", "/users", "{'id':'x','role':'bidder'}").outcome())
                .isEqualTo("400 MALFORMED");
        assertThat(admin.call("POST", "/users", "{'id':'x','role':'bidder','participant':'NOBODY'}")
                        .outcome())
                .isEqualTo("404 NOT_FOUND");
        assertThat(sandbox.auditor().all("/trail", "items").stream()
                        .filter(entry -> entry.toString().contains("Casa A"))
                        .map(entry -> entry.path("by").asText() + " "
                                + entry.path("at").asText()))
                .containsExactly("admin " + Sandbox.START);
    }

    @Test
    void aNoticeIsCheckedWithoutBeingPublishedAndARefusalNamesEveryFault() {
        ObjectNode notice = Sandbox.notice("N", "multivalores");
        JsonNode defaults = a.get("/rulebooks").at("/items/0");
        assertThat(coordinator
                        .post("/notice-checks", notice)
                        .at("/auctions/0/ties")
                        .asText())
                .isEqualTo(defaults.at("/ties/0").asText())
                .isEqualTo("fifo");
        assertThat(a.call("GET", "/notices/N", null).outcome()).isEqualTo("404 NOT_FOUND");

        Api.Answer refused = coordinator.call(
                "POST", "/notices", notice.put("settles", "2027-01-16").put("method", "equilibrium"));
        assertThat(refused.outcome()).isEqualTo("422 BAD_NOTICE");
        assertThat(refused.json().findValuesAsText("field")).containsExactlyInAnyOrder("settles", "method");
        assertThat(refused.json().path("detail").asText()).contains("settles: ", "method: ");
    }

    @Test
    void auctionsAreListedByPagesInEitherOrderAndByState() {
        Stream.of("1", "2", "3").forEach(id -> sandbox.publish(Sandbox.notice(id, "gbm")));
        coordinator.post("/auctions/2/cancel", "{'reason':'withdrawn'}");
        Map.of(
                        "limit=2",
                        "123",
                        "limit=1&order=newest",
                        "321",
                        "state=announced&limit=1",
                        "13",
                        "state=cancelled,open",
                        "2")
                .forEach((query, ids) -> assertThat(a.all("/auctions?" + query, "items").stream()
                                .map(auction -> auction.path("id").asText())
                                .collect(Collectors.joining()))
                        .as(query)
                        .isEqualTo(ids));
        assertThat(a.get("/auctions?limit=3").has("next")).isFalse();
        assertThat((Object) a.get("/auctions").at("/items/1")).isEqualTo(a.get("/auctions/2"));
    }

    @Test
    void aSuspendedAuctionResumesWithItsBidsLessThoseVoided() {
        sandbox.publish(Sandbox.notice("N", "multivalores"));
        sandbox.moveClock(Sandbox.OPENS);
        assertThat(List.of(bid("1", "100000"), bid("2", "200000"))).containsOnly("201");
        assertThat(coordinator
                        .call("POST", "/auctions/N/suspend", "{'reason':' '}")
                        .outcome())
                .isEqualTo("400 MALFORMED");
        assertThat(coordinator
                        .post("/auctions/N/suspend", "{'reason':'outage'}")
                        .path("state")
                        .asText())
                .isEqualTo("suspended");
        assertThat(bid("3", "100000")).isEqualTo("422 SUSPENDED");
        coordinator.post("/auctions/N/bids/1/void", "{'reason':'mistyped'}");
        assertThat(coordinator
                        .post(
                                "/auctions/N/resume",
                                Map.of("opens", Sandbox.OPENS, "closes", "2027-01-12T13:00:00-06:00"))
                        .path("state")
                        .asText())
                .isEqualTo("open");
        assertThat(a.get("/auctions/N/bids").findValuesAsText("ref")).containsExactly("2");
        assertThat(a.get("/auctions/N/bids/1").path("voidReason").asText()).isEqualTo("mistyped");
    }

    @Test
    void linesBarsAndGuardsBindUntilTheyAreRemoved() {
        sandbox.publish(Sandbox.notice("N", "gbm"));
        sandbox.moveClock(Sandbox.OPENS);
        coordinator.put("/credit-lines/A", "{'currency':'MXN','amount':150000}");
        assertIs(
                coordinator.get("/credit-lines"), "{'items':[{'participant':'A','currency':'MXN','amount':'150000'}]}");
        assertIs(sandbox.user("coordinator", "OTHER").get("/credit-lines"), "{'items':[]}");
        assertThat(bid("1", "200000")).isEqualTo("422 OVER_CREDIT_LINE");
        coordinator.call("DELETE", "/credit-lines/A/MXN", null).ok();

        admin.put("/bars/A", "{'reason':'sanctioned'}");
        coordinator.call("DELETE", "/bars/A", null).ok();
        assertIs(admin.get("/bars"), "{'items':[{'participant':'A','reason':'sanctioned'}]}");
        assertThat(bid("1", "200000"))
                .as("a coordinator cannot lift the venue's bar")
                .isEqualTo("422 NOT_ELIGIBLE");
        admin.call("DELETE", "/bars/A", null).ok();

        a.put("/guards", "{'guards':[{'quote':'yield','maxLevel':'6.87'}]}");
        assertIs(a.get("/guards"), "{'guards':[{'quote':'yield','maxLevel':'6.87'}]}");
        assertThat(bid("1", "200000")).isEqualTo("422 OVER_GUARD");
        assertThat(sandbox.auditor().get("/trail").toString())
                .contains("guards-set")
                .doesNotContain("6.87");
        a.put("/guards", "{'guards':[]}");
        assertThat(bid("1", "200000")).isEqualTo("201");
    }

    @Test
    void aProgrammeLimitsItsIssuersNoticesAndNoOtherIssuerReadsIt() {
        admin.put("/programmes/ISSUER", "{'currency':'MXN','amount':'50000000','expires':'2030-01-01'}");
        assertIs(
                sandbox.issuer().get("/programmes"),
                "{'items':[{'issuer':'ISSUER','currency':'MXN','amount':'50000000','expires':'2030-01-01','outstanding':'0','used':'0'}]}");
        assertIs(sandbox.user("issuer", "OTHER").get("/programmes"), "{'items':[]}");
        assertThat(coordinator
                        .call("POST", "/notices", Sandbox.notice("N", "gbm"))
                        .text())
                .contains("has room for 50,000,000");
        admin.call("DELETE", "/programmes/ISSUER/MXN", null).ok();
        assertThat(coordinator
                        .call("POST", "/notices", Sandbox.notice("N", "gbm"))
                        .status())
                .isEqualTo(201);
    }

    @Test
    void theOperatorChangesHolidaysAndMergesSeries() {
        admin.put("/holidays/2027-05-05", null);
        admin.call("DELETE", "/holidays/2027-01-01", null).ok();
        assertThat(a.get("/calendar/2027").get("holidays"))
                .map(JsonNode::asText)
                .contains("2027-02-01", "2027-05-05")
                .doesNotContain("2027-01-01");
        admin.put("/series/udi", "{'2027-01-14':8.123456,'2027-01-13':'8.1'}");
        admin.put("/series/udi", "{'2027-01-13':'8.120000'}");
        assertThat(a.all("/series/udi?limit=1", "items"))
                .map(day -> day.path("value").asText())
                .containsExactly("8.120000", "8.123456");
        assertThat(admin.call("PUT", "/series/udi", "{'2027-01-13':'-1'}").outcome())
                .isEqualTo("422 BAD_VALUE");
    }

    @Test
    void aProductionClockCannotBeMoved(@TempDir Path folder) {
        try (Sandbox production = Sandbox.start(Sandbox.settings(folder).with(Setting.SANDBOX, ""))) {
            assertThat(production.admin().get("/clock").path("sandbox").asBoolean(true))
                    .isFalse();
            assertThat(production
                            .admin()
                            .call("PUT", "/clock", "{'now':'2100-01-01T00:00:00Z'}")
                            .outcome())
                    .isEqualTo("409 WRONG_STATE");
        }
    }

    @Test
    void aTwoSidedAuctionGoesFromTheQueueToADefault() {
        coordinator.put("/eligible-list", "{'symbols':['S_N','OWN']}");
        assertIs(coordinator.get("/eligible-list"), "{'symbols':['S_N','OWN']}");
        coordinator.post("/queue", "{'symbol':'OWN','score':3}");
        a.post("/queue", "{'symbol':'S_N','coordinator':'COORD'}");
        assertThat(a.call("POST", "/queue", "{'symbol':'OWN','coordinator':'COORD','source':'authority'}")
                        .outcome())
                .isEqualTo("403 FORBIDDEN");
        assertThat(coordinator.get("/queue").findValuesAsText("symbol")).containsExactly("S_N", "OWN");
        coordinator.call("DELETE", "/queue/OWN", null).ok();
        sandbox.publish(Sandbox.notice("N", "subasec"));
        assertIs(coordinator.get("/queue"), "{'items':[]}");
        assertThat(coordinator
                        .post("/auctions/N/indicative-quote", "{'bid':'7.2','offer':'7.1'}")
                        .path("indicativeBid")
                        .asText())
                .isEqualTo("7.2");

        sandbox.moveClock(Sandbox.OPENS);
        assertThat(bid("1", "1000000")).isEqualTo("201");
        sandbox.bidder("B").post("/auctions/N/bids", "{'ref':'1','side':'sell','level':'7.20','amount':'1000000'}");
        assertThat(coordinator.call("GET", "/auctions/N/pairs", null).outcome()).isEqualTo("409 WRONG_STATE");
        sandbox.moveClock(Sandbox.CLOSES);
        assertIs(
                coordinator.get("/auctions/N/pairs"),
                "{'items':[{'buyFolio':1,'buyer':'A','sellFolio':2,'seller':'B','amount':'1000000'}]}");
        coordinator.post("/auctions/N/vendor-prices", "{'buy':['98','99'],'sell':['98','99']}");

        assertThat(a.call("POST", "/auctions/N/awards/1/split", "{'accounts':[{'account':'X','titles':1}]}")
                        .outcome())
                .isEqualTo("422 BAD_SPLIT");
        assertThat(a.post(
                                "/auctions/N/awards/1/split",
                                "{'accounts':[{'account':'X','titles':4000},{'account':'Y','titles':6000}]}")
                        .at("/split/accounts"))
                .hasSize(2);
        JsonNode defaulted = coordinator.post("/auctions/N/awards/1/default", "{'unpaid':6000,'bar':true}");
        assertThat(defaulted.path("settlement").asText() + " " + defaulted.path("unpaid"))
                .isEqualTo("defaulted 6000");
        assertThat(coordinator.get("/bars").findValuesAsText("participant")).containsExactly("A");
    }
}
