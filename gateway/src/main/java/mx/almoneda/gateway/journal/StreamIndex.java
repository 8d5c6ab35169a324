package mx.almoneda.gateway.journal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Event;
import mx.almoneda.core.Origin;
import mx.almoneda.core.RefusedBid;
import mx.almoneda.gateway.store.StoreReader.Range;
import org.jspecify.annotations.Nullable;

/**
 * What memory keeps about the records of one notice's stream: how many they are, what its bids' long texts weigh, and
 * where its refused bids lie. Its size has a bound however many those are, at the price of ranges that hold other things too.
 */
public final class StreamIndex {
    /** Senders are told apart by a hash, since a refused bid may name anyone. */
    private static final int BUCKETS = 128;

    private static final int ANYONE = -1;
    private static final int MOST_RANGES = 16;

    /** What a bid's texts may take before they count as long. */
    private static final int USUAL_TEXT_BYTES = 200;

    private static final int STRING_BYTES = 40;

    private record Key(@Nullable String auction, int bucket) {}

    private final Map<Key, List<Range>> refusals = new HashMap<>();
    private long records;
    private long longTextBytes;
    private @Nullable Origin lastOrigin;

    /** Notes a record that was read back. */
    public void add(long seq, List<Entry> entries) {
        countRecord();
        entries.forEach(entry -> note(seq, entry.what()));
    }

    void countRecord() {
        records++;
    }

    void note(long seq, Object what) {
        if (what instanceof Event.BidEntered entered) {
            weigh(entered.bid());
        } else if (what instanceof Event.BidRefused refused && refused.bid().auction() != null) {
            RefusedBid bid = refused.bid();
            extend(new Key(bid.auction(), ANYONE), seq);
            extend(new Key(bid.auction(), bucketOf(bid.participant())), seq);
            extend(new Key(bid.auction(), bucketOf(bid.origin().house())), seq);
        }
    }

    @SuppressWarnings("ReferenceEquality") // Only the same object takes no more memory.
    private void weigh(Bid bid) {
        int bytes = bytesOf(bid.ref()) + bytesOf(bid.account()) + bytesOf(bid.promoter());
        Origin origin = bid.origin();
        if (origin != lastOrigin) {
            bytes += bytesOf(origin.reason()) + bytesOf(origin.replyTo()) + bytesOf(origin.list());
            lastOrigin = origin;
        }
        longTextBytes += Math.max(0, bytes - USUAL_TEXT_BYTES);
    }

    private static int bytesOf(@Nullable String text) {
        return text == null ? 0 : STRING_BYTES + Character.BYTES * text.length();
    }

    /** At most what the bids' texts take in memory beyond what is usual. */
    public long longTextBytes() {
        return longTextBytes;
    }

    private void extend(Key key, long seq) {
        List<Range> ranges = refusals.computeIfAbsent(key, none -> new ArrayList<>());
        int last = ranges.size() - 1;
        if (last >= 0 && (seq - ranges.get(last).to() <= 1 || ranges.size() == MOST_RANGES)) {
            ranges.set(last, new Range(ranges.get(last).from(), seq));
        } else {
            ranges.add(new Range(seq, seq));
        }
    }

    private static int bucketOf(String participant) {
        return Math.floorMod(participant.hashCode(), BUCKETS);
    }

    long records() {
        return records;
    }

    /** The records that hold an auction's refused bids: all, or at least those for or from one participant. */
    List<Range> refusals(String auction, @Nullable String participant) {
        Key key = new Key(auction, participant == null ? ANYONE : bucketOf(participant));
        return List.copyOf(refusals.getOrDefault(key, List.of()));
    }
}
