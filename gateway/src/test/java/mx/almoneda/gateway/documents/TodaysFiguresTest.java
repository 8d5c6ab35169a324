package mx.almoneda.gateway.documents;

import static mx.almoneda.gateway.documents.Downloads.csv;
import static mx.almoneda.gateway.documents.Downloads.get;
import static mx.almoneda.gateway.documents.Downloads.pdf;
import static mx.almoneda.gateway.documents.Downloads.sheets;
import static mx.almoneda.gateway.documents.Downloads.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import org.apache.commons.csv.CSVRecord;
import org.dhatim.fastexcel.reader.Cell;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Documents after defaults and corrections, and of today's deals. Every issue is priced at par. */
class TodaysFiguresTest {
    private static Sandbox sandbox;
    private static long partly;

    @BeforeAll
    static void play(@TempDir Path folder) {
        sandbox = Sandbox.start(folder);
        sandbox.participant(Api.json("{'id':'COORD','kind':'broker','name':'Casa Norte','indevalAccount':'01-0001'}"));
        sandbox.participant(Api.json("{'id':'A','kind':'broker','indevalAccount':'01-0002'}"));
        sandbox.participant(Api.json("{'id':'FUND','kind':'fund','settlementAgent':'A'}"));
        sandbox.admin().put("/rulebooks/norte", "{'id':'norte','base':'gbm','cap':'45','changes':'until-close'}");
        ObjectNode deal = atPar("deal").put("rulebook", "norte");
        deal.withObject("/auctions/0").putObject("nonCompetitive").put("share", "5");
        deal.putObject("linked").put("amount", "100000000").put("overAllotment", "20");
        deal.withArray("auctions").add(atPar("second").at("/auctions/0"));
        ObjectNode udis = atPar("udis").put("settles", "2027-01-15");
        udis.withObject("/auctions/0").put("currency", "UDI");
        ObjectNode back = atPar("back");
        back.withObject("/auctions/0").put("direction", "buy-back");
        List.of(atPar("bad"), atPar("annulled"), deal, udis, back, Sandbox.notice("two", "subasec"))
                .forEach(sandbox::publish);
        sandbox.admin().put("/rulebooks/norte", "{'id':'norte','base':'gbm','cap':'30'}");
        sandbox.moveClock(Sandbox.OPENS);
        partly = sandbox.bid("bad", "A", "partly", "7.10", "10000000");
        sandbox.bid("bad", "A", "pending", "7.10", "3000000");
        long wholly = sandbox.bid("bad", "FUND", "wholly", "7.10", "5000000");
        sandbox.bid("annulled", "A", "gone", "7.10", "7000000");
        sandbox.bid("udis", "A", "u", "4.10", "1000000");
        sandbox.bid("deal", "B", "b", "7.10", "40000000");
        sandbox.bidder("B")
                .post(
                        "/auctions/deal/bid-files",
                        "referencia;tasa;monto\nnc;NC;2000000".getBytes(StandardCharsets.UTF_8));
        sandbox.bidder("A")
                .post("/auctions/back/bid-files", "tasa;monto\n7.10;2000000".getBytes(StandardCharsets.UTF_8));
        sandbox.moveClock(Sandbox.CLOSES);
        List.of("bad", "annulled", "udis", "back")
                .forEach(
                        auction -> sandbox.issuer().post("/auctions/" + auction + "/decision", "{'outcome':'accept'}"));
        sandbox.issuer().post("/notices/deal/decision", "{'decisions':{}}");
        sandbox.coordinator().post("/auctions/bad/awards/" + partly + "/default", "{'unpaid':40000}");
        sandbox.coordinator().post("/auctions/bad/awards/" + wholly + "/default", "{'reason':'sin fondos'}");
        sandbox.issuer().post("/auctions/annulled/annul", "{'reason':'tasa errónea'}");
        sandbox.admin().put("/holidays/2027-01-15", "{}");
        sandbox.archive();
    }

