package mx.almoneda.gateway.http.routing;

import io.vertx.core.http.HttpServerResponse;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.store.encryption.TemporaryFile;
import org.jspecify.annotations.Nullable;

/** An answer, whole and ready to send. */
public final class Reply {
    public static final String JSON = "application/json";
    public static final String EVENT_STREAM = "text/event-stream";

    private final int status;
    private final byte[] body;
    private final Map<String, String> headers = new LinkedHashMap<>();
    private @Nullable Consumer<HttpServerResponse> stream;
    private @Nullable Download download;

    private Reply(int status, String contentType, byte[] body) {
        this.status = status;
        this.body = body;
        headers.put("Content-Type", contentType);
    }

    public static Reply json(int status, JsonFields fields) {
        return new Reply(status, JSON, fields.bytes());
    }

    /** Bytes for the browser to show. */
    public static Reply bytes(String contentType, byte[] body) {
        return new Reply(200, contentType, body);
    }

    /** Bytes to be saved under a name, which may be a user's text. */
    public static Reply file(String contentType, String name, byte[] body) {
        String safe = name.replaceAll("[\\p{Cc}/\\\\*]", "_");
        return bytes(contentType, body)
                .header(
                        "Content-Disposition",
                        "attachment; filename=\"" + safe.replaceAll("[^A-Za-z0-9._-]", "_") + "\"; filename*=UTF-8''"
                                + URLEncoder.encode(safe, StandardCharsets.UTF_8)
                                        .replace("+", "%20"));
    }

    /** The same from a file, which is closed once it has been sent. */
    public static Reply file(String contentType, String name, TemporaryFile body) {
        Reply reply = file(contentType, name, new byte[0]);
        reply.download = new Download(body);
        return reply;
    }

    public Optional<Download> download() {
        return Optional.ofNullable(download);
    }

    /** An answer with no end. The writer is given the response on the event loop, once its headers are set. */
    public static Reply stream(String contentType, Consumer<HttpServerResponse> writer) {
        Reply reply = bytes(contentType, new byte[0]);
        reply.stream = writer;
        return reply;
    }

    /** Adds a header, or replaces one of those that every answer has. */
    public Reply header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    public int status() {
        return status;
    }

    public byte[] body() {
        return body;
    }

    public Map<String, String> headers() {
        return headers;
    }

    @Nullable
    public Consumer<HttpServerResponse> writer() {
        return stream;
    }
}
