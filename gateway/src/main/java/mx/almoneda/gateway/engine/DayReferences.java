package mx.almoneda.gateway.engine;

import io.netty.util.collection.LongObjectHashMap;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Offering;
import mx.almoneda.gateway.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * A reference stays taken for the day, even after its notice has left memory. This keeps a fingerprint of each, eight
 * bytes on disk, which says what notice to bring back when a sender uses that reference again.
 */
final class DayReferences {
    private final Store store;
    private LongObjectHashMap<String> notices = new LongObjectHashMap<>();
    private LocalDate day;

    DayReferences(Store store, LocalDate today) {
        this.store = store;
        this.day = today;
        store.reader().dayReferences(today.toEpochDay()).forEach(row -> remember(row.getKey(), row.getValue()));
    }

    void keep(Offering offering, LocalDate today) {
        if (today.isAfter(day)) {
            day = today;
            notices = new LongObjectHashMap<>();
            store.dropReferencesBefore(today.toEpochDay());
        }
        long midnight = today.atStartOfDay(MexicoCity.ZONE).toEpochSecond() * 1_000_000_000L;
        long[] fingerprints = offering.auctions().stream()
                .flatMap(auction -> auction.bids().stream())
                .filter(bid -> bid.stampNanos() >= midnight)
                .mapToLong(bid -> fingerprint(bid.origin().scope(bid.participant()), bid.ref()))
                .toArray();
        if (fingerprints.length > 0) {
            ByteBuffer bytes = ByteBuffer.allocate(fingerprints.length * Long.BYTES);
            bytes.asLongBuffer().put(fingerprints);
            store.putDayReferences(offering.notice().id(), today.toEpochDay(), bytes.array());
            remember(offering.notice().id(), bytes.array());
        }
    }

    private void remember(String notice, byte[] fingerprints) {
        for (ByteBuffer bytes = ByteBuffer.wrap(fingerprints); bytes.remaining() >= Long.BYTES; ) {
            notices.put(bytes.getLong(), notice);
        }
    }

    @Nullable
    String noticeOf(String scope, String ref) {
        return notices.isEmpty() ? null : notices.get(fingerprint(scope, ref));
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