    private static ObjectNode atPar(String id) {
        ObjectNode notice = Sandbox.notice(id, "gbm");
        notice.withObject("/auctions/0").put("pricing", "interest-bearing");
        return notice;
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    @Test
    void theSettlementFileAndTheResultsAreNetOfDefaults() throws IOException {
        List<CSVRecord> rows = csv(sandbox.coordinator(), "bad/settlement.csv?lang=en");

        assertThat(rows)
                .extracting(
                        row -> row.get("Titles"),
                        row -> row.get("Net (MXN)"),
                        row -> row.get("Titles rescinded"),
                        row -> row.get("State"),
                        row -> row.get("Indeval account"))
                .containsExactly(
                        tuple("60000", "6000000.00", "40000", "Defaulted", "01-0002"),
                        tuple("30000", "3000000.00", "", "Pending", "01-0002"),
                        tuple("0", "0.00", "50000", "Defaulted", "01-0002"));
        assertThat(sum(csv(sandbox.issuer(), "bad/results.csv?lang=en"), "Net (MXN)"))
                .isEqualTo("9000000.00");
        assertThat(pdf(sandbox.issuer(), "bad/placement.pdf?lang=en"))
                .containsSubsequence(
                        "Amount placed", "9,000,000 MXN", "Amount rescinded", "9,000,000 MXN", "Corrections");
        assertThat(csv(sandbox.coordinator(), "annulled/settlement.csv")).isEmpty();
    }

    @Test
    void correctionsAreListedToThoseWhoSeeTheAward() throws IOException {
        assertThat(csv(sandbox.issuer(), "bad/corrections.csv"))
                .extracting(
                        row -> row.get("Corrección"),
                        row -> row.get("Antes"),
                        row -> row.get("Ahora"),
                        row -> row.get("Motivo"))
                .containsExactly(
                        tuple("Incumplimiento", "100000", "60000", ""),
                        tuple("Incumplimiento", "50000", "0", "sin fondos"));
        assertThat(csv(sandbox.bidder("A"), "udis/corrections.csv"))
                .singleElement()
                .satisfies(row -> {
                    assertThat(row.toList()).contains("2027-01-15", "2027-01-18");
                    assertThat(row.get("Motivo"))
                            .contains("15 de enero de 2027")
                            .doesNotContain("holiday");
                });
        assertThat(csv(sandbox.bidder("A"), "bad/corrections.csv")).hasSize(1);
        assertThat(csv(sandbox.issuer(), "bad/corrections.csv?participant=FUND"))
                .hasSize(1);
        assertThat(sheets(get(sandbox.issuer(), "bad/results.xlsx")))
                .extracting(List::size)
                .containsExactly(4, 2, 3);
        assertThat(pdf(sandbox.bidder("A"), "bad/bids/" + partly + "/receipt.pdf"))
                .contains("6,000,000.00", "Incumplimiento", "Antes: 100,000 títulos")
                .doesNotContain("sin fondos");
        assertThat(pdf(sandbox.bidder("A"), "annulled/placement.pdf")).contains("Resultado anulado", "tasa errónea");
        assertThat(pdf(sandbox.bidder("A"), "/notices/udis/notice.pdf"))
                .containsSubsequence("15 de enero de 2027", "Cambios posteriores", "18 de enero de 2027");
    }

    @Test
    void aStatementSaysByDateWhatIsDueToWhomAndWhatWasPaid() throws IOException {
        assertThat(csv(sandbox.bidder("A"), "/statement.csv?lang=en"))
                .map(row -> String.join("|", row.toList()))
                .containsExactly(
                        "2027-01-14|bad|S_bad|A|Buy|COORD|Casa Norte|01-0001|90000|40000|9000000.00|6000000.00|3000000.00|Partly settled",
                        "2027-01-14|back|S_back|A|Sell|COORD|Casa Norte|01-0001|20000|0|2000000.00|0.00|2000000.00|Pending",
                        "2027-01-18|udis|S_udis|A|Buy|COORD|Casa Norte|01-0001|10000|0||0.00||Not priced yet");
        var days = sheets(get(sandbox.bidder("A"), "/statement.xlsx")).get(0);
        assertThat(days.get(1).getCells(1, 5))
                .map(Cell::getText)
                .containsExactly("3000000.00", "2000000.00", "6000000.00", "0.00");
        assertThat(days.get(2).getCellText(5)).isEqualTo("Faltan importes aún sin valuar");
        assertThat(csv(sandbox.bidder("A"), "/statement.csv?from=2027-01-15")).hasSize(1);
        assertThat(csv(sandbox.bidder("A"), "/statement.csv?to=2027-01-15")).hasSize(2);
        assertThat(sandbox.bidder("A").call("GET", "/statement.xlsx", null).header("Content-Disposition"))
                .contains("A-estado-de-cuenta.xlsx");
    }

    @Test
    void aNoticeStatesTheTermsOfTheDayItWasPublished() throws IOException {
        assertThat(pdf(sandbox.bidder("A"), "/notices/deal/notice.pdf?lang=en"))
                .contains(
                        "norte, a house's own, based on GBM",
                        "45% of the notice's total",
                        "Until the close",
                        "20%, up to 120,000,000 MXN",
                        "Up to 5% of the issue")
                .doesNotContain("30%");
        assertThat(pdf(sandbox.bidder("A"), "back/placement.pdf")).contains("Aviso de recompra", "Monto recomprado");
        assertThat(csv(sandbox.bidder("B"), "deal/results.csv?lang=en"))
                .extracting(
                        row -> row.get("Kind"),
                        row -> row.get("Yield entered (%)"),
                        row -> row.get("Yield awarded (%)"))
                .containsExactly(tuple("Competitive", "7.10", "7.10"), tuple("Non-competitive", "", "7.10"));
    }

    @Test
    void theDaysAnnexListsItsTwoSidedAuctionsAndWhereTheySettle() throws IOException {
        assertThat(pdf(sandbox.bidder("A"), "/annexes/2027-01-12/annex.pdf"))
                .contains("Instrumentos a subastar", "Casa Norte", "S_two", "De 10:00 a 10:10", "01-0001")
                .doesNotContain("S_bad");
        assertThat(sandbox.bidder("A")
                        .call("GET", "/annexes/2027-01-13/annex.pdf", null)
                        .outcome())
                .isEqualTo("404 NOT_FOUND");
    }
}
