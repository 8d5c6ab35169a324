package mx.almoneda.gateway.rehearsal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Map;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.json.Json;

/** Calls the HTTP interface on a port of loopback. */
final class Caller {
    static final int PATIENCE_MILLIS = 60_000;

    private final int port;

    Caller(int port) {
        this.port = port;
    }

    String signIn(String user, String password) throws IOException {
        return send("", "POST", "/login", Map.of("user", user, "password", password))
                .get("token")
                .text();
    }

    /** Fails unless it succeeds. */
    Input send(String token, String method, String path, Map<String, ?> body) throws IOException {
        try (InputStream answer = request(token, method, path, body).getInputStream()) {
            return Json.read(answer.readAllBytes());
        }
    }

    /** Posts what may be refused. */
    void offer(String token, String path, Map<String, ?> body) throws IOException {
        HttpURLConnection connection = request(token, "POST", path, body);
        try (InputStream answer =
                connection.getResponseCode() < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            answer.readAllBytes();
        }
    }

    private HttpURLConnection request(String token, String method, String path, Map<String, ?> body)
            throws IOException {
        HttpURLConnection connection = (HttpURLConnection) URI.create("http://127.0.0.1:" + port + "/api/v1" + path)
                .toURL()
                .openConnection(Proxy.NO_PROXY);
        connection.setRequestMethod(method);
        connection.setReadTimeout(PATIENCE_MILLIS);
        connection.setRequestProperty("Content-Type", "application/json");
        if (!token.isEmpty()) {
            connection.setRequestProperty("Authorization", "Bearer " + token);
        }
        connection.setDoOutput(true);
        try (OutputStream out = connection.getOutputStream()) {
            out.write(Json.bytes(body));
        }
        return connection;
    }
}
