package mx.almoneda.gateway.files;

import java.math.BigDecimal;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Side;
import org.jspecify.annotations.Nullable;

/**
 * One row of a bid file, read but not yet checked against an auction's rules.
 *
 * @param row its number as a spreadsheet shows it
 * @param ref the file's own, or else a digest of the bid, to be guarded like its level
 * @param percent the share of the issue, where 5 is 5%
 */
public record BidRow(
        int row,
        String ref,
        @Nullable String participant,
        String auction,
        Side side,
        Capacity capacity,
        @Nullable BigDecimal level,
        @Nullable BigDecimal amount,
        @Nullable BigDecimal percent,
        boolean pending,
        boolean competitive,
        @Nullable String account,
        @Nullable String promoter,
        @Nullable String fund) {
    /** The bid of the participant given: whether the row's own may be believed is for the caller to say. */
    public BidRequest toRequest(String bidder, Origin origin) {
        return new BidRequest(bidder, ref, origin)
                .auction(auction)
                .side(side)
                .capacity(capacity)
                .level(level)
                .amount(amount)
                .percent(percent)
                .pending(pending)
                .competitive(competitive)
                .account(account)
                .promoter(promoter)
                .fund(fund);
    }

    /** Leaves out the level and amount, so that a row that strays into a log stays sealed. */
    @Override
    public String toString() {
        return "BidRow[" + row + "]";
    }
}
