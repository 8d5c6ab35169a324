package mx.almoneda.gateway.journal;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import mx.almoneda.core.Event;
import mx.almoneda.gateway.store.JournalRow;
import mx.almoneda.gateway.store.SnapshotRow;
import mx.almoneda.gateway.store.StoreException;
import mx.almoneda.gateway.store.StoreReader;

/** Rebuilds the ledger at start: the snapshot, the live notices' streams, then the records after the snapshot. */
public final class Replay {
    private final HashChain chain = new HashChain();
    private final EntryReader reader = new EntryReader();
    private ChainHead head = ChainHead.START;

    Replay() {}

    /** Fills an empty ledger, and gives the journal's last record. */
    public static ChainHead into(Ledger ledger, StoreReader store) {
        Replay replay = new Replay();
        store.snapshot().ifPresent(snapshot -> replay.restore(snapshot, ledger, store));
        store.journalAfter(replay.head.seq(), row -> replay.apply(row, ledger, store));
        if (replay.head.seq() < store.promisedJournalSeq()) {
            throw damaged("it ends at record " + replay.head.seq() + ", though record " + store.promisedJournalSeq()
                    + " was written");
        }
        return replay.head;
    }

    /** The snapshot of a ledger as of a record. */
    public static SnapshotRow snapshotOf(Ledger ledger, ChainHead head) {
        EntryWriter writer = new EntryWriter();
        ledger.snapshot().forEach(what -> writer.write(ledger.venue().now(), "", what));
        return new SnapshotRow(head.seq(), head.bytes(), writer.take());
    }

    private void restore(SnapshotRow snapshot, Ledger ledger, StoreReader store) {
        for (Entry entry : decode(snapshot.body(), "the snapshot")) {
            if (entry.what() instanceof Fact.Live live) {
                live.notices().forEach(notice -> ledger.adopt(whole(store, notice, snapshot.journalSeq(), live)));
            } else {
                ledger.replay(entry);
            }
        }
        head = new ChainHead(snapshot.journalSeq(), HexFormat.of().formatHex(snapshot.hash()));
    }

    private static StoredNotice whole(StoreReader store, String notice, long upTo, Fact.Live live) {
        StoredNotice stored = StoredNotice.read(store, notice, upTo);
        Long written = live.records() == null ? null : live.records().get(notice);
        if (written != null && written != stored.index().records()) {
            throw damaged("notice " + notice + " has " + stored.index().records() + " records up to record " + upTo
                    + ", though " + written + " were written");
        }
        return stored;
    }

    private boolean apply(JournalRow row, Ledger ledger, StoreReader store) {
        if (row.seq() != head.seq() + 1 || !Arrays.equals(row.previous(), head.bytes())) {
            throw damaged("record " + row.seq() + " does not follow record " + head.seq());
        }
        List<Entry> entries = entries(row, ledger.decidedAt());
        boolean retired = !row.stream().equals(Journal.VENUE)
                && ledger.venue().findOffering(row.stream()).isEmpty()
                && !(entries.get(0).what() instanceof Event.NoticePublished);
        if (retired) {
            ledger.adopt(StoredNotice.read(store, row.stream(), head.seq()));
        }
        entries.forEach(ledger::replay);
        ledger.indexOf(row.stream()).add(row.seq(), entries);
        head = ChainHead.of(row);
        return true;
    }

    /** A record's entries, once its hash has been checked. Each decision among them is noted. */
    List<Entry> entries(JournalRow row, Map<String, ChainHead> decidedAt) {
        if (!chain.isIntact(row)) {
            throw damaged("record " + row.seq() + " was altered");
        }
        List<Entry> entries = decode(row.body(), "record " + row.seq());
        for (Entry entry : entries) {
            if (entry.what() instanceof Event.Decided decided) {
                decidedAt.put(decided.auction(), ChainHead.of(row));
            }
        }
        return entries;
    }

    private List<Entry> decode(byte[] body, String name) {
        try {
            return reader.read(body);
        } catch (BadRecordException e) {
            throw damaged(name + " cannot be read: " + e.getMessage());
        }
    }

    static StoreException damaged(String how) {
        return new StoreException("the journal is damaged: " + how + "; run verify, and restore a backup");
    }
}
