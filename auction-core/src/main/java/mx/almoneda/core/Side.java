package mx.almoneda.core;

/** Primary auctions take only buys. */
public enum Side {
    BUY,
    SELL
}
