package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.MexicoCity;
import mx.almoneda.simulator.client.Sandbox;

/**
 * Finds a case a place in a sandbox whose clock moves only forward. A case whose day has passed is moved on by whole
 * weeks to days with the same business days, which changes no day count and so no figure.
 */
public final class CaseDates {
    static final Set<String> INSTANTS = Set.of("opens", "closes", "decisionDue");
    static final Set<String> DAYS = Set.of("date", "settles", "maturity", "lastCoupon", "eligibleFrom");
    static final LocalDate END = LocalDate.of(2200, 1, 1);

    private static final int WEEKS_SEARCHED = 12 * 52;
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private final CaseFile file;
    private final List<LocalDate> window;
    private final List<LocalDate> coupons;
    private final List<LocalDate> series = new ArrayList<>();

    public CaseDates(CaseFile file) {
        this.file = file;
        this.window = Stream.of("closes", "opens", "date", "settles")
                .flatMap(this::days)
                .toList();
        // A floating coupon compounds every business day since the last one, and may reach back over a weekend.
        this.coupons = file.auctions().stream().anyMatch(Terms::floating)
                ? days("lastCoupon").map(day -> day.minusDays(5)).toList()
                : List.of();
        seriesIn(file.json())
                .forEach(values ->
                        values.fieldNames().forEachRemaining(day -> series.add(LocalDate.parse(day.strip()))));
    }

    private static Stream<JsonNode> seriesIn(JsonNode json) {
        return Stream.concat(CaseFile.items(json.path("series")), json.path("acts").findValues("values").stream());
    }

    private Stream<LocalDate> days(String key) {
        return Stream.of(file.notice(), file.json().path("acts"))
                .flatMap(part -> part.findValues(key).stream())
                .map(Json::text)
                .filter(text -> text != null && DAY.matcher(text).lookingAt())
                .map(text -> INSTANTS.contains(key) ? MexicoCity.day(MexicoCity.parse(text)) : LocalDate.parse(text));
    }

    /** An instant early enough for the case to be played on its own dates. */
    public Instant start() {
        return window.isEmpty()
                ? Sandbox.START
                : MexicoCity.at(Collections.min(window).minusWeeks(2), 9, 0);
    }

    /** The last day to which the case gives a series a value, or else the day given. */
    LocalDate seriesUntil(LocalDate otherwise) {
        return Stream.concat(series.stream(), Stream.of(otherwise))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** The fewest weeks by which the case must move, clear of the series' values that others gave up to a day. */
    public Optional<Long> weeksToMove(Sandbox sandbox, LocalDate seriesTaken) {
        if (window.isEmpty()) {
            return Optional.of(0L);
        }
        Instant now = sandbox.now();
        LocalDate latest = Stream.concat(days("maturity"), window.stream())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        long least = Math.max(0, ChronoUnit.WEEKS.between(window.get(0), MexicoCity.day(now)));
        return LongStream.range(least, least + WEEKS_SEARCHED)
                .takeWhile(weeks -> weeks == 0 || latest.plusWeeks(weeks + 2).isBefore(END))
                .filter(weeks -> !now.isAfter(noticeDeadline(sandbox, weeks)))
                // An earlier run on this sandbox may have given values for the days just ahead of its clock.
                .filter(weeks -> hasOwnSeries(weeks, seriesTaken)
                        && (weeks == 0
                                || hasOwnSeries(weeks, MexicoCity.day(now).plusWeeks(1))))
                .filter(weeks -> hasSameBusinessDays(sandbox, weeks))
                .boxed()
                .findFirst();
    }

    private Instant noticeDeadline(Sandbox sandbox, long weeks) {
        String opens = Json.text(file.notice().path("opens"));
        if (file.isTwoSided() && opens != null) {
            return moved(MexicoCity.parse(opens), weeks).minus(Duration.ofMinutes(15));
        }
        return sandbox.noticeDeadline(firstDay().plusWeeks(weeks));
    }

    /** A notice that gives only its settlement is auctioned a few days before it. */
    private LocalDate firstDay() {
        return Collections.min(window).minusDays(window.equals(days("settles").toList()) ? 6 : 0);
    }

    private boolean hasOwnSeries(long weeks, LocalDate taken) {
        boolean usesSeries = !series.isEmpty()
                || !coupons.isEmpty()
                || file.auctions().stream().anyMatch(terms -> terms.currency().equals("UDI"));
        return !usesSeries
                || Stream.of(window, coupons, series)
                        .flatMap(List::stream)
                        .allMatch(day -> day.plusWeeks(weeks).isAfter(taken));
    }

    private boolean hasSameBusinessDays(Sandbox sandbox, long weeks) {
        LocalDate first = Stream.concat(coupons.stream(), Stream.of(firstDay()))
                .min(Comparator.naturalOrder())
                .orElseThrow();
        // A holiday or a new window moves the settlement on.
        boolean settlesAsGiven =
                file.notice().hasNonNull("settles") && file.acts().isEmpty();
        LocalDate last = Collections.max(window).plusDays(settlesAsGiven ? 0 : 6);
        return first.datesUntil(last.plusDays(1))
                .allMatch(day -> sandbox.isBusinessDay(day) == sandbox.isBusinessDay(day.plusWeeks(weeks)));
    }

    public CaseFile movedBy(long weeks) {
        ObjectNode copy = file.json().deepCopy();
        for (String part : List.of("notice", "participants", "acts")) {
            CaseFile.rewrite(copy.path(part), (key, text) -> {
                if (INSTANTS.contains(key)) {
                    return MexicoCity.format(moved(MexicoCity.parse(text), weeks));
                }
                return DAYS.contains(key) ? moveDaysIn(text, weeks) : null;
            });
        }
        seriesIn(copy).forEach(values -> CaseFile.rekey(values, day -> moveDaysIn(day, weeks)));
        return new CaseFile(file.name(), copy);
    }

    static String moveDaysIn(String text, long weeks) {
        return DAY.matcher(text).replaceAll(day -> {
            try {
                return LocalDate.parse(day.group()).plusWeeks(weeks).toString();
            } catch (DateTimeParseException e) {
                return day.group();
            }
        });
    }

    private static Instant moved(Instant instant, long weeks) {
        return instant.atZone(MexicoCity.ZONE).plusWeeks(weeks).toInstant();
    }
}
