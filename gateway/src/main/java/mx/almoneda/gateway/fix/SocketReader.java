package mx.almoneda.gateway.fix;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import mx.almoneda.gateway.engine.RecallingException;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.fix.codec.Frame;
import mx.almoneda.gateway.fix.codec.Framer;
import mx.almoneda.gateway.fix.session.SessionConnection;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.net.Peers;
import org.jspecify.annotations.Nullable;

/** One socket: it frames the bytes, has the Logon checked, and then feeds the session's connection. */
public final class SocketReader extends ChannelInboundHandlerAdapter {
    /** Each false start can cost a pass over a whole body. */
    private static final int MAX_GARBAGE = 1000;

    private final LogonCheck logons;
    private final OpenSockets sockets;
    private final Transaction transaction;
    private final Metrics metrics;
    private final CountingSocket channel;
    private final SenderClock senderClock = new SenderClock();
    private final Inbox inbox = new Inbox();
    private final ReadRound round;
    private final Future<?> logonDeadline;
    private @Nullable SessionConnection connection;

    /** A message that waits, with all that follow it, for a close to pass or for a notice to be read back. */
    private @Nullable Frame waiting;

    private boolean checking;
    private boolean inRound;
    private long readAt;
    private int garbageInARow;
    private @Nullable Future<?> typeDeadline;

    SocketReader(
            LogonCheck logons,
            OpenSockets sockets,
            ReadRound round,
            Transaction transaction,
            Metrics metrics,
            CountingSocket channel,
            Duration logonWithin) {
        this.logons = logons;
        this.sockets = sockets;
        this.round = round;
        this.transaction = transaction;
        this.metrics = metrics;
        this.channel = channel;
        channel.join(transaction.arrivals(), this::resume);
        logonDeadline = channel.eventLoop()
                .schedule(
                        () -> drop("NO_LOGON", "it sent no Logon within " + logonWithin.toSeconds() + " seconds"),
                        logonWithin.toMillis(),
                        TimeUnit.MILLISECONDS);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object read) {
        ByteBuf bytes = (ByteBuf) read;
        try {
            if (connection == null || !connection.isClosing()) {
                inbox.add(bytes);
            }
        } finally {
            bytes.release();
        }
        if (isPaused() && inbox.unframed() > Inbox.MAX_BODY) {
            channel.config().setAutoRead(false);
        }
        if (!inRound) {
            inRound = true;
            readAt = System.nanoTime();
            round.join(this::takeTurn);
        }
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (inRound && !isPaused()) {
            round.filled(inbox);
        }
        noteIfCaughtUp();
    }

    private void takeTurn() {
        inRound = false;
        transaction.guarded(this::takeMessages);
        noteIfCaughtUp();
    }

    private void noteIfCaughtUp() {
        if (waiting == null && !inRound) {
            channel.caughtUp();
        }
    }

    private boolean isPaused() {
        return checking || waiting != null;
    }

    private void resume() {
        Frame message = waiting;
        if (message != null && channel.isActive()) {
            waiting = null;
            channel.config().setAutoRead(true);
            readAt = System.nanoTime();
            transaction.guarded(() -> {
                take(message);
                takeMessages();
            });
            noteIfCaughtUp();
        }
    }

    private void takeMessages() {
        boolean first = true;
        if (typeDeadline != null) {
            typeDeadline.cancel(false);
            typeDeadline = null;
        }
        while (!isPaused() && channel.isActive() && (connection == null || !connection.isClosing())) {
            Framer.Found found = inbox.next();
            switch (found) {
                case NOTHING_YET -> {
                    return;
                }
                case LONG_SO_FAR -> {
                    awaitType();
                    return;
                }
                case TOO_LONG -> dropTooLong();
                case GARBAGE -> skipGarbage();
                case MESSAGE -> {
                    if (first) {
                        senderClock.compare(inbox.frame().text());
                    }
                    take(inbox.frame());
                }
            }
            first = false;
            garbageInARow = found == Framer.Found.GARBAGE ? garbageInARow + 1 : 0;
        }
    }

    /** The type is the next few bytes, so a sender that stops just here is not waited for. */
    private void awaitType() {
        typeDeadline = channel.eventLoop().schedule(() -> transaction.guarded(this::dropTooLong), 1, TimeUnit.SECONDS);
    }

    private void dropTooLong() {
        drop(
                "MESSAGE_TOO_LONG",
                connection == null
                        ? "its BodyLength is above " + Inbox.MAX_LOGON
                        : "BodyLength is above " + Inbox.MAX_BODY + " (a list: " + Inbox.MAX_LIST + ")");
    }

    private void skipGarbage() {
        if (connection == null) {
            drop("GARBLED", "it began with something other than a well-formed FIX message");
        } else if (garbageInARow == MAX_GARBAGE) {
            drop("GARBLED", "it keeps sending what is not FIX");
        } else if (garbageInARow == 0) {
            metrics.count(Metrics.Count.GARBLED);
        }
    }

    private void take(Frame message) {
        if (connection != null) {
            feed(connection, message);
            return;
        }
        checking = true;
        logonDeadline.cancel(false);
        logons.check(channel, message.text(), (connected, scanner) -> {
            connection = connected;
            checking = false;
            inbox.loggedOn(scanner);
            readAt = System.nanoTime();
            connected.receive(message, readAt);
            channel.config().setAutoRead(true);
            takeMessages();
        });
    }

    private void feed(SessionConnection to, Frame message) {
        Instant close = transaction.arrivals().doubtfulClose();
        if (close != null && senderClock.wasSentAfter(message.text(), close)) {
            waiting = message;
            transaction.arrivals().excuse(channel);
        } else if (!to.isClosing()) {
            try {
                to.receive(message, readAt);
                transaction.commitIfLarge();
            } catch (RecallingException e) {
                waiting = message;
                e.recalled()
                        .whenCompleteAsync(
                                (recalled, failure) -> {
                                    if (failure == null) {
                                        resume();
                                    } else {
                                        transaction.guarded(
                                                () -> drop("UNAVAILABLE", "a notice that it names could not be read"));
                                    }
                                },
                                channel.eventLoop());
            }
        }
    }

    private void drop(String code, String why) {
        sockets.warnSparingly("a FIX connection from " + Peers.address(channel) + " is dropped: " + why);
        if (connection == null) {
            channel.close();
        } else {
            connection.logOut(code + ": " + why);
            connection.disconnect();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        logonDeadline.cancel(false);
        if (connection != null) {
            transaction.guarded(connection::close);
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof SslCloseCompletionEvent) {
            takeTurnBeforeClosing();
        }
    }

    /** TLS can end a connection within the very read that brought its last bids. */
    private void takeTurnBeforeClosing() {
        if (inRound && channel.isActive()) {
            round.end();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        takeTurnBeforeClosing();
        if (!(cause instanceof IOException)) {
            sockets.warnSparingly(
                    "a FIX connection from " + Peers.address(channel) + " failed: " + Faults.describe(cause));
        }
        channel.close();
    }
}
