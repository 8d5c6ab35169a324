package mx.almoneda.gateway.files;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.files.ScaleWords.Counted;
import mx.almoneda.gateway.files.ScaleWords.Mention;
import mx.almoneda.gateway.files.ScaleWords.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The amounts of a file, in their unit. That may stand in the cell, beside it, in the heading, or in a title or footnote.
 * No amount is read while two of these disagree, or while a word of scale elsewhere might be meant for it.
 */
final class Amounts {
    private record Stated(Unit unit, Phrase place) {}

    /** @param below the amounts that it puts in doubt; null for all */
    private record Doubt(int scale, Phrase place, @Nullable BigDecimal below) {}

    private static final Set<String> CURRENCY_HEADINGS = Set.of("moneda", "divisa", "currency");
    private static final Set<String> UNIT_HEADINGS = Set.of("unidad", "unidades", "escala", "unit", "units", "scale");
    private static final Pattern ALL_AMOUNTS = Pattern.compile(
            "^(en |in )?(miles|millones|thousands|millions)|\\b(cifras|montos|unidad|figures|amounts)\\b");

    /** No bid reaches a hundred thousand million, so a number that would cannot be meant in that scale. */
    private static final BigDecimal BEYOND_ANY_BID = BigDecimal.TEN.pow(11);

    /** Beside a figure in millions, a bid this small may be in millions too. */
    private static final BigDecimal SMALL = BigDecimal.valueOf(2000);

    private final Header header;
    private final int position;
    private final List<Doubt> doubts = new ArrayList<>();
    private @Nullable Stated stated;
    private @Nullable Stated amidBids;
    private @Nullable Stated sinceLastBid;
    private @Nullable Doubt otherRows;
    private boolean begun;

    Amounts(Header header) {
        this.header = header;
        position = header.position(Column.AMOUNT);
        if (position < 0) {
            return;
        }
        ScaleWords.within(header.heading(position)).ifPresent(unit -> state(unit, heading(position)));
        for (int other : header.ignored()) {
            String heading = header.heading(other);
            // Any other heading's unit is its own column's.
            (other == position + 1 ? ScaleWords.unit(heading) : Optional.<Unit>empty())
                    .or(() -> ScaleWords.statement(heading)
                            .filter(unit -> ALL_AMOUNTS
                                    .matcher(header.plainHeading(other))
                                    .find()))
                    .ifPresent(unit -> state(unit, heading(other)));
        }
    }

    private static Phrase place(Line line) {
        return Phrase.of("file.row", "row {row}", line.number());
    }

    private Phrase heading(int column) {
        return Phrase.of("file.cell", "row {row}, column {column}", header.row(), header.name(column));
    }

    /** Text outside the sheet is never taken for its unit, since it may be about something else. */
    void aside(Phrase place, String text) {
        ScaleWords.mention(text).ifPresent(word -> doubt(word, place));
    }

    /** Takes a line that is no bid, in the first pass. */
    void remark(Line line, RowKind kind) {
        if (position < 0) {
            return;
        }
        Phrase place = place(line);
        String text = line.text();
        if (kind == RowKind.UNUSED) {
            ScaleWords.mention(text).ifPresent(word -> otherRows(word.scale(), line));
            return;
        }
        // Beside a figure, as in "Monto ofrecido | 500 | millones", a unit is that figure's.
        boolean figures = line.cells().stream().anyMatch(Line.Cell::isFigure);
        Optional<Unit> unit = ScaleWords.unit(line.cell(position).text())
                .filter(alone -> !figures && line.number() >= header.row() - 1)
                .or(() -> isOverAnotherColumn(line) ? Optional.empty() : ScaleWords.statement(text));
        if (unit.isPresent() && begun) {
            sinceLastBid = sinceLastBid == null ? new Stated(unit.get(), place) : sinceLastBid;
            requireAgreement(sinceLastBid, new Stated(unit.get(), place));
        } else {
            unit.ifPresent(given -> state(given, place));
        }
        ScaleWords.mention(text).ifPresent(word -> doubt(word, place));
    }

    private boolean isOverAnotherColumn(Line line) {
        return line.filled() == 1
                && Math.abs(line.number() - header.row()) == 1
                && header.ignored().stream()
                        .anyMatch(other -> other > position + 1
                                && ScaleWords.unit(line.cell(other).text()).isPresent());
    }

