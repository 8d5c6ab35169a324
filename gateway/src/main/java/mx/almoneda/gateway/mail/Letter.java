package mx.almoneda.gateway.mail;

import mx.almoneda.core.Role;
import org.jspecify.annotations.Nullable;

/**
 * A message in the queue. It names a participant, not an address, so that correcting an address frees its mail.
 *
 * @param id the same at every attempt, by which a reader's program can drop a repeat
 * @param written real time, in milliseconds since 1970
 * @param resultOf the auction whose result is added as it is sent, which keeps a large book's work out of the decision's commit
 * @param role as whom the participant sees that result
 */
record Letter(
        String id,
        long written,
        String participant,
        String subject,
        String text,
        @Nullable String resultOf,
        Role role) {
    @Override
    public String toString() {
        return "Letter[" + id + "]";
    }
}
