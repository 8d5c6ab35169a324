package mx.almoneda.gateway.fix.certification;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the gateway has seen of one session's certification. */
public record Checklist(String compId, State verdict, List<Line> steps) {
    /** Of a step, or of them all. */
    public enum State {
        PENDING,
        PASS,
        FAIL
    }

    /** What a broker has to show. */
    public enum Step {
        LOGON("Log on with your password in Password(554)"),
        BID("Send a bid that is accepted (150=0)"),
        REFUSAL("Send a bid that is refused (150=8)"),
        DUPLICATE("Send the accepted bid again, unchanged; it is answered 150=I"),
        GAP_RECOVERY("The gateway then skips a number: ask for it with a ResendRequest within 10 seconds"),
        FILL("Take your fill (150=F) without rejecting it, and answer the TestRequest that follows"),
        ALLOCATION("Take your AllocationReport (AS) without rejecting it, and answer the TestRequest that follows"),
        CORRECTION("Take a trade correction (150=G) and its replacing AllocationReport (71=1) in the same way"),
        CANCELLATION("Take a trade cancel (150=H) and its cancelling AllocationReport (71=2) in the same way");

        private final String description;

        Step(String description) {
            this.description = description;
        }

        /** Whether it is asked only of a broker that chooses to rehearse corrections. */
        boolean isFurther() {
            return this == CORRECTION || this == CANCELLATION;
        }

        public String description() {
            return description;
        }
    }

    /** The detail says what was seen, and is empty while nothing has been. A verdict stored in format 1 has no Spanish. */
    public record Line(
            Step step, State state, String detail, @Nullable String detailSpanish) {}

    static Checklist of(String compId, Collection<Line> steps) {
        State verdict = steps.stream().allMatch(line -> line.state() == State.PASS) ? State.PASS : State.PENDING;
        return new Checklist(
                compId,
                steps.stream().anyMatch(line -> line.state() == State.FAIL) ? State.FAIL : verdict,
                List.copyOf(steps));
    }
}
