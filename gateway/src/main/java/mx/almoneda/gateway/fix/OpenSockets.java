package mx.almoneda.gateway.fix;

import io.netty.channel.Channel;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.settings.Setting;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The FIX port's open sockets, whether or not they have logged on. */
final class OpenSockets {
    private static final Logger LOG = LoggerFactory.getLogger(OpenSockets.class);

    private final int most;
    private final Metrics metrics;
    private final Set<Channel> channels = new HashSet<>();

    /** The connections that have not logged on, oldest first. */
    private final Set<Channel> strangers = new LinkedHashSet<>();

    private long warningsSecond;
    private int warnings;
    private boolean stopping;

    OpenSockets(int most, Metrics metrics) {
        this.most = most;
        this.metrics = metrics;
    }

    /** Takes a new connection on, unless the gateway is stopping or it is full. Idle strangers make way, or they could lock brokers out. */
    boolean admit(Channel channel) {
        if (stopping) {
            return false;
        }
        if (channels.size() >= most) {
            metrics.count(Metrics.Count.THROTTLED_FIX);
            warnSparingly("a FIX connection is dropped: " + Setting.FIX_MAX_CONNECTIONS.key() + " are open");
            if (strangers.isEmpty()) {
                return false;
            }
            Channel oldest = strangers.iterator().next();
            forget(oldest);
            oldest.close();
        }
        strangers.add(channel);
        channels.add(channel);
        channel.closeFuture().addListener(done -> forget(channel));
        return true;
    }

    private void forget(Channel channel) {
        channels.remove(channel);
        strangers.remove(channel);
    }

    /** Logs what strangers can cause, at most a few times a second. */
    void warnSparingly(String what) {
        long second = System.currentTimeMillis() / 1000;
        warnings = second == warningsSecond ? warnings + 1 : 1;
        warningsSecond = second;
        if (warnings <= 5) {
            LOG.warn("{}", what);
        }
    }

    void loggedOn(Channel channel) {
        strangers.remove(channel);
    }

    int count() {
        return channels.size();
    }

    boolean isStopping() {
        return stopping;
    }

    /** Takes no more on. */
    void stop() {
        stopping = true;
    }

    void closeAll() {
        stop();
        List.copyOf(channels).forEach(Channel::close);
    }
}
