package mx.almoneda.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mx.almoneda.gateway.json.Json;
import mx.almoneda.gateway.service.Gateway;

/**
 * A sandbox's HTTP interface as one user, over a real socket. Paths lie under {@code /api/v1}. A body is bytes, a tree,
 * a map, or JSON text in which {@code '} stands for {@code "}.
 */
public final class Api {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Whatever came back. */
    public record Answer(String method, URI uri, int status, HttpHeaders headers, byte[] bytes) {
        public String text() {
            return new String(bytes, StandardCharsets.UTF_8);
        }

        public JsonNode json() {
            return parse(text());
        }

        public String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        /** The status, and a problem's code after it: {@code 422 BELOW_MINIMUM}. */
        public String outcome() {
            return status < 400
                    ? Integer.toString(status)
                    : status + " " + json().path("code").asText();
        }

        /** The JSON of an answer that has to be a success. */
        public JsonNode ok() {
            assertThat(status).as(text()).isBetween(200, 299);
            return json();
        }
    }

    private final Sandbox sandbox;
    private final String user;
    private final String password;
    private String token;
    private Gateway issuer;

    public Api(Sandbox sandbox, String user, String password) {
        this.sandbox = sandbox;
        this.user = user;
        this.password = password;
    }

    public String user() {
        return user;
    }

    public String password() {
        return password;
    }

    /** Signs in, unless it has since the gateway last started. */
    public synchronized String token() {
        if (issuer != sandbox.gateway()) {
            token = sandbox.send("POST", "/api/v1/login", Map.of("user", user, "password", password))
                    .ok()
                    .path("token")
                    .asText();
            issuer = sandbox.gateway();
        }
        return token;
    }

    /** Has the next call sign in again. */
    public synchronized void forgetToken() {
        issuer = null;
    }

    public JsonNode get(String path) {
        return call("GET", path, null).ok();
    }

    public JsonNode post(String path, Object body) {
        return call("POST", path, body).ok();
    }

    public JsonNode put(String path, Object body) {
        return call("PUT", path, body).ok();
    }

    /** The items under a key, from every page. */
    public List<JsonNode> all(String path, String key) {
        List<JsonNode> items = new ArrayList<>();
        JsonNode page = get(path);
        page.path(key).forEach(items::add);
        while (page.has("next")) {
            page = get(path + (path.contains("?") ? "&" : "?") + "after="
                    + encode(page.get("next").asText()));
            page.path(key).forEach(items::add);
        }
        return items;
    }

    /** A call whose answer may be a refusal. The body may be null. */
    public Answer call(String method, String path, Object body) {
        return sandbox.send(method, "/api/v1" + path, body, "Authorization", "Bearer " + token());
    }

    /** An id as one segment of a path. */
    public static String encode(String id) {
        return URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** JSON text in which {@code '} stands for {@code "}. */
    public static JsonNode json(String text) {
        return parse(text.replace('\'', '"'));
    }

    public static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new AssertionError("not JSON: " + text, e);
        }
    }

    static Answer send(HttpClient client, String method, URI uri, Object body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri)
                .timeout(Duration.ofSeconds(60))
                .method(
                        method,
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(bytes(body)));
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            HttpResponse<byte[]> response = client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Answer(method, uri, response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static byte[] bytes(Object body) {
        if (body instanceof byte[] raw) {
            return raw;
        }
        return body instanceof String text
                ? text.replace('\'', '"').getBytes(StandardCharsets.UTF_8)
                : Json.bytes(body);
    }
}
