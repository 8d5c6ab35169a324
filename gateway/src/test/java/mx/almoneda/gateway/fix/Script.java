package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Sandbox;

/** Plays one acceptance script, with a fresh session for each conversation. It supplies CompIDs, a password, lengths and times. */
final class Script {
    private static final Pattern LINE = Pattern.compile("([iIeE])(?:(\\d),)?(.*)");
    private static final Pattern TIME = Pattern.compile("<TIME([+-]\\d+)?>");
    private static final AtomicInteger SESSIONS = new AtomicInteger();

    /** BodyLength, CheckSum, the two sending times and Text, whose values are each engine's own. */
    private static final Pattern NOT_COMPARED = Pattern.compile("(9|10|52|122|58)=.*");

    private final Sandbox sandbox;
    private final Path file;
    private final Map<String, FixClient> connections = new HashMap<>();
    private FixClient session;

    Script(Sandbox sandbox, Path file) {
        this.sandbox = sandbox;
        this.file = file;
    }

    void play() {
        try {
            for (String line : Files.readAllLines(file, StandardCharsets.ISO_8859_1)) {
                if (!line.isBlank() && !line.startsWith("#")) {
                    step(line.replace('\001', '|').strip());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            connections.values().forEach(FixClient::close);
        }
    }

    private void step(String line) {
        Matcher parts = LINE.matcher(line);
        assertThat(parts.matches()).as("a script's line: %s", line).isTrue();
        String connection = Objects.requireNonNullElse(parts.group(2), "1");
        switch (parts.group(1)) {
            case "i" -> connect(connection, parts.group(3));
            case "e" -> connections.remove(connection).expectDisconnect();
            case "I" -> send(connections.get(connection), ours(parts.group(3)));
            default ->
                assertThat(compared(connections.get(connection).next().text()))
                        .as("%s: %s", file.getFileName(), line)
                        .containsExactlyInAnyOrderElementsOf(compared(ours(parts.group(3))));
        }
    }

    private void connect(String connection, String command) {
        assertThat(command).isEqualTo("CONNECT");
        if (connections.isEmpty()) {
            session = FixClient.add(sandbox, "SCRIPTS", "TW" + SESSIONS.incrementAndGet(), false);
        }
        connections.put(connection, new FixClient(sandbox, session.compId(), session.password()).connect());
    }

    private String ours(String fields) {
        return TIME.matcher(fields.replace("=TW|", "=" + session.compId() + "|").replace("=ISLD|", "=ALMONEDA|"))
                .replaceAll(time -> FixClient.time(
                        Instant.now().plusSeconds(time.group(1) == null ? 0 : Long.parseLong(time.group(1)))));
    }

    private void send(FixClient client, String fields) {
        String wire = fields.contains("|35=A|") ? fields + "554=" + session.password() + "|" : fields;
        int body = wire.indexOf('|') + 1;
        if (!wire.contains("|9=")) {
            wire = wire.substring(0, body) + "9=" + (wire.length() - body) + "|" + wire.substring(body);
        }
        wire = wire.replace('|', '\001');
        client.write(fields.contains("|10=") ? wire : FixClient.withChecksum(wire));
    }

    private static List<String> compared(String message) {
        return new FixMessage(message)
                .fields().stream()
                        .filter(field -> !NOT_COMPARED.matcher(field).matches())
                        .toList();
    }
}
