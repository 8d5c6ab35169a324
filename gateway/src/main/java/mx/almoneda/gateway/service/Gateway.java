package mx.almoneda.gateway.service;

import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.fix.FixAcceptor;
import mx.almoneda.gateway.http.HttpListener;
import mx.almoneda.gateway.mail.Outbox;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.net.CertificateWatch;
import mx.almoneda.gateway.net.ListenAddress;
import mx.almoneda.gateway.proofs.seal.Sealer;
import mx.almoneda.gateway.proofs.signing.FirstKey;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Database;
import org.slf4j.LoggerFactory;

/** A running gateway: the engine, with FIX and HTTP around it. */
public final class Gateway implements AutoCloseable {
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Engine engine;
    private final WarmUp warmUp;
    private int fixPort;
    private int httpPort;

    private Gateway(Settings settings, Database database, Clock clock) {
        engine = new Engine(settings, database, clock, own(new Metrics()));
        warmUp = new WarmUp(engine);
    }

    /** Listens on both ports, then opens the store as its primary or waits as a standby. */
    public static Gateway start(
            Settings settings, Database database, Clock clock, Consumer<String> showGeneratedAdminPassword) {
        Gateway gateway = new Gateway(settings, database, clock);
        try {
            gateway.open(showGeneratedAdminPassword);
            return gateway;
        } catch (RuntimeException e) {
            gateway.close();
            throw e;
        }
    }

    private void open(Consumer<String> showGeneratedAdminPassword) {
        ListenAddress fixAddress = ListenAddress.fix(engine.settings());
        ListenAddress httpAddress = ListenAddress.http(engine.settings());
        fixAddress.requireApartFrom(httpAddress);
        CertificateWatch certificates = own(new CertificateWatch(engine.metrics(), engine.clock()));
        PasswordChecks passwords = own(new PasswordChecks());
        FixAcceptor fix = own(new FixAcceptor(engine, passwords, fixAddress, certificates.follow(fixAddress)));
        fixPort = fix.port();
        Outbox.attachTo(engine);
        Sealer.attachTo(engine);
        engine.addOutlet(FirstKey::new);
        httpPort = own(new HttpListener(engine, passwords)).listen(httpAddress, certificates.follow(httpAddress));
        boolean warms = engine.settings().flag(Setting.WARM_UP) && WarmUp.fits();
        engine.warming(warms);
        engine.start(showGeneratedAdminPassword);
        fix.accept();
        if (warms) {
            warmUp.start();
            engine.warming(false);
        }
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    public Engine engine() {
        return engine;
    }

    /** Completes when the warm-up has ended, if there is one, and says whether it ran to its end. */
    public CompletableFuture<Boolean> warmed() {
        return warmUp.done();
    }

    public int fixPort() {
        return fixPort;
    }

    public int httpPort() {
        return httpPort;
    }

    /** The engine goes first, so that sessions are logged out and the last answers leave while the ports are open. */
    @Override
    public void close() {
        warmUp.close();
        engine.close();
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LoggerFactory.getLogger(Gateway.class).warn("could not stop cleanly: {}", Faults.describe(e));
            }
        }
    }
}
