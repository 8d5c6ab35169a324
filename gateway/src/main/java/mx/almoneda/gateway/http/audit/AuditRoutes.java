package mx.almoneda.gateway.http.audit;

import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.audit.Verification;
import mx.almoneda.gateway.http.auctions.DocumentRoutes;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.PhraseJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.language.Spanish;

/** The auditor's way to the journal. */
public final class AuditRoutes {
    private static final Phrase SKIPS = Phrase.of(
            "trail.skips",
            "The numbers are those of the journal's records. A record may hold several rows. A number is skipped when its record holds only"
                    + " the gateway's own bookkeeping, bids of an auction that has not closed, or nothing that passes the filter. A verification shows that none is missing.");

    private static final JsonSchema VERIFIED = OBJECT.required("holds mistyped", FLAG)
            .required("head", TEXT)
            .required("records bids allocations pricings corrections", WHOLE)
            .required("faults faultsSpanish", TEXT.list());

    /** A verification keeps one of the store's few readers for as long as it runs. */
    private final AtomicBoolean verifying = new AtomicBoolean();

    public List<Route> routes() {
        return List.of(
                TrailFilter.describe(
                                Route.get(
                                        "/trail",
                                        "List what was recorded, with who and when; an auction's bids appear once it has closed. A page may be empty and still have a `next`"))
                        .by(Role.AUDITOR)
                        .paged()
                        .answers(
                                AuditTrailJson.ENTRY.page().required("note", PhraseJson.SCHEMA),
                                call -> new AuditTrail(call)
                                        .page(call.after(), call.limit())
                                        .thenApply(page -> JsonFields.page(page, Function.identity())
                                                .with("note", PhraseJson.add(new JsonFields(), SKIPS)))),
                Route.get("/chain", "Read the number and hash of the journal's last record")
                        .by(Role.AUDITOR)
                        .answers(
                                OBJECT.required("records", WHOLE).required("head", TEXT),
                                call -> head(call)
                                        .thenApply(head -> new JsonFields()
                                                .with("records", head.seq())
                                                .with("head", head))),
                Route.post(
                                "/verify",
                                "Check the hash chain, and that it still has the published `heads`, and recompute every allocation")
                        .by(Role.AUDITOR)
                        .body(OBJECT.optional("heads", TEXT.list()))
                        .answers(VERIFIED, this::verify));
    }

    public static List<Route> exports(DocumentRoutes tables) {
        return tables
                .tables("trail", "The trail, with the same filters as `GET /trail`", call -> {
                    AuditTrail trail = new AuditTrail(call);
                    return (documents, format) -> documents.trail(format, trail::forEach);
                })
                .stream()
                .map(route -> TrailFilter.describe(route).by(Role.AUDITOR))
                .toList();
    }

    private CompletableFuture<JsonFields> verify(Call call) {
        List<ChainHead> heads = call.body().optional("heads", Input::list, List.<Input>of()).stream()
                .map(head -> ChainHead.parse(head.text())
                        .orElseThrow(() -> head.fault(Phrase.of(
                                "verify.head", "give a result's chain: a number, a colon and 64 hex digits"))))
                .toList();
        if (!verifying.compareAndSet(false, true)) {
            throw ProblemException.tooMany(
                    Phrase.of("verify.running", "a verification is running; try again when it has ended"), 5);
        }
        return head(call)
                .thenCompose(head -> call.onWorker(call.engine().read(store -> Verification.of(store, heads)))
                        .thenApply(found -> json(found, head)))
                .whenComplete((found, failure) -> verifying.set(false));
    }

    /** The verification may have read further than the head that can be given out. */
    private static JsonFields json(Verification found, ChainHead published) {
        ChainHead head = found.head().seq() < published.seq() ? found.head() : published;
        return new JsonFields()
                .with("holds", found.holds())
                .with("head", head)
                .with("records", head.seq())
                .with("bids", found.bids())
                .with("allocations", found.allocations())
                .with("pricings", found.pricings())
                .with("corrections", found.corrections())
                .with("mistyped", found.mistyped())
                .with("faults", found.faults())
                .with(
                        "faultsSpanish",
                        found.findings().stream().map(Spanish::of).toList());
    }

    private static CompletableFuture<ChainHead> head(Call call) {
        return call.onPrimary(primary -> primary.transaction().publishHead());
    }
}
