package mx.almoneda.core;

import java.time.Instant;

/** Where an auction is in its life. */
public enum AuctionState {
    ANNOUNCED,
    OPEN,
    SUSPENDED,
    CLOSED,
    ALLOCATED,
    VOID,
    CANCELLED;

    public boolean isDecided() {
        return this == ALLOCATED || this == VOID;
    }

    public boolean isOver() {
        return isDecided() || this == CANCELLED;
    }

    /** Whether auditors see the book: from the close, and in an auction cancelled early, from when it would have closed. */
    public boolean isOpenToAuditors(Window window, Instant now) {
        return this == CLOSED || isDecided() || (this == CANCELLED && !now.isBefore(window.closes()));
    }
}
