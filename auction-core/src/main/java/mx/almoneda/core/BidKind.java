package mx.almoneda.core;

/** How an award comes about. Only a competitive bid has a level of its own. */
public enum BidKind {
    COMPETITIVE,
    NON_COMPETITIVE,
    TAKE_UP,
    OPTION
}
