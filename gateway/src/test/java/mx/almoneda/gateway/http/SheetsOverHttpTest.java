package mx.almoneda.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mx.almoneda.gateway.http.Steps.assertHas;
import static mx.almoneda.gateway.http.Steps.assertRefused;
import static mx.almoneda.gateway.http.Steps.column;
import static mx.almoneda.gateway.http.Steps.notice;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A ladder is seen checked and sent whole. The tests share a gateway, and each has bidders of its own. */
class SheetsOverHttpTest {
    private static final String CHECK = "/notices/N/sheet-checks";
    private static final String SEND = "/notices/N/sheets";
    private static final String GOOD = "{'ref':'1','level':'7.20','amount':'5000000'}";
    private static final String LONG = "{'ref':'2','auction':'N2','level':'7.30','amount':'5000000'}";

    private static Sandbox sandbox;

    @BeforeAll
    static void open(@TempDir Path folder) {
        sandbox = Described.sandbox(folder);
        sandbox.auditor();
        sandbox.publish(Sandbox.notice("OLD", "banxico")
                .put("opens", "2027-01-11T10:00:00-06:00")
                .put("closes", "2027-01-11T11:00:00-06:00"));
        ObjectNode notice = notice("N", "banxico", "{'maxBids':3}");
        notice.withArray("auctions")
                .add(notice("N2", "banxico", "{'maturity':'2028-01-13'}").at("/auctions/0"));
        sandbox.publish(notice);
        sandbox.moveClock("2027-01-11T10:00:00-06:00");
        sandbox.bid("OLD", "EARLY", "1", "7.20", "1000000");
        sandbox.moveClock(Sandbox.OPENS);
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    private static String sheet(String... bids) {
        return "{'bids':[" + String.join(",", bids) + "]}";
    }

    private static List<String> book(Api bidder) {
        return column(bidder.get("/auctions/N/bids").path("items"), "ref");
    }

    @Test
    void aCheckGivesEachRowItsVerdictAndTheRoomLeftAndChangesNothing() {
        Api a = sandbox.bidder("A");
        sandbox.coordinator().put("/credit-lines/A", "{'currency':'MXN','amount':'50000000'}");
        assertHas(a.post(CHECK, sheet()).at("/room/0"), "{'auction':'N','cap':'120000000','line':'50000000','bids':3}");

        JsonNode checked = a.post(
                CHECK,
                sheet(
                        GOOD,
                        "{'ref':'2','level':'725','amount':'5000000'}",
                        "{'ref':'3','level':'7.20','amount':'50000'}",
                        "{'ref':'4','level':'0.72','amount':'5000000'}",
                        "{'ref':'5','level':'7.20','amount':'45000000'}",
                        "{'ref':'6','auction':'OLD','level':'7.20','amount':'5000000'}"));

        assertThat(column(checked.path("items"), "code"))
                .containsExactly("", "BAD_LEVEL", "BELOW_MINIMUM", "", "OVER_CREDIT_LINE", "UNKNOWN_AUCTION");
        assertHas(checked.at("/items/0"), "{'ref':'1','price':'9.8180000','net':'4909000.00','warnings':[]}");
        assertHas(checked.at("/items/2"), "{'field':'amount','spanish':'el mínimo es 100,000 MXN'}");
        assertThat(checked.at("/items/3/warnings/0/message").asText()).contains("7.20");
        assertHas(checked.at("/room/0"), "{'cap':'110000000','line':'40000000','bids':1}");
        assertThat(book(a)).isEmpty();
        assertThat(a.get("/auctions/N/refused").path("items")).isEmpty();
    }

    @Test
    void aSheetIsEnteredWholeOrNotAtAllAndARetryGetsTheSameFolios() {
        Api b = sandbox.bidder("B");
        String faulty = sheet(GOOD, LONG.replace("7.30", "7.255"));
        Api.Answer refused = b.call("POST", SEND, faulty);

        assertThat(refused.outcome()).isEqualTo("422 SHEET_REFUSED");
        assertThat(refused.json().path("items")).isEqualTo(b.post(CHECK, faulty).path("items"));
        assertThat(book(b)).isEmpty();

        Api.Answer entered = b.call("POST", SEND, sheet(GOOD, LONG));
        Api.Answer again = b.call("POST", SEND, sheet(GOOD, LONG));
        assertThat(List.of(entered.status(), again.status())).containsExactly(201, 200);
        assertThat(entered.json().at("/items/1/folio").asLong())
                .isEqualTo(entered.json().at("/items/0/folio").asLong() + 1);
        assertThat(column(again.json().path("items"), "folio"))
                .isEqualTo(column(entered.json().path("items"), "folio"));
        assertThat(book(b)).containsExactly("1");
    }

    @Test
    void theLongestSheetIsOneRecordOfTheJournalWhichACrashCannotSplit() {
        sandbox.publish(Sandbox.notice("LONG", "subasec-fast")
                .put("opens", "2027-01-12T10:05:00-06:00")
                .put("closes", "2027-01-12T10:07:00-06:00"));
        sandbox.moveClock("2027-01-12T10:05:00-06:00");
        sandbox.bidder("L")
                .post(
                        "/notices/LONG/sheets",
                        sheet(IntStream.range(0, 500)
                                .mapToObj(ref -> GOOD.replace("'1'", "'" + ref + "'"))
                                .toArray(String[]::new)));
        sandbox.moveClock("2027-01-12T10:07:00-06:00");

        List<String> records = column(sandbox.auditor().all("/trail?notice=LONG&type=bid-entered", "items"), "record");
        assertThat(records).hasSize(500).containsOnly(records.get(0));
    }

    @Test
    void aCheckTellsNothingOfASisterHousesBids() {
        sandbox.participant(Api.json("{'id':'BANK','kind':'bank','group':'G'}"));
        sandbox.participant(Api.json("{'id':'SISTER','kind':'broker','group':'G'}"));
        Api bank = sandbox.bidder("BANK");
        String large = sheet(GOOD.replace("5000000", "100000000"));
        JsonNode before = bank.post(CHECK, large);
        sandbox.bid("N", "SISTER", "1", "7.10", "100000000");

        assertThat(bank.post(CHECK, large)).isEqualTo(before);
        assertThat(column(bank.call("POST", SEND, large).json().path("items"), "code"))
                .containsExactly("OVER_CAP");
    }

    @Test
    void theDeskSaysOnceHowASheetCameAndWhoseEachBidIs() {
        Api desk = sandbox.user("desk", "COORD");
        sandbox.participant("D", "broker");
        String bids = sheet(GOOD.replace("{", "{'participant':'D',"));

        assertHas(desk.post(CHECK, bids).at("/room/0"), "{'participant':'D','bids':2}");
        assertHas(assertRefused(sandbox, desk, "POST " + SEND, bids, "400 MALFORMED"), "{'field':'channel'}");
        assertHas(
                assertRefused(sandbox, desk, "POST " + CHECK, sheet(GOOD), "400 MALFORMED"),
                "{'field':'bids[0].participant'}");
        assertRefused(sandbox, sandbox.user("desk", "D"), "POST " + CHECK, bids, "403 FORBIDDEN");
        desk.post(SEND, bids.replace("{'bids'", "{'channel':'phone','reason':'line down','bids'"));
        assertHas(
                sandbox.bidder("D").get("/auctions/N/bids").at("/items/0"), "{'channel':'phone','reason':'line down'}");
    }

    @Test
    void aWrongRequestIsNamed() {
        Api e = sandbox.bidder("E");

        assertRefused(sandbox, e, "POST " + SEND, sheet(), "400 MALFORMED");
        assertRefused(sandbox, e, "POST /notices/NONE/sheets", sheet(GOOD), "404 NOT_FOUND");
        assertRefused(sandbox, e, "POST " + SEND, sheet(GOOD.replace("{", "{'participant':'A',")), "403 FORBIDDEN");
        assertRefused(
                sandbox,
                e,
                "POST " + SEND,
                sheet(Collections.nCopies(501, GOOD).toArray(String[]::new)),
                "422 BAD_VALUE");
        assertHas(
                assertRefused(sandbox, e, "POST " + SEND, sheet(GOOD, LONG.replace("7.30", "7,30")), "400 MALFORMED"),
                "{'field':'bids[1].level'}");
    }

    @Test
    void aFileShowsEachRowsVerdictAndGoesInWholeIfAsked() {
        Api f = sandbox.bidder("F");
        byte[] file = "tasa,monto\n7.10,5000000\n7.20,50000\n725,5000000\n".getBytes(UTF_8);

        JsonNode preview = f.post("/auctions/N/bid-file-checks", file);
        assertThat(column(preview.path("rows"), "code")).containsExactly("", "BELOW_MINIMUM", "BAD_LEVEL");
        assertHas(preview, "{'refusedCount':2,'faultCount':0}");
        Api.Answer whole = f.call("POST", "/auctions/N/bid-files?whole=true", file);
        assertThat(whole.outcome()).isEqualTo("422 SHEET_REFUSED");
        assertThat(column(whole.json().path("items"), "row")).containsExactly("2", "3", "4");
        assertThat(book(f)).isEmpty();

        assertHas(f.post("/auctions/N/bid-files", file), "{'accepted':1,'refused':2}");
        assertHas(
                f.post("/auctions/N/bid-files?whole=true", "tasa,monto\n7.10,5000000\n7.20,500000\n".getBytes(UTF_8)),
                "{'accepted':1,'repeated':1,'refused':0}");
    }

    @Test
    void likePaperIsTheSameIssuersOfASimilarTenor() {
        Api g = sandbox.bidder("G");

        assertHas(
                g.get("/auctions/N/comparables").at("/items/0"),
                "{'auction':'OLD','days':91,'allocated':'1000000','weighted':'7.20'}");
        assertThat(g.get("/auctions/N2/comparables").path("items")).isEmpty();
        assertThat(column(g.get("/auctions?notice=N").path("items"), "id")).containsExactly("N", "N2");
        assertThat(column(g.get("/tasks").path("items"), "task")).containsExactly("bid", "bid");
    }
}
