package mx.almoneda.gateway.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.core.Decimals;

/**
 * What a workbook's number format does to the meaning of a cell.
 *
 * @param digits the width to which zeros pad it, as in a contract number
 * @param shift the places by which what is shown differs from what is held: {@code #,##0,} shows thousands
 * @param words the format's own text, as in {@code #,##0 "miles de pesos"}
 */
record CellFormat(boolean percent, int digits, int shift, String words) {
    static final CellFormat GENERAL = new CellFormat(false, 0, 0, "");

    /** Excel keeps 15 digits. The rest, as in 7.2499999999999991, is the noise of its binary fractions. */
    private static final MathContext SHOWN = new MathContext(15, RoundingMode.HALF_UP);

    private static final int LONGEST = 255;
    private static final Pattern LITERAL = Pattern.compile("\"([^\"]*)\"|\\\\(.)|[_*].|\\[[^]]*]|;.*");
    private static final Pattern PADDED = Pattern.compile("0{2,30}");
    private static final Pattern SCALING = Pattern.compile("[0#?](,{1,3})(?![,0#?])");

    static CellFormat of(String code) {
        if (code.length() > LONGEST) {
            return GENERAL;
        }
        StringBuilder words = new StringBuilder();
        String bare = LITERAL.matcher(code).replaceAll(literal -> {
            words.append(
                    literal.group(1) != null ? literal.group(1) : literal.group(2) != null ? literal.group(2) : "");
            return "";
        });
        Matcher scaling = SCALING.matcher(bare);
        return new CellFormat(
                bare.contains("%"),
                PADDED.matcher(code).matches() ? code.length() : 0,
                scaling.find() ? 3 * scaling.group(1).length() : 0,
                words.toString().strip());
    }

    /** A number as the workbook holds it, made the cell that a person sees. */
    Line.Cell show(String held) {
        BigDecimal number =
                Decimals.parse(rounded(new BigDecimal(held.strip()))).orElse(null);
        if (number == null) {
            return Line.Cell.ERROR;
        }
        if (percent) {
            return new Line.Cell(number.movePointRight(2).toPlainString() + "%", number.movePointRight(2));
        }
        if (shift > 0 || !words.isEmpty()) {
            boolean named =
                    ScaleWords.unit(words).map(unit -> unit.scale() != 0).orElse(false)
                            || ScaleWords.isBasisPoints(words);
            if (named || shift > 0) {
                String unit = named ? words : shift == 3 ? "miles" : shift == 6 ? "millones" : "mil millones";
                return new Line.Cell(
                        number.movePointLeft(shift).toPlainString() + " " + unit, number.movePointLeft(shift));
            }
        }
        String text = number.toPlainString();
        return new Line.Cell("0".repeat(Math.max(0, digits - text.length())) + text, number);
    }

    private static String rounded(BigDecimal exact) {
        return (exact.scale() > 0 ? exact.round(SHOWN) : exact)
                .stripTrailingZeros()
                .toString();
    }
}
