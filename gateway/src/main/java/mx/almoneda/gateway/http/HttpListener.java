package mx.almoneda.gateway.http;

import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import javax.net.ssl.X509KeyManager;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.http.custody.Waits;
import mx.almoneda.gateway.http.live.EventStreams;
import mx.almoneda.gateway.http.live.LiveUpdates;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.http.routing.Workers;
import mx.almoneda.gateway.http.signin.Authenticator;
import mx.almoneda.gateway.http.signin.SignIns;
import mx.almoneda.gateway.net.ListenAddress;
import mx.almoneda.gateway.settings.Setting;

/** The HTTP server: one event loop that moves bytes and checks tokens, in front of the table of routes. */
public final class HttpListener implements AutoCloseable {
    private static final int MAX_HEAD = 8192;

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setWorkerPoolSize(1)
            .setInternalBlockingPoolSize(1)
            .setUseDaemonThread(true)
            .setMaxEventLoopExecuteTime(Duration.ofSeconds(30).toNanos())
            .setFileSystemOptions(
                    new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false)));
    private final Context loop = vertx.getOrCreateContext();
    private final Workers workers = new Workers();
    private final Engine engine;
    private final Connections connections;
    private final TrustedProxies proxies;
    private final Authenticator authenticator;
    private final List<Route> routes;

    /** Call it before the engine starts. */
    public HttpListener(Engine engine, PasswordChecks passwords) {
        this.engine = engine;
        SignIns signIns = new SignIns(engine);
        connections = new Connections(engine);
        proxies = new TrustedProxies(engine.settings().addressRanges(Setting.HTTP_TRUSTED_PROXIES));
        authenticator = new Authenticator(engine, signIns);
        EventStreams streams = new EventStreams(signIns);
        engine.addOutlet(primary -> new LiveUpdates(primary.venue(), primary.transaction(), engine, streams));
        engine.addOutlet(Waits::new);
        routes = RouteTable.all(engine, passwords, signIns, streams);
    }

    /** Opens the port, and gives its number. */
    public int listen(ListenAddress listening, Optional<X509KeyManager> certificate) {
        HttpServerOptions options = new HttpServerOptions()
                .setHost(listening.address().getAddress().getHostAddress())
                .setPort(listening.address().getPort())
                .setHttp2ClearTextEnabled(false)
                .setMaxInitialLineLength(MAX_HEAD)
                .setMaxHeaderSize(MAX_HEAD)
                .setAcceptBacklog(1024);
        certificate.ifPresent(keys -> options.setSsl(true).setKeyCertOptions(KeyCertOptions.wrap(keys)));
        try {
            int port = vertx.createHttpServer(options)
                    .connectionHandler(connections::opened)
                    .invalidRequestHandler(this::unreadable)
                    .exceptionHandler(failedHandshake -> {})
                    .requestHandler(router())
                    .listen()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join()
                    .actualPort();
            loop.runOnContext(started -> vertx.setPeriodic(500, tick -> connections.closeOverdue()));
            return port;
        } catch (CompletionException e) {
            throw listening.cannotListen(Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    private Router router() {
        Router router = Router.router(vertx);
        // Paths are matched as they were sent: an id may be ".." or hold an encoded slash.
        routes.stream()
                .collect(Collectors.groupingBy(
                        Route::pattern, LinkedHashMap::new, Collectors.toMap(route -> route.method(), route -> route)))
                .forEach((pattern, byMethod) ->
                        router.route(pattern).useNormalizedPath(false).handler(context -> begin(context, byMethod)));
        router.errorHandler(
                404,
                context -> exchange(context.request())
                        .fail(ProblemException.notFound(Phrase.of(
                                "listener.noSuchPath",
                                "there is nothing at this path; GET /api/v1/openapi.json lists the routes"))));
        router.errorHandler(400, context -> exchange(context.request()).fail(badTarget()));
        router.errorHandler(
                500,
                context -> exchange(context.request())
                        .fail(context.failure() instanceof IllegalArgumentException ? badTarget() : context.failure()));
        return router;
    }

    private static ProblemException badTarget() {
        return ProblemException.malformed(
                Phrase.of("listener.badTarget", "the URL or the Host header cannot be read; write a % as %25"));
    }

    private Exchange exchange(HttpServerRequest request) {
        return new Exchange(request, proxies.isSecure(request), connections, engine.metrics());
    }

    private void unreadable(HttpServerRequest request) {
        Throwable cause = request.decoderResult().cause();
        boolean line = cause instanceof TooLongHttpLineException;
        exchange(request)
                .failAndClose(
                        line || cause instanceof TooLongHttpHeaderException
                                ? new ProblemException(
                                        line ? 414 : 431,
                                        "TOO_LARGE",
                                        Phrase.of(
                                                "listener.headTooLarge",
                                                "the URL and the headers may each have {limit} bytes",
                                                MAX_HEAD))
                                : ProblemException.malformed(
                                        Phrase.of("listener.notHttp", "this is not an HTTP/1.1 request")));
    }

    private void begin(RoutingContext context, Map<String, Route> byMethod) {
        HttpServerRequest request = context.request();
        Exchange exchange = exchange(request);
        // Probes ask for pages with HEAD, to which Vert.x sends no body.
        Route route = request.method().equals(HttpMethod.HEAD)
                        && byMethod.containsKey("GET")
                        && !byMethod.get("GET").needsToken()
                ? byMethod.get("GET")
                : byMethod.get(request.method().name());
        if (connections.isSurplus(request.connection())) {
            exchange.failAndClose(ProblemException.tooMany(
                    Phrase.of("listener.full", "the gateway has as many connections as http-max-connections allows"),
                    1));
        } else if (route == null) {
            String allowed = String.join(", ", new TreeSet<>(byMethod.keySet()));
            Phrase takes = Phrase.of("listener.otherMethod", "this path takes {methods}", allowed);
            exchange.send(new ProblemException(405, "METHOD_NOT_ALLOWED", takes)
                    .reply()
                    .header("Allow", allowed));
        } else {
            Call.Head head = new Call.Head(
                    Map.copyOf(context.pathParams()),
                    context.queryParams(),
                    request.headers(),
                    proxies.clientOf(request));
            try {
                authenticator.admit(route, request);
                exchange.read(route.maxBody(), body -> run(exchange, request, route, head, body));
            } catch (ProblemException e) {
                exchange.fail(e);
            }
        }
    }

    private void run(Exchange exchange, HttpServerRequest request, Route route, Call.Head head, byte[] body) {
        Context own = vertx.getOrCreateContext();
        try {
            // Asked again, since the token may have ended while the body was arriving.
            Call call = new Call(engine, workers, route, head, body, authenticator.admit(route, request));
            CompletableFuture<Runnable> turn =
                    route.racesTheClose() ? engine.admit() : CompletableFuture.completedFuture(() -> {});
            turn.thenComposeAsync(answered -> call.handle(), workers.quick)
                    .whenComplete((reply, failure) -> turn.thenAccept(Runnable::run))
                    .whenComplete((reply, failure) -> own.runOnContext(ready -> exchange.send(
                            failure == null
                                    ? reply
                                    : ProblemException.of(failure).reply())));
        } catch (ProblemException | RejectedExecutionException e) {
            exchange.fail(e);
        }
    }

    /** The workers finish first, so that the answers to the last commit still leave. */
    @Override
    public void close() {
        workers.drain();
        vertx.close()
                .toCompletionStage()
                .toCompletableFuture()
                .orTimeout(3, TimeUnit.SECONDS)
                .join();
    }
}
