package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DATE;
import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import mx.almoneda.core.Actor;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Role;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.engine.Background;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.PhraseJson;
import mx.almoneda.gateway.http.json.ReasonJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Input;

/** What a coordinator or an issuer does to an auction, and how each is mended. An act answers with the auction as it then stands. */
public final class ActRoutes {
    private static final JsonSchema ANY_REASON = ReasonJson.SCHEMA.allOptional();

    /** A command of the core that needs only the auction and why. */
    private interface Reasoned {
        void run(Venue venue, Actor actor, String auction, String reason);
    }

    /** @param sealing whether it closed a book so large that its seal is still being built */
    private record Done(Supplier<JsonFields> auction, boolean sealing) {}

    private ActRoutes() {}

    public static List<Route> routes() {
        return List.of(
                reasoned(
                        post("suspend", "Suspend an auction; its bids stand", Role.ISSUER),
                        (venue, actor, id, reason) -> venue.coordination().suspend(actor, id, reason)),
                act(
                        post("resume", "Give a suspended auction a new window")
                                .body(ANY_REASON
                                        .required("opens closes", INSTANT)
                                        .optional("settles", DATE)),
                        ActRoutes::resume),
                reasoned(
                        post(
                                "close",
                                "Close an auction with the bids that it has, after an outage suspended it",
                                Role.ISSUER),
                        (venue, actor, id, reason) -> venue.coordination().close(actor, id, reason)),
                act(
                        post("cancel", "Cancel an auction; for an authority, only before it opens", Role.ISSUER)
                                .body(ReasonJson.SCHEMA.optional("forAuthority", FLAG)),
                        call -> {
                            String reason = ReasonJson.required(call.body());
                            boolean forAuthority = call.body().optional("forAuthority", Input::flag, false);
                            return primary -> primary.venue()
                                    .coordination()
                                    .cancel(call.actor(), call.path("id"), reason, forAuthority);
                        }),
                reasoned(
                        post(
                                "annul",
                                "Annul a result, until an award is marked paid: the issuer, or in a two-sided auction the coordinator",
                                Role.ISSUER),
                        (venue, actor, id, reason) -> venue.mending().annul(actor, id, reason)),
                act(
                        post(
                                        "settlement-date",
                                        "Move the settlement date and reprice the awards, until one is marked paid")
                                .body(ReasonJson.SCHEMA.required("settles", DATE)),
                        call -> {
                            LocalDate settles = call.body().get("settles").date();
                            String reason = ReasonJson.required(call.body());
                            return primary -> primary.venue()
                                    .mending()
                                    .moveSettlement(call.actor(), call.path("id"), settles, reason);
                        }),
                act(
                        post("take-up", "Commit to buy any shortfall, or accept the `takeUpOffer`")
                                .body(ANY_REASON),
                        call -> {
                            String reason = ReasonJson.optional(call.body());
                            return primary -> {
                                primary.venue().coordination().commitTakeUp(call.actor(), call.path("id"));
                                ReasonJson.record(primary, call.path("id"), reason);
                            };
                        }),
                act(
                        Route.delete("/auctions/{id}/take-up", "Withdraw the commitment, or decline the `takeUpOffer`")
                                .byItsOwn(Role.COORDINATOR)
                                .body(ANY_REASON)
                                .query("reason", "For a client that cannot send a body with DELETE"),
                        call -> {
                            String reason = ReasonJson.optional(
                                    call.body().has("reason") ? call.body() : call.queried("reason"));
                            return primary -> primary.venue()
                                    .coordination()
                                    .withdrawTakeUp(call.actor(), call.path("id"), reason);
                        }),
                act(
                        post("indicative-quote", "Refresh a two-sided auction's indicative best bid and offer")
                                .body(OBJECT.optional("bid offer", DECIMAL)),
                        call -> {
                            BigDecimal bid = call.body().optional("bid", Input::decimal);
                            BigDecimal offer = call.body().optional("offer", Input::decimal);
                            return primary ->
                                    primary.venue().coordination().quote(call.actor(), call.path("id"), bid, offer);
                        }),
                post("vendor-prices", "Enter two vendors' prices for each side; with a `reason`, correct them")
                        .body(ANY_REASON.required("buy sell", DECIMAL.list()))
                        .query(
                                "check",
                                "`true` refuses doubtful prices with IMPLAUSIBLE, where they would be entered with a warning")
                        .answers(AuctionRoutes.SEEN.and(PhraseJson.WARNINGS), ActRoutes::vendorPrices));
    }

    private static Route post(String name, String summary, Role... besideCoordinator) {
        return Route.post("/auctions/{id}/" + name, summary)
                .byItsOwn(Role.COORDINATOR)
                .by(besideCoordinator);
    }

    private static Route reasoned(Route route, Reasoned command) {
        return act(route.body(ReasonJson.SCHEMA), call -> {
            String reason = ReasonJson.required(call.body());
            return primary -> command.run(primary.venue(), call.actor(), call.path("id"), reason);
        });
    }

    /** The reader turns the request into what the sequencer will do. */
    private static Route act(Route route, Function<Call, Consumer<Primary>> reader) {
        return route.answers(AuctionRoutes.SEEN, call -> {
            Consumer<Primary> act = reader.apply(call);
            return call.onPrimaryAbout(primary -> {
                        act.accept(primary);
                        AuctionView view = call.view(primary.venue());
                        return new Done(
                                AuctionRoutes.seen(call, view),
                                view.status().state() == AuctionState.CLOSED
                                        && view.status().seal() == null);
                    })
                    .thenCompose(done -> done.sealing()
                            ? onceSealed(call)
                                    .exceptionally(failure -> done.auction().get())
                            : CompletableFuture.completedFuture(done.auction().get()));
        });
    }

    private static CompletableFuture<JsonFields> onceSealed(Call call) {
        return call.onWorker(Background.done(call.engine())).thenCompose(done -> AuctionRoutes.read(call));
    }

    private static Consumer<Primary> resume(Call call) {
        Instant opens = call.body().get("opens").instant();
        Instant closes = call.body().get("closes").instant();
        LocalDate settles = call.body().optional("settles", Input::date);
        String reason = ReasonJson.optional(call.body());
        return primary ->
                primary.venue().coordination().resume(call.actor(), call.path("id"), opens, closes, settles, reason);
    }

    private static CompletableFuture<JsonFields> vendorPrices(Call call) {
        List<BigDecimal> buy = call.body().get("buy").decimals();
        List<BigDecimal> sell = call.body().get("sell").decimals();
        String reason = call.body().optional("reason", ReasonJson::read);
        boolean check = call.flag("check");
        return call.about(venue -> Map.entry(
                        venue.settlement().enterVendorPrices(call.actor(), call.path("id"), buy, sell, reason, check),
                        AuctionRoutes.seen(call, call.view(venue))))
                .thenApply(done -> done.getValue().get().with("warnings", PhraseJson.faults(done.getKey())));
    }
}
