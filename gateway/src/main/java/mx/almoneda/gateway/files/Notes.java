package mx.almoneda.gateway.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import mx.almoneda.gateway.files.Wording.Said;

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
    record Kind(Wording one, Wording many, List<Object> values) {
        Said of(int count, String rows) {
            return (count == 1 ? one : many)
                    .of(Stream.concat(Stream.of(rows), values.stream()).toArray());
        }
    }

    static final Kind REMARK = new Kind(Wording.REMARK, Wording.REMARKS, List.of());
    static final Kind UNUSED = new Kind(Wording.UNUSED_ROW, Wording.UNUSED_ROWS, List.of());
    static final Kind HIDDEN = new Kind(Wording.HIDDEN_ROW, Wording.HIDDEN_ROWS, List.of());
    static final Kind MERGED = new Kind(Wording.MERGED_ROW, Wording.MERGED_ROWS, List.of());

    private final List<Said> general = new ArrayList<>();
    private final Map<Kind, Rows> byKind = new LinkedHashMap<>();
    private final List<Said> columns = new ArrayList<>();

    void add(Said note) {
        add(general, note);
    }

    void add(Kind kind, int row) {
        byKind.computeIfAbsent(kind, first -> new Rows()).add(row);
    }

    void ignored(String column) {
        add(columns, Wording.IGNORED_COLUMN.of(column));
    }

    private static void add(List<Said> notes, Said note) {
        if (notes.size() <= MOST_OF_A_KIND && !notes.contains(note)) {
            notes.add(notes.size() < MOST_OF_A_KIND ? note : Wording.MORE.of());
        }
    }

    List<String> in(Locale language) {
        List<Said> all = new ArrayList<>(general);
        byKind.forEach((kind, rows) -> all.add(kind.of(rows.count, rows.text())));
        all.addAll(columns);
        return all.stream().map(note -> note.in(language)).toList();
    }
}
