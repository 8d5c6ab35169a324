package mx.almoneda.gateway.journal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mx.almoneda.core.Actor;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Event;
import mx.almoneda.core.Page;
import mx.almoneda.core.RefusedBid;
import mx.almoneda.core.Sight;
import mx.almoneda.gateway.store.JournalRow;
import mx.almoneda.gateway.store.StoreReader;

/**
 * The refused bids of one auction that one actor sees, in order of entry. Nothing limits how many there are, so they
 * stay in the journal. Make it on the sequencer, and read it on any thread once that command has committed.
 */
public final class RefusedBids {
    /** A refused bid's texts may be as long as its message was, so a page also ends at so many characters. */
    private static final int PAGE_CHARACTERS = 1_000_000;

    private final String notice;
    private final String auction;
    private final AuctionView view;
    private final List<StoreReader.Range> ranges;

    public RefusedBids(Ledger ledger, String auction, Actor actor, AuctionView view) {
        this.auction = auction;
        this.view = view;
        notice = ledger.venue().auction(auction).notice().id();
        ranges = ledger.indexOf(notice).refusals(auction, view.sight() == Sight.ALL ? null : actor.participant());
    }

    /** Whether it is known, without reading, that there are none. */
    public boolean isEmpty() {
        return ranges.isEmpty();
    }

    /** The cursor counts only what the actor sees: a place in the journal would tell how often rivals were refused. */
    public Page<RefusedBid> page(StoreReader store, long cursor, int limit) {
        List<RefusedBid> items = new ArrayList<>();
        long[] passed = {0};
        long[] characters = {0};
        boolean last = scan(store, bid -> {
            if (passed[0]++ < cursor) {
                return true;
            }
            if (items.size() >= limit || characters[0] > PAGE_CHARACTERS) {
                return false;
            }
            characters[0] += Stream.of(bid.participant(), bid.ref(), bid.account(), bid.promoter())
                    .filter(Objects::nonNull)
                    .mapToInt(String::length)
                    .sum();
            return items.add(bid);
        });
        return new Page<>(items, last ? null : cursor + items.size());
    }

    /** Streams them for as long as the visitor says true, and says whether it always did. */
    public boolean scan(StoreReader store, Predicate<RefusedBid> visitor) {
        return ranges.stream()
                .allMatch(range -> store.journalBetween(
                        range.from(),
                        range.to(),
                        false,
                        row -> !row.stream().equals(notice) || seenIn(row).allMatch(visitor)));
    }

    private Stream<RefusedBid> seenIn(JournalRow row) {
        return new Replay()
                .entries(row, new HashMap<>()).stream()
                        .flatMap(entry -> entry.what() instanceof Event.BidRefused refused
                                        && auction.equals(refused.bid().auction())
                                ? view.seen(refused.bid()).stream()
                                : Stream.empty());
    }
}
