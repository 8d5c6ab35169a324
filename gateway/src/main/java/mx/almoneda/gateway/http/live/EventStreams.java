package mx.almoneda.gateway.http.live;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mx.almoneda.core.Actor;
import mx.almoneda.gateway.http.json.ClockJson;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.http.routing.SignIn;
import mx.almoneda.gateway.http.signin.SignIns;
import org.jspecify.annotations.Nullable;

/** The open streams of server-sent events. An event names what changed and holds nothing of it. */
public final class EventStreams {

    /** One more ends the user's oldest. */
    public static final int MAX_PER_USER = 16;

    private record Watcher(SignIn signIn, HttpServerResponse response) {}

    private final SignIns signIns;
    private final List<Watcher> watchers = new CopyOnWriteArrayList<>();
    private volatile @Nullable Context loop;

    public EventStreams(SignIns signIns) {
        this.signIns = signIns;
    }

    public Route route() {
        return Route.get(
                        "/events",
                        "Follow changes: `clock` first, when it is moved and every 10 s, and `auction` with the id of one to read again")
                .byAnyUser()
                .sends(
                        List.of(Reply.EVENT_STREAM),
                        call -> call.command(venue -> ClockJson.of(venue, call.engine()))
                                .thenApply(clock -> Reply.stream(
                                        Reply.EVENT_STREAM,
                                        response -> open(new Watcher(call.signIn(), response), clock))));
    }

    private void open(Watcher watcher, JsonFields clock) {
        loop = Vertx.currentContext();
        List<Watcher> own = watchers.stream()
                .filter(other -> other.signIn()
                        .user()
                        .id()
                        .equals(watcher.signIn().user().id()))
                .toList();
        if (own.size() >= MAX_PER_USER) {
            end(own.get(0));
        }
        watchers.add(watcher);
        watcher.response().closeHandler(closed -> watchers.remove(watcher));
        watcher.response().write("retry: 2000\n" + event("clock", clock));
    }

    boolean isEmpty() {
        return watchers.isEmpty();
    }

    Set<Actor> actors() {
        return watchers.stream().map(watcher -> watcher.signIn().user().actor()).collect(Collectors.toSet());
    }

    /** Also ends the streams whose sign-ins have ended, and those that are not being read. */
    void tell(Map<Actor, List<String>> auctions, @Nullable JsonFields clock) {
        eachOnLoop(watcher -> {
            if (!signIns.holds(watcher.signIn()) || watcher.response().writeQueueFull()) {
                end(watcher);
                return;
            }
            String events = (clock == null ? "" : event("clock", clock))
                    + auctions.getOrDefault(watcher.signIn().user().actor(), List.of()).stream()
                            .map(id -> event("auction", new JsonFields().with("id", id)))
                            .collect(Collectors.joining());
            if (!events.isEmpty()) {
                watcher.response().write(events);
            }
        });
    }

    void endAll() {
        eachOnLoop(this::end);
    }

    private void eachOnLoop(Consumer<Watcher> action) {
        Context context = loop;
        if (context != null) {
            context.runOnContext(now -> watchers.forEach(action));
        }
    }

    private void end(Watcher watcher) {
        watchers.remove(watcher);
        watcher.response().end();
    }

    private static String event(String name, JsonFields data) {
        return "event: " + name + "\ndata: " + new String(data.bytes(), StandardCharsets.UTF_8) + "\n\n";
    }
}
