package mx.almoneda.gateway.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Side;
import mx.almoneda.gateway.errors.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvBidFileTest {
    private static BidFile.Preview read(String text) {
        return BidFile.pasted(text, BidFile.Limits.UPLOAD).preview("N-1");
    }

    static List<String> bids(BidFile.Preview file) {
        assertThat(file.faults()).isEmpty();
        return file.rows().stream()
                .map(row -> row.participant() + " " + plain(row.level()) + " " + plain(row.amount()))
                .toList();
    }

    private static String plain(BigDecimal number) {
        return number == null ? "none" : number.stripTrailingZeros().toPlainString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "participant,level,amount\nPeña,7.25,1500000",
                "POSTOR;TASA (%);Monto ($)\r\nPeña;7,25;1.500.000,00\r\n",
                "Participante\tSobretasa\tMonto solicitado\rPeña\t7.25%\t$1,500,000.00\r",
                "sep=;\npostor;precio;monto\nPeña;7.25;1'500,000 M.N.",
                "Subasta del día; lista \"final\"\n\n,,\npostor, tasa , monto\n\n Peña , 7.25, \"1,500,000\"\n,,\nTotal,,1500000",
                ",postor,\"Tasa\n(% anual)\",Monto (millones de pesos),\n0,Peña,7.25,1.5,",
                "postor|Sobretasa (pb)|Monto (miles)\nPen\u0303a|725|1500",
                "postor;tasa;monto\nPeña\u00A0;7,250;1\u00A0500\u00A0000\npostor;tasa;monto\n\u001A",
                "postor,tasa,monto\n=\"Peña\",+7.25,1.5E+06"
            })
    void aSheetReadsTheSameHoweverItIsLaidOut(String text) {
        assertThat(bids(read(text))).containsExactly("Peña 7.25 1500000");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-8, false",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "windows-1252, false"
    })
    void aSheetReadsTheSameInEachEncoding(String charset, boolean marked) throws IOException {
        byte[] bytes = ((marked ? "\uFEFF" : "") + "postor,tasa,monto\nPeña,7.25,100").getBytes(charset);

        assertThat(bids(BidFile.of(bytes, BidFile.Limits.UPLOAD).preview("N-1")))
                .containsExactly("Peña 7.25 100");
    }

    @Test
    void utf8WithAStrayByteIsRefusedRatherThanReadAsWindowsText() {
        byte[] bytes = "postor,tasa,monto\nPeña,7.25,100\n?".getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 1] = (byte) 0xE9;

        assertThatThrownBy(() -> BidFile.of(bytes, BidFile.Limits.UPLOAD).preview("N-1"))
                .hasMessageContaining("mixes encodings");
    }

    @Test
    void everyColumnIsReadInSpanish() {
        var file = read(
                "Referencia,Subasta,Tasa,% de la emisión,Lado,Capacidad,Número de contrato,Promotor,Fondo,En espera,Notas\nx,N-2,(0.25),5%,VENTA,Terceros,007,12,F,Sí,hola");

        assertThat(file.rows())
                .containsExactly(new BidRow(
                        2,
                        "x",
                        null,
                        "N-2",
                        Side.SELL,
                        Capacity.CLIENT,
                        new BigDecimal("-0.25"),
                        null,
                        new BigDecimal("5"),
                        true,
                        true,
                        "007",
                        "12",
                        "F"));
        assertThat(file.notes())
                .map(Phrase::text)
                .containsExactly("the column K (Notas) is no part of a bid, and was left out");
    }

    @Test
    void oneClearNumberSettlesTheStyleOfTheWholeFile() {
        assertThat(bids(read("postor;tasa;monto\nA;7;100.000\nB;7,5;5.000")))
                .containsExactly("A 7 100000", "B 7.5 5000");
        assertThat(bids(read("postor;tasa;monto\nA;7;100,000\nB;7;1,000,000")))
                .containsExactly("A 7 100000", "B 7 1000000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7;100.000             | row 2, column B (monto): it is ambiguous
            7;100,000             | row 2, column B (monto): it is ambiguous
            7.25;100.000          | row 2, column B (monto): it is ambiguous
            7,250;100,000         | row 2, column B (monto): it is ambiguous
            7.25;100~7,37;100     | row 3, column A (tasa): the decimal mark of this file is a point, as in row 2
            7.25;10,00,000        | row 2, column B (monto): give a number
            7.37.1;100            | row 2, column A (tasa): give a number
            .;100                 | row 2, column A (tasa): give a number
            7.25;1e999999999      | row 2, column B (monto): give a number
            7.25;1.23457E+11      | row 2, column B (monto): a spreadsheet has shortened
            7.25;100 USD          | row 2, column B (monto): give a number
            7.25;5%               | row 2, column B (monto): a share of the issue goes in a column percent
            7.25;100;corto        | row 2, column C (lado): give buy (compra) or sell (venta)
            7.25;100;compra;000   | row 2, column D: this cell has no heading
            """)
    void aDoubtfulCellIsAFaultByRowAndColumnAndIsNeverQuoted(String rows, String fault) {
        var file = read("tasa;monto;lado\n" + rows.replace('~', '\n'));

        assertThat(file.faults())
                .extracting(RowFault::text)
                .singleElement()
                .asString()
                .startsWith(fault)
                .doesNotContain("37");
        assertThat(file.rows())
                .noneMatch(row -> row.row() == file.faults().get(0).row());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~                                | the file is empty
            A,7.25,100                       | no header in the first 100 rows
            tasa,precio,monto                | row 1: the columns A (tasa) and B (precio) both give the level
            tasa,monto (M)~7,1               | row 1, column B (monto (M)): the unit is unclear
            tasa,monto~7,100~"7,100~8,100    | row 3: a quote opens here and never closes
            """)
    void aFileThatCannotBeReadSaysWhy(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void derivedReferencesSurviveSortingAndRestylingAndTellEqualRowsApart() {
        Function<String, List<String>> refs =
                text -> read(text).rows().stream().map(BidRow::ref).toList();
        List<String> first = refs.apply("tasa,monto\n7.1,1000\n7.2,1000\n7.1,1000");

        assertThat(first).hasSize(3).doesNotHaveDuplicates();
        assertThat(refs.apply("Monto;Tasa\n1.000;7,20\n5;9\n1.000;7,10\n1.000;7,10"))
                .hasSize(4)
                .containsAll(first);
        assertThat(refs.apply("tasa,monto,subasta\n7.1,1000,N-2")).doesNotContainAnyElementsOf(first);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Referencia,Postor,Monto,Tasa,Notas~a,A,5000000,7,25               | D (Tasa)
            Postor,Monto,Tasa,Notas~A,5000000,7.10,~B,5000000,7,25            | C (Tasa)
            Postor,Monto,Tasa,Contrato~A,5000000,7,25%                        | C (Tasa)
            Postor,Tasa,Monto,Notas~A,7.10,5000000,~B,7,25,5000000            | B (Tasa)
            Postor,Tasa,Monto,Notas,Plazo~A,7.25,5,000,000                    | C (Monto)
            Postor,Monto,Tasa,Notas~A,500,000,7.25                            | B (Monto)
            Postor,Tasa,Monto (millones),Notas~A,7.25,1,5                     | C (Monto (millones))
            Postor,Tasa,Porcentaje,Notas~A,7.25,2,5                           | C (Porcentaje)
            """)
    void aNumberThatACommaMayHaveCutInTwoIsAmbiguous(String text, String column) {
        assertThat(read(text.replace('~', '\n')).faults()).singleElement().satisfies(fault -> {
            assertThat(fault.column()).isEqualTo(column);
            assertThat(fault.message()).startsWith("it is ambiguous whether the comma");
        });
    }

    @Test
    void aWholeNumberBesideAnotherIsReadWhereTheRowCanMeanNothingElse() {
        assertThat(bids(read("Postor,Tasa,Monto,Notas\nA,7,25,urgente"))).containsExactly("A 7 25");
        assertThat(bids(read("Postor,Monto,Tasa,Plazo\nA,5000000,7,28\nB,5000000,7.25,28")))
                .containsExactly("A 7 5000000", "B 7.25 5000000");
        assertThat(bids(read("Postor;Monto;Tasa;Notas\nA;5000000;7;25"))).containsExactly("A 7 5000000");
    }

    @Test
    void aTemplatesUnusedRowsAreLeftOutWithOneNote() {
        var file = read("""
                Referencia;Postor;Tasa;Monto;Porcentaje;Lado
                1;A;0;5000000;0;compra
                2
                3;A;;;;compra
                4;0;0.00%;$ -;0;0
                5;;7.50;0
                6;A;XXXX;----
                7;;#N/A;#DIV/0!
                """);

        assertThat(bids(file)).containsExactly("A 0 5000000");
        assertThat(file.rows().get(0).percent()).isNull();
        assertThat(file.notes())
                .map(Phrase::text)
                .containsExactly("rows 3-8 have no level and no amount, and were left out");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tasa;monto~NC;5000~;6000",
                "tasa;monto~No competitiva;5000~;6000",
                "level;amount;competitive~;5000;false~;6000;",
                "tasa;monto;¿Competitiva?~;5000;no~;6000;sí",
                "tasa;monto;Postura no competitiva~;5000;x~;6000;",
                "tasa;monto;Tipo~;5000;no competitiva~;6000;competitiva",
                "monto;competitiva~5000;no~6000;sí"
            })
    void aBidIsNonCompetitiveWhereItSaysSoAndNeverForABlankLevel(String text) {
        assertThat(read(text.replace('~', '\n')).rows())
                .extracting(BidRow::competitive, BidRow::level)
                .containsExactly(tuple(false, null), tuple(true, null));
    }

    @Test
    void aTotalIsLeftOutWhereverItsLabelStands() {
        assertThat(bids(read("monto;tasa;postor\n5000;7.25;A\n5000;;Total"))).containsExactly("A 7.25 5000");
    }

    @Test
    void aHalfFilledRowIsNoUnusedOne() {
        var file = read("postor;tasa;monto\nA;7.25;\nB;;5000\nC;siete;cinco millones");

        assertThat(file.rows()).extracting(BidRow::participant).containsExactly("A", "B");
        assertThat(file.faults()).extracting(RowFault::row).containsExactly(4, 4);
    }

    @Test
    void aBlankThatMayMeanAsAboveIsNoted() {
        var file = read("tasa;monto;lado\n7.25;100;venta\n7.15;100;");

        assertThat(file.rows()).extracting(BidRow::side).containsExactly(Side.SELL, Side.BUY);
        assertThat(file.notes())
                .map(Phrase::text)
                .containsExactly("row 3 leaves C (lado) blank, which is read as buy and not as the row above");
    }

    @Test
    void aFilePastALimitIsRefused() {
        BidFile.Limits limits = new BidFile.Limits(1 << 20, 1 << 20, 2);

        assertThat(BidFile.pasted("tasa,monto\n7,1\n7,1\n", limits)
                        .preview("N-1")
                        .rows())
                .hasSize(2);
        assertThatThrownBy(() ->
                        BidFile.pasted("tasa,monto\n7,1\n7,1\nx,1", limits).preview("N-1"))
                .hasMessageContaining("limit of 2 bids");
        assertThatThrownBy(() -> BidFile.pasted("tasa,monto\n" + "una nota\n".repeat(200), limits)
                        .preview("N-1"))
                .hasMessageContaining("limit of 2 rows that are no bids");
        assertThatThrownBy(() -> read("tasa,monto\n" + "1,".repeat(600_000)))
                .hasMessageContainingAll("row 2", "passes 1000000 characters");
        assertThatThrownBy(() -> BidFile.of(new byte[(1 << 20) + 1], limits)).hasMessageContaining("limit of 1 MB");
    }
}
