package mx.almoneda.gateway.files;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import mx.almoneda.core.Ids;
import org.jspecify.annotations.Nullable;

/** One row of a sheet. */
record Line(int number, List<Cell> cells) {
    /**
     * A cell's text, trimmed.
     *
     * @param number its value, if the workbook holds it as a number; a percent cell's is the one shown
     */
    record Cell(String text, @Nullable BigDecimal number) {
        static final Cell BLANK = new Cell("", null);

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
    }

    Cell cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : Cell.BLANK;
    }

    int filled() {
        int filled = 0;
        for (Cell cell : cells) {
            filled += cell.isBlank() ? 0 : 1;
        }
        return filled;
    }
}
