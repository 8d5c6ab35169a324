package mx.almoneda.gateway.access;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import mx.almoneda.core.Code;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;

/**
 * The users and FIX sessions, who has custody of them, and the venue's own keys. The sequencer changes them through the journal; any thread
 * may read all but the {@link #changes}.
 */
public final class Accounts {
    private final Map<String, User> users = new ConcurrentSkipListMap<>();
    private final Map<String, FixAccount> fixAccounts = new ConcurrentSkipListMap<>();
    private final Map<String, Custody> custodies = new ConcurrentSkipListMap<>();
    private final Map<String, Approval> approvals = new ConcurrentSkipListMap<>();
    private final List<SigningKey> signingKeys = new CopyOnWriteArrayList<>();
    private final AccessChanges changes = new AccessChanges();

    public Optional<User> user(String id) {
        return Optional.ofNullable(users.get(id));
    }

    /** The user, or a refusal that says that there is none. */
    public User knownUser(String id) {
        return user(id).orElseThrow(() ->
                new RefusedException(Code.NOT_FOUND, Phrase.of("people.noUser", "there is no user {user}", id)));
    }

    /** By id. */
    public Collection<User> users() {
        return Collections.unmodifiableCollection(users.values());
    }

    /** Those who act for a participant. */
    public List<User> usersOf(String participant) {
        return users.values().stream()
                .filter(user -> user.actsForParticipant() && user.participant().equals(participant))
                .toList();
    }

    /** An administrator cannot keep an officer from refusing a release by disabling it. */
    public boolean maySignIn(User user) {
        return !user.disabled()
                || custody(user.participant())
                        .filter(custody -> custody.sidelined().contains(user.id()))
                        .isPresent();
    }

    /** The user as it is now, unless it has lost its password or its leave to sign in since. */
    public Optional<User> stillSignedIn(User then) {
        return user(then.id())
                .filter(now -> maySignIn(now) && now.passwordHash().equals(then.passwordHash()));
    }

    public Optional<FixAccount> fixAccount(String compId) {
        return Optional.ofNullable(fixAccounts.get(compId));
    }

    /** By CompID. */
    public Collection<FixAccount> fixAccounts() {
        return Collections.unmodifiableCollection(fixAccounts.values());
    }

    public Optional<Custody> custody(String participant) {
        return Optional.ofNullable(custodies.get(participant));
    }

    /** By participant. */
    public Collection<Custody> custodies() {
        return Collections.unmodifiableCollection(custodies.values());
    }

    public Optional<Approval> approval(String user) {
        return Optional.ofNullable(approvals.get(user));
    }

    /** By user. */
    public Collection<Approval> approvals() {
        return Collections.unmodifiableCollection(approvals.values());
    }

    public AccessChanges changes() {
        return changes;
    }

    /** Oldest first. */
    public List<SigningKey> signingKeys() {
        return Collections.unmodifiableList(signingKeys);
    }

    /** The one that signs. A primary always has one. */
    public SigningKey signingKey() {
        return signingKeys.get(signingKeys.size() - 1);
    }

    public void apply(SigningKey key) {
        signingKeys.add(key);
    }

    public void apply(Custody custody) {
        custodies.put(custody.participant(), custody);
    }

    public void endCustody(String participant) {
        custodies.remove(participant);
    }

    public void apply(Approval approval) {
        approvals.put(approval.user(), approval);
    }

    public void endApproval(String user) {
        approvals.remove(user);
    }

    public void apply(User user) {
        users.put(user.id(), user);
    }

    public void apply(FixAccount account) {
        fixAccounts.put(account.compId(), account);
    }
}
