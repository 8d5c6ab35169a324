package mx.almoneda.gateway.fix.session;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import mx.almoneda.core.Code;
import mx.almoneda.core.RefusedException;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.access.Passwords;
import mx.almoneda.gateway.engine.Outlet;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.FixRow;
import mx.almoneda.gateway.store.Store;
import org.jspecify.annotations.Nullable;
import quickfix.Message;

/** Every FIX session, and their turns at sending what waits for them. Use it on the sequencer only. */
public final class FixSessions implements Outlet {
    /** Messages written for waiting sessions between two looks at the sockets. */
    private static final int SLICE = 256;

    private static final int TICKS_PER_TIMER = 4;

    private final Transaction transaction;
    private final Store store;
    private final Metrics metrics;
    private final String ownCompId;
    private final Duration slowReader;
    private final boolean spareCores;
    private final Map<String, FixSession> byCompId = new HashMap<>();
    private final Map<String, List<FixSession>> byParticipant = new HashMap<>();
    private final Set<FixSession> connected = new LinkedHashSet<>();
    private final Set<FixSession> resending = new LinkedHashSet<>();
    private final List<FixSession> changed = new ArrayList<>();
    private final List<SessionConnection> committing = new ArrayList<>();
    private @Nullable RuntimeException failure;
    private long ticks;

    public FixSessions(Transaction transaction, Store store, Accounts accounts, Settings settings, Metrics metrics) {
        this.transaction = transaction;
        this.store = store;
        this.metrics = metrics;
        ownCompId = settings.text(Setting.FIX_COMP_ID);
        slowReader = settings.seconds(Setting.FIX_SLOW_READER_SECONDS);
        spareCores = settings.hasSpareCores();
        Map<String, FixRow> last =
                store.reader().lastFixRows().stream().collect(Collectors.toMap(FixRow::session, row -> row));
        Map<String, Long> owed = store.reader().queueSizes();
        accounts.fixAccounts()
                .forEach(account -> add(new FixSession(
                        this, store, account, last.get(account.compId()), owed.getOrDefault(account.compId(), 0L))));
    }

    private void add(FixSession session) {
        byCompId.put(session.compId(), session);
        byParticipant
                .computeIfAbsent(session.participant(), participant -> new ArrayList<>())
                .add(session);
    }

    public FixSession known(String compId) {
        FixSession session = byCompId.get(compId);
        if (session == null) {
            throw new RefusedException(Code.NOT_FOUND, "there is no FIX session " + compId);
        }
        return session;
    }

    @Nullable
    public FixSession find(@Nullable String compId) {
        return byCompId.get(compId);
    }

    public List<FixSession> of(String participant) {
        return byParticipant.getOrDefault(participant, List.of());
    }

    /** Those that have a session. */
    public Set<String> participants() {
        return Collections.unmodifiableSet(byParticipant.keySet());
    }

    Transaction transaction() {
        return transaction;
    }

    Metrics metrics() {
        return metrics;
    }

    /** Whether it pays to leave the writing of a message to the thread that commits it. */
    boolean wantDrafts() {
        return spareCores && transaction.isBusy();
    }

    String ownCompId() {
        return ownCompId;
    }

    /** Gives a session the connection whose Logon has been checked, in place of one that is closing. */
    public SessionConnection connect(
            Inbound inbound, FixSession session, Channel channel, Message logon, String password) {
        SessionConnection before = session.connection();
        if (before != null) {
            before.close();
        }
        SessionConnection connection = new SessionConnection(this, inbound, session, channel, logon, password);
        session.connection(connection);

        connected.add(session);
        return connection;
    }

    void disconnected(FixSession session) {
        connected.remove(session);
    }

    void changed(FixSession session) {
        changed.add(session);
        transaction.commitSoon();
    }

    void moreToWrite(FixSession session) {
        resending.add(session);
        transaction.workSoon();
    }

    /** Notes a failure that struck inside QuickFIX/J's call, where it might be swallowed. */
    public void failed(RuntimeException cause) {
        failure = cause;
    }

    void rethrowFailure() {
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public void happened(Object what) {
        if (what instanceof Fact.FixAccountSet set) {
            FixSession session = byCompId.get(set.account().compId());
            if (session == null) {
                add(new FixSession(this, store, set.account(), null, 0));
                return;
            }
            session.account(set.account());
            if (set.account().disabled()) {
                session.drop("DISABLED: by the operator");
            } else if (Passwords.isRevoked(set.account().passwordHash())) {
                session.drop("IN_CUSTODY: your officer has taken custody; ask it for a new password");
            }
        }
    }

    @Override
    public boolean work() {
        resending.forEach(FixSession::changed);
        resending.clear();

        List<FixSession> waiting =
                connected.stream().filter(FixSession::canSendWaiting).toList();
        // A few sessions a turn, which then go to the back of the line.
        for (FixSession session : waiting.subList(0, Math.min(4, waiting.size()))) {
            session.sendWaiting(SLICE);
            connected.remove(session);
            connected.add(session);
        }
        return !waiting.isEmpty();
    }

    @Override
    public void beforeCommit() {

        changed.forEach(FixSession::save);
    }

    @Override
    public void commitHandedOver() {
        for (FixSession session : changed) {
            SessionConnection connection = session.inCommit();
            if (connection != null) {
                committing.add(connection);
            }
        }
        changed.clear();
    }

    @Override
    public void afterHandedOver() {
        committing.forEach(SessionConnection::release);
        committing.clear();
    }

    @Override
    public void afterCommit() {
        commitHandedOver();
        afterHandedOver();
    }

    @Override
    public void tick() {
        if (++ticks % TICKS_PER_TIMER == 0) {
            long now = System.nanoTime();

            connections().forEach(connection -> connection.tick(now, slowReader));
        }

        if (connected.stream().anyMatch(FixSession::canSendWaiting)) {
            transaction.workSoon();
        }
        metrics.set(
                Metrics.Level.FIX_SESSIONS,
                connected.stream().filter(FixSession::isLoggedOn).count());

        metrics.set(
                Metrics.Level.OWED_REPORTS,
                byCompId.values().stream().mapToLong(FixSession::owed).sum());
    }

    private List<SessionConnection> connections() {
        return connected.stream()
                .map(session -> requireNonNull(session.connection()))
                .toList();
    }

    @Override
    public boolean windDown() {

        connections()
                .forEach(connection ->
                        connection.logOut("STOPPING: the gateway is stopping; log on again when it is back"));
        return connected.isEmpty();
    }

    @Override
    public void close() {

        connections().forEach(SessionConnection::abandon);

        metrics.set(Metrics.Level.FIX_SESSIONS, 0);
    }
}
