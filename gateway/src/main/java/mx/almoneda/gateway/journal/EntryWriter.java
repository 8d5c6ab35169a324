package mx.almoneda.gateway.journal;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import mx.almoneda.core.Allocation;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Event;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Side;
import org.jspecify.annotations.Nullable;

/**
 * Writes entries in the journal's format. Each is a kind byte and a time in nanoseconds, followed by its fields. Bids
 * and allocations, which come by the million, are binary; everything else is its name and JSON.
 */
public final class EntryWriter {
    static final int NAMED = 1;
    static final int BID = 2;
    static final int DECIDED = 3;

    static final int SELL = 1;
    static final int CLIENT = 2;
    static final int PENDING = 4;
    static final int UTF8 = 8;
    static final int ADDRESSED = 16;

    private static final int USUAL_SIZE = 256 * 1024;

    private static final int LONGEST_NUMBER = 10;

    private byte[] out = new byte[USUAL_SIZE];
    private int size;

    public void write(Instant at, String by, Object what) {
        if (what instanceof Event.BidEntered entered) {
            bid(entered.bid(), entered.replaces());
            return;
        }
        begin(what instanceof Event.Decided ? DECIDED : NAMED, at.getEpochSecond() * 1_000_000_000L + at.getNano());
        text(by);
        if (what instanceof Event.Decided decided) {
            text(decided.auction());
            json(decided.decision());
            allocation(decided.allocation());
        } else {
            text(what.getClass().getSimpleName());
            json(what);
        }
    }

    private void begin(int kind, long nanos) {
        makeRoom(1 + Long.BYTES);
        out[size++] = (byte) kind;
        for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            out[size++] = (byte) (nanos >> shift);
        }
    }

    private void makeRoom(int more) {
        if (size + more > out.length) {
            out = Arrays.copyOf(out, size + Math.max(more, size / 2));
        }
    }

    private void bid(Bid bid, long replaces) {
        Origin origin = bid.origin();
        boolean addressed = origin.replyTo() != null || origin.list() != null;
        begin(BID, bid.stampNanos());
        makeRoom(1);
        out[size++] = (byte) ((bid.side() == Side.SELL ? SELL : 0)
                | (bid.capacity() == Capacity.CLIENT ? CLIENT : 0)
                | (bid.pending() ? PENDING : 0)
                | (origin.utf8() ? UTF8 : 0)
                | (addressed ? ADDRESSED : 0));
        number(bid.folio());
        number(replaces);
        number(bid.levelUnits());
        number(bid.amount());
        number(bid.percentUnits());
        text(bid.auction());
        text(bid.participant());
        text(bid.ref());
        text(bid.account());
        text(bid.promoter());
        text(origin.channel().name());
        text(origin.by());
        text(origin.house());
        text(origin.reason());
        text(origin.asked());
        if (addressed) {
            text(origin.replyTo());
            text(origin.list());
        }
    }

    private void allocation(Allocation allocation) {
        number(allocation.allocated());
        number(allocation.marginal());
        number(allocation.weighted());
        number(allocation.takeUpFolio());
        number(allocation.size());
        for (int i = 0; i < allocation.size(); i++) {
            number(allocation.folio(i));
            number(allocation.amount(i));
            number(allocation.level(i));
        }
    }

    /** Zigzag, then seven bits a byte, lowest first. */
    private void number(long value) {
        long rest = (value << 1) ^ (value >> 63);
        makeRoom(LONGEST_NUMBER);
        while ((rest & ~0x7FL) != 0) {
            out[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        out[size++] = (byte) rest;
    }

    /** A length, or -1 for none, then UTF-8. */
    private void text(@Nullable String text) {
        if (text == null) {
            number(-1);
        } else {
            bytes(text.getBytes(StandardCharsets.UTF_8));
        }
    }

    private void json(Object value) {
        byte[] json = StoredJson.write(value);
        // One entry that cannot be read back would keep the store from ever opening again.
        StoredJson.read(json, value.getClass());
        bytes(json);
    }

    private void bytes(byte[] bytes) {
        number(bytes.length);
        makeRoom(bytes.length);
        System.arraycopy(bytes, 0, out, size, bytes.length);
        size += bytes.length;
    }

    public int size() {
        return size;
    }

    /** What has been written since the last call. */
    public byte[] take() {
        byte[] body = Arrays.copyOf(out, size);
        out = out.length > 4 * USUAL_SIZE ? new byte[USUAL_SIZE] : out;
        size = 0;
        return body;
    }
}
