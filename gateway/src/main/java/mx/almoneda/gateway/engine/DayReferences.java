package mx.almoneda.gateway.engine;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.util.collection.LongObjectHashMap;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mx.almoneda.core.Bid;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Offering;
import mx.almoneda.gateway.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * A reference stays taken for the day, even after its notice has left memory. This keeps a fingerprint of each, eight
 * bytes on disk, which says what notice to bring back when a sender uses that reference again.
 */
final class DayReferences {
    /** Many small tables, so that none stalls the sequencer when it grows. */
    private static final int SHARDS = 127;

    /** How far the bids of one notice have been gone through. */
    private static final class Progress {
        final ByteBuf fingerprints = Unpooled.buffer();
        int auction;
        int bid;
    }

    private final Store store;
    private final Map<String, Progress> underWay = new HashMap<>();
    private final Map<Integer, LongObjectHashMap<String>> shards = new HashMap<>();
    private final Deque<Map.Entry<String, ByteBuffer>> unindexed = new ArrayDeque<>();
    private LocalDate day;

    DayReferences(Store store, LocalDate today) {
        this.store = store;
        this.day = today;
        store.reader().dayReferences(today.toEpochDay()).forEach(row -> remember(row.getKey(), row.getValue()));
        index(Integer.MAX_VALUE);
    }

    /** Goes through at most so many more of a finished notice's bids, and says whether all its references are now kept. */
    boolean keep(Offering offering, LocalDate today, int most) {
        if (today.isAfter(day)) {
            day = today;
            shards.clear();
            unindexed.clear();
            underWay.clear();
            store.dropReferencesBefore(today.toEpochDay());
        }
        String notice = offering.notice().id();
        Progress progress = underWay.computeIfAbsent(notice, id -> new Progress());
        long midnight = today.atStartOfDay(MexicoCity.ZONE).toEpochSecond() * 1_000_000_000L;
        int left = most;
        for (; progress.auction < offering.auctions().size(); progress.auction++, progress.bid = 0) {
            List<Bid> bids = offering.auctions().get(progress.auction).bids();
            for (; progress.bid < bids.size(); progress.bid++) {
                if (left-- == 0) {
                    return false;
                }
                Bid bid = bids.get(progress.bid);
                if (bid.stampNanos() >= midnight) {
                    progress.fingerprints.writeLong(fingerprint(bid.origin().scope(bid.participant()), bid.ref()));
                }
            }
        }
        underWay.remove(notice);
        byte[] fingerprints = ByteBufUtil.getBytes(progress.fingerprints);
        if (fingerprints.length > 0) {
            store.putDayReferences(notice, today.toEpochDay(), fingerprints);
            remember(notice, fingerprints);
        }
        return true;
    }

    private void remember(String notice, byte[] fingerprints) {
        unindexed.add(Map.entry(notice, ByteBuffer.wrap(fingerprints)));
    }

    /** Indexes at most so many of the fingerprints kept. A notice must not leave memory before its own are. */
    void index(int most) {
        for (int done = 0; done < most && !unindexed.isEmpty(); done++) {
            Map.Entry<String, ByteBuffer> next = unindexed.element();
            if (next.getValue().remaining() < Long.BYTES) {
                unindexed.remove();
            } else {
                long fingerprint = next.getValue().getLong();
                shards.computeIfAbsent(shardOf(fingerprint), shard -> new LongObjectHashMap<>())
                        .put(fingerprint, next.getKey());
            }
        }
    }

    @Nullable
    String noticeOf(String scope, String ref) {
        if (shards.isEmpty()) {
            return null;
        }
        long fingerprint = fingerprint(scope, ref);
        LongObjectHashMap<String> shard = shards.get(shardOf(fingerprint));
        return shard == null ? null : shard.get(fingerprint);
    }

    private static int shardOf(long fingerprint) {
        return Math.floorMod(fingerprint, SHARDS);
    }

    /** 64-bit FNV-1a over the characters, with a zero between the two parts. */
    private static long fingerprint(String scope, String ref) {
        return mix(mix(0xcbf29ce484222325L, scope) * 0x100000001b3L, ref);
    }

    private static long mix(long start, String text) {
        long hash = start;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
        }
        return hash;
    }
}
