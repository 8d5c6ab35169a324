package mx.almoneda.gateway.http.audit;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Offering;
import mx.almoneda.gateway.journal.Entry;
import mx.almoneda.gateway.journal.EntryReader;
import mx.almoneda.gateway.journal.StoredJson;
import mx.almoneda.gateway.journal.StoredNotice;
import mx.almoneda.gateway.store.JournalRow;
import mx.almoneda.gateway.store.StoreReader;
import org.jspecify.annotations.Nullable;

/** Reads one bounded stretch of the journal for the trail, without the bids of auctions that auditors may not see yet. */
final class TrailScan {
    private static final int MOST_RECORDS = 20_000;
    private static final int MOST_BYTES = 8 << 20;

    /** Looking up whose bid a folio is brings its notice back into memory. */
    private static final int MOST_AUCTIONS_ASKED = 16;

    private static final int MOST_FOLIOS_ASKED = 2_000;

    /** What the sequencer knew when the request began. */
    record Start(Instant now, Optional<FolioHistory> folio) {}

    /** @param next the cursor of the last entry that was read; null at the journal's end */
    record Stretch(List<TrailRow> rows, @Nullable Long next) {}

    private final StoreReader store;
    private final TrailFilter filter;
    private final Start start;
    private final int wanted;
    private final EntryReader reader = new EntryReader();
    private final List<TrailRow> rows = new ArrayList<>();
    private final Map<String, Offering> notices = new HashMap<>();
    private final Map<String, Boolean> unsealed = new HashMap<>();
    private final Set<String> auctionsAsked = new HashSet<>();
    private long cursor;
    private int foliosAsked;
    private int found;
    private int records;
    private long bytes;

    /** A cursor of zero is the start, in either direction. */
    TrailScan(StoreReader store, TrailFilter filter, Start start, long after, int wanted) {
        this.store = store;
        this.filter = filter;
        this.start = start;
        this.wanted = wanted;
        cursor = after == 0 && filter.newestFirst() ? Long.MAX_VALUE : after;
    }

    Stretch read() {
        if (filter.folio() != null && start.folio().isEmpty()) {
            return new Stretch(rows, null);
        }
        Optional<String> notice = Optional.ofNullable(filter.notice())
                .or(() -> start.folio().map(FolioHistory::notice))
                .or(() -> Optional.ofNullable(filter.auction()).flatMap(store::noticeOfAuction));
        if (filter.auction() != null && notice.isEmpty()) {
            return new Stretch(rows, null);
        }
        long last = lastRecord();
        long low = filter.since() == null ? 1 : firstAt(filter.since(), last) - 1;
        long high = filter.until() == null ? last : firstAt(filter.until(), last) - 1;
        long place = cursor / TrailRow.PER_RECORD;
        if (filter.newestFirst()) {
            high = Math.min(high, Math.min(place, requireNonNullElse(filter.from(), place)));
        } else {
            low = Math.max(low, Math.max(place, requireNonNullElse(filter.from(), place)));
        }
        for (StoreReader.Range range : notice.map(this::rangesOf).orElse(List.of(new StoreReader.Range(low, high)))) {
            long from = Math.max(low, range.from());
            long to = Math.min(high, range.to());
            if (from <= to
                    && !store.journalBetween(
                            from,
                            to,
                            filter.newestFirst(),
                            row -> take(row, notice.map(row.stream()::equals).orElse(true)))) {
                return new Stretch(rows, cursor);
            }
        }
        return new Stretch(rows, null);
    }

    private long lastRecord() {
        List<Long> last = new ArrayList<>();
        store.journalBetween(1, Long.MAX_VALUE, true, row -> !last.add(row.seq()));
        return last.isEmpty() ? 0 : last.get(0);
    }

    /** In the order of reading. */
    private List<StoreReader.Range> rangesOf(String notice) {
        List<StoreReader.Range> ranges = new ArrayList<>(store.rangesOf(notice));
        if (filter.newestFirst()) {
            Collections.reverse(ranges);
        }
        return ranges;
    }

    /** The first record that begins at or after an instant. The venue's time never goes back, so halving finds it. */
    private long firstAt(Instant instant, long last) {
        long low = 1;
        long high = last + 1;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (store.journalBetween(
                    middle,
                    middle,
                    false,
                    row -> reader.read(row.body()).get(0).at().isBefore(instant))) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Says whether to read on. */
    private boolean take(JournalRow row, boolean ofInterest) {
        long base = row.seq() * TrailRow.PER_RECORD;
        List<Entry> entries = ofInterest ? reader.read(row.body()) : List.of();
        for (int i = 0; i < entries.size(); i++) {
            int index = filter.newestFirst() ? entries.size() - 1 - i : i;
            long place = base + index + 1;
            if (filter.newestFirst() ? place < cursor : place > cursor) {
                if (found == wanted
                        || foliosAsked == MOST_FOLIOS_ASKED
                        || auctionsAsked.size() == MOST_AUCTIONS_ASKED) {
                    return false;
                }
                consider(place, entries.get(index), row.stream());
                cursor = place;
            }
        }
        // A cursor on a record's edge belongs to the one that comes next, so that no record is paid for twice.
        cursor = filter.newestFirst() ? base - 1 : base + TrailRow.PER_RECORD;
        bytes += row.body().length;
        return ++records < MOST_RECORDS && bytes < MOST_BYTES;
    }

    private void consider(long place, Entry entry, String stream) {
        String auction = TrailRow.auctionOf(entry.what());
        TrailRow row = new TrailRow(place, entry, null);
        if (TrailSummaries.isBookkeeping(entry.what().getClass())
                || !filter.admits(row)
                || !start.folio().map(history -> history.holds(row)).orElse(true)
                || (auction != null && row.isOfBook() && !isUnsealed(auction))) {
            return;
        }
        if (auction != null && row.needsOwner()) {
            auctionsAsked.add(auction);
            foliosAsked++;
            found += filter.participant() == null ? 1 : 0;
        } else if (filter.participant() == null || filter.admits(row.parties())) {
            found++;
        } else {
            return;
        }
        rows.add(auction == null ? row : new TrailRow(place, entry, published(stream, auction)));
    }

    private boolean isUnsealed(String auction) {
        return unsealed.computeIfAbsent(
                auction,
                id -> store.auction(id)
                        .map(line -> StoredJson.read(line.status(), AuctionStatus.class))
                        .filter(status -> status.state().isOpenToAuditors(status.window(), start.now()))
                        .isPresent());
    }

    private Auction published(String notice, String auction) {
        return notices
                .computeIfAbsent(
                        notice,
                        id -> new Offering(StoredNotice.published(store, id).orElseThrow()))
                .auctions()
                .stream()
                .filter(one -> one.id().equals(auction))
                .findFirst()
                .orElseThrow();
    }
}
