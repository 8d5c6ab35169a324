package mx.almoneda.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.json.Json;
import mx.almoneda.gateway.service.Gateway;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Database;

/**
 * A real gateway inside the test's process, on free ports, set up through its own HTTP interface. Participants and
 * users are made when they are first named.
 */
public final class Sandbox implements AutoCloseable {
    /** Where the business clock starts: early enough for the notice of any example case. */
    public static final String START = "2027-01-04T09:00:00-06:00";

    /** The window of {@link #notice}, which every rulebook allows. */
    public static final String OPENS = "2027-01-12T10:00:00-06:00";

    public static final String CLOSES = "2027-01-12T10:10:00-06:00";

    private final Settings settings;
    private final Supplier<Database> database;
    private final Clock clock;
    private final Set<String> participants = new HashSet<>();
    private final Map<String, Api> users = new HashMap<>();
    private HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private volatile Gateway gateway;
    private Api admin;
    private Consumer<Api.Answer> watcher = answer -> {};

    private Sandbox(Settings settings, Supplier<Database> database, Clock clock) {
        this.settings = settings;
        this.database = database;
        this.clock = clock;
        settings.optional(Setting.ADMIN_PASSWORD).ifPresent(chosen -> admin = new Api(this, "admin", chosen));
        resume();
    }

    /** The settings of a sandbox on free ports, with SQLite in a folder. */
    public static Settings settings(Path folder) {
        return Settings.defaults()
                .with(Setting.DATA, folder)
                .with(Setting.WARM_UP, false)
                .with(Setting.CORES, 4)
                .with(Setting.FIX_PORT, 0)
                .with(Setting.HTTP_PORT, 0)
                .with(Setting.SANDBOX, START);
    }

    public static Sandbox start(Path folder) {
        return start(settings(folder));
    }

    public static Sandbox start(Settings settings) {
        return start(settings, settings::database, Clock.systemUTC());
    }

    /** The database is asked for at each start, since a gateway closes its own. The clock is real time, not business time. */
    public static Sandbox start(Settings settings, Supplier<Database> database, Clock clock) {
        return new Sandbox(settings, database, clock);
    }

    public Gateway gateway() {
        return gateway;
    }

    /** Stops the gateway in good order, and starts another on the same store and other ports. */
    public void restart() {
        close();
        resume();
    }

    /** Starts a gateway again after {@link #close}. */
    public void resume() {
        gateway = Gateway.start(settings, database.get(), clock, password -> admin = new Api(this, "admin", password));
    }

    /** Calls through a client that trusts the gateway's certificate. */
    public void use(HttpClient trusting) {
        client = trusting;
    }

    /** The address of a path from the root. */
    public URI uri(String path) {
        return URI.create((settings.optional(Setting.HTTP_TLS_KEY).isPresent() ? "https" : "http") + "://127.0.0.1:"
                + gateway.httpPort() + path);
    }

    /** A request to a path from the root, with no headers but those given as names and values. */
    public Api.Answer send(String method, String path, Object body, String... headers) {
        Api.Answer answer = Api.send(client, method, uri(path), body, headers);
        watcher.accept(answer);
        return answer;
    }

    /** Shows every answer from now on to a watcher. */
    public Sandbox watchedBy(Consumer<Api.Answer> all) {
        watcher = all;
        return this;
    }

    public Api admin() {
        return admin;
    }

    /** Admits a participant of a kind, unless it has been admitted. */
    public void participant(String id, String kind) {
        participant(Json.object().put("id", id).put("kind", kind));
    }

    public synchronized void participant(JsonNode body) {
        if (participants.add(body.path("id").asText())) {
            admin.post("/participants", body);
        }
    }

    /** The user {@code role.participant}. A participant that is new becomes a broker; an empty one is none. */
    public synchronized Api user(String role, String participant) {
        return users.computeIfAbsent(participant.isEmpty() ? role : role + "." + participant, id -> {
            ObjectNode user = Json.object().put("id", id).put("role", role);
            if (!participant.isEmpty()) {
                participant(participant, "broker");
                user.put("participant", participant);
            }
            return new Api(this, id, admin.post("/users", user).path("password").asText());
        });
    }

    public Api bidder(String participant) {
        return user("bidder", participant);
    }

    /** The coordinator of {@link #notice} and of the example cases. */
    public Api coordinator() {
        return user("coordinator", "COORD");
    }

    public Api issuer() {
        participant("ISSUER", "issuer");
        return user("issuer", "ISSUER");
    }

    public Api auditor() {
        return user("auditor", "");
    }

    /** Adds a FIX session, and gives its password. */
    public String fixSession(String participant, String compId, boolean dropCopy) {
        participant(participant, "broker");
        return admin.post(
                        "/participants/" + Api.encode(participant) + "/fix-sessions",
                        Map.of("compId", compId, "dropCopy", dropCopy))
                .path("password")
                .asText();
    }

    /** A valid notice of one auction, which has the notice's id and, unless it is two-sided, offers 100 million. */
    public static ObjectNode notice(String id, String rulebook) {
        ObjectNode notice = Json.object()
                .put("id", id)
                .put("rulebook", rulebook)
                .put("coordinator", "COORD")
                .put("opens", OPENS)
                .put("closes", CLOSES)
                .put("settles", "2027-01-14");
        ObjectNode auction = notice.putArray("auctions")
                .addObject()
                .put("id", id)
                .put("symbol", "S_" + id)
                .put("currency", "MXN")
                .put("faceValue", "100")
                .put("maturity", "2027-04-15")
                .put("minimum", "100000");
        if (rulebook.startsWith("subasec")) {
            auction.put("quote", "yield").put("pricing", "vendors");
            return notice;
        }
        auction.put("amount", "100000000");
        if (Set.of("banxico", "ipab").contains(rulebook)) {
            auction.put("faceValue", "10").put("quote", "discount-rate").put("pricing", "bill");
        } else {
            auction.put("quote", "yield").put("pricing", "discount");
        }
        return notice.put("issuer", "ISSUER");
    }

    /** Publishes a notice as its coordinator. */
    public JsonNode publish(JsonNode notice) {
        if (notice.has("issuer")) {
            participant(notice.get("issuer").asText(), "issuer");
        }
        return user("coordinator", notice.path("coordinator").asText()).post("/notices", notice);
    }

    /** Enters a bid over HTTP, and gives its folio. */
    public long bid(String auction, String participant, String ref, String level, String amount) {
        return bidder(participant)
                .post(
                        "/auctions/" + Api.encode(auction) + "/bids",
                        Map.of("ref", ref, "level", level, "amount", amount))
                .path("folio")
                .asLong();
    }

    public void moveClock(String instant) {
        admin.put("/clock", Map.of("now", instant));
    }

    /** Runs a command on the sequencer, and waits for its commit. */
    public <T> T call(Function<Primary, T> command) {
        return gateway.engine().call("", command).join();
    }

    /** Lets every finished notice leave memory now. */
    public void archive() {
        call(primary -> {
            primary.archive().releaseIdleFor(Duration.ZERO);
            return true;
        });
    }

    @Override
    public void close() {
        if (gateway != null) {
            gateway.close();
            gateway = null;
        }
    }
}
