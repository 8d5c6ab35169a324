package mx.almoneda.core;

import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Who may bid in the name of a participant that has custody of its access: only a desk or an operator that it names. */
final class Agents {
    private Function<String, Optional<? extends Collection<String>>> desksInCustody = participant -> Optional.empty();

    void learnFrom(Function<String, Optional<? extends Collection<String>>> desks) {
        desksInCustody = desks;
    }

    /** Null if the sender may. The participant of a request is the bidder itself, or else its operator. */
    @Nullable
    Refusal check(Participant bidder, BidRequest request) {
        boolean byOperator = !bidder.id().equals(request.participant);
        if (byOperator
                && !request.participant.equals(bidder.operator())
                && desksInCustody.apply(bidder.id()).isPresent()) {
            return notNamed(bidder.id(), request.participant);
        }
        if (!request.origin.channel().isDesk()) {
            return null;
        }
        Refusal refusal = desk(bidder.id(), request.origin.house());
        return refusal == null && byOperator ? desk(request.participant, request.origin.house()) : refusal;
    }

    private @Nullable Refusal desk(String participant, String coordinator) {
        return desksInCustody
                        .apply(participant)
                        .map(named -> named.contains(coordinator))
                        .orElse(true)
                ? null
                : notNamed(participant, coordinator);
    }

    private static Refusal notNamed(String participant, String agent) {
        return new Refusal(
                Code.NOT_ELIGIBLE,
                Phrase.of(
                        "custody.notNamed",
                        "{participant} is in custody, and its officer has not named {agent} to bid for it",
                        participant,
                        agent));
    }
}
