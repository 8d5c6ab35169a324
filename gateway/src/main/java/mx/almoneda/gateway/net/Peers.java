package mx.almoneda.gateway.net;

import io.netty.channel.Channel;
import java.net.InetSocketAddress;

/** Who is at the other end of a socket. */
public final class Peers {
    private Peers() {}

    public static String address(Channel channel) {
        return channel.remoteAddress() instanceof InetSocketAddress remote
                ? remote.getAddress().getHostAddress()
                : "?";
    }
}
