package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.Coordination;
import mx.almoneda.core.Method;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Offering;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Quote;
import mx.almoneda.core.Role;
import mx.almoneda.core.Rulebook;
import mx.almoneda.core.Ties;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.NoticeJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.journal.StoredNotice;
import org.jspecify.annotations.Nullable;

/** The rulebooks' defaults, and checking, publishing and reading notices. */
public final class NoticeRoutes {
    private static final JsonSchema RULEBOOK = OBJECT.required("id", word(Rulebook.values()))
            .required("market", word(Rulebook.Market.values()))
            .required("bidders", word(Participant.Kind.values()).list())
            .required("methods", word(Method.values()).list())
            .required("ties", word(Ties.values()).list())
            .required("changes", word(Rulebook.Changes.values()))
            .required("clauses", word(Rulebook.Clause.values()).list())
            .required("decimals", WHOLE.byKey())
            .optional("minimum minimumUdi multiple lot percentStep", DECIMAL)
            .optional("maxBids", WHOLE);

    private NoticeRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.get(
                                "/rulebooks",
                                "List the rulebooks with their default terms; of `methods` and `ties` the default comes first")
                        .byAnyUser()
                        .paged()
                        .answers(
                                RULEBOOK.page(),
                                call -> CompletableFuture.completedFuture(
                                        call.page(List.of(Rulebook.values()), NoticeRoutes::rulebook))),
                Route.post("/notices", "Publish a notice; a refusal names every fault")
                        .by(Role.COORDINATOR)
                        .body(NoticeJson.DRAFT)
                        .creates()
                        .answers(NoticeJson.NOTICE, call -> submit(call, true)),
                Route.post("/notice-checks", "Check a notice and fill in its defaults, without publishing it")
                        .by(Role.COORDINATOR)
                        .body(NoticeJson.DRAFT)
                        .answers(NoticeJson.NOTICE, call -> submit(call, false)),
                Route.get("/notices/{id}", "Read a notice as it was published")
                        .byAnyUser()
                        .answers(NoticeJson.NOTICE, call -> find(call).thenApply(NoticeJson::notice)));
    }

    private static CompletableFuture<JsonFields> submit(Call call, boolean publish) {
        Map<String, Object> draft = call.body().toMap();
        return call.onPrimary(primary -> {
                    primary.archive().recallClashes(draft);
                    Coordination coordination = primary.venue().coordination();
                    return publish
                            ? coordination.publish(call.actor(), draft)
                            : coordination.check(call.actor(), draft);
                })
                .thenApply(NoticeJson::notice);
    }

    static CompletableFuture<Notice> find(Call call) {
        String id = call.path("id");
        return call.command(venue -> venue.findOffering(id).map(Offering::notice))
                .thenCompose(held -> held.isPresent()
                        ? CompletableFuture.completedFuture(held)
                        : call.onWorker(call.engine().read(store -> StoredNotice.published(store, id))))
                .thenApply(notice -> notice.orElseThrow(() ->
                        ProblemException.notFound(Phrase.of("http.noNotice", "there is no notice {notice}", id))));
    }

    private static JsonFields rulebook(Rulebook rulebook) {
        Rulebook.Limits limits = rulebook.limits();
        JsonFields decimals = new JsonFields();
        Arrays.stream(Quote.values()).forEach(quote -> decimals.with(Words.of(quote), rulebook.decimals(quote)));
        return new JsonFields()
                .with("id", rulebook)
                .with("market", rulebook.market())
                .with("bidders", rulebook.bidders())
                .with("methods", rulebook.methods())
                .with("ties", rulebook.ties())
                .with("changes", rulebook.changes())
                .with(
                        "clauses",
                        Arrays.stream(Rulebook.Clause.values())
                                .filter(rulebook::has)
                                .toList())
                .with("decimals", decimals)
                .text("minimum", unlessNone(limits.minimum()))
                .text("minimumUdi", unlessNone(limits.minimumUdi()))
                .text("multiple", limits.multiple())
                .text("lot", limits.lot())
                .text("percentStep", unlessNone(limits.percentStep()))
                .with("maxBids", unlessNone(limits.maxBids()));
    }

    private static @Nullable Long unlessNone(long limit) {
        return limit == 0 ? null : limit;
    }
}
