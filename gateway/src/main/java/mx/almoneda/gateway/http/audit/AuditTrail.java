package mx.almoneda.gateway.http.audit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Code;
import mx.almoneda.core.Page;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.routing.Call;

/**
 * The journal for an auditor, a page at a time. It is read from the store; the sequencer gives only the time, and whose
 * bid a folio is.
 */
final class AuditTrail {
    private static final int MOST_ROWS_EXPORTED = 500_000;
    private static final int MOST_PAGES_EXPORTED = 500;

    private final Call call;
    private final TrailFilter filter;

    AuditTrail(Call call) {
        this.call = call;
        filter = TrailFilter.of(call);
    }

    /** It may be short, or empty, and still not be the last. */
    CompletableFuture<Page<JsonFields>> page(long after, int limit) {
        return call.onPrimary(this::start)
                .thenCompose(start -> call.onWorker(
                        call.engine().read(store -> new TrailScan(store, filter, start, after, limit + 1).read())))
                .thenCompose(stretch -> owners(stretch.rows()).thenApply(owners -> page(stretch, owners, limit)));
    }

    /** Hands over every row, or refuses, so that no export is silently cut short. It blocks. */
    void forEach(Consumer<JsonNode> action) {
        long rows = 0;
        Long after = 0L;
        for (int pages = 0; after != null; pages++) {
            Page<JsonFields> page = page(after, Call.MAX_LIMIT).join();
            rows += page.items().size();
            if (rows > MOST_ROWS_EXPORTED || pages == MOST_PAGES_EXPORTED) {
                throw new RefusedException(
                        Code.NOT_ALLOWED,
                        Phrase.of(
                                "trail.tooMuch",
                                "the export passes {rows:amount} rows, or spans too much of the journal; narrow it by dates or by notice",
                                MOST_ROWS_EXPORTED));
            }
            page.items().forEach(row -> action.accept(row.tree()));
            after = page.next();
        }
    }

    private TrailScan.Start start(Primary primary) {
        return new TrailScan.Start(
                primary.venue().now(),
                Optional.ofNullable(filter.folio()).flatMap(folio -> FolioHistory.of(primary, folio)));
    }

    /** A bid's participant and house never change, so today's are the ones that were recorded. */
    private CompletableFuture<Map<Long, List<String>>> owners(List<TrailRow> rows) {
        Map<Long, List<String>> owners = new ConcurrentHashMap<>();
        CompletableFuture<Map<Long, List<String>>> asked = CompletableFuture.completedFuture(owners);
        for (Map.Entry<String, Set<Long>> book : rows.stream()
                .filter(TrailRow::needsOwner)
                .collect(Collectors.groupingBy(
                        row -> row.terms().id(), Collectors.mapping(TrailRow::folio, Collectors.toSet())))
                .entrySet()) {
            asked = asked.thenCompose(before -> call.onPrimaryAbout(book.getKey(), primary -> {
                Auction auction = primary.venue().auction(book.getKey());
                // A folio that is no bid's is the coordinator's take-up.
                book.getValue()
                        .forEach(folio -> owners.put(
                                folio,
                                auction.bid(folio)
                                        .map(bid -> List.of(
                                                bid.participant(), bid.origin().house()))
                                        .orElse(List.of(auction.notice().coordinator()))));
                return owners;
            }));
        }
        return asked;
    }

    private Page<JsonFields> page(TrailScan.Stretch stretch, Map<Long, List<String>> owners, int limit) {
        List<JsonFields> items = new ArrayList<>();
        long last = 0;
        for (TrailRow row : stretch.rows()) {
            List<String> parties = row.needsOwner() ? requireNonNull(owners.get(row.folio())) : row.parties();
            if (filter.admits(parties)) {
                if (items.size() == limit) {
                    return new Page<>(items, last);
                }
                items.add(AuditTrailJson.entry(row, parties));
                last = row.cursor();
            }
        }
        return new Page<>(items, stretch.next());
    }
}
