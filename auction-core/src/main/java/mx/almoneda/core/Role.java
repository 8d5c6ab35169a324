package mx.almoneda.core;

/**
 * What a user may do. {@code VENDOR} is a price vendor, who reads decided two-sided books. An {@code OFFICER} manages
 * its participant's access, and sees no bid.
 */
public enum Role {
    ADMIN,
    COORDINATOR,
    ISSUER,
    DESK,
    BIDDER,
    AUDITOR,
    VENDOR,
    OFFICER
}
