package mx.almoneda.gateway.commands;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mx.almoneda.gateway.errors.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The operator's tools for FIX sessions, which work on a running gateway through its HTTP interface. */
@Command(
        name = "sessions",
        description = "Operate the FIX sessions of a running gateway.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "The password comes from ALMONEDA_PASSWORD, ALMONEDA_ADMIN_PASSWORD or a prompt.",
            "",
            "Example:",
            "  almoneda sessions list --url http://127.0.0.1:8080"
        })
public final class SessionsCommand {
    private static final String COMP_ID = "COMP_ID";
    private static final String WHICH = "The session's CompID.";
    private static final String EXAMPLE = "%nExample:%n  almoneda sessions ";

    private final Map<String, String> environment;

    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private final SignInOptions options = new SignInOptions();

    public SessionsCommand() {
        this(System.getenv());
    }

    SessionsCommand(Map<String, String> environment) {
        this.environment = environment;
    }

    @Command(name = "list", description = "List the sessions, with their state and numbers.", footer = EXAMPLE + "list")
    void list() {
        try (RemoteGateway remote = options.signIn(environment)) {
            print(remote.list("/fix-sessions"));
        }
    }

    @Command(
            name = "add",
            description = "Add a session, and print its password.",
            footer = EXAMPLE + "add BANCO1 --participant BANCO")
    void add(
            @Parameters(paramLabel = COMP_ID, description = WHICH) String compId,
            @Option(names = "--participant", paramLabel = "ID", required = true, description = "Whose session it is.")
                    String participant,
            @Option(names = "--drop-copy", description = "It gets copies of the participant's reports.")
                    boolean dropCopy,
            @Option(names = "--rate-limit", paramLabel = "N", description = "Messages a second; 0 is no limit.")
                    @Nullable
                    Integer rateLimit,
            @Option(
                            names = "--certificate",
                            paramLabel = "SHA256",
                            description = "The fingerprint of the client certificate that it must present.")
                    @Nullable
                    String certificate) {
        Map<String, @Nullable Object> body = new HashMap<>(Map.of("compId", compId, "dropCopy", dropCopy));
        body.put("rateLimit", rateLimit);
        body.put("certificate", certificate);
        say(call("POST", "/participants/" + RemoteGateway.encode(participant) + "/fix-sessions", body)
                .path("password")
                .asText());
    }

    @Command(
            name = "disable",
            description = "Log a session out, and refuse its logons.",
            footer = EXAMPLE + "disable BANCO1")
    void disable(@Parameters(paramLabel = COMP_ID, description = WHICH) String compId) {
        print(List.of(call("PATCH", path(compId), Map.of("disabled", true))));
    }

    @Command(name = "enable", description = "Let a disabled session log on again.", footer = EXAMPLE + "enable BANCO1")
    void enable(@Parameters(paramLabel = COMP_ID, description = WHICH) String compId) {
        print(List.of(call("PATCH", path(compId), Map.of("disabled", false))));
    }

    @Command(
            name = "disconnect",
            description = "Log a session out. It may log on again.",
            footer = EXAMPLE + "disconnect BANCO1")
    void disconnect(@Parameters(paramLabel = COMP_ID, description = WHICH) String compId) {
        print(List.of(call("POST", path(compId) + "/disconnect", Map.of())));
    }

    @Command(
            name = "set-numbers",
            description = "Set the sequence numbers of a session that is logged out.",
            footer = EXAMPLE + "set-numbers BANCO1 --next-in 120")
    void setNumbers(
            @Parameters(paramLabel = COMP_ID, description = WHICH) String compId,
            @Option(names = "--next-in", paramLabel = "N", description = "The next number that the gateway expects.")
                    @Nullable
                    Integer nextIn,
            @Option(names = "--next-out", paramLabel = "N", description = "The next number that the gateway sends.")
                    @Nullable
                    Integer nextOut) {
        if (nextIn == null && nextOut == null) {
            throw new BadInputException("give --next-in, --next-out or both");
        }
        Map<String, @Nullable Object> body = new HashMap<>();
        body.put("nextIn", nextIn);
        body.put("nextOut", nextOut);
        print(List.of(call("PUT", path(compId) + "/numbers", body)));
    }

    @Command(
            name = "reset-numbers",
            description = "Start both numbers again at 1. Reports stay owed.",
            footer = EXAMPLE + "reset-numbers BANCO1")
    void resetNumbers(@Parameters(paramLabel = COMP_ID, description = WHICH) String compId) {
        print(List.of(call("POST", path(compId) + "/reset", Map.of())));
    }

    @Command(
            name = "rotate-password",
            description = "Give a session a new password, and print it.",
            footer = EXAMPLE + "rotate-password BANCO1")
    void rotatePassword(@Parameters(paramLabel = COMP_ID, description = WHICH) String compId) {
        say(call("POST", path(compId) + "/password", Map.of()).path("password").asText());
    }

    @Command(
            name = "messages",
            description = "Print a session's latest messages, with secrets and sealed fields masked.",
            footer = EXAMPLE + "messages BANCO1 --limit 20")
    void messages(
            @Parameters(paramLabel = COMP_ID, description = WHICH) String compId,
            @Option(names = "--limit", paramLabel = "N", defaultValue = "100", description = "How many (default: 100).")
                    int limit) {
        for (JsonNode message :
                call("GET", path(compId) + "/messages?limit=" + limit, Map.of()).path("items")) {
            say(message.path("at").asText()
                    + (message.path("inbound").asBoolean() ? " in  " : " out ")
                    + message.path("text").asText());
        }
    }

    private static String path(String compId) {
        return "/fix-sessions/" + RemoteGateway.encode(compId);
    }

    private JsonNode call(String method, String path, Map<String, ?> body) {
        try (RemoteGateway remote = options.signIn(environment)) {
            return remote.call(method, path, body);
        }
    }

    private void print(List<JsonNode> sessions) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of(
                "COMP_ID", "PARTICIPANT", "KIND", "STATE", "NEXT_IN", "NEXT_OUT", "OWED", "RATE_LIMIT", "ADDRESS")));
        for (JsonNode session : sessions) {
            String state = session.path("loggedOn").asBoolean() ? "logged-on" : "logged-out";
            rows.add(List.of(
                    session.path("compId").asText(),
                    session.path("participant").asText(),
                    session.path("dropCopy").asBoolean() ? "drop-copy" : "orders",
                    session.path("disabled").asBoolean() ? "disabled" : state,
                    session.path("nextIn").asText(),
                    session.path("nextOut").asText(),
                    session.path("owed").asText(),
                    session.path("rateLimit").asText(),
                    session.path("address").asText("-")));
        }
        String layout = IntStream.range(0, rows.get(0).size())
                .mapToObj(column -> "%-"
                        + rows.stream()
                                .mapToInt(row -> row.get(column).length())
                                .max()
                                .orElseThrow() + "s")
                .collect(Collectors.joining("  "));
        rows.forEach(
                row -> say(String.format(Locale.ROOT, layout, row.toArray()).stripTrailing()));
    }

    /** One line, with nothing in it that a terminal would obey. */
    private void say(String line) {
        requireNonNull(spec).commandLine().getOut().println(line.replaceAll("\\p{Cc}", "?"));
    }
}
