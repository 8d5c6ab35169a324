package mx.almoneda.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Scanner;
import mx.almoneda.simulator.client.Login;

/** A FIX session on a socket, which sends whatever it is told to. Fields are separated by {@code |}. */
final class BareSession implements AutoCloseable {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Socket socket;
    private final Scanner in;
    private final String compId;
    private int seq;

    BareSession(Socket socket, Login login) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        in = new Scanner(socket.getInputStream(), StandardCharsets.ISO_8859_1);
        compId = login.compId();
        assertThat(ask("A", "98=0|108=300|554=" + login.password() + "|")).contains("|35=A|");
    }

    static String order(String ref, String level) {
        return "11=" + ref + "|55=S|54=1|60=20270112-16:30:00|40=2|44=" + level + "|38=100000|";
    }

    String frame(String type, String fields) {
        String body = "35=" + type + "|34=" + ++seq + "|49=" + compId + "|52=" + TIME.format(Instant.now())
                + "|56=ALMONEDA|" + fields;
        String wire = ("8=FIX.4.4|9=" + body.length() + "|" + body).replace('|', '\001');
        return wire + "10=" + Integer.toString(1000 + wire.chars().sum() % 256).substring(1) + '\001';
    }

    void write(String wire) throws IOException {
        socket.getOutputStream().write(wire.getBytes(StandardCharsets.ISO_8859_1));
    }

    String ask(String type, String fields) throws IOException {
        write(frame(type, fields));
        return next();
    }

    /** The next message, or an empty text once the connection has ended. */
    String next() {
        in.useDelimiter("\001");
        StringBuilder message = new StringBuilder();
        for (String field = ""; !field.startsWith("10=") && in.hasNext(); ) {
            field = in.next();
            message.append(field).append('|');
        }
        return message.toString();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
