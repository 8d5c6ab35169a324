package mx.almoneda.core;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A refused bid, kept for the register with its numbers as they were sent. The auction is null if it named none. */
public record RefusedBid(
        Instant entered,
        @Nullable String auction,
        String participant,
        String ref,
        @Nullable Side side,
        @Nullable String level,
        @Nullable String amount,
        @Nullable String percent,
        @Nullable String account,
        @Nullable String promoter,
        Origin origin,
        Code code) {

    RefusedBid withoutClients() {
        return new RefusedBid(
                entered, auction, participant, ref, side, level, amount, percent, null, null, origin, code);
    }

    @Override
    public String toString() {
        return "RefusedBid[" + code + "]";
    }
}
