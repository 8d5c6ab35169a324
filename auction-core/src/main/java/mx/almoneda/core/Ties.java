package mx.almoneda.core;

/** How the level that does not fit is shared. */
public enum Ties {
    FIFO,
    PRO_RATA
}
