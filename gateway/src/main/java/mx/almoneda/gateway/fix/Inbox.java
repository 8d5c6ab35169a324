package mx.almoneda.gateway.fix;

import io.netty.buffer.ByteBuf;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.function.Function;
import mx.almoneda.gateway.fix.codec.Frame;
import mx.almoneda.gateway.fix.codec.Framer;
import org.jspecify.annotations.Nullable;

/**
 * What a socket has read and the sequencer has not yet taken. Another thread may frame and parse it meanwhile. The
 * sequencer never waits for that thread to begin: what it finds undone, it does itself.
 */
final class Inbox {
    /** The largest BodyLength of a Logon, and of any message after it. */
    static final int MAX_LOGON = 4 * 1024;

    static final int MAX_BODY = 64 * 1024;

    /** Room for a NewOrderList of as many orders as a sheet may have. */
    static final int MAX_LIST = 256 * 1024;

    private final Framer framer = new Framer();
    private final Deque<Frame> ahead = new ArrayDeque<>();
    private @Nullable Function<String, Frame> scanner;
    private Frame frame = new Frame("", null);
    private boolean garbageAhead;
    private @Nullable Throwable failure;

    /** Whether the other thread may touch the fields above. Only the sequencer sets it, under the lock. */
    private boolean lent;

    /** The Logon has passed, so longer messages may follow, and orders can be read. */
    void loggedOn(Function<String, Frame> scan) {
        scanner = scan;
    }

    void add(ByteBuf bytes) {
        takeBack();
        framer.add(bytes);
    }

    /** The bytes that have not been framed. */
    int unframed() {
        takeBack();
        return framer.buffered();
    }

    /** Lets another thread frame and parse what is here, until the sequencer next needs any of it. */
    void lend(Executor thread) {
        Function<String, Frame> scan = scanner;
        if (scan != null) {
            synchronized (this) {
                lent = true;
            }
            thread.execute(() -> readAhead(scan));
        }
    }

    /** Stops at anything but a message, since what to do about that is the sequencer's to say. */
    private synchronized void readAhead(Function<String, Frame> scan) {
        while (lent && !garbageAhead && failure == null) {
            Framer.Found found = framer.next(MAX_BODY, MAX_LIST);
            if (found != Framer.Found.MESSAGE) {
                garbageAhead = found == Framer.Found.GARBAGE;
                return;
            }
            try {
                ahead.add(scan.apply(framer.message()));
            } catch (RuntimeException | Error e) {
                failure = e;
            }
        }
    }

    private void takeBack() {
        if (lent) {
            synchronized (this) {
                lent = false;
            }
        }
    }

    /** Moves on to what comes next. If that is a message, {@link #frame} gives it. */
    Framer.Found next() {
        takeBack();
        if (!ahead.isEmpty()) {
            frame = ahead.remove();
            return Framer.Found.MESSAGE;
        }
        if (failure != null) {
            throw new IllegalStateException("a message could not be read", failure);
        }
        if (garbageAhead) {
            garbageAhead = false;
            return Framer.Found.GARBAGE;
        }
        Function<String, Frame> scan = scanner;
        Framer.Found found = scan == null ? framer.next(MAX_LOGON) : framer.next(MAX_BODY, MAX_LIST);
        if (found == Framer.Found.MESSAGE) {
            frame = scan == null ? new Frame(framer.message(), null) : scan.apply(framer.message());
        }
        return found;
    }

    Frame frame() {
        return frame;
    }
}
