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
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;

/** Whatever a person can mistype is mended by a new record, with who and why. */
class MendingOverHttpTest extends InOwnSandbox {
    private static final String PAR = "{'quote':'yield','pricing':'interest-bearing'}";
    private static final String IN_UDIS = "{'currency':'UDI','pricing':'interest-bearing'}";

    @Test
    void aMistypedUdiOrVendorPriceIsQueriedAndThenCorrected() {
        Api admin = sandbox.admin();
        sandbox.publish(notice("UDI", "gbm", IN_UDIS));
        sandbox.publish(Sandbox.notice("TWO", "subasec"));
        sandbox.moveClock(Sandbox.OPENS);
        long paid = sandbox.bid("UDI", "A", "1", "4.00", "1000000");
        sandbox.bid("UDI", "B", "1", "4.00", "2000000");
        sandbox.bid("TWO", "A", "2", "7.10", "1000000");
        sandbox.bidder("B").post("/auctions/TWO/bids", "{'ref':'2','side':'sell','level':'7.20','amount':'1000000'}");
        sandbox.moveClock(Sandbox.CLOSES);
        issuer.post("/auctions/UDI/decision", ACCEPT);
        assertThat(tasks(admin, "UDI")).containsExactly("enter-udi");
        assertThat(tasks(coordinator, "TWO")).containsExactly("enter-vendor-prices");
        admin.put("/series/udi", "{'2027-01-13':'8.7'}");

        assertThat(assertRefused(
                                sandbox,
                                admin,
                                "PUT /series/udi?check=true",
                                "{'2027-01-14':'87.025'}",
                                "422 IMPLAUSIBLE")
                        .path("detail")
                        .asText())
                .contains("87.025", "8.7");
        assertThat(admin.put("/series/udi", "{'2027-01-14':'87.025'}").path("warnings"))
                .hasSize(1);
        coordinator.post("/auctions/UDI/awards/" + paid + "/settled", null);
        sandbox.archive();
        assertThat(admin.put("/series/udi?check=true", "{'2027-01-14':'8.7025','reason':'the point'}")
                        .path("warnings"))
                .isEmpty();
        JsonNode result = issuer.get("/auctions/UDI/result");
        assertThat(column(result.path("awards"), "net")).containsExactly("87025000.00", "17405000.00");
        assertHas(result.at("/corrections/0"), "{'kind':'udi','was':'87.025','now':'8.7025'}");
        assertHas(result, "{'proceeds':'104430000.00','unsettled':1}");
        assertThat(LongStream.of(paid, paid + 1)
                        .mapToObj(folio -> sandbox.auditor()
                                .get("/trail?type=corrected&folio=" + folio)
                                .path("items")
                                .size()))
                .containsExactly(0, 1);
        assertHas(
                sandbox.auditor().get("/trail?type=reason-given").at("/items/0"),
                "{'by':'admin','details':{'subject':'udi','reason':'the point'}}");

        String wrong = "{'buy':['1015.3','101.53'],'sell':['101.5','101.5']}";
        String right = "{'buy':['101.53','101.53'],'sell':['101.5','101.5']";
        assertRefused(sandbox, coordinator, "POST /auctions/TWO/vendor-prices?check=true", wrong, "422 IMPLAUSIBLE");
        assertThat(coordinator.post("/auctions/TWO/vendor-prices", wrong).path("warnings"))
                .isNotEmpty();
        assertHas(
                assertRefused(sandbox, coordinator, "POST /auctions/TWO/vendor-prices", right + "}", "409 WRONG_STATE"),
                "{'field':'reason'}");
        assertHas(
                coordinator.post("/auctions/TWO/vendor-prices", right + ",'reason':'the point'}"),
                "{'warnings':[],'vendorPrices':" + right + "}}");
        assertHas(
                sandbox.bidder("A").get("/auctions/TWO/result").path("own"),
                "{'side':'buy','net':'1015300.00','due':'1015300.00'}");
        assertThat(tasks(sandbox.bidder("B"), "TWO")).containsExactly("deliver");
        assertRefused(sandbox, issuer, "POST /auctions/TWO/annul", WHY, "403 FORBIDDEN");
        assertHas(coordinator.post("/auctions/TWO/annul", WHY), "{'state':'cancelled','annulled':true}");
        assertHas(assertSurvivesAndVerifies(sandbox), "{'corrections':3}");
    }

