package mx.almoneda.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ClearTest {
    private static final Path CASES = Path.of(System.getProperty("almoneda.root"), "cases");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String CASE = """
            {"notice": {"id": "N", "rulebook": "gbm", "coordinator": "C", "issuer": "I", "closes": "2027-01-16T11:00:00-06:00",
              "auctions": [{"id": "N-1", "symbol": "S", "amount": "1000000", "faceValue": 100, "maturity": "2027-06-01",
                            "quote": "yield", "pricing": "discount"}]},
             "bids": [{"ref": "1", "participant": "Peña", "level": 7.10, "amount": "600000"}]}
            """;

    @TempDir
    Path folder;

    private record Run(int status, String out, String err) {}

    private static Run clear(Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                Stream.concat(Stream.of("clear"), Stream.of(args).map(Object::toString))
                        .toArray(String[]::new),
                out,
                err);
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    static List<Path> cases() throws IOException {
        try (Stream<Path> files = Files.walk(CASES)) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyCaseClearsToWhatItExpects(Path file) throws IOException {
        Run run = clear(file, "--json");
        List<JsonNode> results = new ArrayList<>();
        for (String line : run.out.lines().toList()) {
            results.add(JSON.readTree(line));
        }
        results.forEach(result -> result.get("awards")
                .forEach(
                        award -> assertThat(((ObjectNode) award).remove("folio").isIntegralNumber())
                                .isTrue()));

        assertThat(run.err).isEmpty();
        assertThat(results)
                .containsExactlyElementsOf(JSON.readTree(file.toFile()).get("expect"));
        assertThat(clear(file).out)
                .contains("auction " + results.get(0).get("auction").asText());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            single-rate-fifo         | E +1.60 .* filled at the margin, in order of entry
            single-rate-fifo         | F +1.60 .* at the margin: earlier bids took it all
            pro-rata-remainders      | A +-0.05 .* 333,400 .* shared at the margin, pro-rata: 1,000,000 for 3,000,000 asked
            cutoff-with-take-up      | E +1.60 .* past the cut-off of 1.58
            cutoff-with-take-up      | COORD +40,000,000 .* takes up the shortfall
            percent-shrinks-issue    | B +0.55 +25% +12,500,000 +12,500,000 .* filled
            declared-void            | A +1.20 .* the issuer declared the auction void
            refusals                 | 1 +A +BELOW_MINIMUM: the minimum is 100,000 MXN
            subasec                  | N +buy +5.43 .* above the equilibrium rate
            subasec                  | Q +sell +5.37 .* below the equilibrium rate
            subasec-no-cross         | A +buy .* no bid on the other side meets it
            deals/non-competitive    | C +40,000,000 +26,667,000 +7.04 .* pro-rata at the weighted level: 50,000,000 set aside for 75,000,000 asked
            deals/option             | o1 +A +100,000,000 +100,000,000 +7.04 .* under the winners' option
            deals/buy-back           | C +99.20000 .* behind the margin
            deals/buy-back           | A +99.10000 .* 400,000,000 .* shared at the margin
            deals/linked-series      | over-allotment to ask for 1,100,000,000
            deals/linked-series      | come to 1,300,000,000(.00)? MXN, under a ceiling of 1,300,000,000
            deals/new-bond           | the bond is new, so its coupons pay the weighted level
            deals/house-rulebook     | casa-norte, single, pro-rata
            """)
    void theReadableOutputSaysWhyEachBidGotWhatItGot(String name, String line) {
        assertThat(clear(CASES.resolve(name + ".json")).out).containsPattern(line);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'act':'outage'},{'act':'close'}                                   | allocated | 600000 | filled
            {'act':'void','ref':1}                                             | void      | 0      | voided before the decision
            {'act':'void','ref':1},{'act':'restore','ref':1}                   | allocated | 600000 | filled
            {'act':'bar','participant':'Peña','when':'closed'}                 | void      | 0      | voided before the decision
            {'act':'suspend'},{'act':'cancel','reason':'no demand'}            | cancelled | 0      | Cancelled before a decision: no demand
            {'act':'default','ref':1,'unpaid':1000}                            | allocated | 500000 | filled; then a default rescinded 100,000
            {'act':'settled','ref':1},{'act':'reopen','ref':1},{'act':'annul'} | cancelled | 0      | the result was annulled
            {'act':'settlement-date','settles':'2027-01-20'},{'act':'holiday','date':'2027-01-20'} | allocated | 600000 | holiday, from 2027-01-20 to 2027-01-21
            """)
    void aCasesActsArePlayed(String acts, String state, String allocated, String explained) throws IOException {
        Path file =
                file("acts.json", CASE.replace("\"bids\"", "\"acts\": [" + acts.replace('\'', '"') + "], \"bids\""));
        Run run = clear(file, "--json");

        assertThat(run.err).isEmpty();
        assertThat(run.out).contains("\"state\":\"" + state + "\",\"allocated\":\"" + allocated + "\"");
        assertThat(clear(file).out).contains(explained);
    }

    @Test
    void aBidBehindTheMarginIsToldSo() throws IOException {
        String bids = "postor,tasa,monto\nA,7,2000000\nB,8,100000\n";

        assertThat(clear(file("case.json", CASE), "--bids", file("bids.csv", bids)).out)
                .containsPattern("B +8.00 .* behind the margin")
                .doesNotContain("Peña");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void aCaseReadsTheSameHoweverItWasSaved(String charset, boolean marked) throws IOException {
        Path saved = Files.write(
                folder.resolve("saved.json"),
                ((marked ? "\uFEFF" : "") + CASE.replace("\n", "\r\n")).getBytes(charset));

        assertThat(clear(saved, "--json").out)
                .contains("\"Peña\"", "\"7.10\"")
                .isEqualTo(clear(file("case.json", CASE), "--json").out);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "level"          | "levl"                                       | bids[0].levl: is not a known key; did you mean level?
            7.10             | "seven"                                      | bids[0].level: give a number
            7.10             | 1e999999999                                  | bids[0].level: give a number
            "ref": "1",      | ``                                           | bids[0].ref: is required
            "gbm"            | "gmb"                                        | notice.rulebook: give one of
            "faceValue": 100 | "faceValue": 1000                            | notice.auctions[0].lot: a lot of 100 is no multiple
            "bids"           | "decisions": {"N-2": {}}, "bids"             | decisions.N-2: is not a known key; did you mean N-1?
            "bids"           | "decisions": {"N-1": {"amount": 50}}, "bids" | decisions.N-1: amount: give a multiple of 100 MXN
            "bids"           | "series": {"udi": {"14/1": 8}}, "bids"       | series.udi.14/1: each key is a date
            "bids"           | "participants": [{"id": 1}, {"id": 1}], "bids" | participants[1]: participant 1 already exists
            "bids"           | "rulebooks": [{"id": "x", "base": "gbm", "lots": 1}], "bids" | rulebooks[0].lots: is not a term
            "bids"           | "options": [{"ref": "o", "amount": 1}], "bids" | options[0].participant: is required
            "bids"           | "acts": [{"act": "void", "ref": "9"}], "bids" | acts[0].ref: auction N-1 accepted no such bid
            "bids"           | "acts": [{"act": "annul", "ref": "1"}], "bids" | acts[0].ref: is not a known key
            "bids"           | "acts": [{"act": "reopen", "ref": "1"}], "bids" | acts[0]: the award is marked neither
            "bids"           | "acts": [{"act": "outage"}], "bids"          | acts: auction N-1 is left suspended
            "bids": [        | "bids": 1, "expect": [                       | bids: give a list
            "bids"           | /* a note */ "bids"                          | not valid JSON at line 4, column 2: JSON has no comments
            "600000"}]}      | "600000"}                                    | not valid JSON at line 5, column 1: the text ends too soon
            """)
    void aBadCaseIsRefusedWithItsNameKeyAndCauseAndTheNextStillRuns(String good, String bad, String message)
            throws IOException {
        Path file = file("bad.json", CASE.replace(good, bad));
        Run run = clear(file, file("good.json", CASE), "--json");

        assertThat(run.status).isEqualTo(2);
        assertThat(run.err).startsWith("almoneda: " + file + ": " + message).hasLineCount(1);
        assertThat(run.out).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "level": 7.10,        | "level": null,                | BAD_LEVEL
            , "amount": "600000"  | , "account": 7                | BAD_AMOUNT
            "level"               | "auction": "N-9", "level"     | UNKNOWN_AUCTION
            """)
    void aBidThatBreaksARuleIsARefusalAndNoFaultOfTheFile(String good, String bad, String code) throws IOException {
        Run run = clear(file("case.json", CASE.replace(good, bad)), "--json");

        assertThat(run).isEqualTo(new Run(0, """
                {"auction":"N-1","state":"void","allocated":"0","awards":[],"rejected":[{"ref":"1","code":"%s"}]}
                """.formatted(code), ""));
    }

    @Test
    void theSampleSheetReplacesTheCasesBids() throws IOException {
        JsonNode result = JSON.readTree(
                clear(CASES.resolve("single-rate.json"), "--bids", CASES.resolve("posturas.csv"), "--json").out);

        assertThat(result.get("awards"))
                .extracting(award -> award.get("participant").asText() + " "
                        + award.get("amount").asText())
                .containsExactly("Casa Peña 30000000", "Banco del Bajío 50000000", "Valores del Norte 20000000");
    }

    @Test
    void aFormNamesItsBidderAndItsUnit() throws IOException {
        Path form = file("form.csv", "Nombre del postor: Bajío\nTasa\tMonto\n7.10\t500 miles de pesos\n");
        Path inUdis = file("udis.csv", "Nombre del postor: Bajío\nTasa\tMonto\n7.10\t500 miles de UDIS\n");

        assertThat(clear(file("case.json", CASE), "--bids", form, "--json").out)
                .contains("\"participant\":\"Bajío\"", "\"amount\":\"500000\"");
        assertThat(clear(file("case.json", CASE), "--bids", inUdis).err).contains("auction N-1 is bid in pesos");
    }

    @Test
    void oneUnreadableRowRefusesTheBidFile() throws IOException {
        Path bids = file("bids.csv", "postor,tasa,monto\nA,7.1,100000\nB,siete,100000\n,7.2,100000\n");
        Run run = clear(file("case.json", CASE), "--bids", bids);

        assertThat(run.status).isEqualTo(2);
        assertThat(run.out).isEmpty();
        assertThat(run.err).contains(bids + ": row 3, column B (tasa): give a number", "row 4: name the bidder");
    }

    @Test
    void everyRefusalIsListedHoweverManyThereAre() throws IOException {
        Path bids = file("bids.csv", "ref,postor,tasa,monto\n" + "1,A,0,100\n".repeat(100_001));

        assertThat(JSON.readTree(clear(file("case.json", CASE), "--bids", bids, "--json").out)
                        .get("rejected")
                        .size())
                .isEqualTo(100_001);
    }

    @Test
    void aMissingFileOrArgumentIsBadUsage() {
        assertThat(clear("nowhere.json")).isEqualTo(new Run(2, "", "almoneda: nowhere.json: there is no such file\n"));
        assertThat(clear().status).isEqualTo(2);
    }
}
