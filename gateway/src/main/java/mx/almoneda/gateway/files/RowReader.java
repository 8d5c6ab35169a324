package mx.almoneda.gateway.files;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Ids;
import mx.almoneda.core.Side;
import org.jspecify.annotations.Nullable;

/** Turns the lines below a header into bids. */
final class RowReader {
    /** Stands for a workbook's cell that shows an error in place of a value. No id can equal it. */
    static final String NO_VALUE = "\0";

    private static final Pattern TOTAL =
            Pattern.compile("(?i)(gran |grand |sub ?)?(total(es|s)?|suma|sum)( [^0-9]*|:)?");
    private static final Pattern UNIT = Pattern.compile("(?i)\\(?([-=_%$`]*|MXN|pesos|UDIS?)\\)?");
    private static final Map<String, Side> SIDES =
            words(Side.BUY, "buy b compra comprar c", Side.SELL, "sell s venta vender v");
    private static final Map<String, Capacity> CAPACITIES = words(
            Capacity.OWN,
            "own propia propio cuenta_propia",
            Capacity.CLIENT,
            "client cliente clientes terceros cuenta_de_terceros");
    private static final Map<String, Boolean> ANSWERS =
            words(true, "true yes si verdadero 1 x en_espera", false, "false no falso 0 firme en_firme");

    private final Header header;
    private final NumberStyle style;
    private final String auction;
    private final Consumer<RowFault> faults;
    private final Consumer<String> notes;
    private final Map<Column, Integer> scales = new EnumMap<>(Column.class);
    private final DerivedRefs refs = new DerivedRefs();
    private boolean faulty;
    private int count;

    RowReader(Header header, NumberStyle style, String auction, Consumer<RowFault> faults, Consumer<String> notes) {
        this.header = header;
        this.style = style;
        this.auction = auction;
        this.faults = faults;
        this.notes = notes;
        NumberStyle.COLUMNS.forEach(column -> scales.put(column, header.scale(column)));
    }

    private static <T> Map<String, T> words(T one, String its, T other, String others) {
        Map<String, T> words = new HashMap<>();
        Stream.of(its.split(" ")).forEach(word -> words.put(word.replace('_', ' '), one));
        Stream.of(others.split(" ")).forEach(word -> words.put(word.replace('_', ' '), other));
        return words;
    }

    /** The rows so far that were meant as bids, readable or not. */
    int count() {
        return count;
    }

    Optional<BidRow> read(Line line) {
        if (line.filled() == 0 || header.isRepeatedBy(line)) {
            return Optional.empty();
        }
        if (isRemark(line)) {
            notes.accept("row " + line.number() + " is a total or a remark, and was left out");
            return Optional.empty();
        }
        count++;
        faulty = false;
        for (int i = header.width(); i < line.cells().size(); i++) {
            if (!line.cell(i).isBlank()) {
                fault(line, i, "this cell has no heading; if a number holds the delimiter, put it in quotes");
                return Optional.empty();
            }
        }
        String ref = id(line, Column.REF);
        Function<String, BidRow> bid = fields(line);
        return faulty ? Optional.empty() : Optional.of(bid.apply(ref != null ? ref : refs.of(bid.apply(""))));
    }

    private Function<String, BidRow> fields(Line line) {
        String participant = id(line, Column.PARTICIPANT);
        String named = Objects.toString(id(line, Column.AUCTION), auction);
        BigDecimal level = number(line, Column.LEVEL);
        BigDecimal amount = number(line, Column.AMOUNT);
        BigDecimal percent = number(line, Column.PERCENT);
        Side side = word(line, Column.SIDE, SIDES, Side.BUY, "give buy (compra) or sell (venta)");
        Capacity capacity =
                word(line, Column.CAPACITY, CAPACITIES, Capacity.OWN, "give own (propia) or client (terceros)");
        boolean pending = word(line, Column.PENDING, ANSWERS, false, "give yes (sí) or no");
        String account = id(line, Column.ACCOUNT);
        String promoter = id(line, Column.PROMOTER);
        String fund = id(line, Column.FUND);
        return ref -> new BidRow(
                line.number(),
                ref,
                participant,
                named,
                side,
                capacity,
                level,
                amount,
                percent,
                pending,
                account,
                promoter,
                fund);
    }

    /** A total, a comment, a lone piece of text, or a row of dashes or plain units. */
    private boolean isRemark(Line line) {
        boolean hasLevel = cell(line, Column.LEVEL).text().chars().anyMatch(Character::isDigit);
        if (hasLevel && !cell(line, Column.PARTICIPANT).isBlank()) {
            return false;
        }
        String first = line.cells().stream()
                .filter(cell -> !cell.isBlank())
                .findFirst()
                .orElseThrow()
                .text();
        if (TOTAL.matcher(first).matches()) {
            return true;
        }
        return !hasLevel
                && (first.startsWith("#")
                        || (line.filled() == 1 && first.chars().anyMatch(Character::isLetter))
                        || line.cells().stream()
                                .allMatch(cell -> UNIT.matcher(cell.text()).matches()));
    }

    private Line.Cell cell(Line line, Column column) {
        return line.cell(header.position(column));
    }

    /** The cell, unless it is empty or shows an error. */
    private Line.@Nullable Cell given(Line line, Column column) {
        Line.Cell cell = cell(line, column);
        if (cell.text().equals(NO_VALUE)) {
            fault(line, header.position(column), "the cell shows an error, or a formula that was never calculated");
            return null;
        }
        return cell.isBlank() ? null : cell;
    }

    private @Nullable String id(Line line, Column column) {
        Line.Cell cell = given(line, column);
        if (cell != null && !Ids.isValid(cell.text())) {
            fault(line, header.position(column), "give at most " + Ids.MAX_LENGTH + " characters, on one line");
        }
        return cell == null ? null : cell.text();
    }

    private @Nullable BigDecimal number(Line line, Column column) {
        Line.Cell cell = given(line, column);
        if (cell == null || cell.text().equals("-")) {
            return null;
        }
        try {
            BigDecimal value = style.read(cell, column);
            return cell.text().endsWith("%") ? value : value.movePointRight(scales.getOrDefault(column, 0));
        } catch (NumberStyle.Unreadable e) {
            fault(line, header.position(column), String.valueOf(e.getMessage()));
            return null;
        }
    }

    private <T> T word(Line line, Column column, Map<String, T> words, T usual, String rule) {
        Line.Cell cell = given(line, column);
        if (cell == null) {
            return usual;
        }
        T meant = words.get(cell.text());
        meant = meant == null && cell.text().length() <= Ids.MAX_LENGTH ? words.get(Header.plain(cell.text())) : meant;
        if (meant == null) {
            fault(line, header.position(column), rule);
        }
        return meant == null ? usual : meant;
    }

    private void fault(Line line, int position, String message) {
        faulty = true;
        faults.accept(new RowFault(line.number(), header.name(position), message));
    }
}
