package mx.almoneda.gateway.mail;

import mx.almoneda.core.Role;
import org.jspecify.annotations.Nullable;

/**
 * A message in the queue.
 *
 * @param id the same at every attempt, by which a reader's program can drop a repeat
 * @param written real time, in milliseconds since 1970
 * @param resultOf the auction whose figures are added as it is sent, which keeps a large book's work out of the commit
 * @param role as whom the participant sees those figures
 * @param enclosure which of them
 * @param address null for the participant's own as the letter leaves, so that correcting an address frees its mail
 */
record Letter(
        String id,
        long written,
        String participant,
        String subject,
        String text,
        @Nullable String resultOf,
        Role role,
        @Nullable Enclosure enclosure,
        @Nullable String address) {
    enum Part {
        RESULT,
        LATE_FIGURES,
        CORRECTION,
        ANNULMENT,
        TOTALS
    }

    /** @param bidder whether the participant may have awards of its own */
    record Enclosure(Part part, int correction, boolean bidder) {}

    /** A letter queued in format 1 can only enclose a result. */
    Letter {
        if (resultOf != null && enclosure == null) {
            enclosure = new Enclosure(Part.RESULT, 0, role == Role.BIDDER);
        }
    }

    @Override
    public String toString() {
        return "Letter[" + id + "]";
    }
}
