package mx.almoneda.gateway.http;

import static java.util.Objects.requireNonNull;
import static mx.almoneda.gateway.http.Schema.INSTANT;
import static mx.almoneda.gateway.http.Schema.OBJECT;
import static mx.almoneda.gateway.http.Schema.TEXT;
import static mx.almoneda.gateway.http.Schema.WHOLE;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.store.StoreReader;

/** The auditor's way to the journal. */
final class AuditRoutes {
    private static final Schema ENTRY = OBJECT.required("record", WHOLE)
            .required("at", INSTANT)
            .required("type", TEXT)
            .optional("by auction", TEXT)
            .optional("details", OBJECT);

    private AuditRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.get(
                                "/trail",
                                "List what happened, with who and when; an auction's bids appear once it has closed")
                        .by(Role.AUDITOR)
                        .paged()
                        .query("notice", "Only this notice's entries")
                        .query("from", "Begin at the record of this number")
                        .answers(ENTRY.page(), call -> new Trail(call).page()),
                Route.get("/chain", "Read the number and hash of the journal's last record")
                        .by(Role.AUDITOR)
                        .answers(
                                OBJECT.required("records", WHOLE).required("head", TEXT),
                                call -> call.onWorker(call.engine().read(AuditRoutes::head))
                                        .thenApply(head -> new Fields()
                                                .with("records", head.seq())
                                                .with("head", head))));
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
