package mx.almoneda.core;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The amount bid at levels from one boundary up to, but not at, the next. An open end is null. */
public record RangeTotal(
        @Nullable BigDecimal from, @Nullable BigDecimal below, BigDecimal amount) {}
