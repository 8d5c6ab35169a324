package mx.almoneda.gateway.documents;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import mx.almoneda.core.MexicoCity;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** RFC 4180 in UTF-8, with the byte-order mark without which Excel garbles accents. */
final class CsvTable implements Table {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(MexicoCity.ZONE);

    /** Where a spreadsheet would see a formula: at the start, or after a semicolon if that is what it splits on. */
    private static final Pattern FORMULA = Pattern.compile("(?:^|(?<=[;\\t\\r\\n]))(?=[ \"]{0,64}[=+@-])");

    private final Writer out;
    private List<Column> columns = List.of();

    CsvTable(OutputStream file) {
        out = new BufferedWriter(new OutputStreamWriter(file, StandardCharsets.UTF_8), 1 << 16);
    }

    @Override
    public void begin(String title, List<Column> columns, List<String> headings) {
        this.columns = columns;
        try {
            out.write(0xFEFF);
            CSVFormat.RFC4180.printRecord(out, headings.toArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void add(Row row) {
        try {
            CSVFormat.RFC4180.printRecord(
                    out, columns.stream().map(column -> text(row.get(column))).toArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String text(@Nullable Object value) {
        if (value instanceof BigDecimal number) {
            return number.toPlainString();
        }
        if (value instanceof String text) {
            return FORMULA.matcher(text).replaceAll("'");
        }
        return value instanceof Instant instant ? TIME.format(instant) : Objects.toString(value, "");
    }

    @Override
    public boolean holdsManySheets() {
        return false;
    }

    @Override
    public void finish() {
        try {
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
