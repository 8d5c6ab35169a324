package mx.almoneda.gateway.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.http.live.EventStreams;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.http.signin.SignIns;

/** The route table, and the lines of {@code who-sees-what.txt}, by the name that both give a route. */
public final class RouteEntries {
    /** @param sample a query or a body; empty for none */
    record Entry(String shows, String sample) {}

    private RouteEntries() {}

    public static Map<String, Route> routes(Sandbox sandbox) {
        Engine engine = sandbox.gateway().engine();
        SignIns signIns = new SignIns(engine);
        Map<String, Route> routes = new LinkedHashMap<>();
        try (PasswordChecks passwords = new PasswordChecks()) {
            RouteTable.all(engine, passwords, signIns, new EventStreams(signIns))
                    .forEach(route -> routes.put(route.toString().replace(Route.API, ""), route));
        }
        return routes;
    }

    static Map<String, Entry> entries() {
        Map<String, Entry> entries = new LinkedHashMap<>();
        try (InputStream in = RouteEntries.class.getResourceAsStream("/who-sees-what.txt")) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split(" +", 4)))
                    .forEach(words -> entries.put(
                            words.get(1) + " " + words.get(2),
                            new Entry(words.get(0), words.size() > 3 ? words.get(3) : "")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return entries;
    }
}
