package mx.almoneda.gateway.http;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.util.Map;
import java.util.function.Consumer;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.http.routing.Download;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.metrics.Metrics;

/** One request's way from its first byte to its answer's last. Event loop only. */
public final class Exchange {

    private static final Map<String, String> ON_EVERY_ANSWER = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
            "X-Content-Type-Options",
            "nosniff",
            "X-Frame-Options",
            "DENY",
            "Referrer-Policy",
            "no-referrer",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Cross-Origin-Opener-Policy",
            "same-origin",
            "Cache-Control",
            "no-store");

    private final HttpServerRequest request;
    private final boolean secure;
    private final Connections connections;
    private final Metrics metrics;
    private Buffer body = Buffer.buffer(0);
    private long reserved;
    private boolean answered;
    private boolean lastOnConnection;

    /** @param secure whether the client reached the gateway, or its proxy, over TLS */
    Exchange(HttpServerRequest request, boolean secure, Connections connections, Metrics metrics) {
        this.request = request;
        this.secure = secure;
        this.connections = connections;
        this.metrics = metrics;
    }

    /** Collects the body, or refuses it as soon as it is known to be too large. */
    void read(long limit, Consumer<byte[]> then) {
        String declared = request.getHeader("Content-Length");
        if (declared != null && Long.parseLong(declared.strip()) > limit) {
            throw tooLarge(limit);
        }
        connections.await(request.connection());
        request.exceptionHandler(broken -> release());
        request.handler(chunk -> {
            if (!answered) {
                append(chunk, limit);
            }
        });
        request.endHandler(ended -> {
            if (!answered) {
                request.exceptionHandler(null);
                connections.hold(request.connection());
                byte[] bytes = body.getBytes();
                body = Buffer.buffer(0);
                then.accept(bytes);
            }
        });
        if (expectsContinue()) {
            request.headers().remove("Expect");
            request.response().writeContinue();
        }
    }

    private boolean expectsContinue() {
        return "100-continue".equalsIgnoreCase(request.getHeader("Expect"));
    }

    private void append(Buffer chunk, long limit) {
        long size = (long) body.length() + chunk.length();
        long more = Math.max(0, size - Route.SMALL_BODY) - reserved;
        if (size > limit) {
            fail(tooLarge(limit));
        } else if (connections.reserve(more)) {
            reserved += more;
            body.appendBuffer(chunk);
        } else {
            fail(ProblemException.tooMany(
                    Phrase.of("http.largeRequests", "too many large requests are under way; try again in a moment"),
                    1));
        }
    }

    private static ProblemException tooLarge(long limit) {
        return new ProblemException(
                413,
                "TOO_LARGE",
                Phrase.of("http.tooLarge", "the body is larger than the limit of {limit:amount} bytes", limit));
    }

    private void release() {
        connections.release(reserved);
        reserved = 0;
        body = Buffer.buffer(0);
    }

    void fail(Throwable failure) {
        send(ProblemException.of(failure).reply());
    }

    void failAndClose(ProblemException problem) {
        lastOnConnection = true;
        fail(problem);
    }

    void send(Reply reply) {
        answered = true;
        release();
        HttpServerResponse response = request.response();
        if (response.closed() || response.headWritten()) {
            reply.download().ifPresent(Download::discard);
            return;
        }
        if (reply.status() == 429) {
            metrics.count(Metrics.Count.THROTTLED_HTTP);
        }
        ON_EVERY_ANSWER.forEach(response::putHeader);
        if (secure) {
            response.putHeader("Strict-Transport-Security", "max-age=31536000");
        }
        reply.headers()
                .forEach((name, value) ->
                        response.putHeader(name, secure && name.equals("Set-Cookie") ? value + "; Secure" : value));
        response.setStatusCode(reply.status());
        Consumer<HttpServerResponse> writer = reply.writer();
        if (writer != null) {
            // nginx would hold the events back until its buffer was full.
            response.putHeader("X-Accel-Buffering", "no");
            // Without this, a stream that is ended would leave its connection with no deadline.
            response.putHeader("Connection", "close").bodyEndHandler(ended -> {
                connections.await(request.connection());
                request.connection().close();
            });
            writer.accept(response.setChunked(true));
            return;
        }
        if (reply.download().isPresent()) {
            connections.await(request.connection(), reply.download().get().allowance());
            reply.download().get().sendTo(response);
            return;
        }
        // A sender that still waits for leave to send its body has left the connection in mid-request.
        boolean close = lastOnConnection || expectsContinue();
        if (close) {
            response.putHeader("Connection", "close");
        }
        connections.await(request.connection());
        // The next request on the connection is read only after the end, so a client that does not read piles up
        // nothing.
        response.putHeader("Content-Length", Integer.toString(reply.body().length))
                .write(Buffer.buffer(reply.body()))
                .onSuccess(written -> {
                    response.end();
                    if (close) {
                        request.connection().close();
                    }
                });
    }
}
