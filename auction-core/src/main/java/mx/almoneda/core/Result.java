package mx.almoneda.core;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The totals of a decided auction, or of a decision that is only being tried.
 *
 * @param state {@code CANCELLED} once it has been annulled
 * @param allocated net of defaults, and without the options
 * @param buys all that was bid to buy and the best level, where the viewer may see them
 * @param priced whether every settlement figure is known
 * @param rescinded what defaults took off the amount allocated
 * @param optionAllocated what the winners bought under their option, net of defaults; null where there is none
 */
public record Result(
        String auction,
        AuctionState state,
        long allocated,
        @Nullable BigDecimal marginal,
        @Nullable BigDecimal weighted,
        @Nullable LevelTotal buys,
        @Nullable LevelTotal sells,
        boolean priced,
        long rescinded,
        @Nullable Long optionAllocated,
        List<Correction> corrections) {
    public Result(
            String auction,
            AuctionState state,
            long allocated,
            @Nullable BigDecimal marginal,
            @Nullable BigDecimal weighted,
            @Nullable LevelTotal buys,
            @Nullable LevelTotal sells,
            boolean priced) {
        this(auction, state, allocated, marginal, weighted, buys, sells, priced, 0, null, List.of());
    }
}
