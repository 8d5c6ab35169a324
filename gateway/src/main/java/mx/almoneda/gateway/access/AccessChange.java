package mx.almoneda.gateway.access;

import java.time.Instant;
import java.util.List;
import mx.almoneda.core.Role;
import org.jspecify.annotations.Nullable;

/**
 * An act that gave somebody a participant's sight or voice, or that changed who can give them.
 *
 * @param id its place among all the venue's access changes, from 1
 * @param subject the user's id, the CompID, or the participant's id
 * @param participants those whom it concerns; empty for every participant
 * @param fields what changed in a participant's record
 * @param formerEmail the address that the subject had until this change, which is told too
 * @param until when a wait ends
 */
public record AccessChange(
        long id,
        Instant at,
        String by,
        Kind what,
        String subject,
        List<String> participants,
        List<String> fields,
        @Nullable String formerEmail,
        @Nullable Instant until,
        @Nullable String reason) {
    public enum Kind {
        USER_ADDED,
        USER_ENABLED,
        PASSWORD_RESET,
        SECOND_FACTOR_REMOVED,
        SESSION_ADDED,
        SESSION_ENABLED,
        SESSION_PASSWORD_RESET,
        CERTIFICATE_CHANGED,
        SESSION_CHANGED,
        RECORD_CHANGED,
        GROUP_JOINED,
        CUSTODY_TAKEN,
        AGENTS_NAMED,
        RELEASE_ASKED,
        RELEASE_REFUSED,
        CUSTODY_ENDED,
        APPROVAL_ASKED,
        APPROVAL_REFUSED
    }

    public boolean isShownTo(User user) {
        return participants.isEmpty()
                || (user.actsForParticipant() ? participants.contains(user.participant()) : user.role() != Role.VENDOR);
    }
}
