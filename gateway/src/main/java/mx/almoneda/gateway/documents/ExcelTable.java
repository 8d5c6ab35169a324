package mx.almoneda.gateway.documents;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Pattern;
import mx.almoneda.core.MexicoCity;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** A workbook that is written as it grows. Rows past Excel's limit carry on in another sheet. */
final class ExcelTable implements Table {
    /** The significant digits that Excel keeps. A longer number goes in as text, so that none is lost. */
    private static final int DIGITS = 15;

    private static final int ROWS_IN_MEMORY = 1000;

    /** Excel reads {@code _x0041_} as an escape, unless its first underscore is escaped in turn. */
    private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private final Workbook workbook;
    private final int rowsPerSheet;
    private @Nullable Worksheet sheet;
    private String title = "";
    private List<Column> columns = List.of();
    private List<String> headings = List.of();
    private int rows;

    ExcelTable(OutputStream file) {
        this(file, Worksheet.MAX_ROWS);
    }

    ExcelTable(OutputStream file, int rowsPerSheet) {
        this.workbook = new Workbook(file, "Almoneda", null);
        this.rowsPerSheet = rowsPerSheet;
    }

    @Override
    public void begin(String title, List<Column> columns, List<String> headings) {
        this.title = title;
        this.columns = columns;
        this.headings = headings;
        try {
            if (sheet != null) {
                sheet.finish();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        sheet = workbook.newWorksheet(title);
        for (int i = 0; i < columns.size(); i++) {
            sheet.width(i, columns.get(i).width());
            sheet.inlineString(0, i, headings.get(i));
            sheet.style(0, i)
                    .bold()
                    .fontColor("FFFFFF")
                    .fillColor("12403A")
                    .wrapText(true)
                    .verticalAlignment("center")
                    .set();
        }
        sheet.rowHeight(0, 48);
        sheet.freezePane(0, 1);
        rows = 1;
    }

    @Override
    public void add(Row row) {
        if (rows == rowsPerSheet) {
            begin(title, columns, headings);
        }
        Worksheet current = requireNonNull(sheet);
        for (int i = 0; i < columns.size(); i++) {
            Object value = row.get(columns.get(i));
            if (value != null) {
                cell(current, i, value);
            }
        }
        if (++rows % ROWS_IN_MEMORY == 0) {
            try {
                current.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void cell(Worksheet current, int column, Object value) {
        if (value instanceof BigDecimal number && number.stripTrailingZeros().precision() <= DIGITS) {
            current.value(rows, column, number);
            if (columns.get(column) != Column.FOLIO && columns.get(column) != Column.RECORD) {
                current.style(rows, column)
                        .format(number.scale() > 0 ? "#,##0." + "0".repeat(Math.min(number.scale(), 30)) : "#,##0")
                        .set();
            }
        } else if (value instanceof Instant instant) {
            current.value(rows, column, LocalDateTime.ofInstant(instant, MexicoCity.ZONE));
            current.style(rows, column).format("yyyy-mm-dd hh:mm:ss.000").set();
        } else if (value instanceof LocalDate date) {
            current.value(rows, column, date);
            current.style(rows, column).format("yyyy-mm-dd").set();
        } else {
            String text = value instanceof BigDecimal number ? number.toPlainString() : value.toString();
            current.inlineString(rows, column, ESCAPE.matcher(text).replaceAll("_x005F_"));
        }
    }

    @Override
    public boolean holdsManySheets() {
        return true;
    }

    @Override
    public void finish() {
        try {
            workbook.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
