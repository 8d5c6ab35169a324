package mx.almoneda.gateway.http;

import java.net.http.HttpClient;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import mx.almoneda.gateway.Sandbox;

/** Real time, to which a test can add. */
public final class HastyClock extends Clock {
    private volatile Duration ahead = Duration.ZERO;

    public void skip(Duration time) {
        ahead = ahead.plus(time);
    }

    /** The sandbox gets new connections, since those it has may now be overdue. */
    void skip(Duration time, Sandbox sandbox) {
        skip(time);
        sandbox.use(HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
    }

    @Override
    public Instant instant() {
        return Instant.now().plus(ahead);
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException("the gateway asks only for instants");
    }
}
