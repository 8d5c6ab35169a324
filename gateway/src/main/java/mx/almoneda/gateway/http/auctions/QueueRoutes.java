package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.AuctionRequest;
import mx.almoneda.core.Code;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.core.Rulebook;
import mx.almoneda.core.Selection;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Expected;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.language.Spanish;

/** Which instruments go to a two-sided auction: the requests, their queue, and the eligible list. */
public final class QueueRoutes {
    private static final int MAX_ELIGIBLE = 10_000;
    private static final JsonSchema SYMBOL = OBJECT.required("symbol", TEXT);
    private static final JsonSchema SOURCE = word(AuctionRequest.Source.values());
    private static final JsonSchema SYMBOLS = OBJECT.required("symbols", TEXT.list());

    private QueueRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.post(
                                "/queue",
                                "Ask for a two-sided auction: a bidder names the `coordinator`, and a coordinator gives the `source` and who asked")
                        .by(Role.COORDINATOR, Role.BIDDER)
                        .body(SYMBOL.optional("coordinator by", TEXT)
                                .optional("source", SOURCE)
                                .optional("score", DECIMAL))
                        .creates()
                        .answers(SYMBOL, QueueRoutes::request),
                Route.get("/queue", "List this coordinator's requests in the order in which they are served")
                        .by(Role.COORDINATOR)
                        .paged()
                        .answers(
                                SYMBOL.required("source", SOURCE)
                                        .required("requests", WHOLE)
                                        .required("score", DECIMAL)
                                        .required("first", INSTANT)
                                        .optional("waits waitsSpanish", TEXT)
                                        .page(),
                                call -> call.command(venue -> venue.selection()
                                                .queue(call.user().participant()))
                                        .thenApply(all -> call.page(all, QueueRoutes::queued))),
                Route.delete("/queue/{symbol}", "Drop the requests for an instrument")
                        .by(Role.COORDINATOR)
                        .answers(
                                SYMBOL,
                                call -> call.change(
                                        new JsonFields().with("symbol", call.path("symbol")),
                                        venue -> venue.selection()
                                                .drop(call.user().participant(), call.path("symbol")))),
                Route.get("/eligible-list", "Read this coordinator's eligible instruments")
                        .by(Role.COORDINATOR)
                        .answers(
                                SYMBOLS,
                                call -> call.command(venue -> venue.selection()
                                                .eligibleList(call.user().participant()))
                                        .thenApply(symbols -> new JsonFields().with("symbols", symbols))),
                Route.put("/eligible-list", "Replace the list; with an empty one, every instrument is eligible")
                        .by(Role.COORDINATOR)
                        .body(SYMBOLS)
                        .answers(SYMBOLS, call -> {
                            List<String> symbols = call.body().get("symbols").list().stream()
                                    .map(Input::id)
                                    .distinct()
                                    .toList();
                            if (symbols.size() > MAX_ELIGIBLE) {
                                throw call.body().get("symbols").fault(Expected.atMost(MAX_ELIGIBLE));
                            }
                            return call.change(
                                    new JsonFields().with("symbols", symbols),
                                    venue -> venue.selection()
                                            .setEligibleList(call.user().participant(), symbols));
                        }));
    }

    private static CompletableFuture<JsonFields> request(Call call) {
        Input body = call.body();
        String self = call.user().participant();
        boolean bidder = call.user().role() == Role.BIDDER;
        String symbol = body.get("symbol").id();
        String coordinator = bidder ? body.get("coordinator").id() : body.optional("coordinator", Input::id, self);
        AuctionRequest.Source source = body.optional(
                "source",
                word -> word.word(AuctionRequest.Source.class),
                bidder ? AuctionRequest.Source.MARKET : AuctionRequest.Source.OPERATOR);
        String by = bidder || source == AuctionRequest.Source.OPERATOR
                ? body.optional("by", Input::id, self)
                : body.get("by").id();
        BigDecimal score = body.optional("score", Input::decimal, BigDecimal.ZERO);
        if (bidder
                ? source != AuctionRequest.Source.MARKET || !by.equals(self) || body.has("score")
                : !coordinator.equals(self)) {
            throw ProblemException.forbidden(
                    bidder
                            ? Phrase.of("http.asksForItself", "a bidder asks in its own name, as one of the market")
                            : Phrase.of("http.ownQueue", "a coordinator keeps its own queue only"));
        }
        return call.change(new JsonFields().with("symbol", symbol), venue -> {
            if (bidder
                    && !Rulebook.SUBASEC
                            .bidders()
                            .contains(venue.registry().known(self).kind())) {
                throw new RefusedException(
                        Code.NOT_ELIGIBLE,
                        Phrase.of(
                                "http.requestKinds",
                                "requests come from these kinds of participant: {kinds}",
                                Rulebook.SUBASEC.bidders()));
            }
            venue.selection().request(coordinator, symbol, source, by, score);
        });
    }

    private static JsonFields queued(Selection.Queued queued) {
        return new JsonFields()
                .with("symbol", queued.symbol())
                .with("source", queued.source())
                .with("requests", queued.requests())
                .with("score", queued.score())
                .with("first", queued.first())
                .with("waits", queued.waits())
                .with("waitsSpanish", queued.why() == null ? null : Spanish.of(queued.why()));
    }
}
