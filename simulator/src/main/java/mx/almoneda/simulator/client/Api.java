package mx.almoneda.simulator.client;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The HTTP interface as one user, who signs in when a call needs it. */
public final class Api {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private static final int PAGE = 10_000;

    private final Supplier<Address> gateway;
    private final String user;
    private final String password;
    private volatile @Nullable String token;

    Api(Supplier<Address> gateway, String user, String password) {
        this.gateway = gateway;
        this.user = user;
        this.password = password;
    }

    public String user() {
        return user;
    }

    public String password() {
        return password;
    }

    /** A path from its segments, any of which may be a user's text. */
    public static String path(String... segments) {
        return Stream.of(segments).map(segment -> "/" + encode(segment)).collect(Collectors.joining());
    }

    public JsonNode get(String path) {
        return call("GET", path, null);
    }

    public JsonNode post(String path, JsonNode body) {
        return call("POST", path, body);
    }

    public JsonNode put(String path, JsonNode body) {
        return call("PUT", path, body);
    }

    public JsonNode delete(String path) {
        return call("DELETE", path, null);
    }

    /** Visits the items under a key on every page. */
    public void each(String path, String key, Consumer<JsonNode> visit) {
        String next = null;
        do {
            JsonNode page = get(path + "?limit=" + PAGE + (next == null ? "" : "&after=" + encode(next)));
            page.path(key).forEach(visit);
            next = Json.text(page.path("next"));
        } while (next != null);
    }

    /** The body of a page that needs no token, or nothing unless it is answered with 200. */
    public static Optional<String> probe(URI page) {
        try {
            HttpResponse<String> answer = send(HttpRequest.newBuilder(page).timeout(Duration.ofSeconds(5)));
            return answer.statusCode() == 200 ? Optional.of(answer.body()) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private JsonNode call(String method, String path, @Nullable JsonNode body) {
        if (token != null) {
            try {
                return exchange(method, path, body, token);
            } catch (ProblemException e) {
                // A token need not outlive the process that gave it.
                if (e.status() != 401) {
                    throw e;
                }
            }
        }
        token = exchange("POST", "/login", Json.object().put("user", user).put("password", password), null)
                .path("token")
                .asText();
        return exchange(method, path, body, token);
    }

    private JsonNode exchange(String method, String path, @Nullable JsonNode body, @Nullable String bearer) {
        URI base = gateway.get().http();
        HttpRequest.Builder request =
                HttpRequest.newBuilder(base.resolve("/api/v1" + path)).timeout(Await.PATIENCE.multipliedBy(2));
        if (body == null) {
            request.method(method, HttpRequest.BodyPublishers.noBody());
        } else {
            request.method(method, HttpRequest.BodyPublishers.ofString(body.toString()))
                    .header("Content-Type", "application/json");
        }
        if (bearer != null) {
            request.header("Authorization", "Bearer " + bearer);
        }
        try {
            HttpResponse<String> answer = send(request);
            for (int waited = 0; answer.statusCode() == 429 && waited < Await.PATIENCE.toSeconds(); waited++) {
                Await.pause(Duration.ofSeconds(1));
                answer = send(request);
            }
            JsonNode json = Json.parse(answer.body());
            if (answer.statusCode() / 100 != 2) {
                throw new ProblemException(
                        method + " " + path,
                        answer.statusCode(),
                        json.path("code").asText() + ": " + json.path("detail").asText());
            }
            return json;
        } catch (JsonProcessingException e) {
            throw new FailedException(
                    base + " did not answer " + method + " " + path + " with JSON; is it a gateway's HTTP port?");
        } catch (IOException e) {
            throw new FailedException("no answer from the gateway at " + base, e);
        }
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws IOException {
        try {
            return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FailedException("interrupted");
        }
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
