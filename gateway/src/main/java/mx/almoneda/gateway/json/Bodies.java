package mx.almoneda.gateway.json;

import java.util.List;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Side;
import org.jspecify.annotations.Nullable;

/**
 * The objects that a case file and the HTTP interface have in common. Each reader refuses keys that it does not know,
 * save those that the caller names because it reads them itself.
 */
public final class Bodies {
    private static final List<String> BID = List.of(
            "ref",
            "participant",
            "auction",
            "level",
            "amount",
            "percent",
            "side",
            "capacity",
            "account",
            "promoter",
            "fund",
            "pending",
            "competitive");
    private static final List<String> OPTION = List.of("ref", "participant", "auction", "amount", "account", "fund");
    private static final List<String> DECISION = List.of("outcome", "amount", "cutoff", "offerTakeUp");
    private static final List<String> PARTICIPANT = List.of(
            "id",
            "name",
            "kind",
            "group",
            "email",
            "settlementAgent",
            "eligibleFrom",
            "operator",
            "indevalAccount",
            "clientEmails");
    private static final int MAX_CLIENTS = 500;

    private Bodies() {}

    /**
     * A bid of the participant given: whether its own {@code participant} key may be believed is for the caller to say.
     * A missing level or amount is left to the entry checks, which refuse it with a code.
     */
    public static BidRequest bid(Input bid, String participant, Origin origin, String... otherKeys) {
        bid.only(BID, List.of(otherKeys));
        return new BidRequest(participant, bid.get("ref").id(), origin)
                .auction(bid.optional("auction", Input::id))
                .side(bid.optional("side", side -> side.word(Side.class), Side.BUY))
                .capacity(bid.optional("capacity", capacity -> capacity.word(Capacity.class), Capacity.OWN))
                .level(bid.optional("level", Input::decimal))
                .amount(bid.optional("amount", Input::decimal))
                .percent(bid.optional("percent", Input::decimal))
                .pending(bid.optional("pending", Input::flag, false))
                .competitive(bid.optional("competitive", Input::flag, true))
                .account(bid.optional("account", Input::id))
                .promoter(bid.optional("promoter", Input::id))
                .fund(bid.optional("fund", Input::id));
    }

    /** A winner's purchase under its option. */
    public static BidRequest option(Input option, String participant, Origin origin, String... otherKeys) {
        option.only(OPTION, List.of(otherKeys));
        return new BidRequest(participant, option.get("ref").id(), origin)
                .auction(option.optional("auction", Input::id))
                .competitive(false)
                .amount(option.optional("amount", Input::decimal))
                .account(option.optional("account", Input::id))
                .fund(option.optional("fund", Input::id));
    }

    /** Without an {@code outcome} it is an acceptance. */
    public static Decision decision(Input decision, String... otherKeys) {
        decision.only(DECISION, List.of(otherKeys));
        return new Decision(
                decision.optional("outcome", outcome -> outcome.word(Decision.Outcome.class), Decision.Outcome.ACCEPT),
                decision.optional("amount", Input::decimal),
                decision.optional("cutoff", Input::decimal),
                decision.optional("offerTakeUp", Input::flag, false));
    }

    /** Without a {@code name} it goes by its id. Its {@code kind} is required unless a usual one is given. */
    public static Participant participant(Input participant, Participant.@Nullable Kind usual, String... otherKeys) {
        participant.only(PARTICIPANT, List.of(otherKeys));
        String id = participant.get("id").id();
        return new Participant(
                id,
                participant.optional("name", Input::id, id),
                usual != null && !participant.has("kind")
                        ? usual
                        : participant.get("kind").word(Participant.Kind.class),
                participant.optional("group", Input::id),
                participant.optional("email", Input::id),
                participant.optional("settlementAgent", Input::id),
                participant.optional("eligibleFrom", Input::date),
                participant.optional("operator", Input::id),
                participant.optional("indevalAccount", Input::id),
                participant.optional("clientEmails", Bodies::clients, List.of()));
    }

    private static List<String> clients(Input list) {
        if (list.list().size() > MAX_CLIENTS) {
            throw list.fault(Expected.atMost(MAX_CLIENTS));
        }
        return list.list().stream().map(Input::id).distinct().toList();
    }
}
