package mx.almoneda.simulator.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.IncorrectTagValue;
import quickfix.Log;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/** Bidders on a stock QuickFIX/J initiator, which validates every message against the stock FIX44.xml. */
public final class Brokers implements AutoCloseable {
    private final Map<String, Broker> byCompId = new LinkedHashMap<>();
    private final AtomicInteger closed = new AtomicInteger();
    private @Nullable SocketInitiator initiator;

    public Brokers(List<Login> logins) {
        logins.forEach(login -> byCompId.put(login.compId(), new Broker(login)));
    }

    public List<Broker> all() {
        return List.copyOf(byCompId.values());
    }

    public Broker of(String participant, boolean dropCopy) {
        return byCompId.values().stream()
                .filter(broker -> broker.login().participant().equals(participant)
                        && broker.login().dropCopy() == dropCopy)
                .findFirst()
                .orElseThrow();
    }

    /** The settings with which any QuickFIX engine reaches a gateway. */
    public static Map<String, String> settings(Address gateway) {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("ConnectionType", "initiator");
        settings.put("BeginString", "FIX.4.4");
        settings.put("TargetCompID", gateway.compId());
        settings.put("SocketConnectHost", gateway.fixHost());
        settings.put("SocketConnectPort", Integer.toString(gateway.fixPort()));
        settings.put("HeartBtInt", "30");
        settings.put("NonStopSession", "Y");
        settings.put("UseDataDictionary", "Y");
        settings.put("DataDictionary", "FIX44.xml");
        return settings;
    }

    /** Logs every session on, with the sequence numbers that it had. */
    public void connect(Address gateway) {
        if (byCompId.isEmpty()) {
            return;
        }
        SessionSettings settings = new SessionSettings();
        settings(gateway).forEach(settings::setString);
        // The port of a gateway that has gone may be anybody's, so reconnecting is left to the caller.
        settings.setString("ReconnectInterval", "86400");
        byCompId.keySet()
                .forEach(compId ->
                        settings.setString(new SessionID("FIX.4.4", compId, gateway.compId()), "SenderCompID", compId));
        try {
            int connection = closed.get();
            initiator = new PromptInitiator(settings, () -> closed.get() == connection);
            initiator.start();
        } catch (ConfigError e) {
            throw new FailedException("cannot start the FIX sessions", e);
        }
        initiator
                .getManagedSessions()
                .forEach(session -> broker(session.getSessionID()).attach(session));
        for (Broker broker : all()) {
            Await.within(
                    Await.PATIENCE,
                    () -> broker.isLoggedOn() || !broker.farewell().isEmpty());
            if (!broker.isLoggedOn()) {
                throw new FailedException(broker.login() + " could not log on at " + gateway.fixHost() + ":"
                        + gateway.fixPort() + broker.farewell());
            }
        }
    }

    /** Fails if any session's engine found fault with a message. */
    public void requireNoFaults() {
        List<String> faults =
                all().stream().flatMap(broker -> broker.faults().stream()).toList();
        if (!faults.isEmpty()) {
            throw new FailedException(faults.get(0));
        }
    }

    /** Logs out, if the gateway is still there to answer. */
    @Override
    public void close() {
        if (initiator == null) {
            return;
        }
        initiator.getManagedSessions().forEach(Session::logout);
        Await.within(Duration.ofSeconds(2), () -> all().stream().noneMatch(Broker::isLoggedOn));
        initiator.stop(true);
        closed.incrementAndGet();
        initiator = null;
        all().forEach(broker -> broker.attach(null));
    }

    private Broker broker(SessionID id) {
        return requireNonNull(byCompId.get(id.getSenderCompID()));
    }

    /** The stock initiator sends a Logon or Logout only on its timer's tick, once a second. This one ticks faster. */
    private final class PromptInitiator extends SocketInitiator {
        private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

        PromptInitiator(SessionSettings settings, BooleanSupplier current) throws ConfigError {
            super(
                    new Callbacks(),
                    id -> broker(id).store(),
                    settings,
                    id -> new Errors(broker(id), current),
                    new DefaultMessageFactory());
        }

        @Override
        protected void startSessionTimer() {
            timer.scheduleWithFixedDelay(this::tick, 0, 20, TimeUnit.MILLISECONDS);
        }

        @Override
        protected void stopSessionTimer() {
            timer.shutdown();
        }

        private void tick() {
            for (Session session : getManagedSessions()) {
                try {
                    session.next();
                } catch (IOException e) {
                    broker(session.getSessionID()).fault("failed: " + e.getMessage());
                }
            }
        }
    }

    private final class Callbacks extends ApplicationAdapter {
        @Override
        public void toAdmin(Message message, SessionID id) {
            broker(id).sending(message);
        }

        @Override
        public void toApp(Message message, SessionID id) {
            broker(id).sending(message);
        }

        @Override
        public void fromAdmin(Message message, SessionID id) throws IncorrectTagValue {
            fromApp(message, id);
        }

        @Override
        public void fromApp(Message message, SessionID id) throws IncorrectTagValue {
            broker(id).received(new Report(message.toRawString()));
        }
    }

    /** A message too garbled to reject shows only in the engine's log, as does the reason for a lost connection. */
    private record Errors(Broker broker, BooleanSupplier current) implements Log {
        @Override
        public void onErrorEvent(String text) {
            if (text.startsWith("Invalid message")
                    || text.startsWith("Skipping invalid message")
                    || text.contains("MsgSeqNum too low")) {
                broker.fault("could not take a message of the gateway: " + new Report(text));
            }
            trouble(text);
        }

        @Override
        public void onEvent(String text) {
            if (text.startsWith("Disconnecting")) {
                trouble(text);
            }
        }

        /** A stopped initiator may still log the end of its connection, after the next has begun. */
        private void trouble(String text) {
            if (current.getAsBoolean()) {
                broker.trouble(text);
            }
        }

        @Override
        public void onIncoming(String message) {}

        @Override
        public void onOutgoing(String message) {}

        @Override
        public void clear() {}
    }
}
