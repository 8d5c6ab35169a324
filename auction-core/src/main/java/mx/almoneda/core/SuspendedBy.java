package mx.almoneda.core;

/** Who or what suspended an auction. Only one that an outage suspended may be closed as it stands. */
public enum SuspendedBy {
    COORDINATOR,
    ISSUER,
    OUTAGE,
    HOLIDAY
}
