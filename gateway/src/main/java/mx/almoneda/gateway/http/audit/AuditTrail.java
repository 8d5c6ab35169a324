package mx.almoneda.gateway.http.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Event;
import mx.almoneda.core.Page;
import mx.almoneda.core.SeenBid;
import mx.almoneda.core.Sight;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.journal.Entry;
import mx.almoneda.gateway.journal.EntryReader;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.store.JournalRow;
import mx.almoneda.gateway.store.StoreReader;
import org.jspecify.annotations.Nullable;

/** One page of the journal for an auditor, without the bids of any auction whose book the auditor may not see yet. */
final class AuditTrail {
    /** A cursor is a record's number times this, plus the entries of that record that have been read. */
    private static final long PER_RECORD = 1_000_000;

    private static final int ENTRIES_A_ROUND = 2000;

    /** A long run of sealed bids ends a page early, with a cursor, so that no request scans without end. */
    private static final int MAX_ROUNDS = 50;

    private record Placed(long cursor, Entry entry) {}

    private final Call call;
    private final int limit;
    private final List<JsonFields> items = new ArrayList<>();
    private long cursor;
    private int rounds;

    AuditTrail(Call call) {
        this.call = call;
        limit = call.limit();
        long from = call.query("from").map(text -> Call.number("from", text)).orElse(0L);
        cursor = Math.max(call.after(), Math.min(from, Long.MAX_VALUE / PER_RECORD) * PER_RECORD);
    }

    CompletableFuture<JsonFields> page() {
        return call.onWorker(call.engine().read(this::nextEntries)).thenCompose(round -> {
            Set<String> open = ConcurrentHashMap.newKeySet();
            Map<Long, SeenBid> bids = new ConcurrentHashMap<>();
            CompletableFuture<Boolean> asked = CompletableFuture.completedFuture(true);
            for (Map.Entry<String, List<Long>> book : foliosByAuction(round).entrySet()) {
                asked = asked.thenCompose(before -> call.onWorker(call.engine()
                        .callAbout(book.getKey(), call.user().id(), primary -> {
                            AuctionView view = primary.venue().view(call.actor(), book.getKey());
                            book.getValue().forEach(folio -> view.bid(folio).ifPresent(bid -> bids.put(folio, bid)));
                            return view.sight() == Sight.ALL && open.add(book.getKey());
                        })));
            }
            return asked.thenCompose(all -> take(round, open, bids));
        });
    }

    private CompletableFuture<JsonFields> take(List<Placed> round, Set<String> open, Map<Long, SeenBid> bids) {
        for (Placed placed : round) {
            Object what = placed.entry().what();
            String book = AuditTrailJson.bookOf(what);
            if (!(what instanceof Fact.Reported) && (book == null || open.contains(book))) {
                if (items.size() == limit) {
                    return done(cursor);
                }
                items.add(AuditTrailJson.entry(placed.cursor() / PER_RECORD, placed.entry(), bids));
            }
            cursor = placed.cursor();
        }
        if (round.size() < ENTRIES_A_ROUND) {
            return done(null);
        }
        return ++rounds < MAX_ROUNDS ? page() : done(cursor);
    }

    private CompletableFuture<JsonFields> done(@Nullable Long next) {
        return CompletableFuture.completedFuture(JsonFields.page(new Page<>(items, next), Function.identity()));
    }

    private static Map<String, List<Long>> foliosByAuction(List<Placed> round) {
        Map<String, List<Long>> folios = new LinkedHashMap<>();
        for (Placed placed : round) {
            String book = AuditTrailJson.bookOf(placed.entry().what());
            if (book != null) {
                List<Long> its = folios.computeIfAbsent(book, id -> new ArrayList<>());
                if (placed.entry().what() instanceof Event.BidEntered entered) {
                    its.add(entered.bid().folio());
                }
            }
        }
        return folios;
    }

    private List<Placed> nextEntries(StoreReader store) {
        List<Placed> round = new ArrayList<>();
        EntryReader reader = new EntryReader();
        Consumer<JournalRow> visitor = row -> {
            if (round.size() < ENTRIES_A_ROUND && row.seq() >= cursor / PER_RECORD) {
                long place = row.seq() * PER_RECORD;
                for (Entry entry : reader.read(row.body())) {
                    if (++place > cursor) {
                        round.add(new Placed(place, entry));
                    }
                }
            }
        };
        call.query("notice")
                .ifPresentOrElse(
                        notice -> {
                            if (store.hasNotice(notice)) {
                                store.stream(notice, Long.MAX_VALUE, visitor);
                            }
                        },
                        () -> store.journalAfter(cursor / PER_RECORD - 1, row -> {
                            visitor.accept(row);
                            return round.size() < ENTRIES_A_ROUND;
                        }));
        return round;
    }
}
