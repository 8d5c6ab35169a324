package mx.almoneda.gateway.http.audit;

import static java.util.Objects.requireNonNull;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.audit.Verification;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.store.StoreReader;

/** The auditor's way to the journal. */
public final class AuditRoutes {
    private static final JsonSchema ENTRY = OBJECT.required("record", WHOLE)
            .required("at", INSTANT)
            .required("type", TEXT)
            .optional("by auction", TEXT)
            .optional("details", OBJECT);

    private static final JsonSchema VERIFIED = OBJECT.required("holds", FLAG)
            .required("head", TEXT)
            .required("records bids allocations pricings", WHOLE)
            .required("faults", TEXT.list());

    /** A verification keeps one of the store's few readers for as long as it runs. */
    private final AtomicBoolean verifying = new AtomicBoolean();

    public List<Route> routes() {
        return List.of(
                Route.get(
                                "/trail",
                                "List what happened, with who and when; an auction's bids appear once it has closed")
                        .by(Role.AUDITOR)
                        .paged()
                        .query("notice", "Only this notice's entries")
                        .query("from", "Begin at the record of this number")
                        .answers(ENTRY.page(), call -> new AuditTrail(call).page()),
                Route.get("/chain", "Read the number and hash of the journal's last record")
                        .by(Role.AUDITOR)
                        .answers(
                                OBJECT.required("records", WHOLE).required("head", TEXT),
                                call -> call.onWorker(call.engine().read(AuditRoutes::head))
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

    private CompletableFuture<JsonFields> verify(Call call) {
        List<ChainHead> heads = call.body().optional("heads", Input::list, List.<Input>of()).stream()
                .map(head -> ChainHead.parse(head.text())
                        .orElseThrow(() -> head.fault("give a result's chain: a number, a colon and 64 hex digits")))
                .toList();
        if (!verifying.compareAndSet(false, true)) {
            throw ProblemException.tooMany("a verification is running; try again when it has ended", 5);
        }
        return call.onWorker(call.engine()
                        .read(store -> Verification.of(store, heads))
                        .whenComplete((found, failure) -> verifying.set(false)))
                .thenApply(found -> new JsonFields()
                        .with("holds", found.holds())
                        .with("head", found.head())
                        .with("records", found.head().seq())
                        .with("bids", found.bids())
                        .with("allocations", found.allocations())
                        .with("pricings", found.pricings())
                        .with("faults", found.faults()));
    }

    private static ChainHead head(StoreReader store) {
        AtomicReference<ChainHead> last = new AtomicReference<>(ChainHead.START);
        store.journalAfter(store.promisedJournalSeq() - 1, row -> {
            last.set(ChainHead.of(row));
            return true;
        });
        return requireNonNull(last.get());
    }
}
