package mx.almoneda.gateway.http;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;

/** A bare connection to a sandbox's HTTP port, for what a well-behaved client would not send or could not wait for. */
final class Wire implements AutoCloseable {
    private final Socket socket;
    private final BufferedReader in;

    Wire(Sandbox sandbox) {
        this(connect(sandbox));
    }

    Wire(Socket socket) {
        this.socket = socket;
        try {
            socket.setSoTimeout(20_000);
            in = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Socket connect(Sandbox sandbox) {
        try {
            return new Socket(
                    InetAddress.getLoopbackAddress(), sandbox.gateway().httpPort());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The stream of a user's events, once it is known to be open. */
    static Wire events(Sandbox sandbox, Api user) {
        Wire wire = new Wire(sandbox).request("GET /api/v1/events", "Authorization: Bearer " + user.token());
        assertThat(wire.line()).isEqualTo("HTTP/1.1 200 OK");
        wire.until("data: {\"now\"");
        return wire;
    }

    Wire request(String target, String... headers) {
        return write(target + " HTTP/1.1\r\nHost: localhost\r\n"
                + Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining()) + "\r\n");
    }

    Wire write(String text) {
        try {
            socket.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Null once the gateway has closed the connection. */
    String line() {
        try {
            return in.readLine();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The lines before the next that holds a text. */
    List<String> until(String text) {
        List<String> lines = new ArrayList<>();
        for (String line = line();
                !requireNonNull(line, "closed before " + text).contains(text);
                line = line()) {
            lines.add(line);
        }
        return lines;
    }

    /** All that comes until the gateway closes the connection. */
    String rest() {
        return Stream.generate(this::line).takeWhile(Objects::nonNull).collect(Collectors.joining("\n"));
    }

    /** The next answer's status, and a problem's code after it. */
    String outcome() throws IOException {
        String status = line().split(" ", -1)[1];
        int length = 0;
        for (String header = line(); !header.isEmpty(); header = line()) {
            length = header.toLowerCase(Locale.ROOT).startsWith("content-length:")
                    ? Integer.parseInt(header.substring(15).strip())
                    : length;
        }
        StringBuilder body = new StringBuilder();
        while (body.length() < length) {
            body.append((char) in.read());
        }
        return (status + " " + Api.parse(body.toString()).path("code").asText()).strip();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
