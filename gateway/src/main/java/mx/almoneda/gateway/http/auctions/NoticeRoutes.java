package mx.almoneda.gateway.http.auctions;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import mx.almoneda.core.Coordination;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Offering;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.NoticeJson;
import mx.almoneda.gateway.http.json.PhraseJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.journal.StoredNotice;

/** Checking, publishing and reading notices. */
public final class NoticeRoutes {
    private static final JsonSchema SUBMITTED = NoticeJson.NOTICE.and(PhraseJson.WARNINGS);

    private NoticeRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.post("/notices", "Publish a notice; a refusal names every fault")
                        .by(Role.COORDINATOR)
                        .body(NoticeJson.DRAFT)
                        .creates()
                        .answers(SUBMITTED, call -> submit(call, true)),
                Route.post("/notice-checks", "Check a notice and fill in its defaults, without publishing it")
                        .by(Role.COORDINATOR)
                        .body(NoticeJson.DRAFT)
                        .answers(SUBMITTED, call -> submit(call, false)),
                Route.get("/notices/{id}", "Read a notice as it was published")
                        .byAnyUser()
                        .answers(NoticeJson.NOTICE, call -> find(call).thenApply(NoticeJson::notice)));
    }

    private static CompletableFuture<JsonFields> submit(Call call, boolean publish) {
        Map<String, Object> draft = call.body().toMap();
        return call.onPrimary(primary -> {
                    primary.archive().recallClashes(draft);
                    Coordination coordination = primary.venue().coordination();
                    Notice notice = publish
                            ? coordination.publish(call.actor(), draft)
                            : coordination.check(call.actor(), draft);
                    return Map.entry(notice, coordination.warnings(notice));
                })
                .thenApply(found ->
                        NoticeJson.notice(found.getKey()).with("warnings", PhraseJson.faults(found.getValue())));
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

    /** The notice {@code {id}}, unless the user's role belongs to another participant's notices. */
    static CompletableFuture<Notice> findOwn(Call call) {
        return find(call).thenApply(notice -> {
            Role role = call.user().role() == Role.ISSUER ? Role.ISSUER : Role.COORDINATOR;
            if (call.user().role() != Role.BIDDER
                    && !call.user()
                            .participant()
                            .equals(role == Role.ISSUER ? notice.issuer() : notice.coordinator())) {
                throw ProblemException.forbidden(Phrase.of(
                        "http.notItsNotice",
                        "notice {notice} does not name {participant} as its {role}",
                        notice.id(),
                        call.user().participant(),
                        role));
            }
            return notice;
        });
    }

    /** Runs a command with a notice in memory. */
    static <T> CompletableFuture<T> about(Call call, Notice notice, Function<Primary, T> command) {
        return call.onPrimaryAbout(notice.auctions().get(0).id(), command);
    }
}
