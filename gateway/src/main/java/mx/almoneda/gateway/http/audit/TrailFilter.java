package mx.almoneda.gateway.http.audit;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Expected;
import mx.almoneda.gateway.json.Input;
import org.jspecify.annotations.Nullable;

/**
 * Which rows of the trail an auditor asked for. What is null was not asked.
 *
 * @param until the first instant that is left out
 * @param from the record at which to begin, in either direction
 */
record TrailFilter(
        boolean newestFirst,
        @Nullable Long from,
        @Nullable Instant since,
        @Nullable Instant until,
        @Nullable String notice,
        @Nullable String auction,
        @Nullable String by,
        @Nullable String participant,
        @Nullable Long folio,
        Set<String> types) {
    private static final int DATE_LENGTH = "2027-01-13".length();

    static Route describe(Route route) {
        return route.query("order", "`oldest` first, the default, or `newest`")
                .query("since", "From this date or instant")
                .query("until", "Up to and with this date or instant")
                .query("by", "Only what this user or FIX session did")
                .query("participant", "Only what concerns this participant")
                .query("folio", "Only what concerns this bid or award")
                .query("notice", "Only this notice's entries")
                .query("auction", "Only this auction's entries")
                .query("type", "Only these types, separated by commas")
                .query("from", "Begin at the record of this number");
    }

    static TrailFilter of(Call call) {
        Instant since =
                call.query("since").map(text -> edge("since", text, false)).orElse(null);
        Instant until =
                call.query("until").map(text -> edge("until", text, true)).orElse(null);
        if (since != null && until != null && !since.isBefore(until)) {
            throw new BadInputException("until", Phrase.of("trail.backwards", "cannot be before since"));
        }
        Set<String> types = call.query("type").stream()
                .flatMap(Pattern.compile(",")::splitAsStream)
                .map(String::strip)
                .collect(Collectors.toSet());
        if (!TrailSummaries.types().containsAll(types)) {
            throw new BadInputException("type", Expected.oneOf(TrailSummaries.types()));
        }
        return new TrailFilter(
                call.newestFirst(),
                number(call, "from"),
                since,
                until,
                text(call, "notice"),
                text(call, "auction"),
                text(call, "by"),
                text(call, "participant"),
                number(call, "folio"),
                types);
    }

    private static @Nullable String text(Call call, String name) {
        return call.query(name).map(String::strip).orElse(null);
    }

    private static @Nullable Long number(Call call, String name) {
        return call.query(name).map(text -> Call.number(name, text.strip())).orElse(null);
    }

    private static Instant edge(String name, String text, boolean end) {
        // An offset's plus sign that was not escaped arrives as a space.
        Input given = new JsonFields()
                .with(name, text.strip().replace(' ', '+'))
                .asInput()
                .get(name);
        return text.strip().length() <= DATE_LENGTH
                ? given.date()
                        .plusDays(end ? 1 : 0)
                        .atStartOfDay(MexicoCity.ZONE)
                        .toInstant()
                : given.instant().plusNanos(end ? 1 : 0);
    }

    /** Whether a row passes all but the folio and the participant, which need more than the row. */
    boolean admits(TrailRow row) {
        return (since == null || !row.at().isBefore(since))
                && (until == null || row.at().isBefore(until))
                && (auction == null || row.concernsAuction(auction))
                && (by == null || by.equals(row.by()))
                && (types.isEmpty() || types.contains(row.type()));
    }

    boolean admits(List<String> parties) {
        return participant == null || parties.contains(participant);
    }
}
