package mx.almoneda.core;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A bidder's own limits against mistyped bids.
 *
 * @param quote the auctions that it applies to; null for all
 * @param maxAmount the largest face value of one bid
 */
public record Guard(
        @Nullable Quote quote,
        @Nullable BigDecimal maxAmount,
        @Nullable BigDecimal minLevel,
        @Nullable BigDecimal maxLevel) {}
