package mx.almoneda.gateway.http.audit;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.core.Event;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.journal.Fact;

/** What the trail says of participants, users and FIX sessions. */
final class TrailOfPeople {
    private TrailOfPeople() {}

    static void addTo(TrailSummaries all) {
        all.whole(
                Event.ParticipantSet.class,
                e -> Phrase.of(
                        "trail.participant",
                        "participant {id} was set: {name} ({kind})",
                        e.participant().id(),
                        e.participant().name(),
                        e.participant().kind()));
        all.inPart(
                Fact.UserSet.class,
                (e, row) -> e.user().disabled()
                        ? Phrase.of(
                                "trail.userDisabled",
                                "user {id} ({role}) is disabled",
                                e.user().id(),
                                e.user().role())
                        : Phrase.of(
                                "trail.user",
                                "user {id} ({role}) was set",
                                e.user().id(),
                                e.user().role()));
        all.inPart(
                Fact.FixAccountSet.class,
                (e, row) -> e.account().disabled()
                        ? Phrase.of(
                                "trail.sessionDisabled",
                                "FIX session {id} is disabled",
                                e.account().compId())
                        : Phrase.of(
                                "trail.session",
                                "FIX session {id} was set",
                                e.account().compId()));
        all.whole(Fact.Act.class, e -> act(e.what()));
        all.inPart(
                Fact.SigningKeyAdded.class,
                (e, row) -> Phrase.of(
                        "trail.signingKey",
                        "key {id} signs from now on",
                        e.key().id()));
        all.whole(
                Fact.AccessChanged.class,
                e -> Phrase.of(
                        "trail.accessChanged",
                        "access change for {subject}: {what}",
                        e.change().subject(),
                        e.change().what()));
        all.whole(
                Fact.CustodySet.class,
                e -> Phrase.of(
                        "trail.custody",
                        "the custody of {id} was set",
                        e.custody().participant()));
        all.whole(
                Fact.CustodyEnded.class,
                e -> Phrase.of("trail.custodyEnded", "the custody of {id} ended", e.participant()));
        all.inPart(
                Fact.ApprovalSet.class,
                (e, row) -> Phrase.of(
                        "trail.approval",
                        "a change to user {id} waits until {until}",
                        e.approval().user(),
                        e.approval().until()));
        all.whole(
                Fact.ApprovalEnded.class,
                e -> e.granted()
                        ? Phrase.of("trail.approved", "the change to user {id} took effect", e.user())
                        : Phrase.of("trail.notApproved", "the change to user {id} was dropped", e.user()));
    }

    /** The journal holds these acts as English sentences, whose wording is part of its format. */
    private static Phrase act(String what) {
        Matcher cut = Pattern.compile("disconnected FIX session (.+)").matcher(what);
        if (cut.matches()) {
            return Phrase.of("trail.disconnected", "FIX session {id} was disconnected", cut.group(1));
        }
        Matcher set = Pattern.compile("set the numbers of FIX session (.+) to (\\d+)\\D+(\\d+)\\D*")
                .matcher(what);
        return set.matches()
                ? Phrase.of(
                        "trail.numbers",
                        "the numbers of FIX session {id} were set to {in} in and {out} out",
                        set.group(1),
                        set.group(2),
                        set.group(3))
                : Phrase.of("trail.act", "{what}", what);
    }
}
