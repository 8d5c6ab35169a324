package mx.almoneda.simulator.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseReaderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "windows-1252,false"
    })
    void aCaseReadsTheSameHoweverItWasSaved(String charset, boolean marked) throws IOException {
        String text = Cases.text("single-rate").replace("\"A\"", "\"Peñón\"");
        Path file = Files.write(
                folder.resolve("case.json"), ((marked ? "\uFEFF" : "") + text.replace("\n", "\r\n")).getBytes(charset));

        assertThat(CaseReader.read(file).json()).isEqualTo(Json.parse(text));
    }

    @Test
    void numbersAreReadExactly() throws IOException {
        Bid bid = changed("\"1.20\", \"amount\": \"30000000\"", "1.2000000000000000001, \"amount\": 3e7")
                .bids()
                .get(0);

        assertThat(bid.level()).isEqualTo("1.2000000000000000001");
        assertThat(bid.amount()).isEqualByComparingTo("30000000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "level": "1.20"      | "level": "1,20"            | bids[0].level: give a plain number
            "level": "1.20"      | "level": 1e999999999       | bids[0].level: give a plain number
            "level": "1.20"      | "levle": "1.20"            | bids[0].levle: is not a key here
            "level": "1.20"      | "side": "short"            | bids[0].side: give buy or sell
            "level": "1.20"      | "account": "a\\u0001b"     | bids[0].account: give one line of text
            "level": "1.20"      | "ref": "again"             | Duplicate field 'ref'
            "ref": "2",          | ''                         | bids[1].ref: is required
            "net": "30000000.00" | "nett": "30000000.00"      | expect[0].awards[0].nett: is not a key here
            "auction": "N1-1"    | "auction": "N2"            | expect[0].auction: the notice has no such auction, only N1-1
            "faceValue": "100"   | "faceValue": "0"           | notice.auctions[0].faceValue: give a number above zero
            T11:00:00-06:00      | T11:00:00                  | notice.opens: give a time with its offset
            "2027-01-13"         | "13/01/2027"               | notice.settles: give a date such as
            "bids": [            | "decisions": [], "bids": [ | decisions: give an object
            "level": "1.20"      | "competitive": "no"        | bids[0].competitive: give true or false
            "bids": [            | "options": [{"ref": "o"}], "bids": [ | options[0].participant: is required
            "bids": [            | "rulebooks": [{"id": "x"}], "bids": [ | rulebooks[0].base: is required
            "bids": [            | "acts": [{"act": "undo"}], "bids": [ | acts[0].act: give outage, suspend,
            "bids": [            | "acts": [{"act": "void"}], "bids": [ | acts[0].ref: is required
            "bids": [            | "acts": [{"act": "annul", "ref": "1"}], "bids": [ | acts[0].ref: is not a key here
            "bids": [            | "acts": [{"act": "close", "when": "late"}], "bids": [ | acts[0].when: give open, closed or decided
            "bids": [            | "acts": [{"act": "holiday", "date": "14/1"}], "bids": [ | acts[0].date: give a date such as
            "bids": [            | "acts": [{"act": "series", "name": "udi"}], "bids": [ | acts[0].values: give an object
            "bids": [            | "bids" [                   | line 26, column
            """)
    void aBadCaseIsRefusedByItsNameKeyAndCause(String good, String bad, String error) {
        assertThatThrownBy(() -> changed(good, bad))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("case.json: ")
                .hasMessageContaining(error);
    }

    private CaseFile changed(String from, String to) throws IOException {
        return CaseReader.read(Files.writeString(
                folder.resolve("case.json"), Cases.text("single-rate").replace(from, to)));
    }
}
