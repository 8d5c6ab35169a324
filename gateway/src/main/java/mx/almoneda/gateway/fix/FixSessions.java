package mx.almoneda.gateway.fix;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import mx.almoneda.core.Code;
import mx.almoneda.core.Event;
import mx.almoneda.core.RefusedException;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Outlet;
import mx.almoneda.gateway.engine.Tenure;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.store.FixRow;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.Message;

/** All the FIX sessions of one tenure, and the operator's hold on them. Use it on the sequencer only. */
public final class FixSessions implements Outlet {
    /** Messages written for waiting sessions between two looks at the sockets. */
    private static final int SLICE = 256;

    private static final int TICKS_PER_TIMER = 4;

    private final Tenure tenure;
    private final Protocol protocol;
    private final Requests requests;
    private final Reports reports;
    private final Parser parser;
    private final PlainOrder plainOrder;
    private final Logons logons;
    private final Certifications certifications;
    private final Map<String, FixSession> byCompId = new HashMap<>();
    private final Map<String, List<FixSession>> byParticipant = new HashMap<>();
    private final Set<FixSession> linked = new LinkedHashSet<>();
    private final Set<FixSession> resending = new LinkedHashSet<>();
    private final Set<Channel> channels = new HashSet<>();

    /** The connections that have not logged on, oldest first. */
    private final Set<Channel> strangers = new LinkedHashSet<>();

    /** The auctions whose books have changed since subscribers were last told. */
    private final Set<String> stirred = new HashSet<>();

    private List<FixSession> changed = new ArrayList<>();
    private @Nullable RuntimeException failure;
    private long ticks;
    private long warningsSecond;
    private int warnings;
    private boolean windingDown;
    private boolean closed;

    FixSessions(Tenure tenure, Protocol protocol, PasswordChecks passwords) {
        this.tenure = tenure;
        this.protocol = protocol;
        reports = new Reports(this);
        requests = new Requests(this, reports, passwords);
        parser = new Parser(protocol.dictionary(), Requests::takes);
        plainOrder = new PlainOrder(protocol.dictionary());
        logons = new Logons(this, passwords);
        certifications = new Certifications(this);
        Map<String, FixRow> last =
                tenure.store().reader().lastFixRows().stream().collect(Collectors.toMap(FixRow::session, row -> row));
        Map<String, Long> owed = tenure.store().reader().queueSizes();
        tenure.accounts()
                .fixAccounts()
                .forEach(account -> add(new FixSession(
                        this, account, last.get(account.compId()), owed.getOrDefault(account.compId(), 0L))));
    }

    private void add(FixSession session) {
        byCompId.put(session.compId(), session);
        byParticipant
                .computeIfAbsent(session.participant(), participant -> new ArrayList<>())
                .add(session);
    }

    public SessionStatus status(String compId) {
        FixSession session = known(compId);
        Link link = session.link();
        return new SessionStatus(
                session.isLoggedOn(),
                session.sequence().nextIn(),
                session.sequence().nextOut(),
                session.owed(),
                link == null ? null : link.getRemoteAddress());
    }

    /** Logs a session out and drops its connection. It may log on again. */
    public void disconnect(String compId) {
        drop(known(compId), "DISCONNECTED: by the operator");
        tenure.record(new Fact.Act("disconnected FIX session " + compId));
    }

    private static void drop(FixSession session, String why) {
        Link link = session.link();
        if (link != null) {
            link.logOut(why);
            link.disconnect();
        }
    }

    /** Sets the next number expected from a session, the next sent to it, or both. */
    public void setNumbers(String compId, @Nullable Integer nextIn, @Nullable Integer nextOut) {
        Sequence sequence = disconnected(compId).sequence();
        if ((nextIn != null && nextIn < 1) || (nextOut != null && nextOut < 1)) {
            throw new RefusedException(Code.BAD_VALUE, "a sequence number is 1 or more");
        }
        if (nextOut != null) {
            sequence.nextOut(nextOut);
        }
        if (nextIn != null) {
            sequence.nextIn(nextIn);
        }
        tenure.record(new Fact.Act("set the numbers of FIX session " + compId + " to " + sequence.nextIn() + " in and "
                + sequence.nextOut() + " out"));
    }

