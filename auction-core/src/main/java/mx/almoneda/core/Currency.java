package mx.almoneda.core;

/** Pesos, or inflation-indexed investment units. */
public enum Currency {
    MXN,
    UDI;

    Phrase describe(Number amount) {
        return Phrase.of("amount.money", "{amount:amount} {currency}", amount, name());
    }
}
