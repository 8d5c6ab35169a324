package mx.almoneda.gateway.fix;

import io.netty.channel.Channel;
import io.netty.handler.ssl.SslHandler;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javax.net.ssl.SSLPeerUnverifiedException;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.fix.codec.Envelope;
import mx.almoneda.gateway.fix.codec.FixText;
import mx.almoneda.gateway.fix.codec.Frame;
import mx.almoneda.gateway.fix.codec.OptionalFields;
import mx.almoneda.gateway.fix.codec.RawMessage;
import mx.almoneda.gateway.fix.session.FixSession;
import mx.almoneda.gateway.fix.session.FixSessions;
import mx.almoneda.gateway.fix.session.Inbound;
import mx.almoneda.gateway.fix.session.LogonRefusal.Reason;
import mx.almoneda.gateway.fix.session.SessionConnection;
import mx.almoneda.gateway.hashing.Sha256;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.net.Peers;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.FieldMap;
import quickfix.Message;

/**
 * Decides on a connection's first message before its session sees it, since the session would reset or use up its
 * numbers for a Logon that is then refused.
 */
public final class LogonCheck {

    private static final Logger LOG = LoggerFactory.getLogger(LogonCheck.class);
    private static final Duration DELAY_PER_FAILURE = Duration.ofMillis(250);
    private static final int MAX_DELAYS = 12;
    private static final int MAX_ADDRESSES = 10_000;

    private final FixSessions sessions;
    private final Inbound inbound;
    private final OpenSockets sockets;
    private final Transaction transaction;
    private final Metrics metrics;
    private final PasswordChecks passwords;

    /** Recent failures by address. Only failures are delayed, so no stranger can keep a right password waiting. */
    private final Map<String, Integer> failures = new HashMap<>();

    private long lastEasing = System.nanoTime();

    LogonCheck(
            FixSessions sessions,
            Inbound inbound,
            OpenSockets sockets,
            Transaction transaction,
            Metrics metrics,
            PasswordChecks passwords) {
        this.sessions = sessions;
        this.inbound = inbound;
        this.sockets = sockets;
        this.transaction = transaction;
        this.metrics = metrics;
        this.passwords = passwords;
    }

    /** Once the Logon has been let through, calls back with the connection and what reads its messages. Or closes the channel. */
    void check(Channel channel, String framed, BiConsumer<SessionConnection, Function<String, Frame>> onConnected) {
        Message logon = RawMessage.type(framed).equals("A") ? inbound.parser().parse(framed) : null;
        FixSession session =
                logon == null ? null : sessions.find(OptionalFields.raw(logon.getHeader(), Tag.SENDER_COMP_ID));
        if (logon == null || session == null) {
            refuse(channel, "its first message is no Logon from a known CompID", false);
            return;
        }
        if (!isAddressedToUs(logon.getHeader())) {
            refuse(channel, session, Reason.WRONG_TARGET);
            return;
        }
        String password = logon.getOptionalString(Tag.PASSWORD).orElse("");
        String hash = session.account().passwordHash();
        passwords
                .check(FixText.decode(password), hash, Peers.address(channel))
                .whenCompleteAsync(
                        (right, busy) -> transaction.guarded(() -> {
                            Reason why = busy != null
                                    ? Reason.BUSY
                                    : objection(
                                            channel,
                                            session,
                                            logon,
                                            right
                                                    && hash.equals(
                                                            session.account().passwordHash()));
                            if (why != null) {
                                refuse(channel, session, why);
                            } else if (channel.isActive()) {
                                sockets.loggedOn(channel);
                                onConnected.accept(
                                        sessions.connect(inbound, session, channel, logon, password),
                                        inbound.scannerOf(session.compId()));
                            }
                        }),
                        channel.eventLoop());
    }

    private boolean isAddressedToUs(FieldMap header) {
        return Envelope.BEGIN_STRING.equals(OptionalFields.raw(header, Tag.BEGIN_STRING))
                && inbound.factory().compId().equals(OptionalFields.raw(header, Tag.TARGET_COMP_ID));
    }

    private @Nullable Reason objection(Channel channel, FixSession session, Message logon, boolean rightPassword) {
        if (!rightPassword
                || !logon.getOptionalString(Tag.USERNAME)
                        .orElse(session.compId())
                        .equals(session.compId())) {
            return Reason.WRONG_PASSWORD;
        }
        String certificate = session.account().certificate();
        if (certificate != null && !certificate.equals(fingerprint(channel))) {
            return Reason.WRONG_CERTIFICATE;
        }
        if (sockets.isStopping()) {
            return Reason.STOPPING;
        }
        if (session.account().disabled()) {
            return Reason.DISABLED;
        }
        return session.connection() != null && !session.connection().isClosing() ? Reason.ALREADY_CONNECTED : null;
    }

    private static @Nullable String fingerprint(Channel channel) {
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        try {
            return tls == null
                    ? null
                    : HexFormat.of()
                            .formatHex(Sha256.newDigest()
                                    .digest(tls.engine()
                                            .getSession()
                                            .getPeerCertificates()[0]
                                            .getEncoded()));
        } catch (SSLPeerUnverifiedException | GeneralSecurityException e) {
            return null;
        }
    }

    /**
     * Nothing is sent. QuickFIX counts a Logout whatever its number, so one that the gateway did not number, or one that
     * came before a report still to be resent, would make it skip a message. The operator can read the reason.
     */
    private void refuse(Channel channel, FixSession session, Reason why) {
        session.logonRefused(Peers.address(channel), why, why.message());
        if (why == Reason.ALREADY_CONNECTED) {
            LOG.warn(
                    "a second connection of FIX session {} from {} is refused",
                    session.compId(),
                    Peers.address(channel));
            channel.close();
        } else {
            refuse(channel, "as " + session.compId() + ", " + why.message(), why != Reason.WRONG_TARGET);
        }
    }

    private void refuse(Channel channel, String why, boolean mayBeGuessing) {
        metrics.count(Metrics.Count.FAILED_FIX_LOGONS);
        String address = Peers.address(channel);
        ease();
        int recent = failures.merge(address, 1, (before, one) -> Math.min(MAX_DELAYS, before + one));
        if (recent < MAX_DELAYS) {
            LOG.warn("a FIX connection from {} is refused: {}", address, why);
        }
        channel.eventLoop()
                .schedule(
                        () -> {
                            channel.close();
                        },
                        DELAY_PER_FAILURE.toMillis() * (mayBeGuessing ? recent : 1),
                        TimeUnit.MILLISECONDS);
    }

    private void ease() {
        if (System.nanoTime() - lastEasing > Duration.ofSeconds(30).toNanos() || failures.size() > MAX_ADDRESSES) {
            failures.clear();
            lastEasing = System.nanoTime();
        }
    }
}
