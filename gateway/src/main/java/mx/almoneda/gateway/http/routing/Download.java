package mx.almoneda.gateway.http.routing;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.time.Duration;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.store.encryption.TemporaryFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A body too large for memory, in a file that goes once it has been sent. */
public record Download(TemporaryFile file) {
    private static final Logger LOG = LoggerFactory.getLogger(Download.class);
    private static final long SLOWEST_BYTES_A_SECOND = 50_000;

    /** How much longer than an ordinary answer the client may take to read it. */
    public Duration allowance() {
        return Duration.ofSeconds(file.size() / SLOWEST_BYTES_A_SECOND);
    }

    public void sendTo(HttpServerResponse response) {
        sendFrom(0, response.putHeader("Content-Length", Long.toString(file.size())));
    }

    /** A chunk is decrypted off the event loop, and only once the one before it has reached the socket. */
    private void sendFrom(long chunk, HttpServerResponse response) {
        if (chunk == file.chunks()) {
            discard();
            response.end();
            return;
        }
        Vertx.currentContext()
                .executeBlocking(() -> Buffer.buffer(file.chunk(chunk)), false)
                .onFailure(e -> LOG.warn("could not read an export: {}", Faults.describe(e)))
                .compose(response::write)
                .onComplete(sent -> sendFrom(chunk + 1, response), failure -> {
                    discard();
                    response.reset();
                });
    }

    public void discard() {
        try {
            file.close();
        } catch (IOException e) {
            LOG.warn("could not remove an export: {}", Faults.describe(e));
        }
    }
}
