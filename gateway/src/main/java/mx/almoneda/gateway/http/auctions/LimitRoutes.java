package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Guard;
import mx.almoneda.core.Quote;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.ReasonJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Expected;
import mx.almoneda.gateway.json.Input;
import org.jspecify.annotations.Nullable;

/** What limits a participant: credit lines, bars, and a bidder's own guards. */
public final class LimitRoutes {
    private static final int MAX_GUARDS = 16;
    static final JsonSchema MONEY =
            OBJECT.required("currency", word(Currency.values())).required("amount", DECIMAL);
    private static final JsonSchema LINE = MONEY.required("participant", TEXT);
    private static final JsonSchema BAR =
            OBJECT.required("participant reason", TEXT).optional("reasonSpanish", TEXT);
    private static final JsonSchema GUARD =
            OBJECT.optional("quote", word(Quote.values())).optional("maxAmount minLevel maxLevel", DECIMAL);
    private static final JsonSchema GUARDS = OBJECT.required("guards", GUARD.list());

    private LimitRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.get("/credit-lines", "List the lines that this coordinator has given")
                        .by(Role.COORDINATOR)
                        .paged()
                        .answers(
                                LINE.page(),
                                call -> call.command(venue -> venue.registry()
                                                .creditLines(call.user().participant()))
                                        .thenApply(all -> call.page(
                                                all,
                                                line -> line(line.participant(), line.currency(), line.amount())))),
                Route.put("/credit-lines/{participant}", "Give a participant a line in this coordinator's auctions")
                        .by(Role.COORDINATOR)
                        .body(MONEY)
                        .answers(
                                LINE,
                                call -> setLine(
                                        call,
                                        call.body().get("currency").word(Currency.class),
                                        call.body().get("amount").decimal())),
                Route.delete(
                                "/credit-lines/{participant}/{currency}",
                                "Remove a line, which leaves the participant without a limit")
                        .by(Role.COORDINATOR)
                        .answers(
                                LINE.allOptional(), call -> setLine(call, call.path("currency", Currency.class), null)),
                Route.get("/bars", "List this coordinator's bars, or for an administrator those from the whole venue")
                        .by(Role.COORDINATOR, Role.ADMIN)
                        .paged()
                        .answers(
                                BAR.page(),
                                call -> call.command(venue -> venue.registry().bars(barring(call)))
                                        .thenApply(all -> call.page(all, bar -> bar(bar.participant(), bar.reason())))),
                Route.put(
                                "/bars/{participant}",
                                "Bar a participant from this coordinator's auctions, or as administrator from all")
                        .by(Role.COORDINATOR, Role.ADMIN)
                        .body(ReasonJson.SCHEMA)
                        .answers(
                                BAR,
                                call -> setBar(
                                        call, true, ReasonJson.read(call.body().get("reason")))),
                Route.delete("/bars/{participant}", "Lift one's own bar")
                        .by(Role.COORDINATOR, Role.ADMIN)
                        .answers(BAR, call -> setBar(call, false, "")),
                Route.get("/guards", "Read this bidder's guards against mistyped bids")
                        .by(Role.BIDDER)
                        .answers(
                                GUARDS,
                                call -> call.command(venue -> venue.registry()
                                                .guards(call.user().participant()))
                                        .thenApply(LimitRoutes::guards)),
                Route.put("/guards", "Replace this bidder's guards; they bind its FIX sessions too")
                        .by(Role.BIDDER)
                        .body(GUARDS)
                        .answers(GUARDS, LimitRoutes::setGuards));
    }

    private static CompletableFuture<JsonFields> setLine(Call call, Currency currency, @Nullable BigDecimal amount) {
        String participant = call.path("participant");
        return call.change(
                line(participant, currency, amount),
                venue -> venue.registry().setCreditLine(call.user().participant(), participant, currency, amount));
    }

    private static JsonFields line(String participant, Currency currency, @Nullable BigDecimal amount) {
        return new JsonFields()
                .with("participant", participant)
                .with("currency", currency)
                .with("amount", amount);
    }

    private static String barring(Call call) {
        return call.user().role() == Role.ADMIN ? "" : call.user().participant();
    }

    private static CompletableFuture<JsonFields> setBar(Call call, boolean barred, String reason) {
        String participant = call.path("participant");
        return call.change(
                bar(participant, reason), venue -> venue.registry().setBar(barring(call), participant, barred, reason));
    }

    private static JsonFields bar(String participant, String reason) {
        return new JsonFields().with("participant", participant).and(ReasonJson.given("reason", reason));
    }

    private static CompletableFuture<JsonFields> setGuards(Call call) {
        Input list = call.body().get("guards");
        if (list.list().size() > MAX_GUARDS) {
            throw list.fault(Expected.atMost(MAX_GUARDS));
        }
        List<Guard> guards = list.list().stream()
                .map(GUARD::admit)
                .map(guard -> new Guard(
                        guard.optional("quote", quote -> quote.word(Quote.class)),
                        guard.optional("maxAmount", Input::decimal),
                        guard.optional("minLevel", Input::decimal),
                        guard.optional("maxLevel", Input::decimal)))
                .toList();
        return call.change(
                guards(guards), venue -> venue.registry().setGuards(call.user().participant(), guards));
    }

    private static JsonFields guards(List<Guard> guards) {
        return new JsonFields()
                .with(
                        "guards",
                        guards.stream()
                                .map(guard -> new JsonFields()
                                        .with("quote", guard.quote())
                                        .with("maxAmount", guard.maxAmount())
                                        .with("minLevel", guard.minLevel())
                                        .with("maxLevel", guard.maxLevel()))
                                .toList());
    }
}
