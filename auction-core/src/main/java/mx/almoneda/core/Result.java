package mx.almoneda.core;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The totals of a decided auction, or of a decision that is only being tried.
 *
 * @param buys all that was bid to buy and the best level, where the viewer may see them
 * @param priced whether every settlement figure is known
 */
public record Result(
        String auction,
        AuctionState state,
        long allocated,
        @Nullable BigDecimal marginal,
        @Nullable BigDecimal weighted,
        @Nullable LevelTotal buys,
        @Nullable LevelTotal sells,
        boolean priced) {}
