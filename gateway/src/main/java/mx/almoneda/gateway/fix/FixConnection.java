package mx.almoneda.gateway.fix;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import mx.almoneda.gateway.engine.Faults;
import mx.almoneda.gateway.metrics.Metrics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One socket: it frames the bytes, has the Logon checked, and then feeds the session's link. */
final class FixConnection extends ChannelInboundHandlerAdapter {
    /** The largest BodyLength of a Logon, and of any message after it. */
    static final int MAX_LOGON = 4 * 1024;

    static final int MAX_BODY = 64 * 1024;

    /** Each false start can cost a pass over a whole body. */
    private static final int MAX_GARBAGE = 1000;

    private static final Logger LOG = LoggerFactory.getLogger(FixConnection.class);

    private final FixSessions sessions;
    private final Channel channel;
    private final Framer framer = new Framer();
    private final Future<?> logonDeadline;
    private @Nullable Link link;
    private boolean checking;
    private int garbageInARow;

    FixConnection(FixSessions sessions, Channel channel, Duration logonWithin) {
        this.sessions = sessions;
        this.channel = channel;
        logonDeadline = channel.eventLoop()
                .schedule(
                        () -> drop("NO_LOGON", "it sent no Logon within " + logonWithin.toSeconds() + " seconds"),
                        logonWithin.toMillis(),
                        TimeUnit.MILLISECONDS);
    }

    static String address(Channel channel) {
        return channel.remoteAddress() instanceof InetSocketAddress remote
                ? remote.getAddress().getHostAddress()
                : "?";
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object read) {
        ByteBuf bytes = (ByteBuf) read;
        try {
            if (link == null || !link.isClosing()) {
                framer.add(bytes);
            }
        } finally {
            bytes.release();
        }
        if (checking && framer.buffered() > MAX_BODY) {
            channel.config().setAutoRead(false);
        }
        sessions.tenure().guarded(this::takeMessages);
    }

    private void takeMessages() {
        sessions.requests().readAt(System.nanoTime());
        while (!checking && channel.isActive() && (link == null || !link.isClosing())) {
            Framer.Found found = framer.next(link == null ? MAX_LOGON : MAX_BODY);
            switch (found) {
                case NOTHING_YET -> {
                    return;
                }
                case TOO_LONG ->
                    drop("MESSAGE_TOO_LONG", "its BodyLength is above " + (link == null ? MAX_LOGON : MAX_BODY));
                case GARBAGE -> skipGarbage();
                case MESSAGE -> take(framer.message());
            }
            garbageInARow = found == Framer.Found.GARBAGE ? garbageInARow + 1 : 0;
        }
    }

    private void skipGarbage() {
        if (link == null) {
            drop("GARBLED", "it began with something other than a well-formed FIX message");
        } else if (garbageInARow == MAX_GARBAGE) {
            drop("GARBLED", "it keeps sending what is not FIX");
        } else if (garbageInARow == 0) {
            sessions.metrics().count(Metrics.Count.GARBLED);
        }
    }

    private void take(String message) {
        if (link != null) {
            link.receive(message);
            sessions.tenure().commitIfLarge();
            return;
        }
        checking = true;
        logonDeadline.cancel(false);
        sessions.logons().check(channel, message, linked -> {
            link = linked;
            checking = false;
            linked.receive(message);
            channel.config().setAutoRead(true);
            takeMessages();
        });
    }

    private void drop(String code, String why) {
        sessions.warnSparingly(LOG, "a FIX connection from " + address(channel) + " is dropped: " + why);
        if (link == null) {
            channel.close();
        } else {
            link.logOut(code + ": " + why);
            link.disconnect();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        logonDeadline.cancel(false);
        if (link != null) {
            sessions.tenure().guarded(link::close);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (!(cause instanceof IOException)) {
            sessions.warnSparingly(
                    LOG, "a FIX connection from " + address(channel) + " failed: " + Faults.describe(cause));
        }
        channel.close();
    }
}
