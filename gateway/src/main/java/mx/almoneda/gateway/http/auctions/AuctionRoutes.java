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
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Page;
import mx.almoneda.core.Role;
import mx.almoneda.core.Venue;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.NoticeJson;
import mx.almoneda.gateway.http.json.ReasonJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.journal.StoredJson;
import mx.almoneda.gateway.json.Input;

/** Listing auctions, and what a coordinator does to one. Each act answers with the auction as it then stands. */
public final class AuctionRoutes {

    private AuctionRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.get("/auctions", "List the auctions in order of publication")
                        .byAnyUser()
                        .paged()
                        .query("state", "Only these states, separated by commas")
                        .query("order", "`oldest` first, the default, or `newest`")
                        .answers(NoticeJson.AUCTION.page(), AuctionRoutes::list),
                Route.get("/auctions/{id}", "Read an auction's terms and state")
                        .byAnyUser()
                        .answers(
                                NoticeJson.AUCTION,
                                call -> call.view(AuctionView::status).thenApply(status -> describe(call, status))),
                act(
                        "take-up",
                        "Commit to buy any shortfall",
                        OBJECT,
                        (call, id) -> venue -> venue.coordination().commitTakeUp(call.actor(), id)),
                act("suspend", "Suspend an auction; its bids stand", ReasonJson.SCHEMA, (call, id) -> {
                    String reason = ReasonJson.read(call.body().get("reason"));
                    return venue -> venue.coordination().suspend(call.actor(), id, reason);
                }),
                act(
                        "resume",
                        "Give a suspended auction a new window",
                        ReasonJson.SCHEMA
                                .allOptional()
                                .required("opens closes", INSTANT)
                                .optional("settles", DATE),
                        (call, id) -> {
                            Instant opens = call.body().get("opens").instant();
                            Instant closes = call.body().get("closes").instant();
                            LocalDate settles = call.body().optional("settles", Input::date);
                            String reason = call.body().optional("reason", ReasonJson::read, "");
                            return venue ->
                                    venue.coordination().resume(call.actor(), id, opens, closes, settles, reason);
                        }),
                act(
                        "cancel",
                        "Cancel an auction; for an authority, only before it opens",
                        ReasonJson.SCHEMA.optional("forAuthority", FLAG),
                        (call, id) -> {
                            String reason = ReasonJson.read(call.body().get("reason"));
                            boolean forAuthority = call.body().optional("forAuthority", Input::flag, false);
                            return venue -> venue.coordination().cancel(call.actor(), id, reason, forAuthority);
                        }),
                act(
                        "indicative-quote",
                        "Refresh a two-sided auction's indicative best bid and offer",
                        OBJECT.optional("bid offer", DECIMAL),
                        (call, id) -> {
                            BigDecimal bid = call.body().optional("bid", Input::decimal);
                            BigDecimal offer = call.body().optional("offer", Input::decimal);
                            return venue -> venue.coordination().quote(call.actor(), id, bid, offer);
                        }),
                act(
                        "vendor-prices",
                        "Enter two vendors' prices for each side",
                        OBJECT.required("buy sell", DECIMAL.list()),
                        (call, id) -> {
                            List<BigDecimal> buy = call.body().get("buy").decimals();
                            List<BigDecimal> sell = call.body().get("sell").decimals();
                            return venue -> venue.settlement().enterVendorPrices(call.actor(), id, buy, sell);
                        }));
    }

    /** The reader turns the request into what the sequencer will do. */
    private static Route act(
            String name, String summary, JsonSchema body, BiFunction<Call, String, Consumer<Venue>> reader) {
        return Route.post("/auctions/{id}/" + name, summary)
                .byItsOwn(Role.COORDINATOR)
                .body(body)
                .answers(NoticeJson.AUCTION, call -> {
                    call.body();
                    Consumer<Venue> act = reader.apply(call, call.path("id"));
                    return call.about(venue -> {
                                act.accept(venue);
                                return call.view(venue).status();
                            })
                            .thenApply(status -> describe(call, status));
                });
    }

    /** Custody hides a bid from the administrator only where those who see the book are in custody too. */
    private static JsonFields describe(Call call, AuctionStatus status) {
        Predicate<String> inCustody = participant -> call.engine()
                .accounts()
                .flatMap(all -> all.custody(participant))
                .isPresent();
        String issuer = status.issuer();
        return NoticeJson.auction(status)
                .with("coordinatorInCustody", inCustody.test(status.coordinator()))
                .with("issuerInCustody", issuer == null ? null : inCustody.test(issuer));
    }

    private static CompletableFuture<JsonFields> list(Call call) {
        boolean newest = call.newestFirst();
        List<String> states =
                call.words("state", AuctionState.class).stream().map(Words::of).toList();
        long cursor = newest && call.query("after").isEmpty() ? Long.MAX_VALUE : call.after();
        int limit = call.limit();
        // The empty command puts on disk whatever has fallen due, so that the list agrees with each auction.
        return call.command(Venue::now)
                .thenCompose(now -> call.onWorker(
                        call.engine().read(store -> store.auctionStatuses(cursor, newest, states, limit + 1))))
                .thenApply(found -> {
                    List<Map.Entry<Long, byte[]>> rows = List.copyOf(found.entrySet());
                    return JsonFields.page(
                            new Page<>(
                                    rows.stream().limit(limit).toList(),
                                    rows.size() > limit ? rows.get(limit - 1).getKey() : null),
                            row -> describe(call, StoredJson.read(row.getValue(), AuctionStatus.class)));
                });
    }
}
