package mx.almoneda.gateway.fix.codec;

import org.jspecify.annotations.Nullable;

/** A whole message, one character to a byte, and the order in it if that has the usual shape. */
public record Frame(String text, @Nullable PlainOrder order) {}
