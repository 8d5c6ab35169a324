package mx.almoneda.simulator.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Columns of text that line up. A heading that starts with {@code <} aligns its column to the left. An empty column is left out. */
public final class Table {
    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    public Table(String... headings) {
        this.headings = List.of(headings);
        rows.add(Stream.of(headings)
                .map(heading -> heading.replaceFirst("^<", ""))
                .toList());
    }

    public void add(String... cells) {
        rows.add(List.of(cells));
    }

    /** A number with its thousands marked and its decimals kept; empty if there is none. */
    public static String grouped(JsonNode value) {
        BigDecimal number = Json.decimal(value);
        return number == null ? "" : String.format(Locale.ROOT, "%,." + Math.max(0, number.scale()) + "f", number);
    }

    public static String grouped(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    private boolean isUsed(int column) {
        return rows.size() == 1
                || rows.stream().skip(1).anyMatch(row -> !row.get(column).isEmpty());
    }

    @Override
    public String toString() {
        int[] widths = IntStream.range(0, headings.size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        List<List<String>> lines = new ArrayList<>(rows);
        lines.add(1, IntStream.of(widths).mapToObj("─"::repeat).toList());
        StringBuilder text = new StringBuilder();
        for (List<String> cells : lines) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                if (!isUsed(i)) {
                    continue;
                }
                String padding = " ".repeat(widths[i] - cells.get(i).length());
                line.append("  ")
                        .append(headings.get(i).startsWith("<") ? cells.get(i) + padding : padding + cells.get(i));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
