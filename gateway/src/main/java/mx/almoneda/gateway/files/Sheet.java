package mx.almoneda.gateway.files;

import java.io.IOException;
import java.util.function.Predicate;

/** A table of cells under a header. */
sealed interface Sheet permits CsvSheet, ExcelSheet {
    Header header();

    /** Offers the lines below the header, until one is declined. */
    void scan(Predicate<Line> next) throws IOException;
}
