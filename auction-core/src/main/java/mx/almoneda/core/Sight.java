package mx.almoneda.core;

/** How much of a bid somebody may see. */
public enum Sight {
    NONE,
    /** Who bid and how much, but not the level. */
    NAMES_AND_AMOUNTS,
    /** Level and amount, but not who. */
    BLIND,
    /** Who, level and amount, but not the bidder's clients or staff. */
    NAMED,
    ALL;

    public boolean showsNames() {
        return this != NONE && this != BLIND;
    }

    public boolean showsLevels() {
        return this != NONE && this != NAMES_AND_AMOUNTS;
    }

    /** Whether a name may stand beside a level, as it does in an award. */
    public boolean showsBoth() {
        return showsNames() && showsLevels();
    }

    /** Whether this shows nothing that the other hides. */
    boolean isWithin(Sight other) {
        return (!showsNames() || other.showsNames())
                && (!showsLevels() || other.showsLevels())
                && (this != ALL || other == ALL);
    }
}
