package mx.almoneda.gateway.files;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mx.almoneda.core.Decimals;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.errors.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Whether a file writes 1,000.50 or 1.000,50. The first number that can be read only one way settles it for all the rest.
 *
 * @param mark the decimal mark; zero if nothing in the file tells
 * @param row the row that settled it
 */
record NumberStyle(char mark, int row) {
    static final List<Column> COLUMNS = List.of(Column.LEVEL, Column.AMOUNT, Column.PERCENT);

    private static final int LONGEST = 100;
    private static final int DIGITS_EXCEL_KEEPS = 6;
    private static final Pattern DRESSED = Pattern.compile(
            "(?i)'?(\\()? *([-+])? *(?:MX\\$|MXN *\\$?|\\$)? *([-+])?([0-9.,](?:[0-9.,' ]*[0-9.,])?)(E[-+]?[0-9]+)? *(%|\\$|MXN|M\\.N\\.|pesos|UDIS?)? *(\\))?");
    private static final Pattern WITH_POINT = Pattern.compile("([0-9]*|[1-9][0-9]{0,2}([,' ][0-9]{3})+)(\\.[0-9]*)?");
    private static final Pattern WITH_COMMA = Pattern.compile("([0-9]*|[1-9][0-9]{0,2}([.' ][0-9]{3})+)(,[0-9]*)?");

    /** What is left of a form's blank around the number: its line, and the full stop after it. */
    private static final Pattern BLANKS = Pattern.compile("^[_ ]+|[_ ]*_[_ .]*$|(?<=[.,][0-9]{1,6}) ?\\.$");

    private static final Pattern NOT_A_DIGIT = Pattern.compile("[.,' ]");

    /** A number without its currency, sign or unit. */
    private record Bare(String digits, String exponent, boolean negative) {
        static @Nullable Bare of(String text) {
            if (text.length() > LONGEST) {
                return null;
            }
            Matcher parts = DRESSED.matcher(Normalizer.normalize(
                            BLANKS.matcher(text).replaceAll("").replace('\u00B4', '\''), Normalizer.Form.NFKC)
                    .replace('\u2212', '-')
                    .replace('\u2013', '-')
                    .replace('\u2019', '\''));
            if (!parts.matches() || (parts.group(1) == null) != (parts.group(7) == null)) {
                return null;
            }
            List<String> signs = Stream.of(parts.group(1), parts.group(2), parts.group(3))
                    .filter(Objects::nonNull)
                    .toList();
            return signs.size() > 1
                    ? null
                    : new Bare(
                            parts.group(4),
                            Objects.toString(parts.group(5), ""),
                            !signs.isEmpty() && !signs.get(0).equals("+"));
        }

        /** No level or percent reaches a thousand, so in those a lone separator can only be the decimal mark. */
        boolean fits(char mark, Column column) {
            return (mark == '.' ? WITH_POINT : WITH_COMMA).matcher(digits).matches()
                    && ((column == Column.AMOUNT && exponent.isEmpty())
                            || digits.indexOf(mark) >= 0
                            || digits.indexOf(other(mark)) < 0);
        }
    }

    /** The style that a line settles, if any of its numbers can be read only one way. */
    static NumberStyle shownBy(Line line, Header header) {
        for (Column column : COLUMNS) {
            Line.Cell cell = line.cell(header.position(column));
            boolean marked = cell.text().indexOf('.') >= 0 || cell.text().indexOf(',') >= 0;
            Bare bare = cell.number() == null && marked
                    ? Bare.of(cell.withoutSuffix().text())
                    : null;
            if (bare != null && bare.fits('.', column) != bare.fits(',', column)) {
                return new NumberStyle(bare.fits('.', column) ? '.' : ',', line.number());
            }
        }
        return new NumberStyle((char) 0, 0);
    }

    /** For {@code 50,000 miles de pesos}, the wording of Banco de México's forms, where nothing else tells. */
    NumberStyle orMexican() {
        return mark == 0 ? new NumberStyle('.', 0) : this;
    }

    BigDecimal read(Line.Cell cell, Column column) {
        if (column == Column.AMOUNT && cell.text().endsWith("%")) {
            throw new BadInputException(
                    Phrase.of("file.percentAsAmount", "a share of the issue goes in a column percent (porcentaje)"));
        }
        if (cell.number() != null && cell.suffix().isEmpty()) {
            return cell.number();
        }
        if (isPlain(cell.text(), column)) {
            return new BigDecimal(cell.text());
        }
        Bare bare = Bare.of(cell.text());
        char used = mark == 0 ? '.' : mark;
        if (bare == null || !(bare.fits('.', column) || bare.fits(',', column))) {
            throw noNumber();
        }
        if (!bare.fits(used, column) && row > 0) {
            throw new BadInputException(
                    used == '.'
                            ? Phrase.of(
                                    "file.notAPoint",
                                    "the decimal mark of this file is a point, as in row {row}, and this number is"
                                            + " written the other way",
                                    row)
                            : Phrase.of(
                                    "file.notAComma",
                                    "the decimal mark of this file is a comma, as in row {row}, and this number is"
                                            + " written the other way",
                                    row));
        }
        // No amount has three decimals, so 100.000 beside 7.25 is as doubtful as it is alone.
        if (bare.fits(other(used), column)
                && (!bare.fits(used, column)
                        || bare.digits().indexOf(used) >= 0
                        || (mark == 0 && bare.digits().indexOf(',') >= 0))) {
            throw new BadInputException(Phrase.of(
                    "file.separator",
                    "it is ambiguous whether the separator marks thousands or decimals; write the number without it"));
        }
        int at = bare.digits().indexOf(used);
        String whole = NOT_A_DIGIT
                .matcher(at < 0 ? bare.digits() : bare.digits().substring(0, at))
                .replaceAll("");
        BigDecimal value = Decimals.parse(
                        whole + (at < 0 ? "" : "." + bare.digits().substring(at + 1)) + bare.exponent())
                .orElseThrow(NumberStyle::noNumber);
        if (value.scale() < 0 && value.precision() == DIGITS_EXCEL_KEEPS) {
            throw new BadInputException(Phrase.of(
                    "file.shortened",
                    "a spreadsheet has shortened this number and may have lost digits; write it in full"));
        }
        return bare.negative() ? value.negate() : value;
    }

    /** The usual number, which needs no patterns: digits, and in a level or percent one decimal point. */
    private boolean isPlain(String text, Column column) {
        int point = mark == '.' && column != Column.AMOUNT && text.length() > 1 ? text.indexOf('.') : -1;
        for (int i = 0; i < text.length(); i++) {
            if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
                return false;
            }
        }
        return text.length() <= Decimals.MAX_DIGITS;
    }

    private static BadInputException noNumber() {
        return new BadInputException(Phrase.of(
                "file.noNumber",
                "give a number such as 7.25 or 1,000,000, of at most {limit} digits",
                Decimals.MAX_DIGITS));
    }

    private static char other(char mark) {
        return mark == '.' ? ',' : '.';
    }
}
