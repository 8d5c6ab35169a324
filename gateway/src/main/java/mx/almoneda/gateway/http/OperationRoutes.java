package mx.almoneda.gateway.http;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.http.signin.Authenticator;

/** What monitoring asks for, and the interface's own description. None needs a token or a store. */
final class OperationRoutes {
    private static final JsonSchema STATUS = JsonSchema.OBJECT.required("status", JsonSchema.TEXT);

    private OperationRoutes() {}

    static List<Route> routes(Supplier<byte[]> description) {
        return List.of(
                Route.page("/health/live", "Answers for as long as the process runs")
                        .answers(STATUS, call -> completedFuture(new JsonFields().with("status", "live"))),
                Route.page("/health/ready", "Answers 200 only while this process takes bids, else 503 with the reason")
                        .answers(STATUS, call -> {
                            Authenticator.requireReady(call.engine());
                            return completedFuture(new JsonFields().with("status", "ready"));
                        }),
                Route.page("/metrics", "The metrics, for Prometheus")
                        .sends(
                                List.of("text/plain"),
                                call -> completedFuture(Reply.bytes(
                                        "text/plain; version=0.0.4; charset=utf-8",
                                        call.engine().metrics().scrape().getBytes(StandardCharsets.UTF_8)))),
                Route.get("/openapi.json", "This description")
                        .withoutToken()
                        .replies(
                                JsonSchema.OBJECT,
                                call -> completedFuture(Reply.bytes(Reply.JSON, description.get()))));
    }
}
