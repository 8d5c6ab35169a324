package mx.almoneda.gateway.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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

    /** What is said of one row, and of several. */
    record Kind(String one, String many) {}

    static final Kind REMARK =
            new Kind("is a total or a remark, and was left out", "are totals or remarks, and were left out");
    static final Kind UNUSED =
            new Kind("has no level and no amount, and was left out", "have no level and no amount, and were left out");
    static final Kind HIDDEN = new Kind(
            "is hidden, and was read as a bid; delete it if it is none",
            "are hidden, and were read as bids; delete those that are none");
    static final Kind MERGED =
            new Kind("takes the value of a cell merged from above", "take the values of cells merged from above");

    private final List<String> general = new ArrayList<>();
    private final Map<Kind, Rows> byKind = new LinkedHashMap<>();
    private final List<String> columns = new ArrayList<>();

    void add(String note) {
        add(general, note);
    }

    void add(Kind kind, int row) {
        byKind.computeIfAbsent(kind, first -> new Rows()).add(row);
    }

    void ignored(String column) {
        add(columns, "the column " + column + " is no part of a bid, and was left out");
    }

    private static void add(List<String> notes, String note) {
        if (notes.size() <= MOST_OF_A_KIND && !notes.contains(note)) {
            notes.add(notes.size() < MOST_OF_A_KIND ? note : "and more of the kind");
        }
    }

    List<String> all() {
        List<String> all = new ArrayList<>(general);
        byKind.forEach((kind, rows) -> all.add(
                rows.count == 1 ? "row " + rows.text() + " " + kind.one() : "rows " + rows.text() + " " + kind.many()));
        all.addAll(columns);
        return all;
    }
}
