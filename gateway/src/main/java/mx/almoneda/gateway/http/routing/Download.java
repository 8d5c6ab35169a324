package mx.almoneda.gateway.http.routing;

import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.time.Duration;
import mx.almoneda.gateway.errors.Faults;
import org.slf4j.LoggerFactory;

/** A body too large for memory, in a file that goes once it has been sent. */
public record Download(FileChannel file, long size) {
    private static final long SLOWEST_BYTES_A_SECOND = 50_000;

    static Download of(FileChannel file) {
        try {
            return new Download(file, file.size());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** How much longer than an ordinary answer the client may take to read it. */
    public Duration allowance() {
        return Duration.ofSeconds(size / SLOWEST_BYTES_A_SECOND);
    }

    public void sendTo(HttpServerResponse response) {
        response.sendFile(file, 0, size).onComplete(sent -> discard());
    }

    public void discard() {
        try {
            file.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(Download.class).warn("could not remove an export: {}", Faults.describe(e));
        }
    }
}