    /** Takes a bid's line, in the first pass. */
    void bid(Line line) {
        begun = true;
        if (sinceLastBid != null) {
            amidBids = sinceLastBid;
            if (stated != null) {
                requireAgreement(stated, sinceLastBid);
            }
            sinceLastBid = null;
        }
        if (position >= 0 && (otherRows == null || otherRows.scale() > 3)) {
            units(line).forEach(unit -> otherRows(unit.scale(), line));
        }
    }

    private void otherRows(int scale, Line line) {
        if (scale > 0 && (otherRows == null || scale < otherRows.scale())) {
            otherRows = new Doubt(scale, place(line), BEYOND_ANY_BID.movePointLeft(scale));
        }
    }

    /** Ends the first pass. A footnote holds for every row, but a unit amid the bids may hold only for those after it. */
    void settle(Notes notes) {
        if (sinceLastBid != null) {
            state(sinceLastBid.unit(), sinceLastBid.place());
        }
        if (amidBids != null && amidBids.unit().scale() != 0) {
            doubts.add(0, new Doubt(amidBids.unit().scale(), amidBids.place(), null));
        }
        if (stated != null && stated.unit().scale() != 0) {
            notes.add(Phrase.of(
                    "file.scaled",
                    "the amounts were read in {unit}, as {place} says",
                    stated.unit().words(),
                    stated.place()));
        }
    }

    private void doubt(Mention word, Phrase place) {
        Doubt doubt = new Doubt(word.scale(), place, word.afterFigure() ? SMALL : null);
        if (doubts.stream()
                .noneMatch(it -> it.scale() == doubt.scale() && (it.below() == null) == (doubt.below() == null))) {
            doubts.add(doubt);
        }
    }

    private void state(Unit unit, Phrase place) {
        if (unit.scale() == ScaleWords.UNCLEAR) {
            throw new BadInputException(Phrase.of(
                    "file.unclearStatement",
                    "{place}: the unit is unclear; give pesos, UDIs, titles, miles or millones",
                    place));
        }
        if (stated == null) {
            stated = new Stated(unit, place);
            return;
        }
        requireAgreement(stated, new Stated(unit, place));
        Unit firmer = stated.unit().firm() ? stated.unit() : unit;
        stated = new Stated(
                new Unit(
                        firmer.scale(),
                        unit.counted() == null ? stated.unit().counted() : unit.counted(),
                        firmer.firm()),
                stated.unit().firm() ? stated.place() : place);
    }

    private static void requireAgreement(Stated one, Stated other) {
        if (disagree(one.unit(), other.unit())) {
            throw new BadInputException(Phrase.of(
                    "file.twoStatements",
                    "{place} gives the amounts in {unit} and {otherPlace} in {otherUnit}; keep one",
                    one.place(),
                    one.unit().words(),
                    other.place(),
                    other.unit().words()));
        }
    }

    private static boolean disagree(Unit one, Unit other) {
        return (one.firm() && other.firm() && one.scale() != other.scale())
                || (one.counted() != null && other.counted() != null && one.counted() != other.counted());
    }

    /** The units that a row gives for itself: after the number, or in a cell of their own. */
    private List<Unit> units(Line line) {
        List<Unit> units = new ArrayList<>();
        String suffix = line.cell(position).suffix();
        ScaleWords.unit(suffix).ifPresent(units::add);
        for (int i = 0; i < line.cells().size(); i++) {
            if (!header.isRead(i)) {
                beside(line, i).ifPresent(units::add);
            }
        }
        return units;
    }

    /** A letter such as M or K is a unit only where one is expected. In a column of currencies, pesos may count thousands. */
    Optional<Unit> beside(Line line, int column) {
        String text = line.cell(column).text();
        if (text.isEmpty()) {
            return Optional.empty();
        }
        String heading = header.plainHeading(column);
        boolean currency = CURRENCY_HEADINGS.contains(heading);
        if (currency || UNIT_HEADINGS.contains(heading) || (heading.isEmpty() && column == position + 1)) {
            return ScaleWords.unit(text).map(unit -> currency && unit.scale() == 0 ? soft(unit) : unit);
        }
        return ScaleWords.mayBeIn(text)
                ? ScaleWords.statement(text).filter(unit -> !followsFigure(line, column))
                : Optional.empty();
    }

    boolean holdsUnits(int column) {
        return UNIT_HEADINGS.contains(header.plainHeading(column))
                || CURRENCY_HEADINGS.contains(header.plainHeading(column));
    }

