package mx.almoneda.gateway.files;

import mx.almoneda.core.Phrase;

/**
 * What is wrong with one cell. It never quotes the cell, which may hold a sealed level.
 *
 * @param column the column's letter, with its heading if it has one: {@code C (Tasa)}
 */
public record RowFault(int row, String column, Phrase phrase) {
    public String message() {
        return phrase.text();
    }

    public String text() {
        return "row " + row + ", column " + column + ": " + message();
    }
}
