package mx.almoneda.gateway.files;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Ids;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Side;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.errors.BadInputException;
import org.jspecify.annotations.Nullable;

/** Turns the lines below a header into bids. */
final class RowReader {
    private static final Map<String, Side> SIDES =
            words(Side.BUY, "buy b compra comprar c", Side.SELL, "sell s venta vender v");
    private static final Map<String, Capacity> CAPACITIES = words(
            Capacity.OWN,
            "own propia propio cuenta_propia",
            Capacity.CLIENT,
            "client cliente clientes terceros cuenta_de_terceros");
    private static final Map<String, Boolean> ANSWERS =
            words(true, "true yes si verdadero 1 x en_espera", false, "false no falso 0 firme en_firme");

    private static final Map<String, Boolean> YES_OR_NO =
            words(true, "true yes si verdadero 1 x", false, "false no falso 0");
    private static final Phrase YES_OR_NO_RULE = Phrase.of("file.badAnswer", "give yes (sí) or no");
    private static final Pattern NON_COMPETITIVE = Pattern.compile("non? ?competitiv[aoe]");
    private static final Pattern IN_PLACE_OF_A_LEVEL = Pattern.compile("n ?c|" + NON_COMPETITIVE);

    /** Where a blank has a meaning of its own, and a person may yet mean "as above". */
    private static final List<Column> DITTO = List.of(Column.SIDE, Column.CAPACITY, Column.AUCTION);

    private final Header header;
    private final boolean delimited;
    private final Survey survey;
    private final Form form;
    private final Map<String, Terms> auctions = new HashMap<>();
    private final Consumer<RowFault> faults;
    private final Notes notes;
    private final DerivedRefs refs = new DerivedRefs();
    private @Nullable BidRow previous;
    private boolean faulty;

    RowReader(Sheet sheet, Survey survey, BidFile.Target target, Consumer<RowFault> faults, Notes notes) {
        this.header = sheet.header();
        this.delimited = sheet instanceof CsvSheet;
        this.survey = survey;
        this.form = new Form(target, notes);
        this.faults = faults;
        this.notes = notes;
        target.auctions().forEach(terms -> auctions.put(terms.id(), terms));
        header.ignored().stream()
                .filter(column -> !survey.amounts().holdsUnits(column))
                .forEach(column -> notes.ignored(header.name(column)));
        for (int column = 0; column < header.width(); column++) {
            if (header.isRead(column) && sheet.isHidden(column)) {
                notes.add(Phrase.of(
                        "file.hiddenColumn", "the column {column} is hidden, and was read", header.name(column)));
            }
        }
    }

    private static <T> Map<String, T> words(T one, String its, T other, String others) {
        Map<String, T> words = new HashMap<>();
        Stream.of(its.split(" ")).forEach(word -> words.put(word.replace('_', ' '), one));
        Stream.of(others.split(" ")).forEach(word -> words.put(word.replace('_', ' '), other));
        return words;
    }

    Optional<BidRow> read(Line line) {
        RowKind kind = line.number() > header.row() ? RowKind.of(line, header) : RowKind.NOTHING;
        if (kind == RowKind.BID) {
            return bid(line);
        }
        form.read(line);
        if (kind != RowKind.NOTHING) {
            notes.add(kind == RowKind.REMARK ? Notes.Plain.REMARK : Notes.Plain.UNUSED, line.number());
        }
        return Optional.empty();
    }

    private Optional<BidRow> bid(Line line) {
        faulty = false;
        if (!isAligned(line)) {
            return Optional.empty();
        }
        String ref = id(line, Column.REF);
        Function<String, BidRow> fields = fields(line);
        if (faulty) {
            return Optional.empty();
        }
        BidRow bid = fields.apply(ref != null ? ref : refs.of(fields.apply("")));
        note(line, bid);
        previous = bid;
        return Optional.of(bid);
    }

    /** Whether each cell surely stands under its own heading. */
    private boolean isAligned(Line line) {
        for (int i = header.width(); delimited && i < line.cells().size(); i++) {
            if (!line.cell(i).isBlank() && survey.amounts().beside(line, i).isEmpty()) {
                fault(
                        line,
                        i,
                        Phrase.of(
                                "file.noHeading",
                                "this cell has no heading; if a number holds the delimiter, put it in quotes"));
                return false;
            }
        }
        Column cut = survey.cutByComma(line);
        if (cut != null) {
            fault(
                    line,
                    header.position(cut),
                    Phrase.of(
                            "file.cutByComma",
                            "it is ambiguous whether the comma after this number ends it or is part of it;"
                                    + " write it with a decimal point, or put it whole in quotes"));
        }
        return cut == null;
    }

    private void note(Line line, BidRow bid) {
        if (line.hidden()) {
            notes.add(Notes.Plain.HIDDEN, line.number());
        }
        if (line.merged().stream().anyMatch(header::isRead)) {
            notes.add(Notes.Plain.MERGED, line.number());
        }
        for (Column column : DITTO) {
            if (previous != null
                    && header.has(column)
                    && cell(line, column).isBlank()
                    && !word(bid, column).equals(word(previous, column))) {
                notes.add(new Notes.Blank(header.name(header.position(column)), word(bid, column)), line.number());
            }
        }
    }

    private static Object word(BidRow bid, Column column) {
        return switch (column) {
            case SIDE -> bid.side() == Side.BUY ? Phrase.of("file.buy", "buy") : Phrase.of("file.sell", "sell");
            case CAPACITY ->
                bid.capacity() == Capacity.OWN ? Phrase.of("file.own", "own") : Phrase.of("file.client", "client");
            default -> bid.auction();
        };
    }

