package mx.almoneda.gateway.documents;

import java.util.List;

/** A file of rows under headings. Its methods throw {@link UncheckedIOException} when the file cannot be written. */
sealed interface Table permits CsvTable, ExcelTable {
    void begin(String title, List<Column> columns, List<String> headings);

    void add(Row row);

    boolean holdsManySheets();

    void finish();
}
