package mx.almoneda.gateway.journal;

import java.util.HexFormat;
import mx.almoneda.gateway.store.JournalRow;

/** A record's place and hash, which vouch for it and for every record before it. */
public record ChainHead(long seq, String hash) {
    public static final ChainHead START = new ChainHead(0, "00".repeat(32));

    public static ChainHead of(JournalRow row) {
        return new ChainHead(row.seq(), HexFormat.of().formatHex(row.hash()));
    }

    public byte[] bytes() {
        return HexFormat.of().parseHex(hash);
    }

    /** As it is published: the place, a colon and the hash. */
    @Override
    public String toString() {
        return seq + ":" + hash;
    }
}
