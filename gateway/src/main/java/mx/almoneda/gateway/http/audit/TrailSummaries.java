package mx.almoneda.gateway.http.audit;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import mx.almoneda.core.Event;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.VenueReasons;
import mx.almoneda.gateway.journal.Fact;

/** Each kind of journal entry that the trail shows, and a line that says what one is about. */
final class TrailSummaries {
    /** @param whole whether every field may be shown, which a kind that holds a secret must not say */
    private record Kind(boolean whole, Function<TrailRow, Phrase> summary) {}

    /** The gateway's notes to itself, and what stands only in a snapshot. */
    private static final Set<Class<?>> BOOKKEEPING = Set.of(
            Fact.Reported.class,
            Fact.Live.class,
            Fact.Salted.class,
            Fact.AccessChangesSeen.class,
            Event.Remembered.class,
            Event.Unsettled.class);

    private static final TrailSummaries ALL = new TrailSummaries();

    private final Map<Class<?>, Kind> kinds = new HashMap<>();

    private TrailSummaries() {
        TrailOfAuctions.addTo(this);
        TrailOfBadDays.addTo(this);
        TrailOfVenue.addTo(this);
        TrailOfPeople.addTo(this);
    }

    /** A kind whose details are all its fields. */
    <T> void whole(Class<T> kind, Function<T, Phrase> summary) {
        kinds.put(kind, new Kind(true, row -> summary.apply(kind.cast(row.what()))));
    }

    /** A kind that has no details but those that {@link AuditTrailJson} picks. */
    <T> void inPart(Class<T> kind, BiFunction<T, TrailRow, Phrase> summary) {
        kinds.put(kind, new Kind(false, row -> summary.apply(kind.cast(row.what()), row)));
    }

    static Phrase of(TrailRow row) {
        Kind kind = ALL.kinds.get(row.what().getClass());
        return kind == null
                ? Phrase.of("trail.other", "an entry of type {type}", row.type())
                : kind.summary().apply(row);
    }

    static boolean isBookkeeping(Class<?> kind) {
        return BOOKKEEPING.contains(kind);
    }

    static boolean isShownWhole(Class<?> kind) {
        return ALL.kinds.containsKey(kind) && ALL.kinds.get(kind).whole();
    }

    static Set<String> types() {
        return ALL.kinds.keySet().stream().map(TrailRow::typeOf).collect(Collectors.toCollection(TreeSet::new));
    }

    static Phrase because(Phrase act, String reason) {
        return reason.isEmpty()
                ? act
                : Phrase.of(
                        "trail.because",
                        "{act}: {reason}",
                        act,
                        VenueReasons.phrase(reason).<Object>map(own -> own).orElse(reason));
    }
}
