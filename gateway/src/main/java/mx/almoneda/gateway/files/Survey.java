package mx.almoneda.gateway.files;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.errors.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * What must be known of a whole file before any row can be read: its decimal mark, its units, and which columns hold
 * numbers of their own.
 */
final class Survey {
    private static final Pattern WHOLE = Pattern.compile("[-+($ ]*[0-9]+");
    private static final Pattern DECIMALS = Pattern.compile("[0-9]{1,6} ?(%|\\))?");
    private static final Pattern SHORT = Pattern.compile("[$ ]*[0-9]{1,3}(\\.[0-9]{3})*");
    private static final Pattern GROUP = Pattern.compile("([0-9]{1,2}|[0-9]{3}(\\.[0-9]+)?)( ?\\p{L}[\\p{L}. ]*)?");

    private final Header header;
    private final boolean commas;
    private final Amounts amounts;
    private final BitSet numbersBeside = new BitSet();
    private NumberStyle style = new NumberStyle((char) 0, 0);
    private boolean basisPoints;
    private int rows;
    private int others;

    private Survey(Sheet sheet) {
        header = sheet.header();
        commas = sheet instanceof CsvSheet text && text.delimiter() == ',';
        amounts = new Amounts(header);
        basisPoints = header.isInBasisPoints();
    }

    static Survey of(Sheet sheet, int mostBids, Notes notes) throws IOException {
        Survey survey = new Survey(sheet);
        sheet.asides().forEach(aside -> survey.amounts.aside(aside.place(), aside.text()));
        sheet.scan(line -> {
            survey.take(line);
            if (survey.rows > mostBids) {
                throw new BadInputException(Phrase.of(
                        "file.manyBids", "the file has more than the limit of {limit:amount} bids", mostBids));
            }
            if (survey.others > (long) mostBids + Header.ROWS_SEARCHED
                    || line.number() > (long) mostBids + Worksheet.ROWS) {
                throw new BadInputException(Phrase.of(
                        "file.manyRemarks",
                        "the file has more than the limit of {limit:amount} rows that are no bids",
                        mostBids));
            }
            return true;
        });
        survey.amounts.settle(notes);
        return survey;
    }

    private void take(Line line) {
        RowKind kind = line.number() > header.row() ? RowKind.of(line, header) : RowKind.REMARK;
        if (kind == RowKind.BID) {
            rows++;
            amounts.bid(line);
            style = style.mark() == 0 ? NumberStyle.shownBy(line, header) : style;
            for (Column column : NumberStyle.COLUMNS) {
                int at = header.position(column);
                if (commas
                        && at >= 0
                        && !numbersBeside.get(at)
                        && line.cell(at + 1).isFigure()
                        && isWhole(line.cell(at), column)
                        && !isCut(line, column, at)) {
                    numbersBeside.set(at);
                }
            }
        } else if (kind != RowKind.NOTHING && line.number() != header.row() && line.filled() > 0) {
            others++;
            amounts.remark(line, kind);
            basisPoints |= ScaleWords.statesBasisPoints(line.text())
                    || ScaleWords.isBasisPoints(
                            line.cell(header.position(Column.LEVEL)).text());
        }
    }

    /** Whether a number has surely lost nothing to the next cell. */
    private static boolean isWhole(Line.Cell cell, Column column) {
        return column == Column.AMOUNT
                ? cell.isFigure() && !SHORT.matcher(cell.text()).matches()
                : cell.text().indexOf('.') >= 0;
    }

    NumberStyle style() {
        return style;
    }

    Amounts amounts() {
        return amounts;
    }

    boolean isInBasisPoints() {
        return basisPoints;
    }

    /**
     * The column whose number a comma may have cut in two, as in {@code 7,25}. That is so when the row would make sense
     * with the two cells joined, and no other row shows that the next column holds numbers of its own.
     */
    @Nullable
    Column cutByComma(Line line) {
        if (!commas) {
            return null;
        }
        for (Column column : NumberStyle.COLUMNS) {
            int at = header.position(column);
            if (at >= 0
                    && (!numbersBeside.get(at) || header.isNumber(at + 1))
                    && isCut(line, column, at)
                    && standsShifted(line, at)) {
                return column;
            }
        }
        return null;
    }

    private static boolean isCut(Line line, Column column, int at) {
        String left = line.cell(at).text();
        String right = line.cell(at + 1).text();
        if (!line.cell(at + 1).isFigure()) {
            return false;
        }
        return column == Column.AMOUNT
                ? (SHORT.matcher(left).matches() && GROUP.matcher(right).matches())
                        || (WHOLE.matcher(left).matches() && right.equals("00"))
                : WHOLE.matcher(left).matches() && DECIMALS.matcher(right).matches();
    }

    /** Whether there would still be a level and an amount if the cells after this one moved left. */
    private boolean standsShifted(Line line, int at) {
        List<Boolean> figures = NumberStyle.COLUMNS.stream()
                .map(header::position)
                .map(other -> line.cell(other > at ? other + 1 : other).isFigure())
                .toList();
        return figures.get(0) && (figures.get(1) || figures.get(2));
    }
}
