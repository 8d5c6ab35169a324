package mx.almoneda.gateway.access;

import mx.almoneda.core.Actor;
import mx.almoneda.core.Role;
import org.jspecify.annotations.Nullable;

/**
 * Somebody who signs in over HTTP.
 *
 * @param participant empty for a user who belongs to none
 * @param oneTimeSecret the key of the second factor, if the user has set one up
 */
public record User(
        String id,
        String participant,
        Role role,
        String passwordHash,
        @Nullable String oneTimeSecret,
        boolean disabled) {
    public Actor actor() {
        return new Actor(role, participant);
    }

    /** The others serve the whole venue, even where they name a participant as their employer. */
    public boolean actsForParticipant() {
        return role != Role.ADMIN && !seesClosedBooks();
    }

    public boolean seesClosedBooks() {
        return role == Role.AUDITOR || role == Role.VENDOR;
    }

    public User withPasswordHash(String hash) {
        return new User(id, participant, role, hash, oneTimeSecret, disabled);
    }

    public User withOneTimeSecret(@Nullable String secret) {
        return new User(id, participant, role, passwordHash, secret, disabled);
    }

    public User withDisabled(boolean value) {
        return new User(id, participant, role, passwordHash, oneTimeSecret, value);
    }

    @Override
    public String toString() {
        return "User[" + id + "]";
    }
}
