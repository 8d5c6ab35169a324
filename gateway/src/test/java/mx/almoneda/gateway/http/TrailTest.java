package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.journal.EntryReader;
import mx.almoneda.gateway.journal.Fact;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One decided auction, one that stays sealed, and a long run of other records, read through every filter. */
class TrailTest {

    private static Sandbox sandbox;
    private static Api auditor;
    private static long won;
    private static long voided;
    private static long sealed;

    @BeforeAll
    static void run(@TempDir Path folder) {
        sandbox = Described.sandbox(folder);
        auditor = sandbox.auditor();
        sandbox.publish(Sandbox.notice("DONE", "multivalores"));
        sandbox.publish(Sandbox.notice("SEALED", "multivalores").put("closes", "2027-01-13T13:00:00-06:00"));
        sandbox.moveClock(Sandbox.OPENS);
        won = sandbox.bid("DONE", "A", "=1+1", "7.10", "5000000");
        sealed = sandbox.bid("SEALED", "A", "s", "6.66", "1000000");
        voided = sandbox.bid("DONE", "B", "b", "7.20", "2000000");
        for (int megabytes = 0; megabytes < 9; megabytes++) {
            sandbox.call(primary -> {
                primary.transaction().record(new Fact.Act("x".repeat(1 << 20)));
                return true;
            });
        }
        sandbox.moveClock(Sandbox.CLOSES);
        sandbox.coordinator().post("/auctions/DONE/bids/" + voided + "/void", "{'reason':'sent twice'}");
        sandbox.issuer().post("/auctions/DONE/decision", "{'outcome':'accept'}");
        sandbox.moveClock("2027-01-13T00:00:00-06:00");
        sandbox.coordinator().post("/auctions/DONE/awards/" + won + "/settled", "{}");
        sandbox.archive();
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    private static List<String> types(String query) {
        return auditor.all("/trail?" + query, "items").stream()
                .map(row -> row.path("type").asText())
                .toList();
    }

    @Test
    void aBidIsShownAsItWasRecordedAndNotAsItEnded() {
        JsonNode row = auditor.get("/trail?folio=" + won).at("/items/0");

        assertThat(row.at("/details/state").asText()).isEqualTo("live");
        assertThat(row.path("details").has("awarded")).isFalse();
        assertThat(row.path("participant").asText()).isEqualTo("A");
        assertThat(row.at("/summary/message").asText()).isEqualTo("bid =1+1: buy 5,000,000 MXN at 7.10");
        assertThat(row.at("/summary/spanish").asText()).isEqualTo("postura =1+1: compra de 5,000,000 MXN a 7.10");
        assertThat(auditor.get("/trail?folio=" + voided).at("/items/0/details").toString())
                .doesNotContain("sent twice", "voided");
    }

    @Test
    void eachFilterKeepsItsOwnRows() {
        assertThat(types("folio=" + won)).containsExactly("bid-entered", "decided", "award-settled");
        assertThat(types("participant=B&notice=DONE&limit=1")).containsExactly("bid-entered", "bid-voided");
        assertThat(types("participant=A"))
                .containsExactly("participant-set", "user-set", "access-changed", "bid-entered", "award-settled");
        assertThat(types("by=issuer.ISSUER&auction=DONE")).containsExactly("decided", "priced");
        assertThat(types("since=2027-01-13")).containsExactly("clock-moved", "award-settled");
        assertThat(types("until=2027-01-11&type=notice-published,opened"))
                .containsExactly("notice-published", "notice-published");
        assertThat(types("since=" + Sandbox.CLOSES + "&until=" + Sandbox.CLOSES + "&type=bid-voided,award-settled"))
                .containsExactly("bid-voided");
        assertThat(types("notice=NONE")).isEmpty();
    }

    @Test
    void noFilterTellsOfASealedBid() {
        assertThat(types("folio=" + sealed)).isEmpty();
        assertThat(types("auction=SEALED&participant=A")).isEmpty();
        assertThat(types("notice=SEALED&by=bidder.A")).isEmpty();
    }

    @Test
    void aHeadGivenOutWhileBidsAreSealedIsFollowedByASaltThatNoRouteShows() {
        JsonNode head = auditor.get("/chain");
        long records = head.path("records").asLong();
        List<Object> after = new ArrayList<>();
        sandbox.gateway()
                .engine()
                .read(store -> store.journalBetween(
                        records + 1,
                        records + 1,
                        false,
                        row -> after.add(
                                new EntryReader().read(row.body()).get(0).what())))
                .join();

        assertThat(after).singleElement().isInstanceOf(Fact.Salted.class);
        assertThat(auditor.get("/chain")).isEqualTo(head);
        assertThat(auditor.post("/verify", Map.of("heads", List.of(head.get("head"))))
                        .path("head"))
                .isEqualTo(head.get("head"));
        assertThat(auditor.get("/trail?from=" + (records + 1)).path("items")).isEmpty();
    }

    @Test
    void newestFirstIsTheSameRowsBackwardsAtAnyPageSize() {
        List<JsonNode> rows = new ArrayList<>(auditor.all("/trail?notice=DONE", "items"));
        Collections.reverse(rows);

        assertThat(auditor.all("/trail?notice=DONE&order=newest&limit=2", "items"))
                .isEqualTo(rows)
                .hasSizeGreaterThan(7);
        assertThat(auditor.get("/trail?order=newest&limit=1").at("/items/0")).isEqualTo(rows.get(0));
    }

    @Test
    void aRequestReadsABoundedStretchAndSaysWhereToGoOn() {
        JsonNode first = auditor.get("/trail?type=award-settled");

        assertThat(first.path("items")).isEmpty();
        assertThat(auditor.get("/trail?type=award-settled&after="
                                + first.path("next").asText())
                        .path("items"))
                .hasSize(1);
        assertThat(types("type=notice-published&order=newest")).hasSize(2);
        assertThat(first.at("/note/spanish").asText()).contains("Un número falta cuando");
    }

    @Test
    void anExportHasTheFilteredRowsAndNoFormula() {
        Api.Answer csv =
                auditor.call("GET", "/trail.csv?participant=A&order=newest&type=bid-entered,award-settled", null);

        assertThat(csv.text().lines()).hasSize(3);
        assertThat(csv.text())
                .containsSubsequence("se marcó como pagada", "compra de 5,000,000 MXN a 7.10")
                .doesNotContain("6.66")
                .doesNotContainPattern("[,;]\"?=");
        assertThat(auditor.call("GET", "/trail.xlsx?notice=DONE&lang=en", null).header("Content-Disposition"))
                .contains("trail.xlsx");
        assertThat(auditor.call("GET", "/trail.csv?folio=x", null).outcome()).isEqualTo("400 MALFORMED");
    }

    @Test
    void aWrongFilterIsNamed() {
        for (String wrong :
                List.of("since=13/01/2027", "until=2027-01-01&since=2027-01-02", "folio=x", "type=bid", "order=up")) {
            Api.Answer answer = auditor.call("GET", "/trail?" + wrong, null);
            assertThat(answer.outcome()).isEqualTo("400 MALFORMED");
            assertThat(answer.json().path("field").asText()).isEqualTo(wrong.substring(0, wrong.indexOf('=')));
            assertThat(answer.json().path("spanish").asText()).isNotEmpty();
        }
    }
}
