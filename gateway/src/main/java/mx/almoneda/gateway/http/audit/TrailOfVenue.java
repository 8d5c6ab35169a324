package mx.almoneda.gateway.http.audit;

import static java.util.Objects.requireNonNull;
import static mx.almoneda.gateway.http.audit.TrailSummaries.because;

import mx.almoneda.core.Event;
import mx.almoneda.core.Phrase;

/** What the trail says of the calendar, the series, the limits and the queue. */
final class TrailOfVenue {
    private TrailOfVenue() {}

    static void addTo(TrailSummaries all) {
        addDates(all);
        addLimits(all);
        addQueue(all);
        addRulebooks(all);
    }

    private static void addRulebooks(TrailSummaries all) {
        all.inPart(
                Event.RulebookSet.class,
                (e, row) -> Phrase.of(
                        "trail.rulebook",
                        "house rulebook {id} was set, based on {base}",
                        e.rules().id(),
                        e.rules().base()));
        all.whole(
                Event.RulebookRemoved.class,
                e -> Phrase.of("trail.rulebookRemoved", "house rulebook {id} was removed", e.id()));
    }

    private static void addDates(TrailSummaries all) {
        all.inPart(Event.ClockMoved.class, (e, row) -> Phrase.of("trail.clock", "the sandbox's clock was moved"));
        all.whole(
                Event.SeriesMerged.class,
                e -> e.values().size() == 1
                        ? Phrase.of(
                                "trail.value",
                                "the {series} value of {date} is {value}",
                                e.series(),
                                e.values().firstKey(),
                                requireNonNull(e.values().get(e.values().firstKey())))
                        : Phrase.of(
                                "trail.values",
                                "{count} {series} values were entered",
                                e.values().size(),
                                e.series()));
        all.whole(
                Event.HolidaySet.class,
                e -> e.closed()
                        ? Phrase.of("trail.holiday", "{date} is a holiday", e.date())
                        : Phrase.of("trail.businessDay", "{date} is a business day", e.date()));
    }

    private static void addLimits(TrailSummaries all) {
        all.whole(
                Event.PlacedElsewhere.class,
                e -> e.amount() == null
                        ? Phrase.of("trail.placementRemoved", "paper {id}, placed elsewhere, no longer counts", e.id())
                        : Phrase.of(
                                "trail.placement",
                                "paper {id}, placed elsewhere, counts for {amount:amount} {currency} until {maturity}",
                                e.id(),
                                e.amount(),
                                e.currency(),
                                e.maturity()));
        all.whole(
                Event.CreditLineSet.class,
                e -> e.amount() == null
                        ? Phrase.of(
                                "trail.lineRemoved",
                                "the {currency} credit line with {coordinator} was removed",
                                e.currency(),
                                e.coordinator())
                        : Phrase.of(
                                "trail.line",
                                "the credit line with {coordinator} is {amount:amount} {currency}",
                                e.coordinator(),
                                e.amount(),
                                e.currency()));
        all.whole(
                Event.ProgrammeSet.class,
                e -> e.amount() == null
                        ? Phrase.of("trail.programmeRemoved", "the {currency} programme was removed", e.currency())
                        : Phrase.of(
                                "trail.programme",
                                "the programme is {amount:amount} {currency}",
                                e.amount(),
                                e.currency()));
        all.whole(
                Event.BarSet.class,
                e -> because(
                        e.barred()
                                ? Phrase.of("trail.barred", "{participant} was barred", e.participant())
                                : Phrase.of("trail.unbarred", "the bar on {participant} was lifted", e.participant()),
                        e.reason()));
        all.inPart(
                Event.GuardsSet.class,
                (e, row) -> Phrase.of("trail.guards", "{participant} set its own guards", e.participant()));
    }

    private static void addQueue(TrailSummaries all) {
        all.whole(
                Event.RequestsServed.class,
                e -> Phrase.of(
                        "trail.served",
                        "the auction answers queued requests: {count}",
                        e.requests().size()));
        all.whole(
                Event.EligibleListSet.class,
                e -> Phrase.of(
                        "trail.eligible",
                        "the eligible list was replaced; instruments: {count}",
                        e.symbols().size()));
        all.whole(
                Event.RequestQueued.class,
                e -> Phrase.of(
                        "trail.requested",
                        "an auction of {symbol} was asked for ({source})",
                        e.request().symbol(),
                        e.request().source()));
        all.whole(
                Event.RequestsDropped.class,
                e -> Phrase.of("trail.dropped", "the requests for {symbol} left the queue", e.symbol()));
    }
}