    public void resetNumbers(String compId) {
        setNumbers(compId, 1, 1);
    }

    /** A session's latest messages, oldest first, masked. After a restart, until it connects, they are those that it was sent. */
    public List<LoggedMessage> messages(String compId, int limit) {
        FixSession session = known(compId);
        List<LoggedMessage> messages = new ArrayList<>(session.trail().last(limit));
        if (messages.isEmpty()) {
            Sequence sequence = session.sequence();
            sequence.read(
                    sequence.era(), Math.max(1, sequence.nextOut() - Math.min(limit, SLICE)), SLICE, (seq, message) -> {
                        int time = message.indexOf(Framer.SOH + "52=") + 4;
                        LocalDateTime sent =
                                requireNonNull(Timestamps.read(message, time, message.indexOf(Framer.SOH, time)));
                        messages.add(
                                new LoggedMessage(sent.toInstant(ZoneOffset.UTC), false, Trail.mask(message, false)));
                    });
        }
        return messages;
    }

    public Certifications certifications() {
        return certifications;
    }

    FixSession known(String compId) {
        FixSession session = byCompId.get(compId);
        if (session == null) {
            throw new RefusedException(Code.NOT_FOUND, "there is no FIX session " + compId);
        }
        return session;
    }

    private FixSession disconnected(String compId) {
        FixSession session = known(compId);
        Link link = session.link();
        if (link != null && !link.isClosing()) {
            throw new RefusedException(
                    Code.WRONG_STATE, "FIX session " + compId + " is logged on; disconnect or disable it first");
        }
        if (link != null) {
            link.close();
        }
        return session;
    }

    Tenure tenure() {
        return tenure;
    }

    Metrics metrics() {
        return tenure.engine().metrics();
    }

    Protocol protocol() {
        return protocol;
    }

    Requests requests() {
        return requests;
    }

    Parser parser() {
        return parser;
    }

    PlainOrder plainOrder() {
        return plainOrder;
    }

    Logons logons() {
        return logons;
    }

    boolean isWindingDown() {
        return windingDown;
    }

    @Nullable
    FixSession find(@Nullable String compId) {
        return byCompId.get(compId);
    }

    List<FixSession> of(String participant) {
        return byParticipant.getOrDefault(participant, List.of());
    }

    /** Takes a new connection on, unless this tenure is ending or it is full. Idle strangers make way, or they could lock brokers out. */
    boolean admit(Channel channel) {
        if (closed || windingDown) {
            return false;
        }
        if (channels.size() >= tenure.engine().settings().number(Setting.FIX_MAX_CONNECTIONS)) {
            metrics().count(Metrics.Count.THROTTLED_FIX);
            warnSparingly(
                    LoggerFactory.getLogger(FixSessions.class),
                    "a FIX connection is dropped: " + Setting.FIX_MAX_CONNECTIONS.key() + " are open");
            if (strangers.isEmpty()) {
                return false;
            }
            Channel oldest = strangers.iterator().next();
            forget(oldest);
            oldest.close();
        }
        strangers.add(channel);
        channels.add(channel);
        channel.closeFuture().addListener(done -> forget(channel));
        return true;
    }

    private void forget(Channel channel) {
        channels.remove(channel);
        strangers.remove(channel);
    }

    /** Logs what strangers can cause, at most a few times a second. */
    void warnSparingly(Logger log, String what) {
        long second = System.currentTimeMillis() / 1000;
        warnings = second == warningsSecond ? warnings + 1 : 1;
        warningsSecond = second;
        if (warnings <= 5) {
            log.warn("{}", what);
        }
    }

    Link link(FixSession session, Channel channel, Message logon, String password) {
        Link before = session.link();
        if (before != null) {
            before.close();
        }
        Link link = new Link(this, session, channel, logon, password);
        session.link(link);
        strangers.remove(channel);
        linked.add(session);
        return link;
    }

