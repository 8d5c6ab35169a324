package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BiddingOverHttpTest {
    private static final String BIDS = "/auctions/N/bids";
    private static final String BID = "{'ref':'1','level':7.10,'amount':'60000000'}";
    private static final String ACCEPT = "{'outcome':'accept'}";

    private Sandbox sandbox;
    private Api a;

    @BeforeEach
    void start(@TempDir Path folder) {
        sandbox = Described.sandbox(folder);
        a = sandbox.bidder("A");
    }

    @AfterEach
    void stop() {
        sandbox.close();
    }

    private void open(String rulebook) {
        sandbox.publish(Sandbox.notice("N", rulebook));
        sandbox.moveClock(Sandbox.OPENS);
    }

    private static List<String> column(Iterable<JsonNode> items, String key) {
        List<String> values = new ArrayList<>();
        items.forEach(item -> values.add(item.path(key).asText()));
        return values;
    }

    @Test
    void aRetryGetsTheFirstFolioAndEachRefusalItsStatus() {
        open("multivalores");
        Api.Answer first = a.call("POST", BIDS, BID);
        Api.Answer retry =
                a.call("POST", BIDS, "{'ref':'1','participant':'A','auction':'N','level':'7.1000','amount':6e7}");
        assertThat(List.of(first.status(), retry.status())).containsExactly(201, 200);
        assertThat((Object) retry.json()).isEqualTo(first.json());
        Map.of(
                        "{'ref':'1','level':'7.2','amount':'60000000'}",
                        "409 DUPLICATE_ID",
                        "{'ref':'2','level':'7.123','amount':'60000000'}",
                        "422 BAD_LEVEL",
                        "{'ref':'2','level':'7.1'}",
                        "422 BAD_AMOUNT",
                        "{'ref':'2','participant':'B','level':'7.1','amount':'100000'}",
                        "403 FORBIDDEN",
                        "{'ref':'2','level':'1e999999999','amount':'100000'}",
                        "400 MALFORMED",
                        "{'ref':'2','auction':'M','level':'7.1','amount':'100000'}",
                        "400 MALFORMED",
                        "{'ref':'2','channel':'phone','level':'7.1','amount':'100000'}",
                        "400 MALFORMED")
                .forEach(
                        (body, outcome) -> assertThat(a.call("POST", BIDS, body).outcome())
                                .as(body)
                                .isEqualTo(outcome));
        assertThat(a.call("DELETE", BIDS + "/1", null).outcome()).isEqualTo("422 IRREVOCABLE");
        assertThat(a.get(BIDS).get("items")).hasSize(1);
    }

    @Test
    void aBidOneNanosecondBeforeTheCloseIsInAndOneAtTheCloseIsOut() {
        open("multivalores");
        sandbox.moveClock("2027-01-12T10:09:59.999999999-06:00");
        assertThat(a.call("POST", BIDS, BID).outcome()).isEqualTo("201");
        sandbox.moveClock(Sandbox.CLOSES);
        assertThat(sandbox.bidder("B").call("POST", BIDS, BID).outcome()).isEqualTo("422 CLOSED");
        assertThat(sandbox.admin()
                        .call("PUT", "/clock", Map.of("now", Sandbox.OPENS))
                        .outcome())
                .isEqualTo("409 WRONG_STATE");
    }

    @Test
    void aPendingBidCanBeChangedWithdrawnOrMadeFirmAndAFundsStaysTheFunds() {
        sandbox.participant("OP", "operator");
        sandbox.participant("FUND", "fund");
        Api operator = sandbox.bidder("OP");
        open("gbm");
        operator.post(BIDS, "{'ref':'1','fund':'FUND','level':'7.1','amount':'100000','pending':true}");
        assertThat(operator.put(BIDS + "/1", "{'ref':'2','level':'7.2','amount':'100000','pending':true}")
                        .path("participant")
                        .asText())
                .isEqualTo("FUND");
        operator.post(BIDS + "/2/firm", null);
        assertThat(operator.call("DELETE", BIDS + "/2", null).outcome()).isEqualTo("422 IRREVOCABLE");
        operator.post(BIDS, "{'ref':'3','level':'7.1','amount':'100000','pending':true}");
        operator.call("DELETE", BIDS + "/3", null).ok();
        assertThat(column(operator.all(BIDS + "?removed=true&limit=1", "items"), "state"))
                .containsExactly("replaced", "live", "withdrawn");
        assertThat(column(operator.all(BIDS, "items"), "level")).containsExactly("7.20");
    }

    @Test
    void theDeskSaysWhoseBidItIsHowItCameAndWhyAndSeesOnlyThoseItKeyed() {
        open("banxico");
        Api desk = sandbox.user("desk", "COORD");
        a.post(BIDS, "{'ref':'own','level':'7','amount':'100000'}");
        ObjectNode bid = (ObjectNode)
                Api.json(
                        "{'ref':'1','participant':'A','level':'7.1','amount':'100000','channel':'e-mail','reason':'line down','askedLevel':'7.105'}");
        for (String needed : List.of("participant", "channel", "reason")) {
            Api.Answer answer = desk.call("POST", BIDS, bid.deepCopy().without(needed));
            assertThat(answer.outcome()).isEqualTo("400 MALFORMED");
            assertThat(answer.json().path("detail").asText()).startsWith(needed);
        }
        JsonNode entered = desk.post(BIDS, bid);
        assertThat(Stream.of("participant", "channel", "enteredBy", "reason", "askedLevel")
                        .map(key -> entered.path(key).asText()))
                .containsExactly("A", "email", "desk.COORD", "line down", "7.105");
        assertThat(column(desk.all(BIDS, "items"), "ref")).containsExactly("1");
        assertThat(column(a.all(BIDS, "items"), "ref")).containsExactly("own", "1");
    }

    @Test
    void anIdMayHoldAnyCharacter() {
        List<String> ids = List.of("a/b?c#d", "Peñón 100% +", "..", "<b>=1+1", "a;b:c", "%2F");
        ids.forEach(id -> sandbox.publish(Sandbox.notice(id, "gbm")));
        sandbox.moveClock(Sandbox.OPENS);
        for (String id : ids) {
            sandbox.bid(id, id, "1", "7", "100000");
            assertThat(a.get("/auctions/" + Api.encode(id)).path("id").asText()).isEqualTo(id);
            assertThat(a.get("/notices/" + Api.encode(id)).path("id").asText()).isEqualTo(id);
            assertThat(a.get("/participants/" + Api.encode(id)).path("id").asText())
                    .isEqualTo(id);
        }
    }

    @Test
    void aRestartBetweenTheBidsAndTheDecisionGivesThePreviewedAwards() {
        open("multivalores");
        a.post(BIDS, BID);
        sandbox.bid("N", "B", "1", "7.20", "60000000");
        sandbox.moveClock(Sandbox.CLOSES);
        JsonNode preview = sandbox.issuer().post("/auctions/N/preview", null);
        assertThat(preview.has("chain")).isFalse();
        assertThat(preview.path("proceeds").asText()).isEqualTo("98212532.00");

        sandbox.restart();
        assertThat(sandbox.issuer().call("POST", "/auctions/N/decision", null).outcome())
                .as("no outcome")
                .isEqualTo("400 MALFORMED");
        JsonNode result = sandbox.issuer().post("/auctions/N/decision", ACCEPT);
        assertThat((Object) result.get("awards")).isEqualTo(preview.get("awards"));
        assertThat(column(sandbox.issuer().all("/auctions/N/result?limit=1", "awards"), "amount"))
                .containsExactly("60000000", "40000000");
        assertThat(sandbox.issuer().call("POST", "/auctions/N/decision", ACCEPT).outcome())
                .isEqualTo("409 WRONG_STATE");

        String chain = result.path("chain").asText();
        JsonNode verified = sandbox.auditor().post("/verify", Map.of("heads", List.of(chain)));
        assertThat(List.of(
                        verified.path("holds").asText(),
                        verified.path("allocations").asText(),
                        verified.path("head").asText()))
                .containsExactly(
                        "true",
                        "1",
                        sandbox.auditor().get("/chain").path("head").asText());
        assertThat(sandbox.auditor()
                        .post("/verify", Map.of("heads", List.of(chain.replaceAll(":.*", ":" + "0".repeat(64)))))
                        .path("holds")
                        .asBoolean())
                .isFalse();
    }

    @Test
    void anAuctionThatHasLeftMemoryIsStillReadListedAndKeptFromBeingRepeated() {
        sandbox.publish(Sandbox.notice("LATER", "gbm").put("closes", "2027-01-12T12:00:00-06:00"));
        open("multivalores");
        a.post(BIDS, BID);
        sandbox.moveClock(Sandbox.CLOSES);
        sandbox.issuer().post("/auctions/N/decision", ACCEPT);
        for (String path :
                List.of("/auctions/N", "/auctions/N/result", BIDS, "/notices/N", "/auctions?state=allocated")) {
            JsonNode before = a.get(path);
            assertThat((Object) archived(() -> a.get(path))).as(path).isEqualTo(before);
        }
        assertThat(archived(() -> a.call("POST", BIDS, BID).outcome())).isEqualTo("200");
        assertThat(archived(() -> a.call("POST", "/auctions/LATER/bids", BID).outcome()))
                .isEqualTo("409 DUPLICATE_ID");
        assertThat(archived(() -> sandbox.coordinator()
                        .call("POST", "/notices", Sandbox.notice("N", "gbm"))
                        .outcome()))
                .isEqualTo("409 ALREADY_EXISTS");
        assertThat(archived(() -> sandbox.coordinator()
                        .post("/auctions/N/awards/1/settled", null)
                        .path("settlement")
                        .asText()))
                .isEqualTo("settled");
        assertThat(archived(() -> column(sandbox.auditor().all("/trail?notice=N", "items"), "type")))
                .containsSubsequence("notice-published", "opened", "bid-entered", "closed", "decided", "award-settled");
    }

    private <T> T archived(Supplier<T> call) {
        assertThat(IntStream.range(0, 1000).anyMatch(attempt -> {
                    sandbox.archive();
                    return sandbox.call(
                            primary -> primary.venue().findAuction("N").isEmpty());
                }))
                .as("the auction leaves memory")
                .isTrue();
        return call.get();
    }

    @Test
    void aFileIsShownWithItsFaultsAndEnteredOnlyWithoutAny() {
        open("gbm");
        byte[] faulty =
                "Postor;Tasa (%);Monto;Subasta\r\nA;7,25;1.000.000;N\r\nA;siete;500.000;N\r\nB;7,30;500.000;N\r\nA;7,35;500.000;M\r\n"
                        .getBytes(StandardCharsets.UTF_16);
        JsonNode read = a.post("/auctions/N/bid-file-checks", faulty);
        assertThat(column(read.get("rows"), "level")).containsExactly("7.25");
        assertThat(column(read.get("faults"), "row")).containsExactly("3", "4", "5");
        assertThat(column(read.get("faults"), "column")).containsExactly("B (Tasa (%))", "participant", "auction");
        Api.Answer refused = a.call("POST", "/auctions/N/bid-files", faulty);
        assertThat(refused.outcome()).isEqualTo("422 BAD_FILE");
        assertThat(refused.json().get("faults")).hasSize(3);
        assertThat(a.call("POST", "/auctions/N/bid-files", null).outcome()).isEqualTo("400 MALFORMED");
        assertThat(a.get(BIDS).get("items")).isEmpty();
    }

    @Test
    void aFileSentTwiceDoublesNothingAndItsBidsKeepTheirOrderInTheTrail() {
        open("gbm");
        Api desk = sandbox.user("desk", "COORD");
        String file = "participante,tasa,monto\nA,7.00,100\n"
                + IntStream.range(0, 2500)
                        .mapToObj(i -> "A,7.25," + (100_000 + 100 * i) + "\n")
                        .collect(Collectors.joining());
        String path = "/auctions/N/bid-files?channel=fax&reason=sin%20l%C3%ADnea";
        JsonNode first = desk.post(path, file);
        JsonNode second = desk.post(path, file);
        assertThat(Stream.of(first, second)
                        .map(answer ->
                                answer.path("accepted") + " " + answer.path("repeated") + " " + answer.path("refused")))
                .containsExactly("2500 0 1", "0 2500 1");
        assertThat(first.at("/refusals/0/code").asText()).isEqualTo("BELOW_MINIMUM");
        assertThat((Object) second.get("receipts")).isEqualTo(first.get("receipts"));
        assertThat(a.all(BIDS, "items"))
                .hasSize(2500)
                .allMatch(bid -> bid.path("reason").asText().equals("sin línea"));

        assertThat(column(sandbox.auditor().all("/trail?notice=N", "items"), "type"))
                .containsExactly("notice-published", "opened");
        sandbox.moveClock(Sandbox.CLOSES);
        assertThat(sandbox.auditor().all("/trail?limit=333", "items").stream()
                        .filter(entry -> entry.path("type").asText().equals("bid-entered"))
                        .map(entry -> entry.at("/details/folio").asLong()))
                .containsExactlyElementsOf(
                        LongStream.rangeClosed(1, 2500).boxed().toList());
    }

    @Test
    void theBidsOfAnAuctionCancelledEarlyStayOutOfTheTrailUntilItsWindowEnds() {
        open("banxico");
        a.post(BIDS, BID);
        sandbox.coordinator().post("/auctions/N/cancel", "{'reason':'wrong amount'}");
        assertThat(archived(() -> sandbox.auditor().get("/trail").toString()))
                .contains("wrong amount")
                .doesNotContain("7.10", "bid-entered");
        sandbox.moveClock(Sandbox.CLOSES);
        assertThat(sandbox.auditor().get("/trail").toString()).contains("7.10");
    }
}
