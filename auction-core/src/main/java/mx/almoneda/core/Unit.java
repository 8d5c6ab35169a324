package mx.almoneda.core;

/** What an amount counts. */
public enum Unit {
    FACE,
    TITLES
}