    @Test
    void aDefaultOnTheWrongAwardIsUndoneWithItsBar() {
        sandbox.publish(notice("N", "banxico", "{}"));
        sandbox.moveClock(Sandbox.OPENS);
        String award = "/auctions/N/awards/" + sandbox.bid("N", "A", "1", "7.20", "1000000");
        sandbox.bid("N", "B", "1", "7.20", "1000000");
        sandbox.moveClock(Sandbox.CLOSES);
        issuer.post("/auctions/N/decision", ACCEPT);

        assertRefused(sandbox, coordinator, "POST " + award + "/reopen", WHY, "409 WRONG_STATE");
        assertHas(
                coordinator.post(award + "/default", "{'unpaid':40000,'bar':true,'reason':'short'}"),
                "{'settlement':'defaulted','amount':'600000','awarded':'1000000','net':'589080.00'}");
        assertHas(
                sandbox.bidder("A").get("/auctions/N/result").at("/corrections/0"),
                "{'kind':'default','by':'COORD','reason':'short'}");
        assertHas(sandbox.bidder("B").get("/auctions/N/result"), "{'allocated':'1600000','corrections':[]}");
        assertThat(coordinator.call("GET", "/auctions/N/settlement.csv", null).text())
                .contains("589080.00");
        assertHas(coordinator.get("/bars").at("/items/0"), "{'reasonSpanish':'incumplió en la subasta N'}");
        JsonNode day = sandbox.bidder("A").get("/statement").at("/items/0");
        assertHas(day, "{'settles':'2027-01-14','toPay':'0.00','paid':'589080.00'}");
        assertHas(day.at("/lines/0"), "{'counterparty':'COORD','rescinded':40000,'state':'defaulted'}");
        assertHas(sandbox.bidder("B").get("/statement").at("/items/0"), "{'toPay':'981800.00','paid':'0.00'}");
        assertSurvivesAndVerifies(sandbox);
        assertRefused(sandbox, coordinator, "POST " + award + "/reopen", "{}", "400 MALFORMED");

        assertHas(coordinator.post(award + "/reopen", WHY), "{'amount':'1000000','net':'981800.00'}");
        assertThat(coordinator.get("/bars").path("items")).isEmpty();
        assertThat(tasks(sandbox.bidder("A"), "N")).containsExactly("pay");
        assertThat(tasks(coordinator, "N")).containsExactly("record-settlement");
        coordinator.post(award + "/settled", null);
        assertThat(tasks(sandbox.bidder("A"), "N")).isEmpty();
        assertRefused(sandbox, issuer, "POST /auctions/N/annul", WHY, "409 WRONG_STATE");
        coordinator.post(award + "/reopen", WHY);
        assertRefused(sandbox, coordinator, "POST /auctions/N/annul", WHY, "403 FORBIDDEN");
        issuer.post("/auctions/N/annul", "{'reason':'wrong notice'}");

        assertHas(sandbox.bidder("A").get("/auctions/N/result"), "{'state':'cancelled','allocated':'0','awards':[]}");
        assertThat(acts(sandbox, "N", "corrected"))
                .hasSize(4)
                .last()
                .isEqualTo("issuer.ISSUER: correction 4, annulment: wrong notice");
        assertThat(column(
                        sandbox.auditor().all("/trail?participant=A&type=corrected", "items"),
                        "details/correction/kind"))
                .containsExactly("default", "reopening", "reopening");
        assertHas(assertSurvivesAndVerifies(sandbox), "{'corrections':4}");
    }

