package mx.almoneda.gateway.fix;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.util.List;
import mx.almoneda.gateway.engine.Arrivals;
import org.jspecify.annotations.Nullable;

/** A FIX socket that counts its bytes, so that a close can tell those that arrived before it from those that came after. */
final class CountingSocket extends NioSocketChannel implements Arrivals.Source {
    /** Room for a rush to wait in while the sequencer is busy. The system may allow less. */
    static final int RECEIVE_BUFFER = 1 << 20;

    private final Object counting = new Object();
    private @Nullable Arrivals arrivals;
    private Runnable onResume = () -> {};
    private long read;
    private long taken;
    private boolean atMark;

    /** The port, which accepts such sockets. */
    static final class Port extends NioServerSocketChannel {
        @Override
        protected int doReadMessages(List<Object> accepted) throws IOException {
            SocketChannel socket = javaChannel().accept();
            if (socket == null) {
                return 0;
            }
            accepted.add(new CountingSocket(this, socket));
            return 1;
        }
    }

    private CountingSocket(Channel port, SocketChannel socket) {
        super(port, socket);
    }

    /** Has it counted among the arrivals until it closes. */
    void join(Arrivals all, Runnable whenResumed) {
        arrivals = all;
        onResume = whenResumed;
        all.add(this);
        closeFuture().addListener(closed -> all.remove(this));
    }

    @Override
    protected int doReadBytes(ByteBuf into) throws Exception {
        long room = (arrivals == null ? Long.MAX_VALUE : arrivals.limit(this)) - read;

        if (room <= 0) {
            atMark = true;
            clearReadPending();
            return 0;
        }
        if (room < into.writableBytes()) {
            into.capacity(into.writerIndex() + (int) room);
        }
        synchronized (counting) {
            int count = super.doReadBytes(into);
            read += Math.max(0, count);
            return count;
        }
    }

    @Override
    protected void doBeginRead() throws Exception {
        if (!atMark) {
            super.doBeginRead();
        }
    }

    @Override
    public long arrived() {
        synchronized (counting) {
            try {
                return read + javaChannel().socket().getInputStream().available();
            } catch (IOException closed) {
                return read;
            }
        }
    }

    @Override
    public long taken() {
        return taken;
    }

    /** Every whole message among the bytes read has been dealt with. */
    void caughtUp() {
        taken = read;
        requireNonNull(arrivals).taken();
    }

    @Override
    public void resume() {
        eventLoop().execute(() -> {
            if (atMark) {
                atMark = false;
                read();
            }
            onResume.run();
        });
    }
}
