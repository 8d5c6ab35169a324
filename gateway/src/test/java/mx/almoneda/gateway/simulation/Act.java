package mx.almoneda.gateway.simulation;

import java.util.List;

/** What people do: each act, the states in which it makes sense, and how often it is chosen beside the others. */
enum Act {
    OUTAGE("open closed", 2),
    SUSPEND("announced open", 2),
    LET_STAND("suspended", 6),
    RESUME("suspended", 6),
    VOID_BID("open suspended closed", 6),
    RESTORE_BID("open suspended closed", 5),
    COMMIT_TAKE_UP("open closed", 4),
    WITHDRAW_TAKE_UP("open closed", 2),
    MOVE_SETTLEMENT("open closed allocated", 4),
    DECLARE_HOLIDAY("announced open closed allocated", 2),
    WITHDRAW_HOLIDAY("suspended allocated", 1),
    CORRECT_SERIES("closed allocated", 8),
    CORRECT_VENDOR_PRICES("allocated", 8),
    SPLIT("allocated", 4),
    MARK_PAID("allocated", 2),
    DEFAULT("allocated", 6),
    REOPEN("allocated", 7),
    CANCEL("suspended closed", 1),
    ANNUL("allocated void", 1);

    private final List<String> states;
    private final int weight;

    Act(String states, int weight) {
        this.states = List.of(states.split(" "));
        this.weight = weight;
    }

    /** Zero where it makes no sense. */
    int weight(Issue issue, String state) {
        boolean suits =
                switch (this) {
                    case COMMIT_TAKE_UP, WITHDRAW_TAKE_UP -> issue.deal().hasTakeUp();
                    case CORRECT_SERIES -> issue.needsUdi() || issue.is("pricing", "floating-coupon");
                    case CORRECT_VENDOR_PRICES -> issue.deal().isTwoSided();
                    default -> true;
                };
        return suits && states.contains(state) ? weight : 0;
    }
}
