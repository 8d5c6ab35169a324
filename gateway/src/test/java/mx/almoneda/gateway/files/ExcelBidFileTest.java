package mx.almoneda.gateway.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Side;
import mx.almoneda.gateway.errors.BadInputException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExcelBidFileTest {
    private static final String SHEET = "xl/worksheets/sheet1.xml";

    private static byte[] workbook(Consumer<Workbook> fill) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            fill.accept(book);
        }
        return bytes.toByteArray();
    }

    /** A title, a header, and one bid in row 4. */
    private static Worksheet sheet(Workbook book, String name, String level) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "Posturas");
        List<String> header = List.of("Postor", "Tasa (%)", "Monto", "Contrato");
        header.forEach(heading -> sheet.value(2, header.indexOf(heading), heading));
        sheet.value(3, 0, name);
        sheet.value(3, 1, new BigDecimal(level));
        sheet.value(3, 2, 1_500_000);
        sheet.value(3, 3, 7);
        return sheet;
    }

    /** The workbook with each part's text edited; a null leaves the part out. */
    private static byte[] edited(BiFunction<String, String, String> edit) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var in = ZipFile.builder()
                        .setByteArray(workbook(book -> sheet(book, "Peña", "7.25")))
                        .get();
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (var part : Collections.list(in.getEntries())) {
                String text = edit.apply(
                        part.getName(), new String(in.getInputStream(part).readAllBytes(), StandardCharsets.UTF_8));
                if (text != null) {
                    out.putNextEntry(new ZipEntry(part.getName()));
                    out.write(text.getBytes(StandardCharsets.UTF_8));
                }
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] withLevelCell(String xml) throws IOException {
        return edited((name, text) -> text.replaceAll("<c r=\"B4\".*?</c>", xml));
    }

    private static BidFile.Preview read(byte[] workbook) {
        return BidFile.of(workbook, new BidFile.Limits(1 << 20, 1 << 20, 10)).preview("N-1");
    }

    @ParameterizedTest
    @CsvSource({
        "7.25, General",
        "7.2499999999999991, 0.00",
        "0.072499999999999995, 0.00%",
        "0.0725, 0.000%",
        "7.25, 0.00\\%"
    })
    void aCellIsReadAsExcelShowsIt(String held, String format) throws IOException {
        var file = read(workbook(book -> {
            Worksheet sheet = sheet(book, "Peña", held);
            sheet.style(3, 1).format(format).set();
            sheet.style(3, 3).format("000").set();
        }));

        assertThat(CsvBidFileTest.bids(file)).containsExactly("Peña 7.25 1500000");
        assertThat(file.rows()).extracting(BidRow::row, BidRow::account).containsExactly(tuple(4, "007"));
    }

    @ParameterizedTest
    @CsvSource({"9", "10"})
    void excelsBuiltInPercentFormatsAreKnownByTheirNumbers(int format) throws IOException {
        byte[] styled = edited((name, text) -> text.replace("</cellXfs>", "<xf numFmtId=\"" + format + "\"/></cellXfs>")
                .replaceAll("<c r=\"B4\".*?</c>", "<c r=\"B4\" s=\"1\"><v>7.2499999999999995E-2</v></c>"));

        assertThat(CsvBidFileTest.bids(read(styled))).containsExactly("Peña 7.25 1500000");
    }

    @Test
    void aWorkbookWithoutFormatsIsRead() throws IOException {
        byte[] bare = edited((name, text) ->
                name.endsWith("styles.xml") ? null : text.replaceAll("<Override [^>]*styles[^>]*>", ""));

        assertThat(CsvBidFileTest.bids(read(bare))).containsExactly("Peña 7.25 1500000");
    }

    @Test
    void aFormulaGivesItsLastValueAndWithoutOneIsAFault() throws IOException {
        assertThat(CsvBidFileTest.bids(read(withLevelCell("<c r=\"B4\"><f>7+0.5</f><v>7.5</v></c>"))))
                .containsExactly("Peña 7.5 1500000");
        for (String cell : List.of(
                "<c r=\"B4\"><f>7+0.5</f></c>",
                "<c r=\"B4\" t=\"e\"><v>#REF!</v></c>",
                "<c r=\"B4\" t=\"e\"><f>1/0</f><v>#DIV/0!</v></c>",
                "<c r=\"B4\"><v>1e999999999</v></c>")) {
            assertThat(read(withLevelCell(cell)).faults())
                    .as(cell)
                    .extracting(RowFault::row, RowFault::column)
                    .containsExactly(tuple(4, "B (Tasa (%))"));
        }
    }

    @Test
    void oneVisibleSheetOfBidsIsReadAndTheOthersAreNamed() throws IOException {
        var file = read(workbook(book -> {
            book.newWorksheet("Portada").value(0, 0, "Instrucciones");
            sheet(book, "Oculta", "1").setVisibilityState(VisibilityState.HIDDEN);
            sheet(book, "Hoy", "2");
            sheet(book, "Ayer", "3");
        }));

        assertThat(CsvBidFileTest.bids(file)).containsExactly("Hoy 2 1500000");
        assertThat(file.notes())
                .map(Phrase::text)
                .containsExactly("the sheet Ayer holds bids too, and only Hoy was read");
    }

    /** Saved by LibreOffice Calc. */
    private static BidFile.Preview saved(String name) throws IOException {
        try (var in = ExcelBidFileTest.class.getResourceAsStream("/bids/" + name)) {
            return read(in.readAllBytes());
        }
    }

    @Test
    void aTemplateWithMergedHiddenAndUnusedRowsIsReadAsItLooks() throws IOException {
        var file = saved("template.xlsx");

        assertThat(CsvBidFileTest.bids(file)).containsExactly("A 7.25 50000000", "A 7.15 30000000", "B 7.3 80000000");
        assertThat(file.rows()).extracting(BidRow::side).containsExactly(Side.SELL, Side.SELL, Side.BUY);
        assertThat(file.notes())
                .map(Phrase::text)
                .containsExactly(
                        "the amounts were read in thousands of pesos, as row 1 says",
                        "row 4 takes the value of a cell merged from above",
                        "row 5 is hidden, and was read as a bid; delete it if it is none",
                        "rows 6-7 have no level and no amount, and were left out",
                        "row 8 is a total or a remark, and was left out");
    }

    @Test
    void aFormsUnitIsReadInTheCellBesideItOrInItsFormat() throws IOException {
        assertThat(CsvBidFileTest.bids(saved("form.xlsx")))
                .containsExactly("null 98.12345 50000000", "null 98.1 30000000", "null 98 5000000");
    }

    @Test
    void aRowThatMergesMakeTallIsOneBidAndATallHeaderOneHeader() throws IOException {
        var file = read(workbook(book -> {
            Worksheet sheet = book.newWorksheet("Hoja1");
            sheet.value(0, 0, "Postor");
            sheet.value(0, 1, "Postura");
            sheet.value(1, 1, "Tasa");
            sheet.value(1, 2, "Monto");
            sheet.range(0, 0, 1, 0).merge();
            sheet.range(0, 1, 0, 2).merge();
            sheet.value(2, 0, "A");
            sheet.value(2, 1, 7);
            sheet.value(2, 2, 5000);
            sheet.value(3, 3, "segunda línea");
            for (int column = 0; column < 3; column++) {
                sheet.range(2, column, 3, column).merge();
            }
        }));

        assertThat(CsvBidFileTest.bids(file)).containsExactly("A 7 5000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1500000 | #,##0,                | Cifras en miles de pesos
            1500000 | #,##0,                | Posturas
            1500000 | 0.0,," mdp"           | Posturas
            1.5     | 0.0" mdp";-0.0        | Posturas
            1500    | [$$-80A]#,##0" MXN"   | Cifras en miles de pesos
            """)
    void aFormatThatShowsThousandsCountsOnce(String held, String format, String title) throws IOException {
        var file = read(workbook(book -> {
            Worksheet sheet = sheet(book, "A", "7");
            sheet.value(0, 0, title);
            sheet.value(3, 2, new BigDecimal(held));
            sheet.style(3, 2).format(format).set();
        }));

        assertThat(CsvBidFileTest.bids(file)).containsExactly("A 7 1500000");
    }

    @Test
    void aWordOfScaleOutsideTheCellsPutsTheAmountsInDoubt() throws IOException {
        Function<Consumer<Workbook>, String> fault = fill -> {
            try {
                return read(workbook(fill)).faults().get(0).message();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };

        assertThat(fault.apply(book -> sheet(book, "En miles", "7"))).contains("the sheet's name speaks of thousands");
        assertThat(fault.apply(book -> sheet(book, "A", "7").comment(2, 2, "en millones")))
                .contains("a comment, text box or page header speaks of millions");
        assertThat(fault.apply(book -> {
                    book.newWorksheet("Portada").value(0, 0, "Capture los montos en miles");
                    sheet(book, "A", "7");
                }))
                .contains("row 1 of the sheet Portada speaks of thousands");
    }

    @Test
    void aHiddenColumnIsReadWithANote() throws IOException {
        var file = read(workbook(book -> sheet(book, "A", "7").hideColumn(3)));

        assertThat(file.notes()).map(Phrase::text).containsExactly("the column D (Contrato) is hidden, and was read");
    }

    @Test
    void aStrictWorkbookIsReadLikeAnyOther() throws IOException {
        byte[] strict = edited((name, text) -> text.replace(
                        "schemas.openxmlformats.org/spreadsheetml/2006/", "purl.oclc.org/ooxml/spreadsheetml/")
                .replace("schemas.openxmlformats.org/officeDocument/2006/", "purl.oclc.org/ooxml/officeDocument/")
                .replaceAll("<c r=\"A1\".*?</c>", "<c r=\"A1\" t=\"d\"><v>2027-01-05</v></c>"));

        assertThat(CsvBidFileTest.bids(read(strict))).containsExactly("Peña 7.25 1500000");
    }

    @Test
    void aSmallWorkbookThatWouldBeHugeToReadIsRefused() throws IOException {
        byte[] padded = edited((name, text) -> name.equals(SHEET) ? text + " ".repeat(2 << 20) : text);
        byte[] sparse = edited((name, text) ->
                text.replace("</sheetData>", "<row r=\"9\"><c r=\"XFD9\"/></row>".repeat(100) + "</sheetData>"));
        byte[] wide = withLevelCell("<c r=\"ZZZZZZ4\"><v>7</v></c>");
        byte[] digits = withLevelCell("<c r=\"B4\"><v>" + "7".repeat(5000) + "</v></c>");

        assertThatThrownBy(() -> read(padded)).hasMessage("the workbook unpacks to more than the limit of 1 MB");
        assertThatThrownBy(() -> BidFile.of(sparse, new BidFile.Limits(1 << 20, 1 << 20, 10, 100))
                        .preview("N-1"))
                .hasMessageContaining("the workbook's texts take more than");
        assertThatThrownBy(() -> read(sparse)).hasMessageContaining("limit of 1 MB");
        assertThatThrownBy(() -> read(wide)).hasMessageContaining("damaged");
        assertThatThrownBy(() -> read(digits)).hasMessageContaining("more than Excel allows");
    }

    @Test
    void aTextThatManyCellsShareOrThatIsMergedDownCountsEachTime() throws IOException {
        String text = "x".repeat(30_000);
        byte[] shared = workbook(book -> {
            Worksheet sheet = sheet(book, "A", "7");
            IntStream.range(4, 50).forEach(column -> sheet.value(0, column, text));
        });
        byte[] merged = workbook(book -> {
            Worksheet sheet = sheet(book, "A", "7");
            sheet.value(3, 4, text);
            IntStream.range(4, 50).forEach(row -> sheet.value(row, 1, 7));
            sheet.range(3, 4, 49, 4).merge();
        });

        assertThatThrownBy(() -> read(shared)).hasMessageContaining("limit of 1 MB");
        assertThatThrownBy(() -> read(merged)).hasMessageContaining("limit of 1 MB");
    }

    @Test
    void xmlThatNoSpreadsheetWritesIsRefusedAndNoEntityIsExpanded(@TempDir Path folder) throws IOException {
        URI level = Files.writeString(folder.resolve("level"), "7.25").toUri();
        List<byte[]> files = new ArrayList<>(List.of(
                withLevelCell("<a>".repeat(200) + "</a>".repeat(200)),
                withLevelCell("<c r=\"B4\" x=\"" + "7".repeat(2 << 20) + "\"><v>7</v></c>"),
                withLevelCell("</row><row r=\"4\">")));
        for (String entity : List.of("\"7.25\"", "SYSTEM \"" + level + "\"")) {
            files.add(edited((name, text) -> text.replace(
                            "<worksheet ", "<!DOCTYPE worksheet [<!ENTITY e " + entity + ">]><worksheet ")
                    .replace("<v>7.25</v>", "<v>&e;</v>")));
        }

        assertThat(files)
                .allSatisfy(file -> assertThatThrownBy(
                                () -> BidFile.of(file, BidFile.Limits.UPLOAD).preview("N-1"))
                        .hasMessageContaining("damaged"));
    }

    @Test
    void aWorkbookWithAnyCharacterChangedIsReadOrRefusedWithACause() throws IOException {
        Random random = new Random(1);
        Set<String> outcomes = new HashSet<>();
        for (int i = 0; i < 300; i++) {
            byte[] file = edited((name, text) -> {
                StringBuilder changed = new StringBuilder(text);
                if (random.nextInt(6) == 0) {
                    changed.setCharAt(random.nextInt(text.length()), "<>&\"/0-9A:% ".charAt(random.nextInt(12)));
                }
                return changed.toString();
            });
            try {
                outcomes.add(read(file).rows().isEmpty() ? "faulty" : "read");
            } catch (BadInputException e) {
                outcomes.add("refused");
            }
        }

        assertThat(outcomes).contains("read", "refused");
    }

    @Test
    void aDamagedOrOldWorkbookSaysHowToSaveIt() throws IOException {
        byte[] cut = Arrays.copyOf(workbook(book -> sheet(book, "A", "7")), 300);
        byte[] unclosed = edited((name, text) -> text.replace("</sheetData>", "<row>"));

        assertThatThrownBy(() -> read(cut)).hasMessageContaining("damaged");
        assertThatThrownBy(() -> read(unclosed)).hasMessageContaining("damaged");
        assertThatThrownBy(() -> read(HexFormat.of().parseHex("d0cf11e0a1b11ae1")))
                .hasMessageContaining("old .xls");
    }
}
