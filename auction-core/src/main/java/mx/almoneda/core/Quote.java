package mx.almoneda.core;

/** What a level is: a rate in percent, or a price per 100 of face value. */
public enum Quote {
    YIELD,
    SPREAD,
    DISCOUNT_RATE,
    PRICE
}
