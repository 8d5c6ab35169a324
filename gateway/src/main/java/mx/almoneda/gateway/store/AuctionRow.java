package mx.almoneda.gateway.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An auction's line in the directory, by which it is listed and found once it has left memory. */
@SuppressWarnings("ArrayRecordComponent") // A carrier of bytes, never compared.
public record AuctionRow(
        String id,
        String notice,
        String symbol,
        @Nullable String isin,
        String state,
        long opens,
        long firstFolio,
        long lastFolio,
        byte[] status) {
    static AuctionRow of(Table.Cells row) {
        return new AuctionRow(
                row.skip().text(),
                row.text(),
                row.text(),
                row.textOrNull(),
                row.text(),
                row.number(),
                row.number(),
                row.number(),
                row.bytes());
    }

    @Nullable
    Object[] cells(long position) {
        return new @Nullable Object[] {position, id, notice, symbol, isin, state, opens, firstFolio, lastFolio, status};
    }

    /** Whether two lines agree in all but their statuses, whose bytes may differ and still mean the same. */
    public boolean isListedAs(AuctionRow other) {
        @Nullable Object[] cells = cells(0);
        int beforeStatus = cells.length - 1;
        return Arrays.equals(cells, 0, beforeStatus, other.cells(0), 0, beforeStatus);
    }
}
