package mx.almoneda.gateway.commands;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.json.Json;
import org.jspecify.annotations.Nullable;

/** A running gateway's HTTP interface, for the length of one command. */
final class RemoteGateway implements AutoCloseable {
    private static final JsonMapper JSON = new JsonMapper();

    private final HttpClient client;
    private final URI url;
    private @Nullable String token;

    RemoteGateway(HttpClient client, URI url) {
        this.client = client;
        this.url = url;
    }

    void signIn(String user, String password, String code) {
        token = call("POST", "/login", Map.of("user", user, "password", password, "code", code))
                .path("token")
                .asText();
    }

    /** A user's text as one segment of a path. */
    static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    List<JsonNode> list(String path) {
        List<JsonNode> items = new ArrayList<>();
        String after = "";
        do {
            JsonNode page = call("GET", path + "?after=" + encode(after), Map.of());
            page.path("items").forEach(items::add);
            after = page.path("next").asText();
        } while (!after.isEmpty());
        return items;
    }

    /** The answer. A request that the gateway finds malformed is bad input; any other refusal is failed work. */
    JsonNode call(String method, String path, Map<String, ?> body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve("/api/v1" + path))
                .timeout(Duration.ofSeconds(30))
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body)));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        try {
            HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            JsonNode answer = JSON.readTree(response.body());
            if (response.statusCode() / 100 == 2) {
                return answer;
            }
            String why = answer.path("code").asText("HTTP " + response.statusCode()) + ": "
                    + answer.path("detail").asText();
            throw response.statusCode() == 400 ? new BadInputException(why) : new IllegalStateException(why);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(url + " did not answer with JSON; is it a gateway's HTTP port?", e);
        } catch (IOException e) {
            throw new IllegalStateException(
                    "no answer from " + url
                            + (e instanceof javax.net.ssl.SSLException
                                    ? ": its TLS certificate is not trusted; give it with --trust"
                                    : "; is the gateway running there?"),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    @Override
    public void close() {
        call("POST", "/logout", Map.of());
    }
}
