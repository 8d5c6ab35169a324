package mx.almoneda.gateway.files;

import static mx.almoneda.gateway.files.Workbook.attribute;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One sheet of a workbook, as rows in which every row of a merge has its value. */
final class Worksheet {
    /** Cells merged down a column. Across columns the value stays in the first, where its heading is. */
    private record Merge(int column, int first, int last) {}

    private record Running(int last, Line.Cell cell) {}

    private static final int COLUMNS = 16_384;
    static final int ROWS = 1 << 20;

    private final Workbook book;
    private final Workbook.Tab tab;
    private final List<Merge> merges = new ArrayList<>();
    private final BitSet hiddenColumns = new BitSet();
    private final List<String> margins = new ArrayList<>();

    /** Merges are listed after the cells, so they take a pass of their own. */
    Worksheet(Workbook book, Workbook.Tab tab) {
        this.book = book;
        this.tab = tab;
        int[] widest = {0};
        boolean[] shared = {false};
        book.read(tab.part(), (name, xml) -> {
            switch (name) {
                case "row" -> widest[0] = 0;
                case "c" -> {
                    int column = column(attribute(xml, "r"), 0);
                    book.charge(column - widest[0]);
                    widest[0] = Math.max(widest[0], column);
                    shared[0] = attribute(xml, "t").equals("s");
                }
                // A shared text is stored once, and read as often as a cell names it.
                case "v" ->
                    book.charge(shared[0] ? shared(Workbook.value(xml, true)).length() : 0);
                case "col" -> {
                    if (isTrue(attribute(xml, "hidden"))) {
                        hiddenColumns.set(
                                Math.min(COLUMNS, Integer.parseInt(attribute(xml, "min"))) - 1,
                                Math.min(COLUMNS, Integer.parseInt(attribute(xml, "max"))));
                    }
                }
                case "mergeCell" -> merge(attribute(xml, "ref").split(":", -1));
                case "oddHeader", "oddFooter", "firstHeader", "firstFooter" ->
                    book.keep(margins, Workbook.value(xml, false).replaceAll("&(\"[^\"]*\"|[0-9]+|.)", " "));
                default -> {}
            }
            return true;
        });
        merges.sort(Comparator.comparingInt(Merge::first));
    }

    private void merge(String[] corners) {
        if (corners.length == 2 && row(corners[1]) > row(corners[0])) {
            merges.add(new Merge(column(corners[0], 0), row(corners[0]), row(corners[1])));
        }
    }

    String name() {
        return tab.name();
    }

    boolean isHidden(int column) {
        return hiddenColumns.get(column);
    }

    /** Its comments, text boxes, and printed header and footer. */
    List<String> annotations() {
        List<String> all = new ArrayList<>(margins);
        all.addAll(book.annotations(tab));
        return all;
    }

    /** Offers the rows until one is declined. A merge that starts in the header's row or above ends there. */
    void scan(int header, Predicate<Line> next) {
        Map<Integer, Running> running = new HashMap<>();
        int[] number = {0};
        int[] begun = {0};
        book.read(tab.part(), (name, xml) -> {
            if (!name.equals("row")) {
                return true;
            }
            String given = attribute(xml, "r");
            int row = given.isEmpty() ? number[0] + 1 : Integer.parseInt(given);
            if (row <= number[0] || row > ROWS) {
                throw Workbook.damaged();
            }
            number[0] = row;
            boolean hidden =
                    isTrue(attribute(xml, "hidden")) || attribute(xml, "ht").matches("0(\\.0*)?");
            List<Line.Cell> cells = cells(xml);
            running.values().removeIf(merge -> merge.last() < row);
            BitSet merged = new BitSet();
            book.charge(running.size());
            if (!cells.isEmpty()) {
                running.forEach((column, merge) -> {
                    book.charge(Math.max(0, column - cells.size())
                            + (long) merge.cell().text().length());
                    put(cells, column, merge.cell());
                    merged.set(column);
                });
            }
            for (; begun[0] < merges.size() && merges.get(begun[0]).first() <= row; begun[0]++) {
                Merge merge = merges.get(begun[0]);
                int last = merge.first() <= header ? Math.min(header, merge.last()) : merge.last();
                if (merge.first() == row && merge.column() < cells.size()) {
                    running.put(merge.column(), new Running(last, cells.get(merge.column())));
                }
            }
            return next.test(new Line(row, cells, hidden, merged));
        });
    }

    private List<Line.Cell> cells(XMLStreamReader xml) throws XMLStreamException {
        List<Line.Cell> cells = new ArrayList<>();
        int column = -1;
        for (int event = xml.next(); !ends(event, xml, "row"); event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("c")) {
                column = column(attribute(xml, "r"), column + 1);
                put(cells, column, cell(xml));
            }
        }
        return cells;
    }

    private static void put(List<Line.Cell> cells, int column, Line.Cell cell) {
        while (cells.size() <= column && !cell.isBlank()) {
            cells.add(Line.Cell.BLANK);
        }
        if (column < cells.size()) {
            cells.set(column, cell);
        }
    }

    private Line.Cell cell(XMLStreamReader xml) throws XMLStreamException {
        String type = attribute(xml, "t");
        String style = attribute(xml, "s");
        boolean number = type.isEmpty() || type.equals("n");
        boolean formula = false;
        String value = null;
        for (int event = xml.next(); !ends(event, xml, "c"); event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                switch (xml.getLocalName()) {
                    case "f" -> formula = true;
                    case "v" -> value = Workbook.value(xml, number);
                    case "is" -> value = Workbook.richText(xml);
                    default -> {}
                }
            }
        }
        if (value == null || (number && value.isBlank())) {
            // A formula that was never calculated is no more a value than #REF! is.
            return formula ? Line.Cell.ERROR : Line.Cell.BLANK;
        }
        if (number) {
            return book.format(style.isEmpty() ? 0 : Integer.parseInt(style)).show(value);
        }
        return switch (type) {
            case "e" -> Line.Cell.ERROR;
            case "b" -> Line.Cell.of(Boolean.toString(isTrue(value)));
            case "s" -> Line.Cell.of(shared(value));
            default -> Line.Cell.of(value);
        };
    }

    private String shared(String index) {
        return index.isBlank() ? "" : book.sharedText(Integer.parseInt(index.strip()));
    }

    private static boolean ends(int event, XMLStreamReader xml, String element) {
        return event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(element);
    }

    private static boolean isTrue(String value) {
        return value.equals("1") || value.equals("true");
    }

    /** Of an address such as {@code C7}, counted from zero. A cell may leave its address out. */
    private static int column(String address, int usual) {
        int column = 0;
        for (int i = 0; i < address.length() && address.charAt(i) >= 'A' && column <= COLUMNS; i++) {
            column = column * 26 + address.charAt(i) - 'A' + 1;
        }
        column = column == 0 ? usual : column - 1;
        if (column >= COLUMNS) {
            throw Workbook.damaged();
        }
        return column;
    }

    private static int row(String address) {
        return Integer.parseInt(address.replaceFirst("^[A-Z]+", ""));
    }
}
