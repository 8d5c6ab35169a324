package mx.almoneda.gateway.http;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import mx.almoneda.core.Role;
import org.jspecify.annotations.Nullable;

/**
 * One row of the table that both routes requests and describes them in OpenAPI. Its handler runs on a worker thread and
 * must not wait: it chains what {@link Call} gives it. Nobody may call a route until it says who may.
 */
public final class Route {
    static final String API = "/api/v1";
    static final int MAX_BODY = 1 << 20;

    private static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)}");

    final String method;
    final String summary;
    final Set<Role> roles = EnumSet.noneOf(Role.class);
    final Map<String, String> queries = new LinkedHashMap<>();
    String path;
    boolean needsToken = true;
    boolean partiesOnly;

    @Nullable
    Schema body;

    long maxBody = MAX_BODY;
    int status = 200;
    boolean repeatable;
    Schema answer = Schema.BYTES;
    List<String> contentTypes = List.of(Reply.JSON);

    @Nullable
    Function<Call, CompletableFuture<Reply>> handler;

    private Route(String method, String path, String summary) {
        this.method = method;
        this.path = API + path;
        this.summary = summary;
    }

    /** The path lies under {@code /api/v1}, and names its parameters in braces. */
    public static Route get(String path, String summary) {
        return new Route("GET", path, summary);
    }

    public static Route post(String path, String summary) {
        return new Route("POST", path, summary);
    }

    public static Route put(String path, String summary) {
        return new Route("PUT", path, summary);
    }

    public static Route patch(String path, String summary) {
        return new Route("PATCH", path, summary);
    }

    public static Route delete(String path, String summary) {
        return new Route("DELETE", path, summary);
    }

    /** A page outside {@code /api/v1}. It needs no token, and a standby serves it too. */
    public static Route page(String path, String summary) {
        Route route = get(path, summary).withoutToken();
        route.path = path;
        return route;
    }

    public Route by(Role... allowed) {
        roles.addAll(List.of(allowed));
        return this;
    }

    public Route byAnyUser() {
        return by(Role.values());
    }

    /** A coordinator, issuer or desk has the role only if the auction {@code {id}} names its participant. */
    public Route byItsOwn(Role... allowed) {
        partiesOnly = true;
        return by(allowed);
    }

    public Route withoutToken() {
        needsToken = false;
        maxBody = Exchange.SMALL_BODY;
        return this;
    }

    /** The JSON that it takes. Any other key is refused. */
    public Route body(Schema shape) {
        body = shape;
        return this;
    }

    /** It takes a file, as the whole body. */
    public Route upload(long maxBytes) {
        maxBody = maxBytes;
        return body(Schema.BYTES);
    }

    public Route query(String name, String meaning) {
        queries.put(name, meaning);
        return this;
    }

    public Route paged() {
        return query("limit", "The most items to give: 1 to " + Call.MAX_LIMIT + ", by default " + Call.USUAL_LIMIT)
                .query("after", "The `next` of the page before");
    }

    /** It answers 201. */
    public Route creates() {
        status = 201;
        return this;
    }

    /** It answers 201, and 200 to an identical retry. */
    Route createsOnce() {
        repeatable = true;
        return creates();
    }

    /** Answers with JSON. */
    public Route answers(Schema shape, Function<Call, CompletableFuture<Fields>> with) {
        return replies(shape, call -> with.apply(call).thenApply(fields -> Reply.json(status, fields)));
    }

    /** Answers with JSON, and a status or headers of its own. */
    public Route replies(Schema shape, Function<Call, CompletableFuture<Reply>> with) {
        answer = shape;
        handler = with;
        return this;
    }

    /** Answers with bytes of one of these types. Make large ones in {@link Call#slowly}. */
    public Route sends(List<String> types, Function<Call, CompletableFuture<Reply>> with) {
        contentTypes = List.copyOf(types);
        return replies(Schema.BYTES, with);
    }

    List<String> parameters() {
        return PARAMETER.matcher(path).results().map(found -> found.group(1)).toList();
    }

    /** The path as Vert.x writes it. */
    String pattern() {
        return PARAMETER.matcher(path).replaceAll(":$1");
    }

    @Override
    public String toString() {
        return method + " " + path;
    }
}
