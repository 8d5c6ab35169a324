package mx.almoneda.core;

/** Pesos, or inflation-indexed investment units. */
public enum Currency {
    MXN,
    UDI
}
