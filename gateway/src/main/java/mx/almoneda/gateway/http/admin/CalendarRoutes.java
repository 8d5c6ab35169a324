package mx.almoneda.gateway.http.admin;

import static mx.almoneda.gateway.http.json.JsonSchema.DATE;
import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.Code;
import mx.almoneda.core.Fault;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.core.Series;
import mx.almoneda.core.Venue;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.engine.Background;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.http.json.ClockJson;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.PhraseJson;
import mx.almoneda.gateway.http.json.ReasonJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Input;

/** The business clock, the holidays and the daily series. */
public final class CalendarRoutes {

    private static final JsonSchema YEAR = OBJECT.required("year", WHOLE).required("holidays", DATE.list());

    private CalendarRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.get("/clock", "Read the business clock")
                        .byAnyUser()
                        .answers(ClockJson.SCHEMA, call -> call.command(venue -> ClockJson.of(venue, call.engine()))),
                Route.put("/clock", "Move a sandbox's clock forward; answers once all that fell due has happened")
                        .by(Role.ADMIN)
                        .body(OBJECT.required("now", INSTANT).optional("outage running", JsonSchema.FLAG))
                        .answers(ClockJson.SCHEMA, CalendarRoutes::moveClock),
                Route.get("/calendar/{year}", "List a year's weekday closures")
                        .byAnyUser()
                        .answers(YEAR, call -> {
                            long year = Call.number("year", call.path("year"));
                            if (year < 1 || year > 9999) {
                                throw new BadInputException("year", Phrase.of("http.year", "give one from 1 to 9999"));
                            }
                            return call.command(venue -> year(venue, (int) year));
                        }),
                Route.put("/holidays/{date}", "Close the banks on a date")
                        .by(Role.ADMIN)
                        .answers(YEAR, call -> setHoliday(call, true)),
                Route.delete("/holidays/{date}", "Open the banks on a date, even one that the rule closes")
                        .by(Role.ADMIN)
                        .answers(YEAR, call -> setHoliday(call, false)),
                Route.get("/series/{name}", "List the values of `udi` or `funding`")
                        .byAnyUser()
                        .paged()
                        .answers(
                                OBJECT.required("date", DATE)
                                        .required("value", DECIMAL)
                                        .page(),
                                call -> {
                                    Series series = call.path("name", Series.class);
                                    return call.command(venue -> new TreeMap<>(
                                                    venue.registry().series(series)))
                                            .thenApply(values -> call.page(
                                                    values.entrySet(),
                                                    day -> day.getKey().toString(),
                                                    day -> new JsonFields()
                                                            .with("date", day.getKey())
                                                            .with("value", day.getValue())));
                                }),
                Route.put(
                                "/series/{name}",
                                "Merge values by date into `udi` or `funding`, and price or reprice the awards that need them")
                        .by(Role.ADMIN)
                        .body(DECIMAL.byKey())
                        .query(
                                "check",
                                "`true` refuses a doubtful value with IMPLAUSIBLE, where it would be entered with a warning")
                        .query("reason", "Why, for the trail")
                        .answers(PhraseJson.WARNINGS.required("merged", WHOLE), CalendarRoutes::merge));
    }

    private static CompletableFuture<JsonFields> merge(Call call) {
        Series series = call.path("name", Series.class);
        Map<LocalDate, BigDecimal> values = call.body().series("reason");
        String reason = ReasonJson.optional(call.body().has("reason") ? call.body() : call.queried("reason"));
        boolean check = call.flag("check");
        return call.onPrimary(primary -> {
                    List<Fault> warnings = primary.venue().settlement().mergeSeries(series, values, check);
                    ReasonJson.record(primary, Words.of(series), reason);
                    return warnings;
                })
                .thenApply(warnings ->
                        new JsonFields().with("merged", values.size()).with("warnings", PhraseJson.faults(warnings)));
    }

    private static CompletableFuture<JsonFields> moveClock(Call call) {
        if (!call.engine().isSandbox()) {
            throw new RefusedException(
                    Code.WRONG_STATE,
                    Phrase.of("http.realClock", "only a sandbox's clock can be moved; this gateway follows real time"));
        }
        Instant now = call.body().get("now").instant();
        boolean outage = call.body().optional("outage", Input::flag, false);
        boolean running = call.body().optional("running", Input::flag, false);
        return call.onPrimary(primary -> {
                    primary.transaction().setClock(now, outage, running);
                    return ClockJson.of(primary.venue(), call.engine());
                })
                .thenCompose(
                        clock -> call.onWorker(Background.done(call.engine())).thenApply(done -> clock));
    }

    private static CompletableFuture<JsonFields> setHoliday(Call call, boolean closed) {
        LocalDate date = new JsonFields()
                .with("date", call.path("date"))
                .asInput()
                .get("date")
                .date();
        return call.command(venue -> {
            venue.registry().setHoliday(date, closed);

            return year(venue, date.getYear());
        });
    }

    private static JsonFields year(Venue venue, int year) {
        return new JsonFields()
                .with("year", year)
                .with("holidays", venue.registry().calendar().holidays(year));
    }
}
