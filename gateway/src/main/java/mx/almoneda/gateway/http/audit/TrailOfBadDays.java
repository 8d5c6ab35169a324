package mx.almoneda.gateway.http.audit;

import static mx.almoneda.gateway.http.audit.TrailSummaries.because;

import mx.almoneda.core.Correction;
import mx.almoneda.core.Event;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.journal.Fact;

/** What the trail says of outages, of mended mistakes, and of take-up offers. */
final class TrailOfBadDays {
    private TrailOfBadDays() {}

    static void addTo(TrailSummaries all) {
        all.whole(
                Event.LetStand.class,
                e -> because(Phrase.of("trail.letStand", "the book stands as the outage left it"), e.reason()));
        all.whole(
                Event.DecisionPostponed.class,
                e -> Phrase.of("trail.postponed", "an outage put the decision off until {due}", e.decisionDue()));
        all.whole(
                Event.SettlementMoved.class,
                e -> because(
                        Phrase.of("trail.settlementMoved", "settlement moved to {date}", e.settles()), e.reason()));
        all.whole(
                Event.BidRestored.class,
                e -> because(Phrase.of("trail.restored", "bid {folio} was restored", e.folio()), e.reason()));
        all.whole(
                Event.Corrected.class,
                e -> because(
                        Phrase.of(
                                "trail.correction",
                                "correction {number}, {what}",
                                e.correction().number(),
                                change(e.correction())),
                        e.correction().reason()));
        all.whole(
                Fact.ReasonGiven.class,
                e -> Phrase.of(
                        "trail.reason",
                        "the reason for the act before, on {subject}: {reason}",
                        e.subject(),
                        e.reason()));
        addTakeUp(all);
    }

    private static void addTakeUp(TrailSummaries all) {
        all.whole(
                Event.DecisionHeld.class,
                e -> e.decision() == null
                        ? Phrase.of("trail.decisionLapsed", "the decision that waited can no longer take effect")
                        : Phrase.of("trail.decisionHeld", "the issuer's decision waits for the coordinator's answer"));
        all.whole(
                Event.TakeUpOffered.class,
                e -> Phrase.of(
                        "trail.offered",
                        "the coordinator is offered {amount:amount} at {level}, until {expires}",
                        e.offer().amount(),
                        e.offer().level(),
                        e.offer().expires()));
        all.whole(
                Event.TakeUpWithdrawn.class,
                e -> because(
                        Phrase.of("trail.noTakeUp", "the coordinator will not take up the shortfall"), e.reason()));
    }

    private static Phrase change(Correction correction) {
        Phrase what = correction.folio() == 0
                ? Phrase.of("trail.ofAll", "{kind}", correction.kind())
                : Phrase.of("trail.ofAward", "{kind} of award {folio}", correction.kind(), correction.folio());
        return correction.was() == null || correction.now() == null
                ? what
                : Phrase.of("trail.fromTo", "{what}, from {was} to {now}", what, correction.was(), correction.now());
    }
}
