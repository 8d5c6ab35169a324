package mx.almoneda.gateway.files;

import java.io.Serial;
import java.util.List;
import java.util.Locale;

/** All that the reader says of a file, in English and Spanish. No sentence quotes a cell, which may hold a sealed level. */
enum Wording {
    // Places and words.
    ROW("row %s", "la fila %s"),
    CELL("row %s, column %s", "la fila %s, columna %s"),
    COLUMN("column %s", "la columna %s"),
    ROW_OF_SHEET("row %s of the sheet %s", "la fila %s de la hoja %s"),
    SHEET_NAME("the sheet's name", "el nombre de la hoja"),
    ANNOTATION("a comment, text box or page header", "un comentario, cuadro de texto o encabezado de página"),
    PESOS("pesos", "pesos"),
    UDIS("UDIs", "UDIS"),
    TITLES("titles", "títulos"),
    UNITS("units", "unidades"),
    THOUSANDS("thousands", "miles"),
    MILLIONS("millions", "millones"),
    THOUSAND_MILLIONS("thousands of millions", "miles de millones"),
    OF("%s of %s", "%s de %s"),
    ANOTHER("another", "otra"),
    BUY("buy", "compra"),
    SELL("sell", "venta"),
    OWN("own", "propia"),
    CLIENT("client", "terceros"),

    // Why a whole file is refused.
    EMPTY("the file is empty", "el archivo está vacío"),
    ENCODING(
            "the text mixes encodings or is cut short; save it again as UTF-8",
            "el texto mezcla codificaciones o está cortado; guárdelo de nuevo como UTF-8"),
    OLD_WORKBOOK(
            "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV, without one",
            "es un libro .xls antiguo o con contraseña; guárdelo como .xlsx o CSV, sin contraseña"),
    OPEN_DOCUMENT(
            "this is an OpenDocument (.ods) file; save it as .xlsx or CSV",
            "es un archivo OpenDocument (.ods); guárdelo como .xlsx o CSV"),
    DAMAGED(
            "this is no .xlsx workbook, or it is damaged; save it again as .xlsx or CSV",
            "no es un libro .xlsx o está dañado; guárdelo de nuevo como .xlsx o CSV"),
    UNPACKED("the workbook unpacks to more than the limit of %s", "el libro descomprimido rebasa el límite de %s"),
    LONG_CELL(
            "a cell holds more than Excel allows; save the workbook again",
            "una celda contiene más de lo que Excel permite; guarde el libro de nuevo"),
    LONG_ROW(
            "row %s: a quote opens here and never closes, or the row passes %s characters",
            "fila %s: aquí abren comillas que nunca cierran, o la fila pasa de %s caracteres"),
    MANY_BIDS("the file has more than the limit of %,d bids", "el archivo rebasa el límite de %,d posturas"),
    MANY_REMARKS(
            "the file has more than the limit of %,d rows that are no bids",
            "el archivo rebasa el límite de %,d filas que no son posturas"),
    NO_HEADER(
            "no header in the first %s rows: one row must name a column level (tasa, sobretasa or precio)"
                    + " and a column amount (monto) or percent (porcentaje), in a CSV or .xlsx file",
            "no hay encabezado en las primeras %s filas: se necesita una columna tasa, sobretasa o precio,"
                    + " y una columna monto o porcentaje, en un archivo CSV o .xlsx"),
    TWO_COLUMNS(
            "row %s: the columns %s and %s both give the %s; keep one",
            "fila %s: las columnas %s y %s dan el mismo dato; deje una"),
    UNCLEAR_STATEMENT(
            "%s: the unit is unclear; give pesos, UDIs, titles, miles or millones",
            "%s no deja clara la unidad; indique pesos, UDIS, títulos, miles o millones"),
    TWO_STATEMENTS(
            "%s gives the amounts in %s and %s in %s; keep one", "%s da los montos en %s y %s en %s; deje una unidad"),