    @Test
    void aVoidedBidComesBackInItsPlaceIfItStillFits() {
        sandbox.publish(notice("N", "multivalores", "{'maxBids':1}"));
        sandbox.moveClock(Sandbox.OPENS);
        String first = "/auctions/N/bids/" + sandbox.bid("N", "A", "1", "7.20", "100000000");
        sandbox.bid("N", "B", "1", "7.20", "100000000");
        issuer.post(first + "/void", WHY);
        String second = "/auctions/N/bids/" + sandbox.bid("N", "A", "2", "7.30", "1000000");

        JsonNode voided = coordinator.get("/auctions/N/bids?removed=true").at("/items/0");
        assertThat(voided.path("state").asText()).isEqualTo("voided");
        assertThat(voided.has("level")).isFalse();
        assertRefused(sandbox, coordinator, "POST " + first + "/restore", WHY, "422 TOO_MANY_BIDS");
        coordinator.post(second + "/void", WHY);
        assertHas(coordinator.post(first + "/restore", WHY), "{'state':'live'}");
        sandbox.moveClock(Sandbox.CLOSES);
        assertRefused(sandbox, coordinator, "POST " + second + "/restore", WHY, "409 WRONG_STATE");
        assertSurvivesAndVerifies(sandbox);
        assertThat(column(issuer.post("/auctions/N/decision", ACCEPT).path("awards"), "participant"))
                .containsExactly("A");
        assertThat(acts(sandbox, "N", "bid-restored")).containsExactly("coordinator.COORD: bid 1 was restored: a slip");
    }

    @Test
    void theCoordinatorTakesUpOnceItKnowsTheCutOff() {
        List<String> ids = List.of("YES", "NO", "MUTE");
        ids.forEach(id -> sandbox.publish(notice(id, "gbm", PAR)));
        sandbox.moveClock(Sandbox.OPENS);
        ids.forEach(id -> sandbox.bid(id, "A", id, "7.20", "100000"));
        assertHas(coordinator.post("/auctions/NO/take-up", null), "{'takeUp':true}");
        assertHas(coordinator.call("DELETE", "/auctions/NO/take-up", WHY).ok(), "{'takeUp':false}");
        assertRefused(sandbox, coordinator, "DELETE /auctions/NO/take-up", WHY, "409 WRONG_STATE");
        sandbox.moveClock(Sandbox.CLOSES);
        assertThat(tasks(issuer, "YES")).containsExactly("decide");

        String offer = "'takeUpOffer':{'amount':'99900000','level':'7.20','expires':'2027-01-12T10:25:00-06:00'}";
        for (String id : ids) {
            assertHas(
                    issuer.post("/auctions/" + id + "/decision", "{'outcome':'accept','offerTakeUp':true}"),
                    "{'state':'closed'," + offer + "}");
        }
        assertSurvivesAndVerifies(sandbox);
        assertHas(coordinator.get("/auctions/YES"), "{" + offer + "}");
        assertThat(sandbox.bidder("A").get("/auctions/YES").has("takeUpOffer")).isFalse();
        assertThat(tasks(coordinator, "YES")).containsExactly("answer-take-up");
        assertThat(tasks(issuer, "YES")).isEmpty();

        assertHas(coordinator.post("/auctions/YES/take-up", WHY), "{'state':'allocated'}");
        assertHas(
                coordinator
                        .call("DELETE", "/auctions/NO/take-up?reason=too%20much", null)
                        .ok(),
                "{'state':'allocated'}");
        sandbox.moveClock("2027-01-12T10:25:00-06:00");
        assertThat(ids.stream()
                        .map(id -> issuer.get("/auctions/" + id + "/result")
                                .path("allocated")
                                .asText()))
                .containsExactly("100000000", "100000", "100000");
        assertHas(coordinator.get("/auctions/YES/result").path("own"), "{'amount':'99900000'}");
        assertThat(acts(sandbox, "NO", "take-up-withdrawn"))
                .last()
                .isEqualTo("coordinator.COORD: the coordinator will not take up the shortfall: too much");
        assertSurvivesAndVerifies(sandbox);
    }

