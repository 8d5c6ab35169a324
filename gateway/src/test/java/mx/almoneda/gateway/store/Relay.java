package mx.almoneda.gateway.store;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import mx.almoneda.gateway.store.jdbc.Sql;

/** A wire to the tests' PostgreSQL that can be frozen with its connections open, as a stopped process is, or cut. */
public final class Relay implements AutoCloseable {
    private final ServerSocket listening = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final String url;
    private final int port;
    private volatile CountDownLatch thaw = new CountDownLatch(0);

    public Relay(String url) throws IOException {
        this.url = url;
        port = URI.create(url.substring("jdbc:".length())).getPort();
        threads.submit(this::accept);
    }

    public String url() {
        return url.replace(
                "127.0.0.1:" + port, listening.getInetAddress().getHostAddress() + ":" + listening.getLocalPort());
    }

    private Void accept() throws IOException {
        while (true) {
            Socket near = listening.accept();
            Socket far = new Socket(InetAddress.getLoopbackAddress(), port);
            sockets.addAll(List.of(near, far));
            threads.submit(() -> carry(near, far));
            threads.submit(() -> carry(far, near));
        }
    }

    private Void carry(Socket from, Socket to) throws IOException, InterruptedException {
        try (to) {
            to.setTcpNoDelay(true);
            byte[] bytes = new byte[8192];
            for (int read = from.getInputStream().read(bytes);
                    read > 0;
                    read = from.getInputStream().read(bytes)) {
                thaw.await();
                to.getOutputStream().write(bytes, 0, read);
            }
            return null;
        }
    }

    public void freeze() {
        thaw = new CountDownLatch(1);
    }

    public void thaw() {
        thaw.countDown();
    }

    public void cut() {
        sockets.forEach(Sql::closeQuietly);
    }

    @Override
    public void close() throws IOException {
        listening.close();
        cut();
        threads.shutdownNow();
    }
}
