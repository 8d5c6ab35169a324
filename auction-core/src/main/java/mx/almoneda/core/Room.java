package mx.almoneda.core;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a participant may still bid in an auction under each limit; null where there is no such limit.
 *
 * @param cap under the notice's cap. Others of its group may have used some of it
 * @param line of its credit line with the coordinator, in face value
 * @param bids how many more bids
 * @param nonCompetitive under the maximum for non-competitive bids
 */
public record Room(
        @Nullable BigDecimal cap,
        @Nullable BigDecimal line,
        @Nullable Integer bids,
        @Nullable BigDecimal nonCompetitive) {}
