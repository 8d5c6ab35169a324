package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mx.almoneda.core.Code;
import mx.almoneda.core.Decision;
import mx.almoneda.core.LinkedPreview;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Proposal;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.engine.Background;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Bodies;
import mx.almoneda.gateway.json.Input;

/** The decision, for one auction or for linked series, and its result. */
public final class ResultRoutes {
    private static final JsonSchema DECISION = OBJECT.optional("outcome", word(Decision.Outcome.values()))
            .optional("amount cutoff", DECIMAL)
            .optional("offerTakeUp", FLAG);
    private static final JsonSchema SERIES_TRIED = OBJECT.required(
                    "items",
                    ResultPage.SCHEMA
                            .required("pesos", DECIMAL)
                            .optional("yearlyCost", DECIMAL)
                            .list())
            .required("ceiling used room", DECIMAL);

    private ResultRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.post("/auctions/{id}/preview", "Try a decision on a closed auction; nothing changes")
                        .byItsOwn(Role.ISSUER, Role.COORDINATOR)
                        .body(DECISION)
                        .paged()
                        .answers(ResultPage.SCHEMA, ResultRoutes::preview),
                Route.post(
                                "/auctions/{id}/decision",
                                "Decide a closed auction; with `offerTakeUp` and a shortfall it stays closed, and the answer is the offer")
                        .byItsOwn(Role.ISSUER)
                        .body(DECISION.required("outcome", word(Decision.Outcome.values())))
                        .answers(ResultPage.OR_OFFER, ResultRoutes::decide),
                Route.post(
                                "/notices/{id}/preview",
                                "Try the decisions on linked series, against their ceiling; nothing changes")
                        .by(Role.ISSUER, Role.COORDINATOR)
                        .body(OBJECT.optional("decisions", DECISION.byKey()))
                        .query("limit", "The most awards to give for each series")
                        .answers(SERIES_TRIED, ResultRoutes::previewLinked),
                Route.post(
                                "/notices/{id}/decision",
                                "Decide all of a notice's linked series, or none; one that is not named is accepted")
                        .by(Role.ISSUER)
                        .body(OBJECT.required("decisions", DECISION.byKey()))
                        .answers(OBJECT.required("items", ResultPage.OR_OFFER.list()), ResultRoutes::decideLinked),
                Route.get(
                                "/auctions/{id}/result",
                                "Read the result as the caller may see it; `awards` pages, and `rejected` and the caller's totals come with the first page")
                        .byAnyUser()
                        .paged()
                        .answers(
                                ResultPage.SCHEMA,
                                call -> call.onPrimaryAbout(
                                                primary -> ResultPage.of(call, primary, call.view(primary.venue())))
                                        .thenCompose(page -> page.json(call))),
                Route.get("/auctions/{id}/pairs", "List who was matched with whom in a decided two-sided auction")
                        .by(Role.COORDINATOR, Role.AUDITOR)
                        .paged()
                        .answers(
                                OBJECT.required("buyer seller", TEXT)
                                        .required("buyFolio sellFolio", WHOLE)
                                        .required("amount", DECIMAL)
                                        .page(),
                                ResultRoutes::pairs));
    }

    private static CompletableFuture<JsonFields> preview(Call call) {
        return propose(call)
                .thenCompose(proposal -> call.slowly(proposal::workOut))
                .thenCompose(proposal -> call.onPrimaryAbout(primary ->
                        ResultPage.of(call, primary, primary.venue().deciding().preview(call.actor(), proposal))))
                .thenCompose(page -> page.fields(call));
    }

    private static CompletableFuture<JsonFields> decide(Call call) {
        // Only an annulment takes a decision back, so an empty body does not stand for an acceptance.
        call.body().get("outcome").word(Decision.Outcome.class);
        checkPaging(call);
        return propose(call)
                .thenApply(Proposal::workOut)
                .thenCombine(call.onWorker(Background.done(call.engine())), (worked, done) -> worked)
                .thenCompose(proposal -> call.onPrimaryAbout(primary -> {
                    primary.venue().deciding().decide(call.actor(), proposal);
                    return ResultPage.ofDecision(call, primary, call.path("id"));
                }))
                .thenCompose(Supplier::get);
    }

    /** A fault in these must be found before the decision is taken, not while its answer is made. */
    private static void checkPaging(Call call) {
        call.after();
        call.limit();
    }

    /** Comes back on a worker, where the book is then allocated so that no other auction's bid waits for it. */
    private static CompletableFuture<Proposal> propose(Call call) {
        Decision decision = Bodies.decision(call.body());
        return call.about(venue -> venue.deciding().propose(call.actor(), call.path("id"), decision));
    }

    private static CompletableFuture<List<Proposal>> proposeLinked(Call call, boolean required) {
        return NoticeRoutes.findOwn(call).thenCompose(notice -> {
            Map<String, Decision> decisions = new HashMap<>();
            if (required || call.body().has("decisions")) {
                Input given = call.body()
                        .get("decisions")
                        .only(notice.auctions().stream().map(Terms::id).toArray(String[]::new));
                given.keys().forEach(auction -> decisions.put(auction, Bodies.decision(given.get(auction))));
            }
            return NoticeRoutes.about(
                    call,
                    notice,
                    primary -> primary.venue().deciding().proposeLinked(call.actor(), notice.id(), decisions));
        });
    }

    private static List<Proposal> workOut(List<Proposal> proposals) {
        return proposals.stream().map(Proposal::workOut).toList();
    }

    private static CompletableFuture<JsonFields> previewLinked(Call call) {
        return proposeLinked(call, false)
                .thenCompose(proposals -> call.slowly(() -> workOut(proposals)))
                .thenCompose(proposals -> call.onPrimary(primary -> {
                    LinkedPreview tried = primary.venue().deciding().previewLinked(call.actor(), proposals);
                    return Map.entry(
                            tried,
                            tried.series().stream()
                                    .map(part -> ResultPage.of(call, primary, part.view()))
                                    .toList());
                }))
                .thenCompose(found -> Call.inTurn(found.getValue(), page -> page.fields(call))
                        .thenApply(pages -> Map.entry(found.getKey(), pages)))
                .thenApply(found -> {
                    LinkedPreview tried = found.getKey();
                    return new JsonFields()
                            .with(
                                    "items",
                                    IntStream.range(0, tried.series().size())
                                            .mapToObj(i -> found.getValue()
                                                    .get(i)
                                                    .with(
                                                            "pesos",
                                                            tried.series()
                                                                    .get(i)
                                                                    .pesos())
                                                    .with(
                                                            "yearlyCost",
                                                            tried.series()
                                                                    .get(i)
                                                                    .yearlyCost()))
                                            .toList())
                            .with("ceiling", tried.ceiling())
                            .with("used", tried.used())
                            .with("room", tried.room());
                });
    }

    private static CompletableFuture<JsonFields> decideLinked(Call call) {
        checkPaging(call);
        return proposeLinked(call, true)
                .thenApply(ResultRoutes::workOut)
                .thenCombine(call.onWorker(Background.done(call.engine())), (worked, done) -> worked)
                .thenCompose(proposals -> call.onPrimary(primary -> {
                    primary.venue().deciding().decideLinked(call.actor(), proposals);
                    return primary.venue().findOffering(call.path("id")).orElseThrow().auctions().stream()
                            .map(auction -> ResultPage.ofDecision(call, primary, auction.id()))
                            .toList();
                }))
                .thenCompose(answers -> Call.inTurn(answers, Supplier::get))
                .thenApply(items -> new JsonFields().with("items", items));
    }

    private static CompletableFuture<JsonFields> pairs(Call call) {
        return call.view(view -> {
                    if (call.user().role() == Role.COORDINATOR
                            && !view.status().coordinator().equals(call.user().participant())) {
                        throw new RefusedException(
                                Code.FORBIDDEN,
                                Phrase.of(
                                        "http.pairsForbidden",
                                        "the pairs are for this auction's coordinator and for auditors"));
                    }
                    ResultPage.decided(view);
                    return view.pairs()
                            .orElseThrow(() -> new RefusedException(
                                    Code.NOT_ALLOWED, Phrase.of("http.noPairs", "only a two-sided auction has pairs")));
                })
                .thenApply(all -> call.page(
                        all,
                        pair -> new JsonFields()
                                .with("buyFolio", pair.buyFolio())
                                .with("buyer", pair.buyer())
                                .with("sellFolio", pair.sellFolio())
                                .with("seller", pair.seller())
                                .text("amount", pair.amount())));
    }
}
