package mx.almoneda.core;

/** Which level a winner is awarded: the marginal one, its own, or the two-sided rate. */
public enum Method {
    SINGLE,
    MULTIPLE,
    EQUILIBRIUM
}
