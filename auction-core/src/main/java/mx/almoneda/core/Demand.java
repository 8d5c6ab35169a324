package mx.almoneda.core;

/** What a bid asks for at a given issue size. */
final class Demand {
    /** A whole issue, in hundredths of a percent. */
    static final int WHOLE = 10_000;

    private final long lot;
    private final long floor;

    Demand(Rules rules, Terms terms) {
        lot = terms.lot();
        // GBM, rule 5: a percent bid never counts for less than the minimum.
        floor = rules.has(Rulebook.Clause.LIFT_TO_MINIMUM) ? (terms.minimum() + lot - 1) / lot * lot : 0;
    }

    long of(Bid bid, long issue) {
        return of(bid.amount(), bid.percentUnits(), issue);
    }

    long of(long amount, int percentUnits, long issue) {
        if (percentUnits == 0) {
            return amount;
        }
        long share = share(percentUnits, issue);
        return amount == 0 ? share : Math.min(amount, share);
    }

    long share(int percentUnits, long issue) {
        // In two parts, since the plain product can pass a long.
        long exact = issue / WHOLE * percentUnits + issue % WHOLE * percentUnits / WHOLE;
        return Math.max(floor, exact / lot * lot);
    }
}
