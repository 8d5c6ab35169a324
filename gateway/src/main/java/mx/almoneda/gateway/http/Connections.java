package mx.almoneda.gateway.http;

import io.vertx.core.http.HttpConnection;
import io.vertx.core.net.impl.ConnectionBase;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.files.BidFile;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.settings.Setting;

/** The open connections: how many, how long each may take over its next step, and the bodies held for them. Event loop only. */
final class Connections {
    /** For a request's head, on a new connection or a kept one; for its body; and for reading its answer. */
    static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Connections past the limit that are kept just long enough to be told so. */
    private static final int SURPLUS = 64;

    private static final Duration SURPLUS_PATIENCE = Duration.ofSeconds(2);

    private final Map<HttpConnection, Instant> deadlines = new HashMap<>();
    private final Set<HttpConnection> surplus = new HashSet<>();
    private final Engine engine;
    private long room =
            Math.max(BidFile.Limits.UPLOAD.bytes(), Runtime.getRuntime().maxMemory() / 16);

    Connections(Engine engine) {
        this.engine = engine;
    }

    void opened(HttpConnection connection) {
        boolean full = deadlines.size() - surplus.size() >= engine.settings().number(Setting.HTTP_MAX_CONNECTIONS);
        connection.exceptionHandler(broken -> connection.close());
        if (full && surplus.size() >= SURPLUS) {
            engine.metrics().count(Metrics.Count.THROTTLED_HTTP);
            connection.close();
            return;
        }
        if (full) {
            surplus.add(connection);
        }
        deadlines.put(connection, engine.clock().instant().plus(full ? SURPLUS_PATIENCE : PATIENCE));
        connection.closeHandler(closed -> {
            deadlines.remove(connection);
            surplus.remove(connection);
        });
    }

    boolean isSurplus(HttpConnection connection) {
        return surplus.contains(connection);
    }

    /** The next step is the client's. */
    void await(HttpConnection connection) {
        await(connection, Duration.ZERO);
    }

    void await(HttpConnection connection, Duration more) {
        deadlines.replace(connection, engine.clock().instant().plus(PATIENCE).plus(more));
    }

    /** The next step is the gateway's. */
    void hold(HttpConnection connection) {
        deadlines.replace(connection, Instant.MAX);
    }

    void closeOverdue() {
        Instant now = engine.clock().instant();
        deadlines.entrySet().stream()
                .filter(entry -> now.isAfter(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList()
                .forEach(Connections::cutOff);
    }

    /** Vert.x's own close first sends what is pending, which a client that does not read can put off for ever. */
    private static void cutOff(HttpConnection connection) {
        ((ConnectionBase) connection).channelHandlerContext().close();
    }

    /** Takes room for so many more bytes of large bodies, if there is any. */
    boolean reserve(long bytes) {
        boolean fits = bytes <= room;
        room -= fits ? bytes : 0;
        return fits;
    }

    void release(long bytes) {
        room += bytes;
    }
}
