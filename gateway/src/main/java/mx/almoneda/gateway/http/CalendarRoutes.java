package mx.almoneda.gateway.http;

import static mx.almoneda.gateway.http.Schema.DATE;
import static mx.almoneda.gateway.http.Schema.DECIMAL;
import static mx.almoneda.gateway.http.Schema.FLAG;
import static mx.almoneda.gateway.http.Schema.INSTANT;
import static mx.almoneda.gateway.http.Schema.OBJECT;
import static mx.almoneda.gateway.http.Schema.WHOLE;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.Code;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.core.Series;
import mx.almoneda.gateway.BadInputException;
import mx.almoneda.gateway.engine.Tenure;

/** The business clock, the holidays and the daily series. */
final class CalendarRoutes {
    static final Schema CLOCK = OBJECT.required("now", INSTANT).required("sandbox", FLAG);

    private static final Schema YEAR = OBJECT.required("year", WHOLE).required("holidays", DATE.list());

    private CalendarRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.get("/clock", "Read the business clock")
                        .byAnyUser()
                        .answers(CLOCK, call -> call.command(tenure -> clock(new Fields(), tenure))),
                Route.put("/clock", "Move a sandbox's clock forward; answers once all that fell due has happened")
                        .by(Role.ADMIN)
                        .body(OBJECT.required("now", INSTANT))
                        .answers(CLOCK, CalendarRoutes::moveClock),
                Route.get("/calendar/{year}", "List a year's weekday closures")
                        .byAnyUser()
                        .answers(YEAR, call -> {
                            long year = Call.number("year", call.path("year"));
                            if (year < 1 || year > 9999) {
                                throw new BadInputException("year: give one from 1 to 9999");
                            }
                            return call.command(tenure -> year(tenure, (int) year));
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
                                    return call.command(tenure -> new TreeMap<>(
                                                    tenure.venue().registry().series(series)))
                                            .thenApply(values -> call.page(
                                                    values.entrySet(),
                                                    day -> day.getKey().toString(),
                                                    day -> new Fields()
                                                            .with("date", day.getKey())
                                                            .with("value", day.getValue())));
                                }),
                Route.put(
                                "/series/{name}",
                                "Merge values by date into `udi` or `funding`, and price the awards that waited for them")
                        .by(Role.ADMIN)
                        .body(DECIMAL.byKey())
                        .answers(OBJECT.required("merged", WHOLE), call -> {
                            Series series = call.path("name", Series.class);
                            Map<LocalDate, BigDecimal> values = call.body().series();
                            return call.change(
                                    new Fields().with("merged", values.size()),
                                    tenure -> tenure.venue().settlement().mergeSeries(series, values));
                        }));
    }

    static Fields clock(Fields into, Tenure tenure) {
        return into.with("now", tenure.venue().now())
                .with("sandbox", tenure.engine().isSandbox());
    }

    private static CompletableFuture<Fields> moveClock(Call call) {
        if (!call.engine().isSandbox()) {
            throw new RefusedException(
                    Code.WRONG_STATE, "only a sandbox's clock can be moved; this gateway follows real time");
        }
        Instant now = call.body().get("now").instant();
        return call.command(tenure -> {
            tenure.venue().moveClock(now);
            return clock(new Fields(), tenure);
        });
    }

    private static CompletableFuture<Fields> setHoliday(Call call, boolean closed) {
        LocalDate date = new Fields()
                .with("date", call.path("date"))
                .asInput()
                .get("date")
                .date();
        return call.command(tenure -> {
            tenure.venue().registry().setHoliday(date, closed);
            tenure.venue().settlement().priceAllWaiting();
            return year(tenure, date.getYear());
        });
    }

    private static Fields year(Tenure tenure, int year) {
        return new Fields()
                .with("year", year)
                .with("holidays", tenure.venue().registry().calendar().holidays(year));
    }
}
