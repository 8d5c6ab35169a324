package mx.almoneda.simulator.bench;

import java.math.BigDecimal;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Table;
import mx.almoneda.simulator.client.Underwriter;

/** The bids for one auction, the same for every server, and a fingerprint of those that were acknowledged. */
final class Bids {
    /** No bid is larger. */
    static final long LARGEST = 1_000_000;

    private static final int VARIANTS = 1024;

    private final byte[][] fields = new byte[VARIANTS][];
    private long accepted;
    private long fingerprint;

    Bids(String symbol) {
        for (int i = 0; i < VARIANTS; i++) {
            fields[i] = Wire.ascii("|55=" + symbol + "|54=1|40=2|44=" + level(i) + "|38=" + amount(i) + "|");
        }
    }

    static String level(long ref) {
        return BigDecimal.valueOf(600 + Math.floorMod(scramble(ref % VARIANTS), 300), 2)
                .toPlainString();
    }

    static long amount(long ref) {
        return LARGEST / 10 * (1 + Math.floorMod(scramble(ref % VARIANTS) >> 20, 10));
    }

    /** About half of what so many bids ask for. */
    static long halfOfDemand(long count) {
        return count * LARGEST / 4;
    }

    private static long scramble(long number) {
        long mixed = (number + 1) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 32);
    }

    byte[] fields(long ref) {
        return fields[(int) (ref % VARIANTS)];
    }

    void accept(long ref) {
        accepted++;
        fingerprint += scramble(ref);
    }

    long accepted() {
        return accepted;
    }

    /** Reads the whole book back, and fails unless it holds just the bids that were acknowledged. */
    void requireInBook(Underwriter underwriter, Underwriter.Offer offer) {
        Bids book = new Bids("");
        underwriter
                .coordinator()
                .each(
                        offer.path("bids"),
                        "items",
                        bid -> book.accept(bid.path("ref").asLong()));
        if (book.accepted != accepted || book.fingerprint != fingerprint) {
            throw new FailedException("the book holds " + Table.grouped(book.accepted) + " bids, which are not the "
                    + Table.grouped(accepted) + " that were acknowledged");
        }
    }
}
