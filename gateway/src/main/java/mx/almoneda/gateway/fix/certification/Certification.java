package mx.almoneda.gateway.fix.certification;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mx.almoneda.core.Phrase;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.certification.Checklist.Line;
import mx.almoneda.gateway.fix.certification.Checklist.State;
import mx.almoneda.gateway.fix.certification.Checklist.Step;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OptionalFields;
import mx.almoneda.gateway.fix.session.FixSession;
import mx.almoneda.gateway.fix.session.SessionConnection;
import mx.almoneda.gateway.fix.session.SessionObserver;
import mx.almoneda.gateway.language.Spanish;
import org.jspecify.annotations.Nullable;
import quickfix.Message;

/** Watches one session go through the checklist, and sets it the two tests that it cannot set itself. */
public final class Certification implements SessionObserver {
    private static final Duration TO_RECOVER = Duration.ofSeconds(10);
    private static final int MAX_WATCHED = 1000;
    private static final Set<Step> BEFORE_THE_GAP = EnumSet.range(Step.LOGON, Step.DUPLICATE);

    /** Reject, BusinessMessageReject and DontKnowTrade. */
    private static final Set<String> REJECTS = Set.of("3", "j", "Q");

    /** A report that a step rests on. The id is that of an AllocationReport. */
    private record Evidence(
            int seq, Step step, String type, @Nullable String id) {}

    private final FixSession session;
    private final Consumer<Checklist> onVerdict;
    private final Map<Step, Line> lines = new EnumMap<>(Step.class);

    /** The reports that a step rests on, by number. */
    private final NavigableMap<Integer, Evidence> evidence = new TreeMap<>();

    private final Set<Step> toConfirm = EnumSet.noneOf(Step.class);
    private final Map<Step, String> testRequests = new EnumMap<>(Step.class);
    private @Nullable Supplier<MessageBody> statusOfRetried;

    private long era;
    private int withheld;
    private long withheldAt;

    Certification(FixSession session, boolean corrections, Consumer<Checklist> onVerdict) {
        this.session = session;
        this.onVerdict = onVerdict;
        era = session.sequence().era();
        for (Step step : Step.values()) {
            if (corrections || !step.isFurther()) {
                lines.put(step, new Line(step, State.PENDING, "", ""));
            }
        }
        if (session.isLoggedOn()) {
            mark(
                    Step.LOGON,
                    State.PASS,
                    Phrase.of("certification.loggedOn", "it was logged on when the checklist began"));
        }
    }

    Checklist checklist() {
        return Checklist.of(session.compId(), lines.values());
    }

    @Override
    public void loggedOn() {
        mark(Step.LOGON, State.PASS, Phrase.of("certification.logon", "its Logon was accepted"));
        // A TestRequest is never resent, so one that went unanswered has to be asked anew.
        testRequests.clear();
        if (era != session.sequence().era()) {
            era = session.sequence().era();
            evidence.clear();
            toConfirm.clear();
            if (withheld != 0) {
                mark(
                        Step.GAP_RECOVERY,
                        State.FAIL,
                        Phrase.of(
                                "certification.reset",
                                "it reset its numbers instead of asking for message {number}",
                                withheld));
            }
        }
    }

    /** The next status report answers an identical retry. Another like it is what will be withheld. */
    @Override
    public void retried(Supplier<MessageBody> status) {
        statusOfRetried = status;
    }

    @Override
    public void sent(int seq, MessageBody body) {
        Step step = stepOf(body);
        if (step == null || !lines.containsKey(step) || !isPending(step) || evidence.size() == MAX_WATCHED) {
            return;
        }
        evidence.put(seq, new Evidence(seq, step, body.type(), body.field(Tag.ALLOC_REPORT_ID)));
        if (step.isFurther() && body.type().equals("8")) {
            // The step ends with the AllocationReport that follows.
            return;
        }
        if (BEFORE_THE_GAP.contains(step)) {
            mark(step, State.PASS, Phrase.of("certification.answered", "answered in message {number}", seq));
        } else {
            toConfirm.add(step);
            testRequests.remove(step);
            mark(step, State.PENDING, Phrase.of("certification.sent", "sent in message {number}", seq));
        }
    }

