package mx.almoneda.gateway.engine;

import io.netty.channel.IoEventLoop;
import io.netty.channel.IoEventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;

/** The one thread that puts everything in order. It goes round: it reads the sockets that are ready, and then runs its tasks. */
public final class Sequencer extends SingleThreadIoEventLoop {
    private final Deque<Runnable> endOfReads = new ArrayDeque<>();
    private boolean reading;

    private Sequencer(IoEventLoopGroup group, Executor thread, IoHandlerFactory sockets) {
        super(group, thread, sockets);
    }

    static Sequencer start() {
        return (Sequencer)
                new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("sequencer"), NioIoHandler.newFactory()) {
                    @Override
                    protected IoEventLoop newChild(Executor thread, IoHandlerFactory sockets, Object... unused) {
                        return new Sequencer(this, thread, sockets);
                    }
                }.next();
    }

    /**
     * Runs something once this round's sockets have been read, and before its tasks. What that asks for is thus done in
     * the same round, before any later message is taken. Call it on this thread.
     */
    public void endReadsWith(Runnable action) {
        if (reading) {
            endOfReads.add(action);
        } else {
            execute(action);
        }
    }

    @Override
    protected int runIo() {
        reading = true;
        int ready = super.runIo();
        reading = false;
        for (Runnable action = endOfReads.poll(); action != null; action = endOfReads.poll()) {
            safeExecute(action);
        }
        return ready;
    }
}
