package mx.almoneda.core;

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
}
