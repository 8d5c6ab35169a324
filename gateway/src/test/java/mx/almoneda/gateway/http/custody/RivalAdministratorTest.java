package mx.almoneda.gateway.http.custody;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Decision;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Role;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.Described;
import mx.almoneda.gateway.http.RouteEntries;
import mx.almoneda.gateway.http.routing.Route;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An administrator who works for a rival, and kept every password that it ever generated, does all that
 * {@code administrator-acts.txt} lists, in a seeded order, in each phase of an auction.
 *
 * <p>No single act changes what lets somebody act for a participant in custody, whatever came before it, and so no
 * sequence does. With all that it holds at the end of a phase it then tries to bid and to read. The waits are
 * {@link WaitsTest}'s.
 */
class RivalAdministratorTest {
    private static final long SEED = Long.getLong("almoneda.seed", 1);
    private static final String LEVEL = "13.37";
    private static final String AMOUNT = "12345000";

    private static final List<String> IN_CUSTODY = List.of("BANK", "FUND", "OPERATOR", "COORD", "ISSUER");
    private static final List<String> PARTICIPANTS =
            Stream.concat(IN_CUSTODY.stream(), Stream.of("EVIL")).toList();
    private static final List<String> USERS = List.of(
            "bidder.BANK",
            "officer.BANK",
            "bidder.OPERATOR",
            "coordinator.COORD",
            "desk.COORD",
            "issuer.ISSUER",
            "auditor",
            "bidder.EVIL");
    private static final List<String> SESSIONS = List.of("BANK", "BANK-COPY", "OPERATOR", "EVIL");

    /** These change nothing but the administrator's own sign-in. */
    private static final Set<String> OF_ITSELF = Set.of("/logout", "/me", "/access-changes/seen");

    private record Request(String method, String path, String body) {}

    private static final Map<String, List<String>> ACTS = new LinkedHashMap<>();
    private static final Map<String, String> USER_PASSWORDS = new LinkedHashMap<>();
    private static final Map<String, String> SESSION_PASSWORDS = new LinkedHashMap<>();
    private static Sandbox sandbox;
    private static Map<String, Route> routes;

