package mx.almoneda.gateway.files;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import mx.almoneda.core.Ids;
import org.jspecify.annotations.Nullable;

/**
 * One row of a sheet.
 *
 * @param merged the columns whose value comes from a cell merged from above
 */
record Line(int number, List<Cell> cells, boolean hidden, BitSet merged) {
    private static final BitSet NONE = new BitSet();

    Line(int number, List<Cell> cells) {
        this(number, cells, false, NONE);
    }

    /**
     * A cell's text, trimmed.
     *
     * @param number its value, if the workbook holds it as a number; a percent cell's is the one shown
     */
    record Cell(String text, @Nullable BigDecimal number) {
        static final Cell BLANK = new Cell("", null);

        /** A workbook's cell that shows an error in place of a value. No id can equal it. */
        static final Cell ERROR = new Cell("\0", null);

        static Cell of(String text) {
            int from = 0;
            int to = text.length();
            while (from < to && isInvisible(text.charAt(from))) {
                from++;
            }
            while (from < to && isInvisible(text.charAt(to - 1))) {
                to--;
            }
            // Spreadsheets keep leading zeros by writing ="007".
            boolean guarded = to - from >= 3 && text.startsWith("=\"", from) && text.charAt(to - 1) == '"';
            String bare = guarded ? text.substring(from + 2, to - 1) : text.substring(from, to);
            return new Cell(
                    bare.length() > Ids.MAX_LENGTH * 2
                            ? bare
                            : Normalizer.normalize(bare, Normalizer.Form.NFC).replace('\u00A0', ' '),
                    null);
        }

        private static boolean isInvisible(char c) {
            return c <= ' ' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
        }

        boolean isBlank() {
            return text.isEmpty();
        }

        /** Whether it starts as a number does, readable or not. */
        boolean isFigure() {
            int at = text.regionMatches(true, 0, "MX", 0, 2) ? 3 : 0;
            while (at < text.length() && "$(+-\u2212\u2013.,'_ ".indexOf(text.charAt(at)) >= 0) {
                at++;
            }
            return at < text.length() && Character.isDigit(text.charAt(at));
        }

        /** The words after the last digit, where a unit would be. */
        String suffix() {
            int at = text.length();
            while (at > 0 && !Character.isDigit(text.charAt(at - 1))) {
                at--;
            }
            while (at < text.length() && !Character.isLetter(text.charAt(at))) {
                at++;
            }
            return text.substring(at);
        }

        Cell withoutSuffix() {
            return new Cell(text.substring(0, text.length() - suffix().length()).replaceFirst("[ (]+$", ""), number);
        }
    }

    Cell cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : Cell.BLANK;
    }

    /** The cells as one sentence. */
    String text() {
        return cells.stream().filter(cell -> !cell.isBlank()).map(Cell::text).collect(Collectors.joining(" "));
    }

    int filled() {
        int filled = 0;
        for (Cell cell : cells) {
            filled += cell.isBlank() ? 0 : 1;
        }
        return filled;
    }
}
