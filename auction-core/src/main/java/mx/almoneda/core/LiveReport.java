package mx.almoneda.core;

/** What a {@code multivalores} notice shows while bids arrive, beyond names and amounts. */
public enum LiveReport {
    NONE,
    LEVELS,
    RATES,
    RANGES
}
