package mx.almoneda.gateway.access;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every access change, and how far each user has read. None is ever dropped, or a flood of them would hide one. */
public final class AccessChanges {
    private final List<AccessChange> all = new ArrayList<>();
    private final Map<String, Long> seen = new HashMap<>();

    /** Oldest first. */
    public List<AccessChange> all() {
        return Collections.unmodifiableList(all);
    }

    /** The last one that each user has read, by the user's id. */
    public Map<String, Long> seen() {
        return Collections.unmodifiableMap(seen);
    }

    public long lastId() {
        return all.size();
    }

    public Stream<AccessChange> shownTo(User user, long afterId) {
        return all.subList((int) Math.min(afterId, all.size()), all.size()).stream()
                .filter(change -> change.isShownTo(user));
    }

    /** Whether somebody else did it, after the last one that the user read. */
    public boolean isNewTo(User user, AccessChange change) {
        return change.id() > seen.getOrDefault(user.id(), 0L) && !change.by().equals(user.id());
    }

    public void add(AccessChange change) {
        all.add(change);
        // Whoever had the password before may have read for this user.
        if (change.what() == AccessChange.Kind.PASSWORD_RESET) {
            seen.remove(change.subject());
        }
    }

    public void markSeen(String user, long id) {
        seen.put(user, id);
    }
}
