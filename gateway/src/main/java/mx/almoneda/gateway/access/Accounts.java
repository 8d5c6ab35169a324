package mx.almoneda.gateway.access;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import mx.almoneda.core.Code;
import mx.almoneda.core.RefusedException;

/** The users and FIX sessions. The sequencer changes them through the journal; any thread may read. */
public final class Accounts {
    private final Map<String, User> users = new ConcurrentSkipListMap<>();
    private final Map<String, FixAccount> fixAccounts = new ConcurrentSkipListMap<>();

    public Optional<User> user(String id) {
        return Optional.ofNullable(users.get(id));
    }

    /** The user, or a refusal that says that there is none. */
    public User knownUser(String id) {
        return user(id).orElseThrow(() -> new RefusedException(Code.NOT_FOUND, "there is no user " + id));
    }

    /** By id. */
    public Collection<User> users() {
        return Collections.unmodifiableCollection(users.values());
    }

    public Optional<FixAccount> fixAccount(String compId) {
        return Optional.ofNullable(fixAccounts.get(compId));
    }

    /** By CompID. */
    public Collection<FixAccount> fixAccounts() {
        return Collections.unmodifiableCollection(fixAccounts.values());
    }

    public void apply(User user) {
        users.put(user.id(), user);
    }

    public void apply(FixAccount account) {
        fixAccounts.put(account.compId(), account);
    }
}
