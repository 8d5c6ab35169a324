package mx.almoneda.gateway.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.channels.Channels;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mx.almoneda.core.Decimals;
import mx.almoneda.gateway.BadInputException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The sheet of a workbook that holds bids: of the visible ones with a header, the one that was open, or else the first. */
record ExcelSheet(Source source, boolean formatted, int index, Header header) implements Sheet {
    /** Excel keeps 15 digits. The rest, as in 7.2499999999999991, is the noise of its binary fractions. */
    private static final MathContext SHOWN = new MathContext(15, RoundingMode.HALF_UP);

    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].");
    private static final Pattern PADDED = Pattern.compile("0{2,30}");
    private static final int MOST_SHEETS = 100;

    static ExcelSheet open(Source source, long mostUnpacked, Consumer<String> note) throws IOException {
        boolean formatted = WorkbookLimits.check(source, mostUnpacked);
        Map<String, ExcelSheet> found = new LinkedHashMap<>();
        String active;
        try (ReadableWorkbook book = book(source, formatted)) {
            active = book.getActiveSheet().map(sheet -> sheet.getName()).orElse("");
            for (var sheet : book.getSheets()
                    .filter(one -> one.getVisibility() == SheetVisibility.VISIBLE)
                    .limit(MOST_SHEETS)
                    .toList()) {
                try (Stream<Row> rows = sheet.openStream()) {
                    rows.limit(Header.ROWS_SEARCHED)
                            .flatMap(row -> Header.of(line(row, Integer.MAX_VALUE)).stream())
                            .findFirst()
                            .ifPresent(header -> found.put(
                                    sheet.getName(), new ExcelSheet(source, formatted, sheet.getIndex(), header)));
                }
            }
        } catch (IOException | RuntimeException e) {
            throw e instanceof BadInputException plain ? plain : WorkbookLimits.damaged();
        }
        String chosen = found.containsKey(active)
                ? active
                : found.keySet().stream().findFirst().orElseThrow(Header::missing);
        found.keySet().stream()
                .filter(name -> !name.equals(chosen))
                .forEach(
                        name -> note.accept("the sheet " + name + " holds bids too, and only " + chosen + " was read"));
        return requireNonNull(found.get(chosen));
    }

    @Override
    public void scan(Predicate<Line> next) throws IOException {
        try (ReadableWorkbook book = book(source, formatted);
                Stream<Row> rows = book.getSheet(index).orElseThrow().openStream()) {
            Iterator<Row> each = rows.iterator();
            for (Line line = read(each); line != null; line = read(each)) {
                if (line.number() > header.row() && !next.test(line)) {
                    return;
                }
            }
        }
    }

    private @Nullable Line read(Iterator<Row> rows) {
        try {
            return rows.hasNext() ? line(rows.next(), header.width()) : null;
        } catch (RuntimeException e) {
            throw WorkbookLimits.damaged();
        }
    }

    private static ReadableWorkbook book(Source source, boolean formatted) throws IOException {
        try (InputStream in = Channels.newInputStream(source.channel())) {
            return new ReadableWorkbook(in, new ReadingOptions(formatted, true));
        }
    }

    private static Line line(Row row, int width) {
        return new Line(
                row.getRowNum(), row.stream().limit(width).map(ExcelSheet::cell).toList());
    }

    private static Line.Cell cell(@Nullable Cell cell) {
        if (cell == null) {
            return Line.Cell.BLANK;
        }
        Object value = cell.getValue();
        // A formula that was never calculated is no more a value than #REF! is.
        if (cell.getType() == CellType.ERROR || (value == null && cell.getType() == CellType.FORMULA)) {
            return new Line.Cell(RowReader.NO_VALUE, null);
        }
        if (!(value instanceof BigDecimal exact)) {
            return value == null ? Line.Cell.BLANK : Line.Cell.of(value.toString());
        }
        BigDecimal number = Decimals.parse((exact.scale() > 0 ? exact.round(SHOWN) : exact)
                        .stripTrailingZeros()
                        .toString())
                .orElse(null);
        if (number == null) {
            return new Line.Cell(RowReader.NO_VALUE, null);
        }
        String format = Objects.toString(cell.getDataFormatString(), "");
        if (format.contains("%") && LITERAL.matcher(format).replaceAll("").contains("%")) {
            return new Line.Cell(number.movePointRight(2).toPlainString() + "%", number.movePointRight(2));
        }
        String text = number.toPlainString();
        return new Line.Cell(
                PADDED.matcher(format).matches()
                        ? "0".repeat(Math.max(0, format.length() - text.length())) + text
                        : text,
                number);
    }
}