    void unlinked(FixSession session) {
        linked.remove(session);
    }

    void changed(FixSession session) {
        changed.add(session);
        tenure.commitSoon();
    }

    void moreToWrite(FixSession session) {
        resending.add(session);
        tenure.workSoon();
    }

    /** Notes a failure that struck inside QuickFIX/J's call, where it might be swallowed. */
    void failed(RuntimeException cause) {
        failure = cause;
    }

    void rethrowFailure() {
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public void happened(Object what) {
        if (what instanceof Event event) {
            reports.tell(event);
            stir(event);
        } else if (what instanceof Fact.FixAccountSet set) {
            FixSession session = byCompId.get(set.account().compId());
            if (session == null) {
                add(new FixSession(this, set.account(), null, 0));
                return;
            }
            session.account(set.account());
            if (set.account().disabled()) {
                drop(session, "DISABLED: by the operator");
            }
        }
    }

    /** Subscribers hear of a change of state at once, and of changes to a book together, at the next tick. */
    private void stir(Event event) {
        if (event instanceof Event.NoticePublished published) {
            published.notice().auctions().forEach(terms -> announce(terms.id(), true));
        } else if (event instanceof Event.OfAuction of) {
            if (Subscriptions.changesState(of)) {
                announce(of.auction(), true);
            } else {
                stirred.add(of.auction());
            }
        }
    }

    private void announce(String id, boolean ofState) {
        tenure.venue()
                .findAuction(id)
                .ifPresent(
                        auction -> links().forEach(link -> link.subscriptions().changed(auction, ofState)));
    }

    @Override
    public boolean work() {
        resending.forEach(FixSession::changed);
        resending.clear();
        boolean more = reports.writeSlice();
        List<FixSession> waiting =
                linked.stream().filter(FixSession::canSendWaiting).toList();
        // A few sessions a turn, which then go to the back of the line.
        for (FixSession session : waiting.subList(0, Math.min(4, waiting.size()))) {
            session.sendWaiting(SLICE);
            linked.remove(session);
            linked.add(session);
        }
        return more || !waiting.isEmpty();
    }

    @Override
    public void beforeCommit() {
        reports.sendDeferred();
        changed.forEach(FixSession::save);
    }

    @Override
    public void afterCommit() {
        if (!changed.isEmpty()) {
            List<FixSession> committed = changed;
            changed = new ArrayList<>();
            committed.forEach(FixSession::committed);
        }
    }

    @Override
    public void tick() {
        if (++ticks % TICKS_PER_TIMER == 0) {
            long now = System.nanoTime();
            Duration patience = tenure.engine().settings().seconds(Setting.FIX_SLOW_READER_SECONDS);
            links().forEach(link -> link.tick(now, patience));
        }
        stirred.forEach(id -> announce(id, false));
        stirred.clear();
        certifications.tick();
        if (linked.stream().anyMatch(FixSession::canSendWaiting)) {
            tenure.workSoon();
        }
        metrics()
                .set(
                        Metrics.Level.FIX_SESSIONS,
                        linked.stream().filter(FixSession::isLoggedOn).count());
        metrics().set(Metrics.Level.FIX_CONNECTIONS, channels.size());
        metrics()
                .set(
                        Metrics.Level.OWED_REPORTS,
                        byCompId.values().stream().mapToLong(FixSession::owed).sum());
    }

    private List<Link> links() {
        return linked.stream().map(session -> requireNonNull(session.link())).toList();
    }

    @Override
    public boolean windDown() {
        windingDown = true;
        links().forEach(link -> link.logOut("STOPPING: the gateway is stopping; log on again when it is back"));
        return linked.isEmpty();
    }

    @Override
    public void close() {
        closed = true;
        links().forEach(Link::abandon);
        List.copyOf(channels).forEach(Channel::close);
        metrics().set(Metrics.Level.FIX_SESSIONS, 0);
        metrics().set(Metrics.Level.FIX_CONNECTIONS, 0);
    }
}
