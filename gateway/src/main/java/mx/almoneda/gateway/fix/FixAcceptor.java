package mx.almoneda.gateway.fix;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import javax.net.ssl.X509KeyManager;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.fix.sequence.OwedReports;
import mx.almoneda.gateway.fix.session.SessionFactory;
import mx.almoneda.gateway.net.ListenAddress;
import org.jspecify.annotations.Nullable;

/** The FIX port. Its sockets live on the sequencer's thread. While this process is not the primary it turns connections away. */
public final class FixAcceptor implements AutoCloseable {

    private final @Nullable SslContext tls;
    private final ExecutorService handshakes =
            Executors.newSingleThreadExecutor(new DefaultThreadFactory("tls-handshakes", true));

    /** What it is not given, or is slow to begin, the sequencer parses itself. */
    private final ExecutorService parser = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(256),
            new DefaultThreadFactory("parser", true),
            new ThreadPoolExecutor.DiscardPolicy());

    private final Channel server;
    private @Nullable FixOutlet outlet;

    /** Binds the port. Connections wait in its backlog until {@link #accept}. */
    public FixAcceptor(
            Engine engine, PasswordChecks passwords, ListenAddress listening, Optional<X509KeyManager> certificate) {
        tls = certificate.map(FixAcceptor::tls).orElse(null);
        CompletableFuture<SessionFactory> protocol =
                CompletableFuture.supplyAsync(() -> new SessionFactory(engine.settings()));
        engine.addOutlet(primary -> {
            FixOutlet fresh = new FixOutlet(engine, primary, protocol.join(), passwords, parser);
            outlet = fresh;
            return fresh;
        });
        ChannelFuture bound = new ServerBootstrap()
                .group(engine.sequencer())
                .channelFactory((ChannelFactory<CountingSocket.Port>) CountingSocket.Port::new)
                .option(ChannelOption.SO_RCVBUF, CountingSocket.RECEIVE_BUFFER)
                .option(ChannelOption.SO_BACKLOG, 4096)
                .option(ChannelOption.AUTO_READ, false)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                // A write to a sender that has hung up fails, but the bids that it had sent are still to be read.
                .childOption(ChannelOption.AUTO_CLOSE, false)
                // One read from each socket a round, so that no session's flood comes before another's last bid.
                .childOption(
                        ChannelOption.RECVBUF_ALLOCATOR,
                        new AdaptiveRecvByteBufAllocator(4096, 8192, 32 * 1024).maxMessagesPerRead(1))
                .childOption(
                        ChannelOption.WRITE_BUFFER_WATER_MARK,
                        new WriteBufferWaterMark(OwedReports.HIGH_WATER / 4, OwedReports.HIGH_WATER / 2))
                .childHandler(new ChannelInitializer<CountingSocket>() {
                    @Override
                    protected void initChannel(CountingSocket channel) {
                        connect(channel);
                    }
                })
                .bind(listening.address())
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw listening.cannotListen(bound.cause());
        }
        server = bound.channel();
    }

    /** Any client certificate passes the handshake, which proves that its key is held. The Logon then holds it against the one registered. */
    private static SslContext tls(X509KeyManager certificate) {
        try {
            return SslContextBuilder.forServer(certificate)
                    .protocols("TLSv1.3", "TLSv1.2")
                    .clientAuth(ClientAuth.OPTIONAL)
                    .trustManager(InsecureTrustManagerFactory.INSTANCE)
                    .build();
        } catch (SSLException e) {
            throw new IllegalStateException("every Java runtime has TLS", e);
        }
    }

    private void connect(CountingSocket channel) {
        SocketReader reader = outlet == null ? null : outlet.admit(channel);
        if (reader == null) {
            channel.close();
            return;
        }
        if (tls != null) {
            channel.pipeline().addLast(tls.newHandler(channel.alloc(), handshakes));
        }
        channel.pipeline().addLast(reader);
    }

    public void accept() {
        server.config().setAutoRead(true);
    }

    public int port() {
        return ((InetSocketAddress) server.localAddress()).getPort();
    }

    /** The port itself closes with the sequencer. */
    @Override
    public void close() {
        handshakes.shutdownNow();
        parser.shutdownNow();
    }
}
