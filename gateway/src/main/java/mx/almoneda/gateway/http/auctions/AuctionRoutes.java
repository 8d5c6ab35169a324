package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Page;
import mx.almoneda.core.Venue;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.NoticeJson;
import mx.almoneda.gateway.http.json.ResultJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.journal.StoredJson;
import mx.almoneda.gateway.journal.StoredNotice;

/** Listing auctions, and reading one. */
public final class AuctionRoutes {
    /** One auction, with what only some may see of it. */
    static final JsonSchema SEEN = NoticeJson.AUCTION
            .optional("takeUpOffer", ResultJson.OFFER)
            .optional("vendorPrices", OBJECT.required("buy sell", DECIMAL.list()))
            .optional("optionLeft", DECIMAL)
            .optional("annulled", FLAG);

    private AuctionRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.get("/auctions", "List the auctions in order of publication")
                        .byAnyUser()
                        .paged()
                        .query("state", "Only these states, separated by commas")
                        .query("notice", "Only this notice's")
                        .query("order", "`oldest` first, the default, or `newest`")
                        .answers(
                                NoticeJson.AUCTION.page(),
                                call -> call.query("notice")
                                        .map(notice -> ofNotice(call, notice))
                                        .orElseGet(() -> list(call))),
                Route.get("/auctions/{id}", "Read an auction's terms and state")
                        .byAnyUser()
                        .answers(SEEN, AuctionRoutes::read));
    }

    static CompletableFuture<JsonFields> read(Call call) {
        return call.view(view -> seen(call, view)).thenApply(Supplier::get);
    }

    /** Call it on the sequencer, and what it gives on a worker. */
    static Supplier<JsonFields> seen(Call call, AuctionView view) {
        AuctionStatus status = view.status();
        JsonFields own = new JsonFields()
                .with("takeUpOffer", view.takeUpOffer().orElse(null), ResultJson::offer)
                .with(
                        "vendorPrices",
                        view.vendorPrices().orElse(null),
                        prices -> new JsonFields().with("buy", prices.buy()).with("sell", prices.sell()))
                .text("optionLeft", view.optionLeft().orElse(null));
        if (status.state() == AuctionState.CANCELLED && view.result().isPresent()) {
            own.with("annulled", true);
        }
        return () -> describe(call, status).and(own);
    }

    /** Says whether the coordinator and the issuer are in custody, since the administrator could read the book as either. */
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

    private static CompletableFuture<JsonFields> ofNotice(Call call, String notice) {
        List<AuctionState> states = call.words("state", AuctionState.class);
        return call.command(Venue::now)
                .thenCompose(now -> call.onWorker(call.engine()
                        .read(store -> StoredNotice.published(store, notice).stream()
                                .flatMap(found -> found.auctions().stream())
                                .flatMap(terms -> store.auction(terms.id()).stream())
                                .map(line -> StoredJson.read(line.status(), AuctionStatus.class))
                                .filter(status -> states.isEmpty() || states.contains(status.state()))
                                .collect(Collectors.toCollection(ArrayList::new)))))
                .thenApply(all -> {
                    if (call.newestFirst()) {
                        Collections.reverse(all);
                    }
                    return call.page(all, status -> describe(call, status));
                });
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
