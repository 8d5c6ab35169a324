package mx.almoneda.gateway.journal;

import java.time.Instant;
import java.util.HexFormat;
import mx.almoneda.gateway.store.JournalRow;
import mx.almoneda.gateway.store.Store;

/** Appends entries to the store's open transaction. Consecutive entries of one stream share a record. */
public final class Journal {
    /** The stream of whatever belongs to no notice. */
    public static final String VENUE = "";

    private final Store store;
    private final Ledger ledger;
    private final HashChain chain = new HashChain();
    private final EntryWriter writer = new EntryWriter();
    private String stream = VENUE;
    private StreamIndex index;
    private long seq;
    private byte[] hash;

    public Journal(Store store, Ledger ledger, ChainHead head) {
        this.ledger = ledger;
        index = ledger.indexOf(VENUE);
        this.store = store;
        this.seq = head.seq();
        this.hash = head.bytes();
    }

    public void append(String toStream, Instant at, String by, Object what) {
        if (!toStream.equals(stream)) {
            flush();
            stream = toStream;
        }
        if (writer.size() == 0) {
            index = ledger.indexOf(stream);
        }
        writer.write(at, by, what);
        index.note(seq + 1, what);
    }

    /** Ends the record being written. */
    public void flush() {
        if (writer.size() > 0) {
            JournalRow row = chain.link(++seq, stream, hash, writer.take());
            hash = row.hash();
            store.append(row);
            index.countRecord();
        }
    }

    /** Ends the record being written, and gives the last one's place and hash. */
    public ChainHead head() {
        flush();
        return new ChainHead(seq, HexFormat.of().formatHex(hash));
    }

    public long records() {
        return seq;
    }
}