    private Function<String, BidRow> fields(Line line) {
        String written = id(line, Column.PARTICIPANT);
        String participant = written != null ? written : form.bidder();
        String named = Objects.toString(id(line, Column.AUCTION), form.auction());
        Phrase unknown = form.unknownIssue();
        if (unknown != null && cell(line, Column.AUCTION).isBlank()) {
            fault(line, header.position(Column.LEVEL), unknown);
        }
        Terms terms = auctions.get(named);
        boolean levelless = saysNonCompetitive(cell(line, Column.LEVEL), IN_PLACE_OF_A_LEVEL);
        boolean competitive = isCompetitive(line) && !levelless;
        BigDecimal level = levelless ? null : number(line, Column.LEVEL, cell -> level(line, cell));
        BigDecimal amount = isSpare(line, Column.AMOUNT, Column.PERCENT)
                ? null
                : number(line, Column.AMOUNT, cell -> survey.amounts().read(line, survey.style(), terms));
        BigDecimal percent = isSpare(line, Column.PERCENT, Column.AMOUNT)
                ? null
                : number(line, Column.PERCENT, cell -> survey.style().read(cell, Column.PERCENT));
        Side side = word(
                line,
                Column.SIDE,
                SIDES,
                terms == null ? Side.BUY : terms.side(),
                Phrase.of("file.badSide", "give buy (compra) or sell (venta)"));
        Capacity capacity = word(
                line,
                Column.CAPACITY,
                CAPACITIES,
                Capacity.OWN,
                Phrase.of("file.badCapacity", "give own (propia) or client (terceros)"));
        if (side == Side.SELL && cell(line, Column.SIDE).isBlank()) {
            notes.add(Phrase.of(
                    "file.buyBack", "auction {auction} is a buy-back, so its rows that give no side are sells", named));
        }
        boolean pending = word(line, Column.PENDING, ANSWERS, false, YES_OR_NO_RULE);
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
                competitive,
                account,
                promoter,
                fund);
    }

    /** A blank level alone never says no: it may be a slip, and such a bid takes whatever level comes out. */
    private boolean isCompetitive(Line line) {
        if (header.has(Column.COMPETITIVE)) {
            Line.Cell cell = cell(line, Column.COMPETITIVE);
            if (saysNonCompetitive(cell, IN_PLACE_OF_A_LEVEL)) {
                return false;
            }
            // Under the heading "No competitiva", yes means that it is not.
            boolean asked =
                    !header.plainHeading(header.position(Column.COMPETITIVE)).matches(".*\\bnon? ?competitiv.*");
            return word(line, Column.COMPETITIVE, YES_OR_NO, asked, YES_OR_NO_RULE) == asked;
        }
        return header.ignored().stream().noneMatch(column -> saysNonCompetitive(line.cell(column), NON_COMPETITIVE));
    }

    private static boolean saysNonCompetitive(Line.Cell cell, Pattern words) {
        return cell.text().length() <= Ids.MAX_LENGTH
                && cell.text().regionMatches(true, 0, "n", 0, 1)
                && words.matcher(Header.plain(cell.text())).matches();
    }

    /** A template that takes an amount or a percent shows a zero in the one that is not used. */
    private boolean isSpare(Line line, Column column, Column other) {
        return RowKind.isUnfilled(cell(line, column))
                && !cell(line, column).equals(Line.Cell.ERROR)
                && !RowKind.isUnfilled(cell(line, other));
    }

    private BigDecimal level(Line line, Line.Cell cell) {
        String suffix = cell.suffix();
        if (!suffix.isEmpty() && ScaleWords.isBasisPoints(suffix)) {
            return survey.style().read(cell.withoutSuffix(), Column.LEVEL).movePointLeft(2);
        }
        int next = header.position(Column.LEVEL) + 1;
        boolean basisPoints = survey.isInBasisPoints()
                || (!header.isRead(next)
                        && !line.cell(next).isBlank()
                        && ScaleWords.isBasisPoints(line.cell(next).text()));
        BigDecimal level = survey.style().read(cell, Column.LEVEL);
        return basisPoints && !cell.text().endsWith("%") ? level.movePointLeft(2) : level;
    }

    private Line.Cell cell(Line line, Column column) {
        return line.cell(header.position(column));
    }

    /** The cell, unless it is empty or shows an error. */
    private Line.@Nullable Cell given(Line line, Column column) {
        Line.Cell cell = cell(line, column);
        if (cell.equals(Line.Cell.ERROR)) {
            fault(
                    line,
                    header.position(column),
                    Phrase.of("file.errorCell", "the cell shows an error, or a formula that was never calculated"));
            return null;
        }
        return cell.isBlank() ? null : cell;
    }

    private @Nullable String id(Line line, Column column) {
        Line.Cell cell = given(line, column);
        if (cell != null && !Ids.isValid(cell.text())) {
            fault(
                    line,
                    header.position(column),
                    Phrase.of("file.badId", "give at most {limit} characters, on one line", Ids.MAX_LENGTH));
        }
        return cell == null ? null : cell.text();
    }

    private @Nullable BigDecimal number(Line line, Column column, Function<Line.Cell, BigDecimal> figure) {
        Line.Cell cell = given(line, column);
        if (cell == null || cell.text().equals("-")) {
            return null;
        }
        try {
            return figure.apply(cell);
        } catch (BadInputException e) {
            fault(line, header.position(column), Objects.requireNonNull(e.phrase()));
            return null;
        }
    }

    private <T> T word(Line line, Column column, Map<String, T> words, T usual, Phrase rule) {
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

    private void fault(Line line, int position, Phrase message) {
        faulty = true;
        faults.accept(new RowFault(line.number(), header.name(position), message));
    }
}
