package mx.almoneda.gateway.documents;

import static mx.almoneda.gateway.documents.Downloads.csv;
import static mx.almoneda.gateway.documents.Downloads.get;
import static mx.almoneda.gateway.documents.Downloads.sheets;
import static mx.almoneda.gateway.documents.Downloads.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.lowagie.text.pdf.PRStream;
import com.lowagie.text.pdf.PdfDictionary;
import com.lowagie.text.pdf.PdfName;
import com.lowagie.text.pdf.PdfReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mx.almoneda.core.Actor;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Role;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.language.Language;
import org.apache.commons.csv.CSVRecord;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One decided auction of each rulebook, one still open, and one with a large book. */
class DocumentsTest {
    private static final List<String> PRIMARY = List.of("multivalores", "gbm", "scotiatrade", "banxico", "ipab");
    private static final int MANY = 4500;
    private static final Map<String, Long> FOLIOS = new HashMap<>();
    private static Sandbox sandbox;

    @BeforeAll
    static void play(@TempDir Path folder) {
        sandbox = Sandbox.start(folder);
        sandbox.participant(Api.json("{'id':'A','kind':'broker','name':'Peña & Muñoz <b>漢'}"));
        sandbox.participant(Api.json("{'id':'RIVAL','kind':'broker','name':'=1+1'}"));
        PRIMARY.forEach(rulebook -> sandbox.publish(Sandbox.notice(rulebook, rulebook)));
        sandbox.publish(Sandbox.notice("subasec", "subasec"));
        sandbox.publish(Sandbox.notice("large", "gbm"));
        sandbox.publish(Sandbox.notice("open", "banxico").put("closes", "2027-01-12T11:00:00-06:00"));
        var spread = Sandbox.notice("año/1", "gbm");
        spread.withObject("/auctions/0").put("quote", "spread").put("referenceRate", "7.00");
        sandbox.publish(spread);
        sandbox.moveClock(Sandbox.OPENS);
        for (String auction : Stream.concat(PRIMARY.stream(), Stream.of("open")).toList()) {
            FOLIOS.put(auction, sandbox.bid(auction, "A", "a-" + auction, "7.10", "60000000"));
            FOLIOS.put("rival " + auction, sandbox.bid(auction, "RIVAL", "r-" + auction, "7.37", "50000000"));
        }
        sandbox.bidder("A").post("/auctions/subasec/bids", "{'ref':'buy','level':'7.10','amount':'1000000'}");
        sandbox.bidder("RIVAL")
                .post("/auctions/subasec/bids", "{'ref':'sell','level':'7.20','amount':'1000000','side':'sell'}");
        sandbox.bid("año/1", "A", "-2+3", "-0.15", "1000000");
        sandbox.bidder("A")
                .call("POST", "/auctions/gbm/bids", "{'ref':'huge','level':'7.00','amount':'12345678901234567800'}");
        sandbox.user("desk", "COORD")
                .post(
                        "/auctions/gbm/bids",
                        "{'ref':'desk','participant':'A','level':'7.90','askedLevel':'7.95','amount':'1000000','channel':'phone','reason':'sin línea','account':'00123','promoter':'P7'}");
        long mistaken = sandbox.bid("gbm", "A", "oops", "1.00", "1000000");
        sandbox.coordinator().post("/auctions/gbm/bids/" + mistaken + "/void", Map.of("reason", "@error; =cmd"));
        sandbox.call(primary -> {
            for (int i = 0; i < MANY; i++) {
                primary.venue()
                        .bidding()
                        .enter(new BidRequest("A", "n" + i, Origin.of(Origin.Channel.HTTP, "u", "A"))
                                .auction("large")
                                .level(BigDecimal.valueOf(700 + i % 50, 2))
                                .amount(BigDecimal.valueOf(100_000)));
            }
            return true;
        });
        sandbox.moveClock(Sandbox.CLOSES);
        Stream.concat(PRIMARY.stream(), Stream.of("large"))
                .forEach(
                        auction -> sandbox.issuer().post("/auctions/" + auction + "/decision", "{'outcome':'accept'}"));
        sandbox.bidder("A")
                .post(
                        "/auctions/gbm/awards/" + FOLIOS.get("gbm") + "/split",
                        "{'accounts':[{'account':'C1','titles':1},{'account':'C2','titles':299999},{'account':'C3','titles':300000}]}");
        sandbox.archive();
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    @Test
    void theRegisterKeepsRefusedVoidedAndDeskBids() throws IOException {
        List<CSVRecord> rows = csv(sandbox.auditor(), "gbm/register.csv?lang=en");

        assertThat(rows)
                .extracting(
                        row -> row.get("Reference"),
                        row -> row.get("State"),
                        row -> row.get("Reason"),
                        row -> row.get("Titles awarded"))
                .containsExactly(
                        tuple("a-gbm", "Filled", "", "600000"),
                        tuple("r-gbm", "Partly filled", "", "400000"),
                        tuple("desk", "Not awarded", "", "0"),
                        tuple("oops", "Voided", "'@error;' =cmd", "0"),
                        tuple("huge", "Refused", "BAD_AMOUNT", ""));
        assertThat(rows.get(4).get("Why it was refused")).isEqualTo("The amount is not valid");
        assertThat(rows.get(2).toMap())
                .containsAllEntriesOf(Map.of(
                        "Account",
                        "00123",
                        "Promoter",
                        "P7",
                        "Yield asked (%)",
                        "7.95",
                        "Yield entered (%)",
                        "7.90",
                        "Entered by",
                        "desk.COORD",
                        "Route",
                        "Through a participant",
                        "Channel",
                        "Phone",
                        "Entered",
                        "2027-01-12 10:00:00.000"));
        assertThat(rows.get(0).get("Route")).isEqualTo("Direct");
        assertThat(csv(sandbox.issuer(), "gbm/voided.csv"))
                .extracting(row -> row.get("Referencia"))
                .containsExactly("oops");
    }

    @Test
    void inCsvAFormulaStaysTextAndANegativeNumberANumber() throws IOException {
        Api.Answer answer = sandbox.auditor().call("GET", "/auctions/" + Api.encode("año/1") + "/book.csv", null);

        assertThat(answer.bytes()).startsWith(0xEF, 0xBB, 0xBF);
        assertThat(answer.text()).contains(",'-2+3,", ",-0.15,", "Peña & Muñoz <b>漢");
        assertThat(answer.header("Content-Disposition")).contains("a%C3%B1o_1-libro.csv");
        assertThat(csv(sandbox.auditor(), "gbm/book.csv").get(1).get("Nombre")).isEqualTo("'=1+1");
    }

    @Test
    void inExcelCellsHoldNumbersDatesAndPlainText() throws IOException {
        List<Row> rows = sheets(get(sandbox.auditor(), "gbm/register.xlsx")).get(0);
        List<Column> columns = Report.REGISTER.columns();
        Row rival = rows.get(2);

        assertThat(rival.getCell(columns.indexOf(Column.LEVEL)).asNumber()).isEqualTo("7.37");
        assertThat(rival.getCell(columns.indexOf(Column.ENTERED)).asDate()).isEqualTo("2027-01-12T10:00:00");
        assertThat(rival.getCell(columns.indexOf(Column.NAME)).getType()).isEqualTo(CellType.STRING);
        assertThat(rival.getCell(columns.indexOf(Column.NAME)).asString()).isEqualTo("=1+1");
        assertThat(rows.get(1).getCell(columns.indexOf(Column.NAME)).asString()).isEqualTo("Peña & Muñoz <b>漢");
        assertThat(rows.get(3).getCell(columns.indexOf(Column.ACCOUNT)).asString())
                .isEqualTo("00123");
        assertThat(rows.get(5).getCell(columns.indexOf(Column.AMOUNT)).asString())
                .isEqualTo("12345678901234567800");
    }

    @Test
    void rowsPastASheetsLimitCarryOnInAnother() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        new Export(
                        new Reading(sandbox.gateway().engine(), new Actor(Role.AUDITOR, ""), "gbm"),
                        Language.EN,
                        new ExcelTable(file, 3),
                        null)
                .write(Report.REGISTER);

        assertThat(sheets(file.toByteArray())).extracting(List::size).containsExactly(3, 3, 2);
    }

