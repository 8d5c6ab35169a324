package mx.almoneda.core;

/** What a user may do. {@code VENDOR} is a price vendor, who reads decided two-sided books. */
public enum Role {
    ADMIN,
    COORDINATOR,
    ISSUER,
    DESK,
    BIDDER,
    AUDITOR,
    VENDOR
}
