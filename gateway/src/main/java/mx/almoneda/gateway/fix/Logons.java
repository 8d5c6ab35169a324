package mx.almoneda.gateway.fix;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.handler.ssl.SslHandler;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLPeerUnverifiedException;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.metrics.Metrics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.FieldMap;
import quickfix.Message;

/**
 * Decides on a connection's first message before its session sees it, since the session would reset or use up its
 * numbers for a Logon that is then refused.
 */
final class Logons {
    static final String WRONG_PASSWORD = "LOGON_REFUSED: wrong Username(553) or Password(554)";

    private static final Logger LOG = LoggerFactory.getLogger(Logons.class);
    private static final Duration DELAY_PER_FAILURE = Duration.ofMillis(250);
    private static final int MAX_DELAYS = 12;
    private static final int MAX_ADDRESSES = 10_000;

    private final FixSessions sessions;
    private final PasswordChecks passwords;

    /** Recent failures by address. Only failures are delayed, so no stranger can keep a right password waiting. */
    private final Map<String, Integer> failures = new HashMap<>();

    private long lastEasing = System.nanoTime();

    Logons(FixSessions sessions, PasswordChecks passwords) {
        this.sessions = sessions;
        this.passwords = passwords;
    }

    /** Calls back with the link once the Logon has been let through, or closes the channel. */
    void check(Channel channel, String framed, Consumer<Link> onLinked) {
        Message logon = Stored.type(framed).equals("A") ? sessions.parser().parse(framed) : null;
        FixSession session = logon == null ? null : addressee(logon);
        if (logon == null || session == null) {
            refuse(
                    channel,
                    null,
                    "its first message is no FIX 4.4 Logon from a known CompID to "
                            + sessions.protocol().compId());
            return;
        }
        String password = logon.getOptionalString(Tag.PASSWORD).orElse("");
        String hash = session.account().passwordHash();
        passwords
                .check(FixText.decode(password), hash, FixConnection.address(channel))
                .whenCompleteAsync(
                        (right, busy) -> sessions.tenure().guarded(() -> {
                            String why = busy != null
                                    ? "LOGON_REFUSED: too many logons are waiting; try again"
                                    : objection(
                                            channel,
                                            session,
                                            logon,
                                            right
                                                    && hash.equals(
                                                            session.account().passwordHash()));
                            if (why != null) {
                                refuse(channel, session, why);
                            } else if (session.link() != null && !session.link().isClosing()) {
                                // Any answer would reach the counterparty with a number that its live connection has
                                // not seen.
                                LOG.warn(
                                        "a second connection of FIX session {} from {} is refused",
                                        session.compId(),
                                        FixConnection.address(channel));
                                channel.close();
                            } else if (channel.isActive()) {
                                onLinked.accept(sessions.link(session, channel, logon, password));
                            }
                        }),
                        channel.eventLoop());
    }

    private @Nullable FixSession addressee(Message logon) {
        FieldMap header = logon.getHeader();
        boolean ours = Envelope.BEGIN_STRING.equals(Fields.raw(header, Tag.BEGIN_STRING))
                && sessions.protocol().compId().equals(Fields.raw(header, Tag.TARGET_COMP_ID));
        return ours ? sessions.find(Fields.raw(header, Tag.SENDER_COMP_ID)) : null;
    }

    private @Nullable String objection(Channel channel, FixSession session, Message logon, boolean rightPassword) {
        if (!rightPassword
                || !logon.getOptionalString(Tag.USERNAME)
                        .orElse(session.compId())
                        .equals(session.compId())) {
            return WRONG_PASSWORD;
        }
        String certificate = session.account().certificate();
        if (certificate != null && !certificate.equals(fingerprint(channel))) {
            return "LOGON_REFUSED: this session needs its registered client certificate";
        }
        if (sessions.isWindingDown()) {
            return "LOGON_REFUSED: the gateway is stopping";
        }
        return session.account().disabled() ? "LOGON_REFUSED: this session is disabled" : null;
    }

    private static @Nullable String fingerprint(Channel channel) {
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        try {
            return tls == null
                    ? null
                    : HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256")
                                    .digest(tls.engine()
                                            .getSession()
                                            .getPeerCertificates()[0]
                                            .getEncoded()));
        } catch (SSLPeerUnverifiedException | GeneralSecurityException e) {
            return null;
        }
    }

    /** A known session is told why, in a Logout numbered zero, which belongs to no sequence and so disturbs none. */
    private void refuse(Channel channel, @Nullable FixSession session, String why) {
        sessions.metrics().count(Metrics.Count.FAILED_FIX_LOGONS);
        String address = FixConnection.address(channel);
        ease();
        int recent = failures.merge(address, 1, (before, one) -> Math.min(MAX_DELAYS, before + one));
        if (recent < MAX_DELAYS) {
            LOG.warn(
                    "a FIX connection from {}{} is refused: {}",
                    address,
                    session == null ? "" : " as " + session.compId(),
                    why);
        }
        channel.eventLoop()
                .schedule(
                        () -> {
                            ByteBuf logout = Unpooled.buffer();
                            if (session != null) {
                                session.envelope().write(0, new Body("5").add(Tag.TEXT, why), logout);
                            }
                            channel.writeAndFlush(logout).addListener(ChannelFutureListener.CLOSE);
                        },
                        DELAY_PER_FAILURE.toMillis() * (session == null ? 1 : recent),
                        TimeUnit.MILLISECONDS);
    }

    private void ease() {
        if (System.nanoTime() - lastEasing > Duration.ofSeconds(30).toNanos() || failures.size() > MAX_ADDRESSES) {
            failures.clear();
            lastEasing = System.nanoTime();
        }
    }
}