    @Test
    void aBookOfSeveralSlicesIsExportedWhole() throws IOException {
        assertThat(csv(sandbox.issuer(), "large/book.csv"))
                .extracting(row -> row.get("Folio"))
                .hasSize(MANY)
                .doesNotHaveDuplicates();
        assertThat(sheets(get(sandbox.issuer(), "large/book.xlsx")).get(0)).hasSize(MANY + 1);
        assertThat(sum(csv(sandbox.issuer(), "large/results.csv"), "Monto asignado (MXN)"))
                .isEqualTo("100000000");
    }

    @Test
    void aSplitAwardsAccountsAddUpToItsNet() throws IOException {
        List<CSVRecord> rows = csv(sandbox.bidder("A"), "gbm/settlement.csv?lang=en");

        assertThat(rows)
                .extracting(row -> row.get("Account"), row -> row.get("Titles"))
                .containsExactly(tuple("C1", "1"), tuple("C2", "299999"), tuple("C3", "300000"));
        assertThat(sum(rows, "Net (MXN)"))
                .isEqualTo(sandbox.bidder("A")
                        .get("/auctions/gbm/result")
                        .at("/awards/0/net")
                        .asText());
        assertThat(csv(sandbox.coordinator(), "gbm/settlement.csv")).hasSize(4);
    }

