package mx.almoneda.gateway.journal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mx.almoneda.core.Event;
import mx.almoneda.core.Offering;
import mx.almoneda.gateway.store.StoreReader;

/** A notice rebuilt from its own stream, with the record that holds each of its decisions. */
public record StoredNotice(Offering offering, Map<String, ChainHead> decidedAt) {

    /** Reads the notice's records up to and with one. It touches nothing shared, so any thread may do it. */
    public static StoredNotice read(StoreReader store, String notice, long upTo) {
        Replay replay = new Replay();
        List<Offering> offering = new ArrayList<>();
        Map<String, ChainHead> decidedAt = new HashMap<>();
        store.stream(notice, upTo, row -> {
            for (Entry entry : replay.entries(row, decidedAt)) {
                if (entry.what() instanceof Event.NoticePublished published) {
                    offering.add(new Offering(published.notice()));
                } else if (!offering.isEmpty()) {
                    offering.get(0).apply((Event) entry.what());
                }
            }
        });
        if (offering.isEmpty()) {
            throw Replay.damaged("notice " + notice + " is missing");
        }
        return new StoredNotice(offering.get(0), decidedAt);
    }

    public void addTo(Ledger ledger) {
        ledger.venue().adopt(offering);
        ledger.decidedAt().putAll(decidedAt);
    }
}
