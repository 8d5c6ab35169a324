package mx.almoneda.gateway.files;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import mx.almoneda.core.Phrase;

/** A table of cells under a header, with whatever stands above and below it. */
sealed interface Sheet extends Closeable permits CsvSheet, ExcelSheet {
    /** Text that the file holds outside this sheet's cells. */
    record Aside(Phrase place, String text) {}

    Header header();

    /** Offers every line from the first, until one is declined. */
    void scan(Predicate<Line> next) throws IOException;

    List<Aside> asides();

    boolean isHidden(int column);
}
