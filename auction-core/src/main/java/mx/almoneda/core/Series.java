package mx.almoneda.core;

/** The daily figures that settlement depends on: pesos per UDI, and the bank funding rate in percent. */
public enum Series {
    UDI,
    FUNDING
}
