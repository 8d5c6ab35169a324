package mx.almoneda.gateway.files;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.errors.BadInputException;
import org.jspecify.annotations.Nullable;

/** The row that names a sheet's columns, in either language, any case, with or without accents and units. */
public final class Header {
    /** How far down the header may be. */
    static final int ROWS_SEARCHED = 100;

    private static final int LONGEST = 100;
    private static final Pattern NOT_A_WORD = Pattern.compile("[^a-z0-9]+");
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");
    private static final Pattern BRACKETED = Pattern.compile("\\([^)]*\\)|\\[[^]]*]");
    private static final Pattern FILLER = Pattern.compile(
            "\\b(de|del|la|en|o|y|of|the|in|or|no|n|num|numero|number|clave|postura|bid|solicitad[oa]|ofrecid[oa]"
                    + "|valor|nominal|anual|pct|mxn|pesos|udis?|titulos|titles|mil|miles|thousands|millones|millions|mdp|mdu|mm|k|000s?|cifras|expresado|pbs?|bps?|puntos base|basis points)\\b");
    private static final Pattern BASIS_POINTS = Pattern.compile("\\b(pbs?|bps?|puntos base|basis points)\\b");

    private final Line line;
    private final Map<Column, Integer> positions = new EnumMap<>(Column.class);
    private final List<Integer> ignored = new ArrayList<>();
    private final List<String> plain = new ArrayList<>();
    private final BitSet read = new BitSet();
    private @Nullable BadInputException clash;
    private int width;

    private Header(Line line) {
        this.line = line;
        for (int i = 0; i < line.cells().size(); i++) {
            plain.add(heading(i).length() > LONGEST ? "?" : plain(heading(i)));
            if (line.cell(i).isBlank()) {
                continue;
            }
            width = i + 1;
            Optional<Column> column = column(line.cell(i).text());
            read.set(i, column.isPresent());
            if (column.isEmpty()) {
                ignored.add(i);
            } else if (positions.putIfAbsent(column.get(), i) != null) {
                clash = new BadInputException(Phrase.of(
                        "file.twoColumns",
                        "row {row}: the columns {one} and {other} both give the {key}; keep one",
                        line.number(),
                        name(position(column.get())),
                        name(i),
                        Words.of(column.get())));
            }
        }
    }

    /** The line as a header, if it names a level and an amount or a percent. */
    static Optional<Header> of(Line line) {
        Header header = new Header(line);
        if (!(header.has(Column.LEVEL) || header.has(Column.COMPETITIVE))
                || !(header.has(Column.AMOUNT) || header.has(Column.PERCENT))) {
            return Optional.empty();
        }
        if (header.clash != null) {
            throw header.clash;
        }
        return Optional.of(header);
    }

    static BadInputException missing() {
        return new BadInputException(Phrase.of(
                "file.noHeader",
                "no header in the first {rows} rows: one row must name a column level (tasa,"
                        + " sobretasa or precio) and a column amount (monto) or percent (porcentaje), in a CSV or .xlsx file",
                ROWS_SEARCHED));
    }

    private static Optional<Column> column(String heading) {
        if (heading.length() > LONGEST) {
            return Optional.empty();
        }
        String name = plain(FILLER.matcher(plain(BRACKETED.matcher(heading).replaceAll(" ")))
                .replaceAll(" "));
        return heading.startsWith("%") && Set.of("", "emision", "issue").contains(name)
                ? Optional.of(Column.PERCENT)
                : Column.named(name);
    }

    /** Lower-case words without accents or punctuation. */
    static String plain(String text) {
        String bare =
                ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
        return NOT_A_WORD.matcher(bare.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
    }

    boolean isInBasisPoints() {
        return BASIS_POINTS.matcher(plainHeading(position(Column.LEVEL))).find();
    }

    String heading(int position) {
        return line.cell(position).text();
    }

    String plainHeading(int position) {
        return position >= 0 && position < plain.size() ? plain.get(position) : "";
    }

    /** Whether a column is part of a bid. */
    boolean isRead(int position) {
        return read.get(position);
    }

    boolean isNumber(int position) {
        return NumberStyle.COLUMNS.stream().anyMatch(column -> position(column) == position);
    }

    /** Whether a line's part of a bid is all merged from above, and so says nothing new. */
    boolean isAllMerged(Line other) {
        return other.merged().intersects(read)
                && read.stream()
                        .allMatch(i -> other.merged().get(i) || other.cell(i).isBlank());
    }

    int row() {
        return line.number();
    }

    boolean has(Column column) {
        return positions.containsKey(column);
    }

    /** Counted from zero, and -1 if the sheet lacks it. */
    int position(Column column) {
        return positions.getOrDefault(column, -1);
    }

    /** The number of columns up to the last that has a heading. */
    int width() {
        return width;
    }

    List<Integer> ignored() {
        return ignored;
    }

    /** Whether a line is this header again, as where two files were joined. */
    boolean isRepeatedBy(Line other) {
        return other.cell(position(Column.LEVEL)).equals(line.cell(position(Column.LEVEL)))
                && IntStream.range(0, width).allMatch(i -> other.cell(i).equals(line.cell(i)));
    }

    String name(int position) {
        StringBuilder letters = new StringBuilder();
        for (int rest = position; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        String heading = line.cell(position).text();
        return heading.isEmpty() || heading.length() > LONGEST
                ? letters.toString()
                : letters + " (" + heading.replaceAll("\\p{Cc}+", " ") + ")";
    }
}
