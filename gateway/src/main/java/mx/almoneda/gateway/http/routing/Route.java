package mx.almoneda.gateway.http.routing;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import org.jspecify.annotations.Nullable;

/**
 * One row of the table that both routes requests and describes them in OpenAPI. Its handler runs on a worker thread and
 * must not wait: it chains what {@link Call} gives it. Nobody may call a route until it says who may.
 */
public final class Route {
    public static final String API = "/api/v1";
    public static final int MAX_BODY = 1 << 20;

    /** A body of this size is taken however many large ones are being held, so that uploads cannot keep a bid out. */
    public static final int SMALL_BODY = 16 << 10;

    private static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)}");

    private final String method;
    private final String summary;
    private final Set<Role> roles = EnumSet.noneOf(Role.class);
    private final Map<String, String> queries = new LinkedHashMap<>();
    private String path;
    private boolean needsToken = true;
    private boolean partiesOnly;
    private boolean racesTheClose;

    private @Nullable JsonSchema body;

    private long maxBody = MAX_BODY;
    private int status = 200;
    private boolean repeatable;
    private boolean mayWait;
    private JsonSchema answer = JsonSchema.BYTES;
    private List<String> contentTypes = List.of(Reply.JSON);

    private @Nullable Function<Call, CompletableFuture<Reply>> handler;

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

    /** It enters or changes bids, so it is on time if it arrived before the close, however long it then takes. */
    public Route racingTheClose() {
        racesTheClose = true;
        return this;
    }

    public Route withoutToken() {
        needsToken = false;
        maxBody = SMALL_BODY;
        return this;
    }

    /** The JSON that it takes. Any other key is refused. */
    public Route body(JsonSchema shape) {
        body = shape;
        return this;
    }

    /** It takes a file, as the whole body. */
    public Route upload(long maxBytes) {
        maxBody = maxBytes;
        return body(JsonSchema.BYTES);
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

    /** It answers 202, since it takes effect later. */
    public Route accepts() {
        status = 202;
        return this;
    }

    /** It answers 202 instead where it takes effect later. */
    public Route orAccepts() {
        mayWait = true;
        return this;
    }

    /** It answers 201, and 200 to an identical retry. */
    public Route createsOnce() {
        repeatable = true;
        return creates();
    }

    /** Answers with JSON. */
    public Route answers(JsonSchema shape, Function<Call, CompletableFuture<JsonFields>> with) {
        return replies(shape, call -> with.apply(call).thenApply(fields -> Reply.json(status, fields)));
    }

    /** Answers with JSON, and a status or headers of its own. */
    public Route replies(JsonSchema shape, Function<Call, CompletableFuture<Reply>> with) {
        answer = shape;
        handler = with;
        return this;
    }

    /** Answers with bytes of one of these types. Make large ones in {@link Call#slowly}. */
    public Route sends(List<String> types, Function<Call, CompletableFuture<Reply>> with) {
        contentTypes = List.copyOf(types);
        return replies(JsonSchema.BYTES, with);
    }

    public String method() {
        return method;
    }

    public String path() {
        return path;
    }

    public String summary() {
        return summary;
    }

    public Set<Role> roles() {
        return roles;
    }

    public Map<String, String> queries() {
        return queries;
    }

    public boolean needsToken() {
        return needsToken;
    }

    public boolean racesTheClose() {
        return racesTheClose;
    }

    public boolean partiesOnly() {
        return partiesOnly;
    }

    public @Nullable JsonSchema body() {
        return body;
    }

    public long maxBody() {
        return maxBody;
    }

    public int status() {
        return status;
    }

    public boolean repeatable() {
        return repeatable;
    }

    public boolean mayWait() {
        return mayWait;
    }

    public JsonSchema answer() {
        return answer;
    }

    public List<String> contentTypes() {
        return contentTypes;
    }

    @Nullable
    Function<Call, CompletableFuture<Reply>> handler() {
        return handler;
    }

    public List<String> parameters() {
        return PARAMETER.matcher(path).results().map(found -> found.group(1)).toList();
    }

    /** The path as Vert.x writes it. */
    public String pattern() {
        return PARAMETER.matcher(path).replaceAll(":$1");
    }

    @Override
    public String toString() {
        return method + " " + path;
    }
}
