package mx.almoneda.gateway.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import mx.almoneda.gateway.BadInputException;

/**
 * The bids in a CSV file, an Excel workbook or a pasted sheet. A file that cannot be read at all throws
 * {@link BadInputException}; a row that cannot be read gives a {@link RowFault}, and reading goes on.
 */
public final class BidFile {
    /** The most that a file may hold: in bytes as it is, in bytes once a workbook is unpacked, and in bids. */
    public record Limits(long bytes, long unpacked, int bids) {
        public static final Limits UPLOAD = new Limits(16L << 20, 128L << 20, 100_000);
        public static final Limits OFFLINE = new Limits(512L << 20, 2048L << 20, 5_000_000);
    }

    /**
     * A whole file, to show before any of it is entered.
     *
     * @param notes what was left out as no part of a bid: columns, totals, other sheets
     */
    public record Preview(List<BidRow> rows, List<RowFault> faults, List<String> notes) {}

    private static final int MAX_NOTES = 20;

    private final Source source;
    private final Limits limits;

    private BidFile(Source source, Limits limits) {
        this.source = source;
        this.limits = limits;
    }

    public static BidFile of(byte[] bytes, Limits limits) {
        return new BidFile(Source.of(bytes, limits.bytes()), limits);
    }

    public static BidFile of(Path path, Limits limits) {
        return new BidFile(Source.of(path, limits.bytes()), limits);
    }

    public static BidFile pasted(String text, Limits limits) {
        return of(text.getBytes(StandardCharsets.UTF_8), limits);
    }

    /** Reads the file into memory. {@code auction} is that of the rows that name none. */
    public Preview preview(String auction) {
        List<BidRow> rows = new ArrayList<>();
        List<RowFault> faults = new ArrayList<>();
        return new Preview(rows, faults, read(auction, rows::add, faults::add));
    }

    /** Hands over each row or its faults, in the file's order, and returns the notes. It holds one row at a time. */
    public List<String> read(String auction, Consumer<BidRow> rows, Consumer<RowFault> faults) {
        List<String> notes = new ArrayList<>();
        Consumer<String> note = text -> {
            if (notes.size() <= MAX_NOTES) {
                notes.add(notes.size() < MAX_NOTES ? text : "and more of the kind");
            }
        };
        try {
            Sheet sheet = open(note);
            Header header = sheet.header();
            header.ignored()
                    .forEach(name -> note.accept("the column " + name + " is no part of a bid, and was left out"));
            RowReader reader = new RowReader(header, NumberStyle.of(sheet, limits.bids()), auction, faults, note);
            sheet.scan(line -> {
                reader.read(line).ifPresent(rows);
                if (reader.count() > limits.bids()) {
                    throw new BadInputException(
                            String.format(Locale.ROOT, "the file has more than the limit of %,d bids", limits.bids()));
                }
                return true;
            });
            return notes;
        } catch (IOException e) {
            throw Source.unreadable(e);
        }
    }

    private Sheet open(Consumer<String> note) throws IOException {
        String signature = source.signature();
        if (signature.equals("d0cf11e0")) {
            throw new BadInputException(
                    "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV, without one");
        }
        return signature.equals("504b0304") ? ExcelSheet.open(source, limits.unpacked(), note) : CsvSheet.open(source);
    }
}
