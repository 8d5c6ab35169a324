package mx.almoneda.simulator.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;

/** TLS over a socket that does not block, for the load client. */
final class TlsChannel implements ByteChannel {
    private static final int ROOM = 1 << 17;

    private final SocketChannel socket;
    private final SSLEngine engine;
    private final ByteBuffer received = ByteBuffer.allocate(ROOM);
    private final ByteBuffer unsent = ByteBuffer.allocate(ROOM);

    /** Shakes hands, on a socket that still blocks. */
    TlsChannel(SocketChannel socket, SSLContext context) throws IOException {
        this.socket = socket;
        engine = context.createSSLEngine();
        engine.setUseClientMode(true);
        engine.beginHandshake();
        ByteBuffer nothing = ByteBuffer.allocate(ROOM);
        while (engine.getHandshakeStatus() != SSLEngineResult.HandshakeStatus.NOT_HANDSHAKING) {
            switch (engine.getHandshakeStatus()) {
                case NEED_TASK -> engine.getDelegatedTask().run();
                case NEED_WRAP -> write(ByteBuffer.allocate(0));
                default -> {
                    if (!unwrap(nothing) && socket.read(received) < 0) {
                        throw new IOException("the server ended the handshake");
                    }
                }
            }
        }
    }

    /** Says whether there was a whole record, and room for it. */
    private boolean unwrap(ByteBuffer into) throws IOException {
        SSLEngineResult result = engine.unwrap(received.flip(), into);
        received.compact();
        return result.bytesConsumed() > 0;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        int before = into.position();
        // No more than can be decrypted at once, since what waits here would not wake the selector.
        received.limit(Math.max(
                received.position(),
                Math.min(ROOM, into.remaining() - engine.getSession().getApplicationBufferSize())));
        int count = socket.read(received);
        while (received.position() > 0 && unwrap(into)) {
            count = 0;
        }
        received.limit(ROOM);
        return count < 0 ? count : into.position() - before;
    }

    @Override
    public int write(ByteBuffer from) throws IOException {
        int count = engine.wrap(from, unsent).bytesConsumed();
        for (unsent.flip(); unsent.hasRemaining(); Thread.onSpinWait()) {
            socket.write(unsent);
        }
        unsent.clear();
        return count;
    }

    @Override
    public boolean isOpen() {
        return socket.isOpen();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