    // Why a cell is refused.
    NO_HEADING(
            "this cell has no heading; if a number holds the delimiter, put it in quotes",
            "la celda no tiene encabezado; si un número lleva el delimitador, póngalo entre comillas"),
    CUT_BY_COMMA(
            "it is ambiguous whether the comma after this number ends it or is part of it;"
                    + " write it with a decimal point, or put it whole in quotes",
            "no se sabe si la coma que sigue a este número lo termina o es parte de él;"
                    + " escríbalo con punto decimal, o póngalo entero entre comillas"),
    ERROR_CELL(
            "the cell shows an error, or a formula that was never calculated",
            "la celda muestra un error o una fórmula sin calcular"),
    BAD_ID("give at most %s characters, on one line", "escriba hasta %s caracteres, en una línea"),
    BAD_SIDE("give buy (compra) or sell (venta)", "escriba compra o venta"),
    BAD_CAPACITY("give own (propia) or client (terceros)", "escriba propia o terceros"),
    BAD_ANSWER("give yes (sí) or no", "escriba sí o no"),
    NO_NUMBER(
            "give a number such as 7.25 or 1,000,000, of at most %s digits",
            "escriba un número como 7.25 o 1,000,000, de hasta %s dígitos"),
    PERCENT_AS_AMOUNT(
            "a share of the issue goes in a column percent (porcentaje)",
            "una parte de la emisión va en una columna porcentaje"),
    NOT_A_POINT(
            "the decimal mark of this file is a point, as in row %s, and this number is written the other way",
            "este archivo usa punto decimal, como en la fila %s, y este número está escrito al revés"),
    NOT_A_COMMA(
            "the decimal mark of this file is a comma, as in row %s, and this number is written the other way",
            "este archivo usa coma decimal, como en la fila %s, y este número está escrito al revés"),
    SEPARATOR(
            "it is ambiguous whether the separator marks thousands or decimals; write the number without it",
            "no se sabe si el separador es de miles o de decimales; escriba el número sin él"),
    SHORTENED(
            "a spreadsheet has shortened this number and may have lost digits; write it in full",
            "la hoja de cálculo abrevió este número y pudo perder dígitos; escríbalo completo"),
    UNCLEAR_UNIT(
            "give a number of pesos, UDIs, titles, miles or millones; this unit is unclear",
            "escriba un número de pesos, UDIS, títulos, miles o millones; esta unidad no es clara"),
    TWO_UNITS("this row gives two units; keep one", "esta fila da dos unidades; deje una"),
    OTHER_UNIT(
            "this amount is in %s, and %s gives them in %s; keep one",
            "este monto está en %s, y %s los da en %s; deje una unidad"),
    NOT_THE_AUCTIONS_UNIT(
            "this amount is in %s, and auction %s is bid in %s",
            "este monto está en %s, y la subasta %s se postula en %s"),
    DOUBTFUL_UNIT(
            "the unit is ambiguous, since %s speaks of %s; write the unit after each amount, or delete those words",
            "la unidad es ambigua, porque %s habla de %s; escriba la unidad tras cada monto, o borre esas palabras"),
    UNKNOWN_AMONG_ISSUES(
            "the file has forms for several issues, and row %s names one that the notice lacks; correct it",
            "el archivo tiene solicitudes de varias emisiones, y la fila %s nombra una que no está en la convocatoria; corríjala"),

    // Notes; those on rows have one form for a single row and one for several.
    SCALED("the amounts were read in %s, as %s says", "los montos se leyeron en %s, como dice %s"),
    OTHER_SHEET(
            "the sheet %s holds bids too, and only %s was read",
            "la hoja %s también tiene posturas, y solo se leyó %s"),
    HIDDEN_COLUMN("the column %s is hidden, and was read", "la columna %s está oculta y se leyó"),
    IGNORED_COLUMN(
            "the column %s is no part of a bid, and was left out",
            "la columna %s no es parte de una postura y se omitió"),
    UNKNOWN_ISSUE(
            "row %s names an issue that the notice lacks; its bids go to auction %s",
            "la fila %s nombra una emisión que no está en la convocatoria; sus posturas van a la subasta %s"),
    OTHER_AUCTION(
            "row %s names the issue of auction %s, so its bids go there",
            "la fila %s nombra la emisión de la subasta %s, y ahí van sus posturas"),
    MORE("and more of the kind", "y otras semejantes"),
    REMARK("row %s is a total or a remark, and was left out", "la fila %s es un total o una nota y se omitió"),
    REMARKS("rows %s are totals or remarks, and were left out", "las filas %s son totales o notas y se omitieron"),
    UNUSED_ROW(
            "row %s has no level and no amount, and was left out",
            "la fila %s no tiene cotización ni monto y se omitió"),
    UNUSED_ROWS(
            "rows %s have no level and no amount, and were left out",
            "las filas %s no tienen cotización ni monto y se omitieron"),
    HIDDEN_ROW(
            "row %s is hidden, and was read as a bid; delete it if it is none",
            "la fila %s está oculta y se leyó como postura; bórrela si no lo es"),
    HIDDEN_ROWS(
            "rows %s are hidden, and were read as bids; delete those that are none",
            "las filas %s están ocultas y se leyeron como posturas; borre las que no lo sean"),
    MERGED_ROW(
            "row %s takes the value of a cell merged from above",
            "la fila %s toma el valor de una celda combinada desde arriba"),
    MERGED_ROWS(
            "rows %s take the values of cells merged from above",
            "las filas %s toman los valores de celdas combinadas desde arriba"),
    BLANK_ROW(
            "row %s leaves %s blank, which is read as %s and not as the row above",
            "la fila %s deja %s en blanco, lo que se lee como %s y no como la fila anterior"),
    BLANK_ROWS(
            "rows %s leave %s blank, which is read as %s and not as the row above",
            "las filas %s dejan %s en blanco, lo que se lee como %s y no como la fila anterior");

    /** A wording with its values, which may be wordings in turn. */
    record Said(Wording wording, List<Object> values) {
        String in(Locale language) {
            return String.format(
                    Locale.ROOT,
                    language.getLanguage().equals("es") ? wording.spanish : wording.english,
                    values.stream()
                            .map(value -> value instanceof Wording word ? word.of() : value)
                            .map(value -> value instanceof Said said ? said.in(language) : value)
                            .toArray());
        }
    }

    /** Why a file or a cell cannot be read, not yet in any language. */
    static final class UnreadableException extends RuntimeException {
        @Serial
        private static final long serialVersionUID = 1L;

        final transient Said why;

        private UnreadableException(Said why) {
            super(why.wording().name(), null, false, false);
            this.why = why;
        }
    }

    private final String english;
    private final String spanish;

    Wording(String english, String spanish) {
        this.english = english;
        this.spanish = spanish;
    }

    Said of(Object... values) {
        return new Said(this, List.of(values));
    }

    UnreadableException refusal(Object... values) {
        return new UnreadableException(of(values));
    }
}
