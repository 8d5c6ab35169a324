package mx.almoneda.gateway.clearing;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Aligned columns of text. The rows are produced twice, to measure and to print, so that none is held. */
final class TextTable {
    private TextTable() {}

    /** A heading that starts with {@code >} is aligned to the right. A column with nothing in it is left out. */
    static void print(PrintWriter out, List<String> headings, Supplier<Stream<List<String>>> rows) {
        int[] widths = new int[headings.size()];
        rows.get()
                .forEach(row -> Arrays.setAll(
                        widths, i -> Math.max(widths[i], row.get(i).length())));
        if (Arrays.stream(widths).sum() == 0) {
            return;
        }
        List<String> names =
                headings.stream().map(heading -> heading.replace(">", "")).toList();
        Arrays.setAll(
                widths,
                i -> widths[i] == 0 ? 0 : Math.max(widths[i], names.get(i).length()));
        out.println();
        Stream.concat(Stream.of(names), rows.get()).forEach(row -> {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                if (widths[i] > 0) {
                    String padding = " ".repeat(widths[i] - row.get(i).length());
                    line.append("  ")
                            .append(headings.get(i).startsWith(">") ? padding + row.get(i) : row.get(i) + padding);
                }
            }
            out.append(line.toString().stripTrailing()).append('\n');
        });
    }

    /** A whole number or a sum of money, with commas between its thousands. */
    static String grouped(Number number) {
        StringBuilder text = new StringBuilder(number.toString());
        int point = text.indexOf(".");
        for (int i = (point < 0 ? text.length() : point) - 3; i > 0; i -= 3) {
            text.insert(i, ',');
        }
        return text.toString();
    }
}