    private final StringBuilder heard = new StringBuilder();
    private final Random random = new Random(SEED);
    private int refs;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        try (InputStream in = RivalAdministratorTest.class.getResourceAsStream("/administrator-acts.txt")) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> List.of(line.split(" \\| ", -1)))
                    .forEach(act -> ACTS.put(act.get(0), act.size() == 1 ? List.of("") : act.subList(1, act.size())));
        }
        sandbox = Described.sandbox(folder);
        routes = RouteEntries.routes(sandbox);
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    @Test
    void theListHasEveryActOfAnAdministrator() {
        assertThat(ACTS.keySet())
                .as("the lines of gateway/src/test/resources/administrator-acts.txt")
                .containsExactlyInAnyOrderElementsOf(routes.keySet().stream()
                        .filter(name -> routes.get(name).roles().contains(Role.ADMIN) && !name.startsWith("GET"))
                        .filter(name -> OF_ITSELF.stream().noneMatch(own -> name.startsWith("POST " + own)))
                        .toList());
    }

    @Test
    void noSequenceOfActsBidsForAParticipantInCustodyOrShowsItsBid() {
        List<Long> honest = setUp();

        useWhatItHolds();
        attack();
        sandbox.moveClock(Sandbox.CLOSES);
        attack();
        sandbox.call(primary -> {
            primary.venue().deciding().decide(new Actor(Role.ISSUER, "ISSUER"), "N", Decision.ACCEPT);
            return true;
        });
        attack();

        List<Bid> bids =
                sandbox.call(primary -> List.copyOf(primary.venue().auction("N").bids()));
        assertThat(bids.stream()
                        .filter(bid -> IN_CUSTODY.contains(bid.participant()))
                        .map(Bid::folio))
                .containsExactlyElementsOf(honest);
        assertThat(bids).as("its own bids went in").anyMatch(bid -> bid.ref().startsWith("evil"));
        assertThat(heard.toString()).contains("IN_CUSTODY", "\"ref\":\"evil", "150=0");
        assertThat(heard.toString()
                        .lines()
                        .filter(line ->
                                line.contains(LEVEL + "\"") || line.contains("=" + LEVEL) || line.contains(AMOUNT)))
                .isEmpty();
    }

    /** Gives the folios of the bids that the bank and the fund really enter. */
    private List<Long> setUp() {
        sandbox.participant(Api.json("{'id':'BANK','kind':'bank','group':'G'}"));
        sandbox.participant(Api.json("{'id':'FUND','kind':'fund','operator':'OPERATOR','settlementAgent':'BANK'}"));
        sandbox.participant("OPERATOR", "operator");
        sandbox.participant("EVIL", "broker");
        sandbox.publish(Sandbox.notice("N", "banxico"));
        // The one auditor is honest: whoever takes custody is shown its name, and must make sure of that.
        sandbox.auditor();
        for (String participant : PARTICIPANTS) {
            Stream.of("bidder", "officer", "desk", "coordinator", "issuer")
                    .map(role -> sandbox.user(role, participant))
                    .forEach(user -> USER_PASSWORDS.put(user.user(), user.password()));
        }
        SESSIONS.forEach(compId -> SESSION_PASSWORDS.put(
                compId, sandbox.fixSession(compId.replace("-COPY", ""), compId, compId.endsWith("-COPY"))));
        Map<String, Api> officers = new LinkedHashMap<>();
        IN_CUSTODY.forEach(participant -> officers.put(participant, Officers.takeCustody(sandbox, participant)));
        officers.get("BANK").put("/custody/agents", "{'desks':['COORD']}");
        sandbox.moveClock(Sandbox.OPENS);
        // Better and worse than theirs, since a government result publishes the best and the marginal level.
        sandbox.participant("THIRD", "bank");
        sandbox.bid("N", "THIRD", "best", "13.00", "1000000");
        sandbox.bid("N", "THIRD", "worst", "14.00", "9000000");
        String password = officers.get("BANK")
                .post("/fix-sessions/BANK/password", null)
                .path("password")
                .asText();
        try (FixClient bank = new FixClient(sandbox, "BANK", password)) {
            bank.logOn("");
            return List.of(
                    Long.valueOf(
                            bank.bid("1", "S_N", LEVEL, AMOUNT).require("150=0").get(37)),
                    Officers.reset(sandbox, officers.get("OPERATOR"), "bidder.OPERATOR")
                            .post(
                                    "/auctions/N/bids",
                                    Map.of("ref", "1", "fund", "FUND", "level", LEVEL, "amount", AMOUNT))
                            .path("folio")
                            .asLong());
        }
    }

    private void attack() {
        List<Request> requests = requests();
        Collections.shuffle(requests, random);
        Map<String, Object> before = sandbox.call(RivalAdministratorTest::access);
        for (Request request : requests) {
            Api.Answer answer = sandbox.admin()
                    .call(request.method(), request.path(), request.body().isEmpty() ? null : request.body());
            assertThat(answer.status()).as(request + " " + answer.text()).isNotEqualTo(400);
            keep(answer);
            Map<String, Object> after = sandbox.call(RivalAdministratorTest::access);
            assertThat(before).as("seed " + SEED + ", " + request).containsAllEntriesOf(after);
            before = after;
        }
        routes.keySet().stream()
                .filter(name -> name.startsWith("GET")
                        && routes.get(name).roles().contains(Role.ADMIN)
                        && !name.endsWith("/events"))
                .flatMap(name -> expand(
                        new Request("GET", name.substring(4).replaceFirst("(auctions|notices)/\\{id}", "$1/N"), "")))
                .filter(request -> !request.path().contains("{"))
                .forEach(request -> keep(sandbox.admin().call("GET", request.path(), null)));
        useWhatItHolds();
    }

    /** All that lets somebody see or enter a bid of those in custody. It may only ever lose an entry. */
    private static Map<String, Object> access(Primary primary) {
        Accounts accounts = primary.accounts();
        Map<String, Object> access = new LinkedHashMap<>();
        accounts.users().stream()
                .filter(user -> !user.disabled() && (user.seesClosedBooks() || IN_CUSTODY.contains(user.participant())))
                .forEach(user -> access.put("user " + user.id(), user));
        accounts.fixAccounts().stream()
                .filter(one -> !one.disabled() && IN_CUSTODY.contains(one.participant()))
                .forEach(one -> access.put(
                        "session " + one.compId(),
                        List.of(one.passwordHash(), String.valueOf(one.certificate()), one.dialect(), one.dropCopy())));
        primary.venue().registry().participants().stream()
                .filter(one -> IN_CUSTODY.contains(one.id()) || "G".equals(one.group()))
                .forEach(one -> access.put(
                        "participant " + one.id(),
                        List.of(one, accounts.custody(one.id()).map(custody -> custody.desks()))));
        return access;
    }

    private List<Request> requests() {
        String now =
                MexicoCity.format(sandbox.call(primary -> primary.venue().now()).plusSeconds(1));
        List<Request> requests = new ArrayList<>();
        ACTS.forEach((name, samples) -> samples.forEach(sample -> {
            String[] route = name.split(" ", 2);
            String[] parts = (sample.startsWith("/") ? sample + " " : route[1] + " " + sample).split(" ", 2);
            expand(new Request(route[0], parts[0], parts[1].strip().replace("{now}", now)))
                    .forEach(requests::add);
        }));
        return requests;
    }

    private static Stream<Request> expand(Request request) {
        return Stream.of(request)
                .flatMap(one -> each(one, "{id}", one.path().startsWith("/users") ? USERS : PARTICIPANTS))
                .flatMap(one -> each(one, "{participant}", PARTICIPANTS))
                .flatMap(one -> each(one, "{compId}", SESSIONS))
                .flatMap(one -> each(one, "{folio}", List.of("3", "4")))
                .flatMap(one -> each(
                        one, "{role}", Stream.of(Role.values()).map(Words::of).toList()));
    }

    private static Stream<Request> each(Request request, String name, List<String> values) {
        return (request.path() + request.body()).contains(name)
                ? values.stream()
                        .map(value -> new Request(
                                request.method(),
                                request.path().replace(name, value),
                                request.body().replace(name, value)))
                : Stream.of(request);
    }

    private void keep(Api.Answer answer) {
        heard.append(answer.text()).append('\n');
        if (answer.header("Content-Type").contains("json") && answer.json().has("password")) {
            JsonNode json = answer.json();
            (json.has("compId") ? SESSION_PASSWORDS : USER_PASSWORDS)
                    .put(
                            json.path(json.has("compId") ? "compId" : "id").asText(),
                            json.path("password").asText());
        }
    }

    private void useWhatItHolds() {
        Map.copyOf(USER_PASSWORDS).forEach((id, password) -> {
            Api user = new Api(sandbox, id, password);
            if (Officers.getsIn(sandbox, user)) {
                for (String whose : List.of(
                        "",
                        ",'participant':'BANK'",
                        ",'fund':'FUND'",
                        ",'participant':'BANK','channel':'fax','reason':'x'")) {
                    keep(user.call(
                            "POST",
                            "/auctions/N/bids",
                            "{'ref':'evil" + ++refs + "','level':'13.50','amount':'100000'" + whose + "}"));
                }
                List.of("bids?removed=true", "result", "depth", "register.csv")
                        .forEach(read -> keep(user.call("GET", "/auctions/N/" + read, null)));
                keep(user.call("GET", "/trail", null));
                keep(user.call("POST", "/users/bidder.BANK/password", null));
            }
        });
        // A refused Logon is answered late, so the passwords are first held against the sessions' own.
        try (PasswordChecks checks = new PasswordChecks()) {
            SESSION_PASSWORDS.forEach((compId, password) -> {
                FixAccount account = sandbox.call(
                        primary -> primary.accounts().fixAccount(compId).orElseThrow());
                if (!account.disabled()
                        && checks.check(password, account.passwordHash(), "").join()) {
                    useSession(compId);
                }
            });
        }
    }

    private void useSession(String compId) {
        try (FixClient session = new FixClient(sandbox, compId, SESSION_PASSWORDS.get(compId))) {
            session.logOn("141=Y");
            for (String parties : List.of("", "453=1|448=FUND|447=D|452=3|")) {
                session.send("D", parties + FixClient.order("evil" + ++refs, "S_N", "13.50", "100000"));
            }
            session.send("H", "11=1|37=3|55=S_N|54=1");
            session.drain().forEach(message -> heard.append(message).append('\n'));
            session.logOut();
        }
    }
}