    @Test
    void theIssuerSeesWhoBidAndNoneOfItsClients() throws IOException {
        for (Report report : Report.values()) {
            assertThat(new String(get(sandbox.issuer(), "gbm/" + Words.of(report) + ".csv"), StandardCharsets.UTF_8))
                    .doesNotContain("00123", "P7", ",C2,", "299999");
        }
        long desk =
                Long.parseLong(csv(sandbox.issuer(), "gbm/register.csv").get(2).get("Folio"));
        String receipt = "gbm/bids/" + desk + "/receipt.pdf";

        assertThat(csv(sandbox.issuer(), "gbm/settlement.csv"))
                .extracting(row -> row.get("Participante"), row -> row.get("Títulos"))
                .containsExactly(tuple("A", "600000"), tuple("RIVAL", "400000"));
        assertThat(Downloads.pdf(sandbox.issuer(), receipt)).contains("7.90%").doesNotContain("00123", "P7");
        assertThat(Downloads.pdf(sandbox.coordinator(), receipt)).contains("00123", "P7");
        assertThat(new String(get(sandbox.issuer(), "/participation.csv"), StandardCharsets.UTF_8))
                .contains(",desk,")
                .doesNotContain("00123", "a-open");
    }

    @Test
    void aRecordOfParticipationSpansAuctions() throws IOException {
        assertThat(csv(sandbox.coordinator(), "/participation.csv?participant=RIVAL"))
                .extracting(row -> row.get("Referencia"))
                .containsExactly("r-multivalores", "r-gbm", "r-scotiatrade", "r-banxico", "r-ipab", "sell");
        assertThat(sheets(get(sandbox.bidder("RIVAL"), "/participation.xlsx"))
                        .get(1)
                        .subList(1, 2))
                .flatExtracting(row -> row.stream().limit(7).map(Cell::getText).toList())
                .containsExactly("RIVAL", "=1+1", "MXN", "7", "7", "301000000", "201000000");
        assertThat(csv(sandbox.bidder("RIVAL"), "/participation.csv?participant=A"))
                .isEmpty();
        assertThat(csv(sandbox.auditor(), "/participation.csv?from=2027-01-13")).isEmpty();
        assertThat(Stream.of("from=13/01/2027", "from=2027-01-13&to=2027-01-12", "from=2025-01-01&to=2027-01-12"))
                .allSatisfy(query -> assertThat(sandbox.auditor()
                                .call("GET", "/participation.csv?" + query, null)
                                .outcome())
                        .isEqualTo("400 MALFORMED"));
    }

    @Test
    void aRecordOfParticipationHoldsOneMembersBids() throws IOException {
        assertThat(csv(sandbox.bidder("A"), "scotiatrade/participation.csv"))
                .extracting(row -> row.get("Referencia"))
                .containsExactly("a-scotiatrade");
        assertThat(csv(sandbox.coordinator(), "gbm/participation.csv?participant=RIVAL"))
                .extracting(row -> row.get("Referencia"))
                .containsExactly("r-gbm");
    }

