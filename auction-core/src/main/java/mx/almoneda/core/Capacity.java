package mx.almoneda.core;

/** Whose account a bid is for. */
public enum Capacity {
    OWN,
    CLIENT
}
