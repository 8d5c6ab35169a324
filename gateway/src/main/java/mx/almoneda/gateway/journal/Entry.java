package mx.almoneda.gateway.journal;

import java.time.Instant;

/**
 * One thing that happened, an {@link Event} or a {@link Fact}, with the venue's time and who caused it.
 *
 * @param by a user or a FIX session; empty for the clock and the gateway itself
 */
public record Entry(Instant at, String by, Object what) {}
