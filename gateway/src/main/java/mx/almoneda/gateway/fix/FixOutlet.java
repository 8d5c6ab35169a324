package mx.almoneda.gateway.fix;

import java.time.Duration;
import java.util.concurrent.Executor;
import mx.almoneda.core.Event;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.engine.Outlet;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.fix.certification.Certifications;
import mx.almoneda.gateway.fix.codec.MessageParser;
import mx.almoneda.gateway.fix.codec.OrderScanner;
import mx.almoneda.gateway.fix.codec.OrderView;
import mx.almoneda.gateway.fix.marketdata.Subscribers;
import mx.almoneda.gateway.fix.reports.ReportRouter;
import mx.almoneda.gateway.fix.session.FixSessions;
import mx.almoneda.gateway.fix.session.Inbound;
import mx.almoneda.gateway.fix.session.SessionAdmin;
import mx.almoneda.gateway.fix.session.SessionFactory;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The parts of the FIX side, put together for as long as this process is the primary. Use it on the sequencer only. */
public final class FixOutlet implements Outlet {
    private final Transaction transaction;
    private final Metrics metrics;
    private final Duration logonWithin;
    private final OpenSockets sockets;
    private final ReadRound round;
    private final FixSessions sessions;
    private final ReportRouter reports;
    private final Subscribers subscribers;
    private final Certifications certifications;
    private final LogonCheck logons;

    FixOutlet(Engine engine, Primary primary, SessionFactory factory, PasswordChecks passwords, Executor parser) {
        Settings settings = engine.settings();
        transaction = primary.transaction();
        metrics = engine.metrics();
        logonWithin = settings.seconds(Setting.FIX_LOGON_SECONDS);
        sockets = new OpenSockets(settings.number(Setting.FIX_MAX_CONNECTIONS), metrics);
        round = new ReadRound(engine.sequencer()::endReadsWith, settings.hasSpareCores() ? parser : null);
        sessions = new FixSessions(transaction, primary.store(), primary.accounts(), settings, metrics);
        reports = new ReportRouter(sessions, transaction, primary.ledger(), primary.id());
        subscribers = new Subscribers(sessions, primary.venue(), primary.archive(), transaction);
        certifications = new Certifications(sessions, transaction, primary.store(), engine.isSandbox());
        Inbound inbound = new Inbound(
                factory,
                new MessageParser(factory.dictionary(), RequestRouter::takes),
                new OrderScanner(factory.dictionary()),
                new OrderView(),
                new RequestRouter(engine, primary, sessions, reports, subscribers, passwords));
        logons = new LogonCheck(sessions, inbound, sockets, transaction, metrics, passwords);
    }

    public SessionAdmin admin() {
        return new SessionAdmin(sessions, transaction);
    }

    public Certifications certifications() {
        return certifications;
    }

    FixSessions sessions() {
        return sessions;
    }

    /** What reads a new socket, or null if it is turned away. */
    @Nullable
    SocketReader admit(CountingSocket channel) {
        return sockets.admit(channel)
                ? new SocketReader(logons, sockets, round, transaction, metrics, channel, logonWithin)
                : null;
    }

    @Override
    public void happened(Object what) {
        if (what instanceof Event event) {
            reports.tell(event);
            subscribers.tell(event);
        } else {
            sessions.happened(what);
        }
    }

    @Override
    public boolean work() {
        boolean moreReports = reports.writeSlice();
        return sessions.work() || moreReports;
    }

    @Override
    public void beforeCommit() {
        sessions.beforeCommit();
    }

    @Override
    public void commitHandedOver() {
        sessions.commitHandedOver();
    }

    @Override
    public void afterHandedOver() {
        sessions.afterHandedOver();
    }

    @Override
    public void afterCommit() {
        sessions.afterCommit();
    }

    @Override
    public void tick() {
        subscribers.tick();
        certifications.tick();
        sessions.tick();
        metrics.set(Metrics.Level.FIX_CONNECTIONS, sockets.count());
    }

    @Override
    public boolean windDown() {
        sockets.stop();
        return sessions.windDown();
    }

    @Override
    public void close() {
        sessions.close();
        sockets.closeAll();
        metrics.set(Metrics.Level.FIX_CONNECTIONS, 0);
    }
}
