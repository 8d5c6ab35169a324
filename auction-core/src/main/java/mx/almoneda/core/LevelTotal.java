package mx.almoneda.core;

import java.math.BigDecimal;

/** The bids at one level, or on one whole side with its best level. Percent bids count at the amount offered. */
public record LevelTotal(Side side, BigDecimal level, BigDecimal amount, int bids) {}
