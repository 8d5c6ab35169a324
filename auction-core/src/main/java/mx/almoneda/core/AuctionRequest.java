package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.Instant;

/**
 * A request for a two-sided auction of one instrument.
 *
 * @param by who asked: an authority's name or a participant's id
 * @param score the operator's rank of its own choice by price discovery and liquidity; the higher goes first
 */
public record AuctionRequest(
        String coordinator, String symbol, Source source, String by, BigDecimal score, Instant at) {
    /** In the order in which they are served. */
    public enum Source {
        AUTHORITY,
        MARKET,
        OPERATOR
    }
}
