package mx.almoneda.gateway.store;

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
        byte[] status) {}
