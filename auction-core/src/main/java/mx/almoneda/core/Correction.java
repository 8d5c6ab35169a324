package mx.almoneda.core;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One change to a result that had been published.
 *
 * @param number 1 for an auction's first, rising by one
 * @param by the participant that made it; empty for the venue
 * @param folio the one award that it concerns, or zero for every award that is not marked paid
 * @param was the date, UDI value, accrued interest or count of titles that it replaced, where there is just one
 */
public record Correction(
        int number,
        Kind kind,
        Instant at,
        String by,
        String reason,
        long folio,
        @Nullable String was,
        @Nullable String now) {
    public enum Kind {
        UDI,
        FUNDING,
        VENDOR_PRICES,
        SETTLEMENT_DATE,
        HOLIDAY,
        DEFAULT,
        REOPENING,
        ANNULMENT
    }
}
