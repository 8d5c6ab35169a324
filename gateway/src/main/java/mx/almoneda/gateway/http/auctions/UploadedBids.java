package mx.almoneda.gateway.http.auctions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Page;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Sheet;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.files.BidFile;
import mx.almoneda.gateway.files.BidRow;
import mx.almoneda.gateway.files.RowFault;
import mx.almoneda.gateway.http.routing.Call;

/**
 * The bid file that is a request's body, once it has been read to its end. Rows take many times the memory of their
 * file, so it holds only as many as the heap can spare, and reads the file again for the rest.
 */
final class UploadedBids {
    private static final int MAX_FAULTS = 1000;

    /** Heap for each row held, with many files under way. */
    private static final int HEAP_PER_ROW = 16_000;

    private static final long ROWS_HELD =
            Math.max(Sheet.MAX_ROWS, Runtime.getRuntime().maxMemory() / HEAP_PER_ROW);

    private final Call call;
    private final Notice notice;
    private final BidFile.Target target;
    private final List<BidRow> rows = new ArrayList<>();
    private final List<BidRow> page = new ArrayList<>();
    private final List<RowFault> faults = new ArrayList<>();
    private final List<Phrase> notes;
    private int count;
    private int faultCount;

    private UploadedBids(Call call, Notice notice, List<Participant> participants, long pageFrom, int pageSize) {
        this.call = call;
        this.notice = notice;
        target = BidFile.Target.of(call.path("id"), notice, participants);
        Set<String> auctions = notice.auctions().stream().map(Terms::id).collect(Collectors.toSet());
        notes = file().read(
                        target,
                        row -> {
                            if (admits(row, auctions)) {
                                keep(row, count >= pageFrom && page.size() < pageSize);
                            }
                        },
                        this::fault);
    }

    /** @param paged whether the call asks for a {@link #page} */
    static CompletableFuture<UploadedBids> read(Call call, boolean paged) {
        long from = paged ? call.after() : 0;
        int size = paged ? call.limit() : 0;
        return call.about(venue -> Map.entry(
                        venue.auction(call.path("id")).notice(),
                        venue.registry().participants()))
                .thenCompose(found ->
                        call.slowly(() -> new UploadedBids(call, found.getKey(), found.getValue(), from, size)));
    }

    private BidFile file() {
        return BidFile.of(call.upload(), BidFile.Limits.UPLOAD);
    }

    /** A row may name any auction of the same notice. */
    private boolean admits(BidRow row, Set<String> auctions) {
        Phrase objection = BidSender.objection(call.user(), row.participant());
        if (objection != null) {
            fault(new RowFault(row.row(), "participant", objection));
            return false;
        }
        if (!auctions.contains(row.auction())) {
            fault(new RowFault(
                    row.row(),
                    "auction",
                    Phrase.of("file.otherNotice", "give an auction of notice {notice}", notice.id())));
            return false;
        }
        return true;
    }

    private void keep(BidRow row, boolean onPage) {
        if (count++ < ROWS_HELD) {
            rows.add(row);
        }
        if (onPage) {
            page.add(row);
        }
    }

    private void fault(RowFault fault) {
        if (faultCount++ < MAX_FAULTS) {
            faults.add(fault);
        }
    }

    Notice notice() {
        return notice;
    }

    /** Of the rows that have no fault. */
    int count() {
        return count;
    }

    /** The first rows, which are all of a file that is no larger than a sheet. */
    List<BidRow> rows() {
        return rows;
    }

    boolean holdsAllRows() {
        return rows.size() == count;
    }

    /** Reads every row of a file without faults again, which blocks. */
    void reread(Consumer<BidRow> action) {
        file().read(target, action, this::fault);
    }

    Page<BidRow> page() {
        long next = call.after() + page.size();
        return new Page<>(page, next < count ? Long.valueOf(next) : null);
    }

    int faultCount() {
        return faultCount;
    }

    /** The first of them. */
    List<RowFault> faults() {
        return faults;
    }

    List<Phrase> notes() {
        return notes;
    }
}
