package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.Instant;

/** The shortfall that an issuer's decision leaves, which the coordinator may buy at this level until the offer expires. */
public record TakeUpOffer(long amount, BigDecimal level, Instant expires) {}
