package mx.almoneda.gateway.documents;

import java.util.List;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.language.Language;
import org.jspecify.annotations.Nullable;

/** A file of rows under headings. Its methods throw {@link UncheckedIOException} when the file cannot be written. */
sealed interface Table permits CsvTable, ExcelTable {
    void begin(String title, List<Column> columns, List<String> headings);

    /** @param terms null for a sheet that spans auctions, whose headings then name no unit */
    default void begin(Language language, String titleKey, List<Column> columns, @Nullable Terms terms) {
        begin(
                language.say(titleKey),
                columns,
                columns.stream().map(column -> column.heading(language, terms)).toList());
    }

    void add(Row row);

    boolean holdsManySheets();

    void finish();
}