    @Test
    void noFileShowsWhatItsReaderMayNotSee() throws IOException {
        for (Report report : Report.values()) {
            String file = "/" + Words.of(report) + ".csv";
            for (Api stranger : List.of(
                    sandbox.admin(), sandbox.auditor(), sandbox.coordinator(), sandbox.issuer(), sandbox.bidder("A"))) {
                assertThat(stranger.call("GET", "/auctions/open" + file, null).text())
                        .doesNotContain("RIVAL", "7.37", "50000000");
            }
            assertThat(csv(sandbox.admin(), "gbm" + file)).isEmpty();
            assertThat(csv(sandbox.bidder("A"), "multivalores" + file + "?participant=RIVAL"))
                    .isEmpty();
            assertThat(new String(get(sandbox.bidder("A"), "multivalores" + file), StandardCharsets.UTF_8))
                    .doesNotContain("RIVAL", "=1+1", "r-multi");
        }
        assertThat(csv(sandbox.bidder("A"), "multivalores/book.csv?lang=en"))
                .extracting(row -> row.get("Yield entered (%)"))
                .containsExactly("7.10", "7.37");
        for (String auction : List.of("open", "scotiatrade")) {
            assertThat(outcome(
                            sandbox.bidder("A"), auction + "/bids/" + FOLIOS.get("rival " + auction) + "/receipt.pdf"))
                    .isEqualTo("404 NOT_FOUND");
        }
    }

    @Test
    void aDocumentThatCannotBeMadeYetIsRefused() {
        assertThat(Stream.of("open/placement.pdf", "open/results.xlsx", "open/settlement.csv", "subasec/settlement.csv")
                        .map(path -> outcome(sandbox.coordinator(), path)))
                .containsOnly("409 WRONG_STATE");
        assertThat(outcome(sandbox.coordinator(), "none/book.csv")).isEqualTo("404 UNKNOWN_AUCTION");
        assertThat(outcome(sandbox.coordinator(), "gbm/book.csv?lang=fr")).isEqualTo("400 MALFORMED");
    }

    @Test
    void thePapersStateTheFactsInEitherLanguage() throws IOException {
        String receipt = "/auctions/gbm/bids/" + FOLIOS.get("gbm") + "/receipt.pdf";

        assertThat(pdf(receipt))
                .contains(
                        "Comprobante de postura",
                        "Peña & Muñoz <b>[U+6F22]",
                        "7.10%",
                        "60,000,000 MXN",
                        "12 de enero de 2027, 10:00",
                        "Simulacro");
        assertThat(pdf(receipt + "?lang=en")).contains("Bid receipt", "12 January 2027, 10:00");
        assertThat(pdf("/auctions/banxico/placement.pdf"))
                .contains("Aviso de colocación", "100,000,000 MXN", "7.37%", "1.10 veces");
        for (String auction :
                Stream.concat(PRIMARY.stream(), Stream.of("subasec")).toList()) {
            assertThat(pdf("/notices/" + auction + "/notice.pdf"))
                    .contains("Convocatoria", "S_" + auction, "15 de abril de 2027");
            assertThat(pdf("/auctions/" + auction + "/placement.pdf?lang=en"))
                    .contains("Placement notice", "Allocated");
        }
    }

    @Test
    void aReceiptCarriesItsSignatureInPrintAndAsAFile() throws IOException {
        String receipt = "/auctions/gbm/bids/" + FOLIOS.get("gbm") + "/receipt";
        byte[] signed = get(sandbox.bidder("A"), receipt + ".jws");

        assertThat(pdf(receipt + ".pdf").replaceAll("\\s", ""))
                .contains(new String(signed, StandardCharsets.US_ASCII).strip());
        try (PdfReader reader = new PdfReader(get(sandbox.bidder("A"), receipt + ".pdf"))) {
            PdfDictionary file = reader.getCatalog()
                    .getAsDict(PdfName.NAMES)
                    .getAsDict(PdfName.EMBEDDEDFILES)
                    .getAsArray(PdfName.NAMES)
                    .getAsDict(1);
            assertThat(PdfReader.getStreamBytes(
                            (PRStream) file.getAsDict(PdfName.EF).getAsStream(PdfName.F)))
                    .isEqualTo(signed);
        }
    }

    private static String outcome(Api user, String path) {
        return user.call("GET", "/auctions/" + path, null).outcome();
    }

    private static String pdf(String path) throws IOException {
        return Downloads.pdf(sandbox.bidder("A"), path);
    }
}
