package mx.almoneda.core;

/** One thing wrong with an input, and the field that holds it, such as {@code auctions[0].lot}. */
public record Fault(String field, String message) {}
