package mx.almoneda.gateway.journal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mx.almoneda.core.Event;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Offering;
import mx.almoneda.gateway.store.JournalRow;
import mx.almoneda.gateway.store.StoreReader;

/** A notice rebuilt from its own stream, with the record that holds each of its decisions. */
public record StoredNotice(Offering offering, Map<String, ChainHead> decidedAt, StreamIndex index) {

    /** Reads the notice's records up to and with one. It touches nothing shared, so any thread may do it. */
    public static StoredNotice read(StoreReader store, String notice, long upTo) {
        Replay replay = new Replay();
        List<Offering> offering = new ArrayList<>();
        Map<String, ChainHead> decidedAt = new HashMap<>();
        StreamIndex index = new StreamIndex();
        long[] last = {0};
        store.stream(notice, upTo, row -> {
            if (row.seq() <= last[0]) {
                throw Replay.damaged("its index gives record " + row.seq() + " twice");
            }
            last[0] = row.seq();
            List<Entry> entries = replay.entries(row, decidedAt);
            index.add(row.seq(), entries);
            for (Entry entry : entries) {
                if (entry.what() instanceof Event.NoticePublished published) {
                    offering.add(new Offering(published.notice()));
                } else if (!offering.isEmpty() && !(entry.what() instanceof Event.BidRefused)) {
                    offering.get(0).apply((Event) entry.what());
                }
            }
        });
        if (offering.isEmpty()) {
            throw Replay.damaged("notice " + notice + " is missing");
        }
        offering.get(0).prepare();
        return new StoredNotice(offering.get(0), decidedAt, index);
    }

    /** The notice alone, from its first record. */
    public static Optional<Notice> published(StoreReader store, String notice) {
        List<JournalRow> first = new ArrayList<>();
        store.journalBetween(
                store.rangesOf(notice).get(0).from(),
                Long.MAX_VALUE,
                false,
                row -> !(row.stream().equals(notice) && first.add(row)));
        return first.stream()
                .flatMap(row -> new Replay().entries(row, new HashMap<>()).stream())
                .map(Entry::what)
                .filter(Event.NoticePublished.class::isInstance)
                .map(what -> ((Event.NoticePublished) what).notice())
                .findFirst();
    }
}
