package mx.almoneda.core;

import java.time.Instant;
import java.time.LocalDate;

/** An auction's dates. A bid is on time when {@code opens <= stamp < closes}. */
public record Window(Instant opens, Instant closes, Instant decisionDue, LocalDate settles) {
    /** The day of the auction, which is the day on which it closes. */
    public LocalDate day() {
        return MexicoCity.date(closes);
    }

    Window decidedBy(Instant due) {
        return new Window(opens, closes, due, settles);
    }

    Window settlingOn(LocalDate date) {
        return new Window(opens, closes, decisionDue, date);
    }
}
