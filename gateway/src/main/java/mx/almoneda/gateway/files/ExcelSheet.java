package mx.almoneda.gateway.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import mx.almoneda.core.Phrase;
import org.jspecify.annotations.Nullable;

/** The sheet of a workbook that holds bids: of the visible ones with a header, the one that was open, or else the first. */
record ExcelSheet(Workbook book, Worksheet cells, Header header, List<Aside> asides) implements Sheet {
    private static final int MOST_SHEETS = 100;

    static ExcelSheet open(Source source, BidFile.Limits limits, Notes notes) throws IOException {
        Workbook book = Workbook.open(source, limits);
        try {
            return choose(book, notes);
        } catch (RuntimeException e) {
            book.close();
            throw e;
        }
    }

    private static ExcelSheet choose(Workbook book, Notes notes) {
        List<ExcelSheet> found = new ArrayList<>();
        List<Aside> asides = new ArrayList<>();
        ExcelSheet chosen = null;
        for (Workbook.Tab tab : book.tabs().stream()
                .filter(Workbook.Tab::visible)
                .limit(MOST_SHEETS)
                .toList()) {
            Worksheet cells = new Worksheet(book, tab);
            List<Aside> top = new ArrayList<>();
            Header header = header(cells, top);
            if (header == null) {
                asides.addAll(top);
            } else {
                found.add(new ExcelSheet(book, cells, header, asides));
                chosen = chosen == null || tab.open() ? found.get(found.size() - 1) : chosen;
            }
        }
        if (chosen == null) {
            throw Header.missing();
        }
        String name = chosen.cells.name();
        for (ExcelSheet other : found) {
            if (!other.cells.name().equals(name)) {
                notes.add(Phrase.of(
                        "file.otherSheet",
                        "the sheet {other} holds bids too, and only {sheet} was read",
                        other.cells.name(),
                        name));
            }
        }
        asides.add(new Aside(Phrase.of("file.sheetName", "the sheet's name"), name));
        chosen.cells
                .annotations()
                .forEach(text -> asides.add(
                        new Aside(Phrase.of("file.annotation", "a comment, text box or page header"), text)));
        return chosen;
    }

    /** Also collects the text above it, which in a sheet with no header may be instructions for the others. */
    private static @Nullable Header header(Worksheet cells, List<Aside> top) {
        List<Header> found = new ArrayList<>();
        int[] rows = {0};
        cells.scan(0, line -> {
            if (line.filled() > 0) {
                Header.of(line).ifPresent(found::add);
                top.add(new Aside(
                        Phrase.of("file.rowOfSheet", "row {row} of the sheet {sheet}", line.number(), cells.name()),
                        line.text()));
            }
            return found.isEmpty() && ++rows[0] < Header.ROWS_SEARCHED;
        });
        return found.isEmpty() ? null : found.get(0);
    }

    @Override
    public void scan(Predicate<Line> next) {
        cells.scan(header.row(), next);
    }

    @Override
    public boolean isHidden(int column) {
        return cells.isHidden(column);
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
