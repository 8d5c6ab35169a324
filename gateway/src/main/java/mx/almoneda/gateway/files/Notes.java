package mx.almoneda.gateway.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mx.almoneda.core.Phrase;

/** What the sender should know of how a file was read. The rows of one kind share a note, so none crowds out another. */
final class Notes {
    private static final int MOST_OF_A_KIND = 20;

    /** Rows in rising order, as runs: {@code 3, 7-9}. */
    private static final class Rows {
        private final List<int[]> runs = new ArrayList<>();
        private int count;
        private int listed;

        void add(int row) {
            count++;
            if (!runs.isEmpty() && runs.get(runs.size() - 1)[1] == row - 1) {
                runs.get(runs.size() - 1)[1] = row;
                listed++;
            } else if (runs.size() < MOST_OF_A_KIND) {
                runs.add(new int[] {row, row});
                listed++;
            }
        }

        String text() {
            List<String> parts = runs.stream()
                    .map(run -> run[0] == run[1] ? Integer.toString(run[0]) : run[0] + "-" + run[1])
                    .toList();
            return String.join(", ", parts) + (listed < count ? " (+" + (count - listed) + ")" : "");
        }
    }

    /** What is said of one row, or of several. */
    sealed interface Kind {
        Phrase of(String rows, boolean one);
    }

    enum Plain implements Kind {
        REMARK,
        UNUSED,
        HIDDEN,
        MERGED;

        @Override
        public Phrase of(String rows, boolean one) {
            return switch (this) {
                case REMARK ->
                    one
                            ? Phrase.of("file.remark", "row {rows} is a total or a remark, and was left out", rows)
                            : Phrase.of("file.remarks", "rows {rows} are totals or remarks, and were left out", rows);
                case UNUSED ->
                    one
                            ? Phrase.of(
                                    "file.unusedRow", "row {rows} has no level and no amount, and was left out", rows)
                            : Phrase.of(
                                    "file.unusedRows",
                                    "rows {rows} have no level and no amount, and were left out",
                                    rows);
                case HIDDEN ->
                    one
                            ? Phrase.of(
                                    "file.hiddenRow",
                                    "row {rows} is hidden, and was read as a bid; delete it if it is none",
                                    rows)
                            : Phrase.of(
                                    "file.hiddenRows",
                                    "rows {rows} are hidden, and were read as bids; delete those that are none",
                                    rows);
                case MERGED ->
                    one
                            ? Phrase.of(
                                    "file.mergedRow", "row {rows} takes the value of a cell merged from above", rows)
                            : Phrase.of(
                                    "file.mergedRows", "rows {rows} take the values of cells merged from above", rows);
            };
        }
    }

    /** A blank cell, and what it was read as. */
    record Blank(String column, Object value) implements Kind {
        @Override
        public Phrase of(String rows, boolean one) {
            return one
                    ? Phrase.of(
                            "file.blankRow",
                            "row {rows} leaves {column} blank, which is read as {value} and not as the row above",
                            rows,
                            column,
                            value)
                    : Phrase.of(
                            "file.blankRows",
                            "rows {rows} leave {column} blank, which is read as {value} and not as the row above",
                            rows,
                            column,
                            value);
        }
    }

    private final List<Phrase> general = new ArrayList<>();
    private final Map<Kind, Rows> byKind = new LinkedHashMap<>();
    private final List<Phrase> columns = new ArrayList<>();

    void add(Phrase note) {
        add(general, note);
    }

    void add(Kind kind, int row) {
        byKind.computeIfAbsent(kind, first -> new Rows()).add(row);
    }

    void ignored(String column) {
        add(
                columns,
                Phrase.of("file.ignoredColumn", "the column {column} is no part of a bid, and was left out", column));
    }

    private static void add(List<Phrase> notes, Phrase note) {
        if (notes.size() <= MOST_OF_A_KIND && !notes.contains(note)) {
            notes.add(notes.size() < MOST_OF_A_KIND ? note : Phrase.of("file.more", "and more of the kind"));
        }
    }

    List<Phrase> all() {
        List<Phrase> all = new ArrayList<>(general);
        byKind.forEach((kind, rows) -> all.add(kind.of(rows.text(), rows.count == 1)));
        all.addAll(columns);
        return all;
    }
}
