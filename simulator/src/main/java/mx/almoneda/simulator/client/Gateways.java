package mx.almoneda.simulator.client;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts real gateway processes, one after another or side by side, on one sandbox store. */
public final class Gateways {
    public static final String PASSWORD_VARIABLE = "ALMONEDA_ADMIN_PASSWORD";

    /** For a process too short-lived to repay the optimising compiler. */
    public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    private static final String DATABASE_PASSWORD_VARIABLE = "ALMONEDA_DB_PASSWORD";
    private static final Pattern LISTENING = Pattern.compile("listening fix=(\\S+):(\\d+) http=(\\S+)\\R");

    /** One process. A standby is not ready until it takes over. */
    public record Gateway(Child child) {
        public Address address() {
            Matcher line = child.awaitOutput(LISTENING);
            return new Address(
                    URI.create("http://" + line.group(3)),
                    line.group(1),
                    Integer.parseInt(line.group(2)),
                    Address.DEFAULT_COMP_ID);
        }

        public Gateway awaitReady() {
            URI ready = address().http().resolve("/health/ready");
            child.await("to be ready", () -> Api.probe(ready).isPresent());
            return this;
        }
    }

    private final Scratch scratch;
    private final List<String> store;
    private final Map<String, String> more = new HashMap<>();
    private final Instant clock;
    private final String javaOptions;
    private final Optional<String> givenPassword;
    private final List<Child> started = new CopyOnWriteArrayList<>();

    /** Without a database's URL, the store is a new SQLite one in the scratch folder. */
    public Gateways(Scratch scratch, @Nullable String database, Instant clock, String javaOptions) {
        if (database != null && !database.startsWith("jdbc:postgresql:")) {
            throw new BadInputException("--db: give a URL such as jdbc:postgresql://localhost/scratch?user=almoneda");
        }
        String data = scratch.folder().resolve("store" + Sandbox.tag()).toString();
        String given = System.getenv(PASSWORD_VARIABLE);
        this.scratch = scratch;
        this.store =
                new ArrayList<>(database == null ? List.of("--data", data) : List.of("--data", data, "--db", database));
        this.clock = clock;
        this.javaOptions = javaOptions;
        this.givenPassword = Optional.ofNullable(given).filter(text -> database != null && !text.isEmpty());
    }

    /** Has the store, which must not exist yet, encrypted with a new key. */
    public Gateways encrypted() {
        String key = scratch.folder().resolve("key" + Sandbox.tag()).toString();
        scratch.launch(List.of("new-key", key), Map.of(), QUICK_START).awaitSuccess();
        store.addAll(List.of("--store-key-file", key));
        return this;
    }

    /** Gives them further settings, by their names in the environment. */
    public Gateways with(Map<String, String> settings) {
        more.putAll(settings);
        return this;
    }

    public Gateway start() {
        return start(0, 0);
    }

    public Gateway start(int fixPort, int httpPort) {
        return new Gateway(launch(
                "serve",
                "--fix-port",
                Integer.toString(fixPort),
                "--http-port",
                Integer.toString(httpPort),
                "--sandbox",
                MexicoCity.format(clock)));
    }

    public Sandbox signIn(Gateway gateway) {
        return new Sandbox(gateway.awaitReady().address(), "admin", password());
    }

    /**
     * Unless the user gave one, the gateway makes it, since one that was chosen takes a second to check at each sign-in.
     * A store that already had its administrator shows none, and refuses the stand-in.
     */
    private String password() {
        return givenPassword
                .or(() -> started.stream()
                        .flatMap(child -> child.adminPassword().stream())
                        .reduce((earlier, later) -> later))
                .orElse("not known");
    }

    /** What {@code verify} says of the store; fails unless it holds. */
    public String verify() {
        Child verify = launch("verify");
        verify.awaitSuccess();
        return verify.output();
    }

    private Child launch(String... command) {
        Map<String, String> settings = new HashMap<>();
        givenPassword.ifPresent(password -> settings.put(PASSWORD_VARIABLE, password));
        if (javaOptions.contains(QUICK_START)) {
            settings.put("ALMONEDA_WARM_UP", "false");
        }
        settings.putAll(more);
        settings.compute(DATABASE_PASSWORD_VARIABLE, (name, none) -> System.getenv(name));
        Child child =
                scratch.launch(Stream.concat(Stream.of(command), store.stream()).toList(), settings, javaOptions);
        started.add(child);
        return child;
    }
}
