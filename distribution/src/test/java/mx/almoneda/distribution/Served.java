package mx.almoneda.distribution;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import mx.almoneda.simulator.client.Address;
import mx.almoneda.simulator.client.Sandbox;

/** A real {@code serve} with a small heap, and auction {@code N} of symbol {@code S} open. */
record Served(Launched run, Sandbox sandbox) implements AutoCloseable {
    static final Instant CLOSES = Instant.parse("2027-01-12T17:00:00Z");

    static String[] command(Path folder) {
        return new String[] {
            "serve",
            "--data",
            folder.resolve("store").toString(),
            "--fix-port",
            "0",
            "--http-port",
            "0",
            "--sandbox",
            Sandbox.START.toString()
        };
    }

    static Served start(Path folder) throws IOException {
        Launched run = Launched.start(Map.of("ALMONEDA_JAVA_OPTS", "-Xmx96m"), folder, command(folder));
        try {
            Matcher ports = run.awaitOutput("fix=([0-9.]+):(\\d+) http=(\\S+)\\s*");
            Sandbox sandbox = new Sandbox(
                    new Address(
                            URI.create("http://" + ports.group(3)),
                            ports.group(1),
                            Integer.parseInt(ports.group(2)),
                            Address.DEFAULT_COMP_ID),
                    "admin",
                    run.adminPassword());
            List.of("COORD", "A").forEach(id -> sandbox.admit(id, id, "broker"));
            sandbox.admit("ISSUER", "ISSUER", "issuer");
            sandbox.user("coordinator", "COORD").post("/notices", new ObjectMapper().readTree("""
                    {"id": "N", "rulebook": "scotiatrade", "coordinator": "COORD", "issuer": "ISSUER",
                     "opens": "2027-01-12T16:00:00Z", "closes": "2027-01-12T17:00:00Z",
                     "auctions": [{"id": "N", "symbol": "S", "amount": "100000000", "currency": "MXN", "faceValue": "100",
                                   "maturity": "2027-04-15", "minimum": "100000", "quote": "yield", "pricing": "discount"}]}
                    """));
            sandbox.advanceTo(CLOSES.minusSeconds(60));
            return new Served(run, sandbox);
        } catch (RuntimeException e) {
            run.close();
            throw e;
        }
    }

    Socket connect(int port) throws IOException {
        Socket socket = new Socket(sandbox.address().fixHost(), port);
        socket.setSoTimeout(60_000);
        return socket;
    }

    /** A new session of participant {@code A}, logged on. */
    BareSession logOn() throws IOException {
        return new BareSession(connect(sandbox.address().fixPort()), sandbox.session("A", false));
    }

    @Override
    public void close() {
        run.close();
    }
}