    private @Nullable Step stepOf(MessageBody body) {
        return switch (body.type()
                + (body.type().equals("AS") ? body.field(Tag.ALLOC_TRANS_TYPE) : body.field(Tag.EXEC_TYPE))) {
            case "80" -> Step.BID;
            case "88" -> Step.REFUSAL;
            case "8I" -> statusOfRetried != null ? Step.DUPLICATE : null;
            case "8F" -> Step.FILL;
            case "AS0" -> Step.ALLOCATION;
            case "8G" -> Step.CORRECTION;
            // A split is answered with a replacing report too.
            case "AS1" ->
                evidence.values().stream().anyMatch(sent -> sent.step() == Step.CORRECTION) ? Step.CORRECTION : null;
            case "8H", "AS2" -> Step.CANCELLATION;
            default -> null;
        };
    }

    @Override
    public void received(Message message) {
        String type = String.valueOf(OptionalFields.raw(message.getHeader(), Tag.MSG_TYPE));
        if (REJECTS.contains(type)
                || (type.equals("AT") && FixValues.rejectsAllocation(OptionalFields.raw(message, Tag.ALLOC_STATUS)))) {
            rejected(type, message)
                    .ifPresent(report -> mark(
                            report.step(),
                            State.FAIL,
                            Phrase.of(
                                    "certification.rejected",
                                    "it rejected message {number} (35={type})",
                                    report.seq(),
                                    type)));
        } else if (type.equals("0")) {
            testRequests.forEach((step, id) -> {
                if (id.equals(OptionalFields.raw(message, Tag.TEST_REQ_ID))) {
                    mark(
                            step,
                            State.PASS,
                            Phrase.of("certification.took", "it took the report, and answered TestRequest {id}", id));
                }
            });
        }
    }

    /** A reject that gives no number or id is of the latest report of the type that it names. */
    private Optional<Evidence> rejected(String type, Message reject) {
        long seq = OptionalFields.folio(reject, Tag.REF_SEQ_NUM);
        String id = OptionalFields.raw(reject, Tag.ALLOC_REPORT_ID);
        String refType = type.equals("Q") ? "8" : OptionalFields.raw(reject, Tag.REF_MSG_TYPE);
        return evidence.descendingMap().values().stream()
                .filter(report -> seq != 0
                        ? report.seq() == seq
                        : id != null ? id.equals(report.id()) : report.type().equals(refType))
                .findFirst();
    }

    @Override
    public void resendAsked(int first, int last) {
        if (withheld != 0 && first <= withheld && withheld <= last) {
            mark(
                    Step.GAP_RECOVERY,
                    State.PASS,
                    Phrase.of("certification.askedAgain", "it asked for message {number} again", withheld));
        }
    }

    void tick(long now) {
        if (withheld != 0 && isPending(Step.GAP_RECOVERY) && now - withheldAt > TO_RECOVER.toNanos()) {
            mark(
                    Step.GAP_RECOVERY,
                    State.FAIL,
                    Phrase.of(
                            "certification.notAsked",
                            "no ResendRequest for message {number} came within {seconds} seconds",
                            withheld,
                            TO_RECOVER.toSeconds()));
        }
        SessionConnection connection = session.connection();
        if (connection == null || !session.isUpToDate()) {
            return;
        }
        if (withheld == 0
                && statusOfRetried != null
                && BEFORE_THE_GAP.stream().allMatch(step -> state(step) == State.PASS)) {
            withheld = session.withhold(statusOfRetried.get());
            withheldAt = now;
            connection.sendTestRequest("CERTIFY-GAP");
            mark(
                    Step.GAP_RECOVERY,
                    State.PENDING,
                    Phrase.of("certification.withheld", "message {number} was withheld", withheld));
        }
        List<Step> unasked = toConfirm.stream()
                .filter(step -> isPending(step) && !testRequests.containsKey(step))
                .toList();
        if (!unasked.isEmpty()) {
            String id = "CERTIFY-" + session.sequence().nextOut();
            unasked.forEach(step -> testRequests.put(step, id));
            connection.sendTestRequest(id);
        }
    }

    private State state(Step step) {
        return requireNonNull(lines.get(step)).state();
    }

    private boolean isPending(Step step) {
        return state(step) == State.PENDING;
    }

    /** A failure is final. A pass gives way only to a reject of the report that it rests on. */
    private void mark(Step step, State state, Phrase detail) {
        if (isPending(step) || (state(step) == State.PASS && state == State.FAIL && step != Step.GAP_RECOVERY)) {
            lines.put(step, new Line(step, state, detail.text(), Spanish.of(detail)));
            if (checklist().verdict() != State.PENDING) {
                onVerdict.accept(checklist());
            }
        }
    }
}
