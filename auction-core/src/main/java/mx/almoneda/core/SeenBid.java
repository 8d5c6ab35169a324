package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A bid as somebody may see it. What may not be seen, or does not apply, is null.
 *
 * @param demand what it asks for at the amount offered
 * @param awarded null until the auction is decided
 * @param kind null where levels are hidden
 */
public record SeenBid(
        long folio,
        BidState state,
        Side side,
        @Nullable Long amount,
        @Nullable BigDecimal percent,
        long demand,
        @Nullable String participant,
        @Nullable BigDecimal level,
        @Nullable String ref,
        @Nullable Instant entered,
        @Nullable Capacity capacity,
        @Nullable String account,
        @Nullable String promoter,
        @Nullable Origin origin,
        @Nullable String voidReason,
        @Nullable Long awarded,
        @Nullable BigDecimal awardedLevel,
        @Nullable BidKind kind) {
    public SeenBid(
            long folio,
            BidState state,
            Side side,
            @Nullable Long amount,
            @Nullable BigDecimal percent,
            long demand,
            @Nullable String participant,
            @Nullable BigDecimal level,
            @Nullable String ref,
            @Nullable Instant entered,
            @Nullable Capacity capacity,
            @Nullable String account,
            @Nullable String promoter,
            @Nullable Origin origin,
            @Nullable String voidReason,
            @Nullable Long awarded,
            @Nullable BigDecimal awardedLevel) {
        this(
                folio,
                state,
                side,
                amount,
                percent,
                demand,
                participant,
                level,
                ref,
                entered,
                capacity,
                account,
                promoter,
                origin,
                voidReason,
                awarded,
                awardedLevel,
                level == null ? null : BidKind.COMPETITIVE);
    }
}
