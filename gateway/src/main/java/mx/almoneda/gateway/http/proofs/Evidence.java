package mx.almoneda.gateway.http.proofs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Code;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Event;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Page;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Result;
import mx.almoneda.core.SeenBid;
import mx.almoneda.core.Sight;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import org.jspecify.annotations.Nullable;

/**
 * What goes into one caller's proof, read through its view of the auction. It blocks, and takes a slice at a time, so
 * that bids in other auctions go on between the slices.
 */
final class Evidence {
    private static final int SLICE = 1000;

    /** A proof is signed whole, in memory. */
    static final int MOST_BIDS_IN_A_BOOK =
            (int) Math.min(100_000, Runtime.getRuntime().maxMemory() / 16_000);

    /** What stays as it is while the bids are read, or else the proof is refused. */
    record Head(
            Notice notice,
            AuctionStatus status,
            Decision decision,
            Result result,
            Event.@Nullable Sealed sealed,
            Sight sight) {}

    /** A bid, how much of it the caller sees, and its award if that goes into the proof. */
    record Row(
            Bid bid,
            SeenBid seen,
            long replacedBy,
            @Nullable Award award) {}

    final Head head;
    final List<Bid> atClose;

    /** The caller's own bids after the cursor, up to the limit. */
    final List<Row> own = new ArrayList<>();

    /** The bids that took part, if the caller sees them and they are not too many. */
    final List<Row> book = new ArrayList<>();

    final @Nullable Award takeUp;

    @Nullable
    Long next;

    private final Call call;
    private final long after;
    private final int limit;

    Evidence(Call call) {
        this.call = call;
        after = call.after();
        limit = Math.min(call.query("limit").isPresent() ? call.limit() : Call.MAX_LIMIT, MOST_BIDS_IN_A_BOOK / 2);
        head = read(Evidence::head);
        atClose = read((auction, view) -> auction.bidsAtClose());
        for (Long cursor = hasBook() ? 0 : after; cursor != null && (next == null || hasBook()); ) {
            long from = cursor;
            cursor = read((auction, view) -> take(auction, view, from)).next();
        }
        takeUp = read((auction, view) -> view.award(auction.takeUpFolio())).orElse(null);
        if (!read(Evidence::head).equals(head)) {
            throw ProblemException.tooMany(
                    Phrase.of("proof.changed", "the result changed while the proof was being made; try again"), 1);
        }
    }

    boolean seesBook() {
        return head.sight().showsLevels();
    }

    boolean hasBook() {
        return seesBook() && atClose.size() <= MOST_BIDS_IN_A_BOOK;
    }

    private static Head head(Auction auction, AuctionView view) {
        Result result = view.result()
                .orElseThrow(() -> new RefusedException(
                        Code.WRONG_STATE,
                        Phrase.of(
                                "proof.undecided",
                                "auction {auction} is {state}; it has a proof once it is decided",
                                auction.id(),
                                auction.state())));
        return new Head(
                auction.notice(),
                view.status(),
                auction.decision().orElseThrow(),
                result,
                auction.sealed().orElse(null),
                view.sight());
    }

    private Page<SeenBid> take(Auction auction, AuctionView view, long from) {
        Page<SeenBid> page = view.register(from, SLICE);
        for (SeenBid seen : page.items()) {
            boolean listed = isOwn(seen) && seen.folio() > after;
            if (listed && own.size() == limit) {
                next = own.get(limit - 1).bid().folio();
                listed = false;
            }
            boolean inBook = hasBook() && !seen.state().isRemoved();
            if (listed || inBook) {
                Bid bid = auction.bid(seen.folio()).orElseThrow();
                Row row = new Row(
                        bid,
                        seen,
                        auction.replacement(bid).map(Bid::folio).orElse(0L),
                        listed || head.sight().showsBoth()
                                ? view.award(seen.folio()).orElse(null)
                                : null);
                if (listed) {
                    own.add(row);
                }
                if (inBook) {
                    book.add(row);
                }
            }
        }
        return page;
    }

    private boolean isOwn(SeenBid bid) {
        String self = call.actor().participant();
        return bid.origin() != null
                && (self.equals(bid.participant()) || self.equals(bid.origin().house()));
    }

    private <T> T read(BiFunction<Auction, AuctionView, T> reader) {
        return call.about(venue -> reader.apply(venue.auction(call.path("id")), call.view(venue)))
                .join();
    }
}