    @Test
    void watchersAreToldOfWhatTheyMaySee() throws IOException {
        sandbox.publish(notice("N", "banxico", "{}"));
        sandbox.publish(notice("OFFER", "gbm", PAR));
        sandbox.moveClock(Sandbox.OPENS);
        String bid = "/auctions/N/bids/" + sandbox.bid("N", "A", "1", "7.20", "1000000");
        sandbox.bid("OFFER", "B", "1", "7.20", "1000000");
        coordinator.post(bid + "/void", WHY);

        assertThat(toldOf("10:01", () -> coordinator.post(bid + "/restore", WHY)))
                .containsExactly("A");
        sandbox.moveClock(Sandbox.CLOSES);
        issuer.post("/auctions/N/decision", ACCEPT);
        assertThat(toldOf(
                        "10:11",
                        () -> issuer.post("/auctions/OFFER/decision", "{'outcome':'accept','offerTakeUp':true}")))
                .containsExactly("COORD");
        assertThat(toldOf("10:12", () -> issuer.post("/auctions/N/annul", WHY))).containsExactly("A", "B", "COORD");
    }

    /** Who hears of an act. A move of the clock is told after all that came before the move before it. */
    private List<String> toldOf(String minute, Runnable act) throws IOException {
        Map<String, Wire> streams = new TreeMap<>();
        streams.put("COORD", Wire.events(sandbox, coordinator));
        List.of("A", "B").forEach(id -> streams.put(id, Wire.events(sandbox, sandbox.bidder(id))));
        Set<String> told = new TreeSet<>();
        for (String second : List.of("00", "10", "20", "30")) {
            if (second.equals("20")) {
                told.clear();
                act.run();
            }
            sandbox.moveClock("2027-01-12T" + minute + ":" + second + "-06:00");
            streams.forEach((id, stream) -> {
                if (stream.until("data: {\"now\":\"2027-01-12T" + minute + ":" + second)
                        .contains("event: auction")) {
                    told.add(id);
                }
            });
        }
        for (Wire stream : streams.values()) {
            stream.close();
        }
        return List.copyOf(told);
    }

    @Test
    void aProgrammeCountsUdiIssuesAndPaperPlacedElsewhere() {
        String placement = "/programmes/ISSUER/placements/CB-26";
        sandbox.admin().put("/programmes/ISSUER", "{'currency':'MXN','amount':'900000000'}");
        sandbox.admin().put("/series/udi", "{'2027-01-04':'8.5'}");
        issuer.put(placement, "{'currency':'MXN','amount':'60000000','maturity':'2028-01-01'}");
        sandbox.participant("OTHER", "issuer");

        assertHas(issuer.get("/programmes").at("/items/0"), "{'used':'60000000'}");
        assertThat(column(coordinator.get("/programmes/ISSUER/placements").path("items"), "id"))
                .containsExactly("CB-26");
        assertRefused(sandbox, sandbox.user("issuer", "OTHER"), "DELETE " + placement, null, "403 FORBIDDEN");
        assertThat(assertRefused(sandbox, coordinator, "POST /notices", notice("N", "gbm", IN_UDIS), "422 BAD_NOTICE")
                        .path("detail")
                        .asText())
                .contains("programme");
        issuer.call("DELETE", placement, null).ok();
        assertRefused(sandbox, issuer, "DELETE " + placement, null, "404 NOT_FOUND");
        JsonNode published = sandbox.publish(notice("N", "gbm", IN_UDIS.replace("}", ",'invited':['NOBODY']}")));
        assertThat(column(published.path("warnings"), "spanish"))
                .singleElement()
                .asString()
                .contains("NOBODY");
    }
}
