package mx.almoneda.gateway.files;

import java.util.regex.Pattern;

/** What a line below the header is. */
enum RowKind {
    /** Blank, the header again, or the lower part of a row that merged cells make tall. */
    NOTHING,
    /** A total, a comment, a form's wording, or a row of units. */
    REMARK,
    /** A template's row that nobody filled in: a reference, a formula that gives zero, a blank crossed out. */
    UNUSED,
    BID;

    private static final int LONGEST = 100;
    private static final int WORDS_OF_A_SENTENCE = 6;
    private static final Pattern TOTAL =
            Pattern.compile("(?i)(gran |grand |sub ?)?(total(es|s)?|suma|sum)( [^0-9]*|:)?");
    private static final Pattern RULE = Pattern.compile("(?i)\\(?([-=_%$`]*|% anual)\\)?");
    private static final Pattern UNFILLED =
            Pattern.compile("(?i)[-\u2013\u2014_=*/.,$% 0]*|x+([.,]x+)?|n/?a|#.*[!?A]|(espacio )?cancelad[oa]");

    static RowKind of(Line line, Header header) {
        if (line.filled() == 0) {
            return NOTHING;
        }
        Line.Cell level = line.cell(header.position(Column.LEVEL));
        Line.Cell amount = line.cell(header.position(Column.AMOUNT));
        Line.Cell percent = line.cell(header.position(Column.PERCENT));
        Line.Cell bidder = line.cell(header.position(Column.PARTICIPANT));
        if (header.isRepeatedBy(line) || header.isAllMerged(line)) {
            return NOTHING;
        }
        boolean noAmount = isUnfilled(amount) && isUnfilled(percent);
        if (!noAmount && level.isFigure() && !bidder.isBlank()) {
            return BID;
        }
        if (isRemark(line, header, level.isFigure(), amount.isFigure() || percent.isFigure())) {
            return REMARK;
        }
        // A ladder of levels that wait for a bidder is unused too.
        return noAmount && (isUnfilled(level) || (header.has(Column.PARTICIPANT) && isUnfilled(bidder))) ? UNUSED : BID;
    }

    private static boolean isRemark(Line line, Header header, boolean hasLevel, boolean hasAmount) {
        int at = 0;
        while (line.cell(at).isBlank()) {
            at++;
        }
        String first = line.cell(at).text();
        if (isTotal(line.cell(at)) || Form.isField(first)) {
            return true;
        }
        if (hasLevel) {
            return false;
        }
        if (line.cells().stream().anyMatch(RowKind::isTotal)) {
            return true;
        }
        if (first.startsWith("#") && first.length() > 1 && !isUnfilled(line.cell(at))) {
            return true;
        }
        if (hasAmount) {
            return false;
        }
        if (line.filled() == 1 && at == header.position(Column.REF) && first.indexOf(' ') < 0) {
            return false;
        }
        boolean worded = first.chars().anyMatch(Character::isLetter) && !isUnfilled(line.cell(at));
        boolean sentence = first.endsWith(":") || isSentence(at == header.position(Column.LEVEL) ? line.text() : first);
        return (worded && (line.filled() == 1 || sentence))
                || line.cells().stream().allMatch(RowKind::isRuleOrUnit);
    }

    private static boolean isTotal(Line.Cell cell) {
        return cell.text().length() <= LONGEST && TOTAL.matcher(cell.text()).matches();
    }

    private static boolean isSentence(String text) {
        return text.split(" ", WORDS_OF_A_SENTENCE).length == WORDS_OF_A_SENTENCE;
    }

    private static boolean isRuleOrUnit(Line.Cell cell) {
        return RULE.matcher(cell.text()).matches()
                || (!cell.text().startsWith("_") && ScaleWords.unit(cell.text()).isPresent())
                || ScaleWords.isBasisPoints(cell.text());
    }

    static boolean isUnfilled(Line.Cell cell) {
        String text = cell.text();
        if (text.isEmpty() || cell.equals(Line.Cell.ERROR)) {
            return true;
        }
        if ((text.charAt(0) >= '1' && text.charAt(0) <= '9') || text.length() > LONGEST) {
            return false;
        }
        return UNFILLED.matcher(text).matches()
                || ScaleWords.unit(text.replaceFirst("(?i)^([-_=*/.,$ 0]+|x{2,})", ""))
                        .isPresent();
    }
}
