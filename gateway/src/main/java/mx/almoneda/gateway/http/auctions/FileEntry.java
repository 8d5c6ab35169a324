package mx.almoneda.gateway.http.auctions;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.Refusal;
import mx.almoneda.gateway.files.BidRow;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.PhraseJson;
import mx.almoneda.gateway.http.routing.Call;
import org.jspecify.annotations.Nullable;

/** Enters a file's bids one after another, in slices, and sums up what became of them. */
final class FileEntry {
    /** The bids that the sequencer enters before it looks at its sockets again. */
    private static final int SLICE = 200;

    /** Far smaller than its JSON, which is made only at the end. */
    private record Outcome(
            int row,
            String ref,
            String auction,
            long folio,
            @Nullable Refusal refusal) {
        Outcome(BidRow row, long folio, @Nullable Refusal refusal) {
            this(row.row(), row.ref(), row.auction(), folio, refusal);
        }

        JsonFields json() {
            JsonFields place = place(row, ref, auction);
            return refusal == null ? place.with("folio", folio) : PhraseJson.add(place, refusal);
        }
    }

    private final Call call;
    private final BidSender sender;
    private final List<Outcome> receipts = new ArrayList<>();
    private final List<Outcome> refusals = new ArrayList<>();
    private long accepted;
    private long repeated;
    private long refused;

    private FileEntry(Call call, BidSender sender) {
        this.call = call;
        this.sender = sender;
    }

    /** The counts are of the whole file; each list stops at the length of a page. */
    static CompletableFuture<JsonFields> of(Call call, BidSender sender, UploadedBids file) {
        FileEntry entry = new FileEntry(call, sender);
        CompletableFuture<?> entered =
                file.holdsAllRows() ? entry.enterAll(file.rows()) : call.slowly(() -> entry.enterAsRead(file));
        return entered.thenApply(all -> new JsonFields()
                .with("accepted", entry.accepted)
                .with("repeated", entry.repeated)
                .with("refused", entry.refused)
                .with("receipts", entry.receipts.stream().map(Outcome::json).toList())
                .with("refusals", entry.refusals.stream().map(Outcome::json).toList()));
    }

    static JsonFields place(BidRow row) {
        return place(row.row(), row.ref(), row.auction());
    }

    private static JsonFields place(int row, String ref, String auction) {
        return new JsonFields().with("row", row).with("ref", ref).with("auction", auction);
    }

    private CompletableFuture<?> enterAll(List<BidRow> rows) {
        CompletableFuture<Void> entered = CompletableFuture.completedFuture(null);
        for (int from = 0; from < rows.size(); from += SLICE) {
            List<BidRow> slice = rows.subList(from, Math.min(from + SLICE, rows.size()));
            entered = entered.thenCompose(before -> enter(slice));
        }
        return entered;
    }

    private boolean enterAsRead(UploadedBids file) {
        List<BidRow> slice = new ArrayList<>();
        file.reread(row -> {
            slice.add(row);
            if (slice.size() == SLICE) {
                enter(slice).join();
                slice.clear();
            }
        });
        enterAll(slice).join();
        return true;
    }

    private CompletableFuture<Void> enter(List<BidRow> rows) {
        long readAt = System.nanoTime();
        return call.onPrimaryAbout(primary -> rows.stream()
                        .map(row -> {
                            BidRequest request =
                                    row.toRequest(sender.bidder(row.participant(), "participant"), sender.origin());
                            return BidRoutes.counted(
                                    primary, row.auction(), request, readAt, bidding -> bidding.enter(request));
                        })
                        .toList())
                .thenAccept(answers -> {
                    for (int i = 0; i < rows.size(); i++) {
                        count(rows.get(i), answers.get(i));
                    }
                });
    }

    private void count(BidRow row, Receipt receipt) {
        if (receipt instanceof Receipt.Refused refusal) {
            if (refused++ < Call.MAX_LIMIT) {
                refusals.add(new Outcome(row, 0, refusal.refusal()));
            }
            return;
        }
        accepted += receipt instanceof Receipt.Accepted ? 1 : 0;
        repeated += receipt instanceof Receipt.Accepted ? 0 : 1;
        if (receipts.size() < Call.MAX_LIMIT) {
            receipts.add(new Outcome(row, BidRoutes.bid(receipt).folio(), null));
        }
    }
}
