package mx.almoneda.gateway.http;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;

/** The console's files, from the class path. They are the same for everyone; all data come through the interface. */
final class ConsoleRoutes {
    /** No dot or slash but these two, so that no name leads out of the console's folder. */
    private static final Pattern FILE = Pattern.compile("[a-z]+/[a-z-]+\\.(js|json|css|svg)");

    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript", "json", "application/json", "css", "text/css", "svg", "image/svg+xml");

    private ConsoleRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.page("/", "The console")
                        .sends(List.of("text/html"), call -> completedFuture(resource("index.html", "text/html"))),
                Route.page("/console/{folder}/{file}", "One of the console's scripts, styles and images")
                        .sends(
                                TYPES.values().stream().sorted().toList(),
                                call -> completedFuture(file(call.path("folder") + "/" + call.path("file")))));
    }

    private static Reply file(String name) {
        Matcher file = FILE.matcher(name);
        String type = file.matches() ? TYPES.get(file.group(1)) : null;
        if (type == null) {
            throw noSuchFile();
        }
        return resource(name, type);
    }

    private static Reply resource(String name, String type) {
        try (InputStream in = ConsoleRoutes.class.getResourceAsStream("/console/" + name)) {
            if (in == null) {
                throw noSuchFile();
            }
            return Reply.bytes(type + "; charset=utf-8", in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ProblemException noSuchFile() {
        return ProblemException.notFound(Phrase.of("http.noFile", "the console has no such file"));
    }
}
