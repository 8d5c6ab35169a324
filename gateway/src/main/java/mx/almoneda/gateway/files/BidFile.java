package mx.almoneda.gateway.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.errors.BadInputException;

/**
 * The bids in a CSV file, an Excel workbook or a pasted sheet. A file that cannot be read at all throws
 * {@link BadInputException}; a row that cannot be read gives a {@link RowFault}, and reading goes on.
 */
public final class BidFile {
    /**
     * The most that a file may hold: in bytes as it is, in bytes once a workbook is unpacked, in bids, and in the memory
     * that a workbook's shared texts take.
     */
    public record Limits(long bytes, long unpacked, int bids, long texts) {
        private static final long HEAP_MEGABYTES = Runtime.getRuntime().maxMemory() >> 20;

        /** A gateway with a small heap takes less, since it has bids to hold meanwhile. */
        public static final Limits UPLOAD =
                new Limits(Math.min(16, HEAP_MEGABYTES / 12) << 20, 128L << 20, 100_000, (HEAP_MEGABYTES / 8) << 20);

        public static final Limits OFFLINE = new Limits(512L << 20, 2048L << 20, 5_000_000);

        public Limits(long bytes, long unpacked, int bids) {
            this(bytes, unpacked, bids, Long.MAX_VALUE);
        }
    }

    /**
     * A whole file, to show before any of it is entered.
     *
     * @param notes how the file was understood: its unit, merged and hidden cells, and what was left out
     */
    public record Preview(List<BidRow> rows, List<RowFault> faults, List<Phrase> notes) {}

    /**
     * Where a file's bids go.
     *
     * @param auction that of the rows that name none
     * @param auctions the notice's, against which a form's issue and the amounts' units are held
     * @param bidder the participant that a form's heading stands for, given its key and its name as far as it has them
     */
    public record Target(String auction, List<Terms> auctions, Function<List<String>, Optional<String>> bidder) {
        /** A form's bidder is the one participant whose id or name it gives. */
        public static Target of(String auction, Notice notice, List<Participant> participants) {
            return new Target(auction, notice.auctions(), names -> Form.among(participants, names));
        }

        public Target(String auction) {
            this(auction, List.of(), names -> Optional.empty());
        }
    }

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

    public Preview preview(String auction) {
        return preview(new Target(auction));
    }

    /** Reads the file into memory. */
    public Preview preview(Target target) {
        List<BidRow> rows = new ArrayList<>();
        List<RowFault> faults = new ArrayList<>();
        return new Preview(rows, faults, read(target, rows::add, faults::add));
    }

    /** The same, for a caller that knows only the auction's id. */
    public List<Phrase> read(String auction, Consumer<BidRow> rows, Consumer<RowFault> faults) {
        return read(new Target(auction), rows, faults);
    }

    /** Hands over each row or its faults, in the file's order, and returns the notes. It holds one row at a time. */
    public List<Phrase> read(Target target, Consumer<BidRow> rows, Consumer<RowFault> faults) {
        Notes notes = new Notes();
        try (Sheet sheet = open(notes)) {
            RowReader reader = new RowReader(sheet, Survey.of(sheet, limits.bids(), notes), target, faults, notes);
            sheet.scan(line -> {
                reader.read(line).ifPresent(rows);
                return true;
            });
            return notes.all();
        } catch (IOException e) {
            throw Source.unreadable(e);
        }
    }

    private Sheet open(Notes notes) throws IOException {
        String signature = source.signature();
        if (signature.equals("d0cf11e0")) {
            throw new BadInputException(Phrase.of(
                    "file.oldWorkbook",
                    "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV, without one"));
        }
        return signature.equals("504b0304") ? ExcelSheet.open(source, limits, notes) : CsvSheet.open(source);
    }
}
