package mx.almoneda.core;

/** Where a bid is in its life. A bid that won only a part ends as {@code PARTLY_FILLED}. */
public enum BidState {
    LIVE,
    PENDING,
    WITHDRAWN,
    REPLACED,
    VOIDED,
    CANCELLED,
    FILLED,
    PARTLY_FILLED,
    EXPIRED;

    public boolean isLive() {
        return this == LIVE || this == PENDING;
    }

    /** Whether the bid was taken out of the book before the auction ended. */
    public boolean isRemoved() {
        return this == WITHDRAWN || this == REPLACED || this == VOIDED;
    }
}
