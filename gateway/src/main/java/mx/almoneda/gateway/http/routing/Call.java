package mx.almoneda.gateway.http.routing;

import static java.util.Objects.requireNonNull;

import io.vertx.core.MultiMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mx.almoneda.core.Actor;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Page;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Role;
import mx.almoneda.core.Venue;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.json.Expected;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * One request, read whole and allowed for its user's role, and its ways to the engine. What is chained to the futures
 * that it gives runs on a worker, never on the sequencer.
 */
public final class Call {
    public static final int MAX_LIMIT = 10_000;
    static final int USUAL_LIMIT = 1_000;

    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,18}");

    private enum Order {
        OLDEST,
        NEWEST
    }

    /** What came over the wire, apart from the body. */
    public record Head(Map<String, String> path, MultiMap query, MultiMap headers, String address) {}

    private final Engine engine;
    private final Workers workers;
    private final Route route;
    private final Head head;
    private final byte[] bytes;
    private final @Nullable SignIn signIn;
    private final long readAt = System.nanoTime();
    private @Nullable Input body;

    public Call(Engine engine, Workers workers, Route route, Head head, byte[] bytes, @Nullable SignIn signIn) {
        this.engine = engine;
        this.workers = workers;
        this.route = route;
        this.head = head;
        this.bytes = bytes;
        this.signIn = signIn;
    }

    public Engine engine() {
        return engine;
    }

    public User user() {
        return signIn().user();
    }

    public Actor actor() {
        return user().actor();
    }

    public SignIn signIn() {
        return requireNonNull(signIn);
    }

    public String address() {
        return head.address();
    }

    public long readAt() {
        return readAt;
    }

    public Optional<String> header(String name) {
        return Optional.ofNullable(head.headers().get(name));
    }

    /** A parameter of the path, decoded. */
    public String path(String name) {
        return requireNonNull(head.path().get(name));
    }

    /** A parameter of the path that is a constant's word; nothing has any other. */
    public <E extends Enum<E>> E path(String name, Class<E> type) {
        return Words.parse(type, path(name))
                .orElseThrow(() -> ProblemException.notFound(choices(type)).about(name));
    }

    /** The path's {@code {folio}}. */
    public long folio() {
        return number("folio", path("folio"));
    }

    public Optional<String> query(String name) {
        return Optional.ofNullable(head.query().get(name)).filter(text -> !text.isEmpty());
    }

    /** A query parameter's words, repeated or separated by commas. */
    public <E extends Enum<E>> List<E> words(String name, Class<E> type) {
        return head.query().getAll(name).stream()
                .flatMap(Pattern.compile(",")::splitAsStream)
                .filter(word -> !word.isEmpty())
                .map(word -> Words.parse(type, word).orElseThrow(() -> new BadInputException(name, choices(type))))
                .distinct()
                .toList();
    }

    private static Phrase choices(Class<? extends Enum<?>> type) {
        return Expected.oneOf(List.of(type.getEnumConstants()));
    }

    /** Query parameters, to be read by the rules of a body. */
    public Input queried(String... names) {
        JsonFields given = new JsonFields();
        Stream.of(names).forEach(name -> given.with(name, query(name).orElse(null)));
        return given.asInput();
    }

    public boolean newestFirst() {
        return words("order", Order.class).contains(Order.NEWEST);
    }

    public boolean flag(String name) {
        String text = query(name).orElse("false");
        if (!Set.of("true", "false").contains(text)) {
            throw new BadInputException(name, Expected.FLAG);
        }
        return text.equals("true");
    }

    public int limit() {
        long limit = query("limit")
                .map(text -> NUMBER.matcher(text).matches() ? Long.parseLong(text) : 0)
                .orElse((long) USUAL_LIMIT);
        if (limit < 1 || limit > MAX_LIMIT) {
            throw new BadInputException("limit", Expected.whole(1, MAX_LIMIT));
        }
        return (int) limit;
    }

    /** The cursor of a list that counts; zero for the first page. */
    public long after() {
        return query("after").map(text -> number("after", text)).orElse(0L);
    }

    public static long number(String name, String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw new BadInputException(name, Phrase.of("input.number", "give a whole number"));
        }
        return Long.parseLong(text);
    }

    /** The page asked for of a list whose order is fixed. */
    public <T> JsonFields page(List<T> all, Function<T, JsonFields> item) {
        return JsonFields.page(slice(all), item);
    }

    public <T> Page<T> slice(List<T> all) {
        int from = (int) Math.min(after(), all.size());
        int to = Math.min(from + limit(), all.size());
        return new Page<>(all.subList(from, to), to < all.size() ? Long.valueOf(to) : null);
    }

    /** The page asked for of a list in the order of a unique key, which is the cursor. */
    public <T> JsonFields page(Collection<T> all, Function<T, String> key, Function<T, JsonFields> item) {
        String after = query("after").orElse("");
        int limit = limit();
        List<T> rest = all.stream()
                .filter(one -> key.apply(one).compareTo(after) > 0)
                .sorted(Comparator.comparing(key))
                .limit(limit + 1L)
                .toList();
        return new JsonFields()
                .with("items", rest.stream().limit(limit).map(item).toList())
                .with("next", rest.size() > limit ? key.apply(rest.get(limit - 1)) : null);
    }

    /** The JSON body, whatever type it claims to have. Read it before a command, not inside one. */
    public Input body() {
        if (body == null) {
            body = requireNonNull(route.body()).admit(Json.read(bytes));
        }
        return body;
    }

    public byte[] upload() {
        return bytes;
    }

    /** Runs a command of the core on the sequencer, as {@link Engine#call} does, in the user's name. */
    public <T> CompletableFuture<T> command(Function<Venue, T> command) {
        return onPrimary(primary -> command.apply(primary.venue()));
    }

    /** The same with the auction {@code {id}} in memory, if there is one. */
    public <T> CompletableFuture<T> about(Function<Venue, T> command) {
        return onPrimaryAbout(primary -> command.apply(primary.venue()));
    }

    /** For a command that needs more than the core: the accounts, the archive or an outlet. */
    public <T> CompletableFuture<T> onPrimary(Function<Primary, T> command) {
        return onWorker(engine.call(user().id(), whileSignedIn(command)));
    }

    /** The same with the auction {@code {id}} in memory, if there is one. */
    public <T> CompletableFuture<T> onPrimaryAbout(Function<Primary, T> command) {
        return onPrimaryAbout(path("id"), command);
    }

    public <T> CompletableFuture<T> onPrimaryAbout(String auction, Function<Primary, T> command) {
        return onWorker(engine.callAbout(auction, user().id(), whileSignedIn(command)));
    }

    /** A request that was let in just before a reset or a custody must not act just after it. */
    private <T> Function<Primary, T> whileSignedIn(Function<Primary, T> command) {
        return primary -> {
            if (primary.accounts().stillSignedIn(user()).isEmpty()) {
                throw new ProblemException(
                        401,
                        "UNAUTHENTICATED",
                        Phrase.of("signIn.changed", "your account has just been changed; sign in again"));
            }
            return command.apply(primary);
        };
    }

    /** Reads the auction {@code {id}} as the user may see it. The reader runs on the sequencer. */
    public <T> CompletableFuture<T> view(Function<AuctionView, T> reader) {
        return about(venue -> reader.apply(view(venue)));
    }

    public AuctionView view(Venue venue) {
        return venue.view(actor(), path("id"));
    }

    /** Makes a change that has nothing to tell, and gives an answer that was made beforehand. */
    public CompletableFuture<JsonFields> change(JsonFields answer, Consumer<Venue> change) {
        return command(venue -> {
            change.accept(venue);
            return answer;
        });
    }

    /** Does long work, such as reading or writing a file, on threads kept for it. When too much waits, the answer is 429. */
    public <T> CompletableFuture<T> slowly(Supplier<T> work) {
        return onWorker(CompletableFuture.supplyAsync(work, workers.slow));
    }

    /** Takes one step after another, so that a request never has more than one command waiting. */
    public static <T, R> CompletableFuture<List<R>> inTurn(
            Collection<T> items, Function<T, CompletableFuture<R>> step) {
        List<R> results = new ArrayList<>();
        CompletableFuture<Boolean> done = CompletableFuture.completedFuture(true);
        for (T item : items) {
            done = done.thenCompose(before -> step.apply(item)).thenApply(results::add);
        }
        return done.thenApply(all -> results);
    }

    public <T> CompletableFuture<T> onWorker(CompletableFuture<T> future) {
        return future.thenApplyAsync(Function.identity(), workers.quick);
    }

    /** Runs the route's handler, unless the user's role belongs to another participant's auctions. */
    public CompletableFuture<Reply> handle() {
        Function<Call, CompletableFuture<Reply>> handler = requireNonNull(route.handler());
        if (head.path().containsKey("folio")) {
            folio();
        }
        if (!route.partiesOnly() || user().role() == Role.BIDDER) {
            return handler.apply(this);
        }
        return view(AuctionView::status).thenCompose(status -> {
            boolean issuer = user().role() == Role.ISSUER;
            if (!user().participant().equals(issuer ? status.issuer() : status.coordinator())) {
                throw ProblemException.forbidden(Phrase.of(
                        "http.notItsParty",
                        "auction {auction} does not name {participant} as its {role}",
                        path("id"),
                        user().participant(),
                        issuer ? Role.ISSUER : Role.COORDINATOR));
            }
            return handler.apply(this);
        });
    }
}
