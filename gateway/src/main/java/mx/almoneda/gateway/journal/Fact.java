package mx.almoneda.gateway.journal;

import java.util.List;
import java.util.Map;
import mx.almoneda.gateway.access.AccessChange;
import mx.almoneda.gateway.access.Approval;
import mx.almoneda.gateway.access.Custody;
import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.access.SigningKey;
import mx.almoneda.gateway.access.User;
import org.jspecify.annotations.Nullable;

/** What the gateway journals beside the core's events. Names and fields are the journal's format. */
public sealed interface Fact {
    record UserSet(User user) implements Fact {}

    record FixAccountSet(FixAccount account) implements Fact {}

    record AccessChanged(AccessChange change) implements Fact {}

    /** A user has read the access changes up to this one. */
    record AccessChangesSeen(String user, long id) implements Fact {}

    record CustodySet(Custody custody) implements Fact {}

    record CustodyEnded(String participant) implements Fact {}

    record ApprovalSet(Approval approval) implements Fact {}

    record ApprovalEnded(String user, boolean granted) implements Fact {}

    /** The key that signs from now on. */
    record SigningKeyAdded(SigningKey key) implements Fact {}

    /** Something that an administrator did which changes no other state, such as setting a session's numbers. */
    record Act(String what) implements Fact {}

    /** Why the act just before was done, where its own event has no place for that. The subject is an auction or a series. */
    record ReasonGiven(String subject, String reason) implements Fact {}

    /**
     * Reports of one kind have gone out, or are queued, for an auction's bids before position {@code next}; for all if it is negative.
     *
     * @param correction the number of the correction whose reports these are. Those of all earlier ones have gone
     */
    record Reported(
            String auction,
            Reports kind,
            int next,
            @Nullable Integer correction) implements Fact {
        public Reported(String auction, Reports kind, int next) {
            this(auction, kind, next, null);
        }
    }

    /** Random bytes that no outlet shows, so that two published hashes cannot confirm a guess at a sealed bid between them. */
    record Salted(String salt) implements Fact {}

    /**
     * In a snapshot: the notices that a restart must load.
     *
     * @param records how many each one's stream has, since the chain cannot show a gap to who reads only that; format 1
     *     lacks them
     */
    record Live(List<String> notices, @Nullable Map<String, Long> records) implements Fact {}

    /** The reports that one event can owe to every bid of an auction. */
    enum Reports {
        MADE_FIRM,
        OUTCOME,
        ALLOCATION,
        CORRECTION
    }
}