    /** Whether the cell to the left is some other figure, whose unit this one would be. */
    private boolean followsFigure(Line line, int column) {
        return column > 0 && !header.isRead(column - 1) && line.cell(column - 1).isFigure();
    }

    BigDecimal read(Line line, NumberStyle style, @Nullable Terms terms) {
        Unit own = null;
        for (Unit unit : units(line)) {
            if (unit.scale() == ScaleWords.UNCLEAR) {
                throw new BadInputException(Phrase.of(
                        "file.unclearUnit",
                        "give a number of pesos, UDIs, titles, miles or millones; this unit is unclear"));
            }
            if (own != null && disagree(own, unit)) {
                throw new BadInputException(Phrase.of("file.twoUnits", "this row gives two units; keep one"));
            }
            requireCounted(unit, terms);
            own = own == null || unit.firm() ? unit : own;
        }
        Unit general = stated == null ? null : stated.unit();
        // A column in pesos may hold 50 mdp.
        if (stated != null
                && own != null
                && disagree(stated.unit().scale() == 0 ? soft(stated.unit()) : stated.unit(), own)) {
            throw new BadInputException(Phrase.of(
                    "file.otherUnit",
                    "this amount is in {unit}, and {place} gives them in {otherUnit}; keep one",
                    own.words(),
                    stated.place(),
                    stated.unit().words()));
        }
        requireCounted(general, terms);
        Unit unit = own != null && own.firm() ? own : general != null && general.firm() ? general : null;
        int scale = unit == null ? 0 : unit.scale();
        Line.Cell cell = line.cell(position);
        BigDecimal number = (scale == 3 && own != null ? style.orMexican() : style)
                .read(ScaleWords.unit(cell.suffix()).isPresent() ? cell.withoutSuffix() : cell, Column.AMOUNT);
        requireNoDoubt(line, number, unit, own != null && own.firm());
        return number.movePointRight(scale);
    }

    private static Unit soft(Unit unit) {
        return new Unit(unit.scale(), unit.counted(), false);
    }

    private static void requireCounted(@Nullable Unit unit, @Nullable Terms terms) {
        if (unit != null && unit.counted() != null && terms != null && unit.counted() != Counted.in(terms)) {
            throw new BadInputException(Phrase.of(
                    "file.notTheAuctionsUnit",
                    "this amount is in {unit}, and auction {auction} is bid in {otherUnit}",
                    unit.counted().word,
                    terms.id(),
                    Counted.in(terms).word));
        }
    }

    private void requireNoDoubt(Line line, BigDecimal number, @Nullable Unit unit, boolean own) {
        if (!own) {
            for (Doubt doubt : doubts) {
                requireExplained(doubt, number, unit);
            }
            if (otherRows != null) {
                requireExplained(otherRows, number, unit);
            }
        }
        for (int i = 0; i < line.cells().size(); i++) {
            String text = line.cell(i).text();
            if (i == position || !ScaleWords.mayBeIn(text)) {
                continue;
            }
            // In a name or a reference such a word is part of the name, unless it is all there is.
            Optional<Mention> word = header.isRead(i)
                    ? ScaleWords.unit(text)
                            .flatMap(whole -> ScaleWords.mention(text))
                            .filter(whole -> text.length() > 3)
                    : ScaleWords.mention(
                            followsFigure(line, i) ? line.cell(i - 1).text() + " " + text : text);
            if (word.isPresent()) {
                requireExplained(
                        new Doubt(
                                word.get().scale(),
                                Phrase.of("file.column", "column {column}", header.name(i)),
                                word.get().afterFigure() ? SMALL : null),
                        number,
                        unit);
            }
        }
    }

    private static void requireExplained(Doubt doubt, BigDecimal number, @Nullable Unit unit) {
        boolean explained = doubt.below() == null
                ? unit != null && unit.scale() == doubt.scale()
                : unit != null || number.abs().compareTo(doubt.below()) >= 0 || number.signum() == 0;
        if (!explained) {
            throw new BadInputException(Phrase.of(
                    "file.doubtfulUnit",
                    "the unit is ambiguous, since {place} speaks of {unit}; write the unit after"
                            + " each amount, or delete those words",
                    doubt.place(),
                    doubt.scale() == ScaleWords.UNCLEAR
                            ? Phrase.of("file.another", "another")
                            : new Unit(doubt.scale(), null, true).words()));
        }
    }
}
