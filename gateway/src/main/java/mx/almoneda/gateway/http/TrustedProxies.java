package mx.almoneda.gateway.http;

import io.netty.util.NetUtil;
import io.vertx.core.http.HttpServerRequest;
import java.net.InetAddress;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.gateway.settings.AddressRange;
import mx.almoneda.gateway.settings.Setting;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who sent a request, and whether over TLS. A proxy's word counts only if the settings name it. Event loop only. */
final class TrustedProxies {
    private static final Logger LOG = LoggerFactory.getLogger(TrustedProxies.class);
    private static final String FOR = "X-Forwarded-For";

    /** Some balancers add the client's port. */
    private static final Pattern WITH_PORT = Pattern.compile("([0-9.]+|\\[.+]):[0-9]+");

    private final List<AddressRange> trusted;
    private boolean warned;

    TrustedProxies(List<AddressRange> trusted) {
        this.trusted = trusted;
    }

    /**
     * Each proxy adds the address that it heard from. The client is the last that is no trusted proxy's, since whatever
     * stands before it is that client's own claim.
     */
    String clientOf(HttpServerRequest request) {
        String client = request.remoteAddress().hostAddress();
        if (!request.headers().contains(FOR)) {
            return client;
        }
        InetAddress hop = parse(client);
        if (!trusts(hop)) {
            warnOnce(hop);
            return client;
        }
        String[] hops = String.join(",", request.headers().getAll(FOR)).split(",", -1);
        for (int i = hops.length - 1; i >= 0 && trusts(hop); i--) {
            hop = parse(hops[i].strip());
            client = hop == null ? client : hop.getHostAddress();
        }
        return client;
    }

    boolean isSecure(HttpServerRequest request) {
        String scheme = request.getHeader("X-Forwarded-Proto");
        return request.isSSL()
                || (scheme != null
                        && scheme.split(",", 2)[0].strip().equalsIgnoreCase("https")
                        && trusts(parse(request.remoteAddress().hostAddress())));
    }

    private boolean trusts(@Nullable InetAddress address) {
        return address != null && trusted.stream().anyMatch(range -> range.contains(address));
    }

    private void warnOnce(@Nullable InetAddress peer) {
        if (!warned && peer != null && (peer.isLoopbackAddress() || peer.isSiteLocalAddress())) {
            warned = true;
            LOG.warn(
                    "{} forwards requests, and its users share one address here; if it is your proxy, name it in {}",
                    peer.getHostAddress(),
                    Setting.HTTP_TRUSTED_PROXIES.key());
        }
    }

    private static @Nullable InetAddress parse(String text) {
        Matcher withPort = WITH_PORT.matcher(text);
        return NetUtil.createInetAddressFromIpAddressString(withPort.matches() ? withPort.group(1) : text);
    }
}
