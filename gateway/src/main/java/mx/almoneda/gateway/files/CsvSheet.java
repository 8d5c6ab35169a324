package mx.almoneda.gateway.files;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.errors.BadInputException;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Delimited text. The delimiter is the one that a {@code sep=} line names, or else the one that gives a header. */
record CsvSheet(Source source, char delimiter, Header header) implements Sheet {
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])");
    private static final int HEAD = 1 << 16;
    private static final int LONGEST_ROW = 1_000_000;

    /** Stops a row that never ends before the parser holds millions of its cells. */
    private static final class ShortRows extends FilterReader {
        long sinceLastRow;

        ShortRows(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (sinceLastRow > LONGEST_ROW) {
                throw new CSVException("too long");
            }
            int count = super.read(buffer, offset, length);
            sinceLastRow += count;
            return count;
        }
    }

    static CsvSheet open(Source source) throws IOException {
        String head = head(source);
        if (head.isBlank()) {
            throw new BadInputException(Phrase.of("file.empty", "the file is empty"));
        }
        Matcher declared = DECLARED.matcher(head);
        CsvSheet best = null;
        for (char delimiter : (declared.lookingAt() ? declared.group(1) : ",;\t|").toCharArray()) {
            Header header = headerIn(head, delimiter);
            if (header != null && (best == null || header.width() > best.header.width())) {
                best = new CsvSheet(source, delimiter, header);
            }
        }
        if (best == null) {
            throw Header.missing();
        }
        return best;
    }

    private static String head(Source source) throws IOException {
        char[] head = new char[HEAD];
        try (Reader text = source.text()) {
            return new String(head, 0, Math.max(0, text.read(head)));
        }
    }

    private static @Nullable Header headerIn(String head, char delimiter) throws IOException {
        try (CSVParser parser = parser(new StringReader(head), delimiter)) {
            return parser.stream()
                    .limit(Header.ROWS_SEARCHED)
                    .flatMap(record -> Header.of(line(record)).stream())
                    .findFirst()
                    .orElse(null);
        } catch (UncheckedIOException unbalancedQuotes) {
            return null;
        }
    }

    @Override
    public void scan(Predicate<Line> next) throws IOException {
        try (ShortRows text = new ShortRows(source.text());
                CSVParser parser = parser(text, delimiter)) {
            scan(parser, text, next);
        }
    }

    @Override
    public List<Aside> asides() {
        return List.of();
    }

    @Override
    public boolean isHidden(int column) {
        return false;
    }

    @Override
    public void close() {}

    private void scan(CSVParser parser, ShortRows text, Predicate<Line> next) throws IOException {
        long row = 0;
        try {
            for (CSVRecord record : parser) {
                row = record.getRecordNumber();
                text.sinceLastRow = 0;
                if (!next.test(line(record))) {
                    return;
                }
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new BadInputException(Phrase.of(
                        "file.longRow",
                        "row {row}: a quote opens here and never closes, or the row passes {limit} characters",
                        row + 1,
                        LONGEST_ROW));
            }
            throw e.getCause();
        }
    }

    private static CSVParser parser(Reader text, char delimiter) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get()
                .parse(text);
    }

    private static Line line(CSVRecord record) {
        Line.Cell[] cells = new Line.Cell[record.size()];
        Arrays.setAll(cells, i -> Line.Cell.of(record.get(i)));
        return new Line((int) record.getRecordNumber(), Arrays.asList(cells));
    }
}
