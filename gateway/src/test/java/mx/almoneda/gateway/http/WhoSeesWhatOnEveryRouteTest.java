package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mx.almoneda.core.Role;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.http.RouteEntries.Entry;
import mx.almoneda.gateway.http.routing.Route;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Asks every route of the route table, as every role, about RIVAL's bids, and searches what comes back. A route needs
 * a line in {@code who-sees-what.txt}. {@link WhoSeesWhatTest} holds the rulebooks to what they must show.
 */
class WhoSeesWhatOnEveryRouteTest {
    /** The most that each sees while open, once closed and once decided, in the letters of {@link #SIGHTS}. */
    private static final String TABLE = """
            auction      coordinator issuer bidder auditor vendor owner
            multivalores aAA         ann    -bb    -AA     ---    AAA
            gbm          AAA         nnn    --b    -AA     ---    AAA
            scotiatrade  -AA         nnn    -nn    -AA     ---    AAA
            banxico      -AA         -nn    ---    -AA     ---    AAA
            subasec      -AA         ---    ---    -AA     -bb    AAA""";

    private static final Map<Character, Set<String>> SIGHTS = Map.of(
            '-', Set.of(),
            'a', Set.of("name", "amount"),
            'b', Set.of("level", "amount"),
            'n', Set.of("name", "level", "amount"),
            'A', Set.of("name", "level", "amount", "client"));
    private static final Set<String> FIELDS_OF_BIDS =
            Set.of("folio", "ref", "level", "account", "promoter", "awards", "demand", "net");

    /** RIVAL's bid in one auction. It is neither the best nor the marginal one, whose levels may be published. */
    private record Probe(String auction, long folio, Map<String, Pattern> secrets, Map<String, String> sights) {
        Set<String> foundIn(String text) {
            return secrets.keySet().stream()
                    .filter(secret -> secrets.get(secret).matcher(text).find())
                    .collect(Collectors.toCollection(TreeSet::new));
        }

        char sight(String viewer, int phase) {
            return sights.getOrDefault(viewer, "---").charAt(phase);
        }
    }

    private record Viewer(Role role, Api api) {}

    private static final Map<String, Viewer> VIEWERS = new LinkedHashMap<>();
    private static final Map<String, Entry> ENTRIES = RouteEntries.entries();
    private static Map<String, Route> routes;
    private static Sandbox sandbox;
    private static int probes;

    private final Set<String> leaks = new TreeSet<>();
    private final Set<String> answered = new HashSet<>();
    private final Set<String> showedBids = new HashSet<>();

    @BeforeAll
    static void start(@TempDir Path folder) {
        sandbox = Described.sandbox(folder);
        routes = RouteEntries.routes(sandbox);
        sandbox.issuer();
        for (Role role : Role.values()) {
            String participant =
                    switch (role) {
                        case COORDINATOR, DESK -> "COORD";
                        case ISSUER -> "ISSUER";
                        case BIDDER -> "B";
                        case OFFICER -> "RIVAL";
                        case ADMIN, AUDITOR, VENDOR -> "";
                    };
            VIEWERS.put(
                    Words.of(role),
                    new Viewer(role, role == Role.ADMIN ? sandbox.admin() : sandbox.user(Words.of(role), participant)));
        }
        VIEWERS.put("owner", new Viewer(Role.BIDDER, sandbox.bidder("RIVAL")));
        VIEWERS.put("other coordinator", new Viewer(Role.COORDINATOR, sandbox.user("coordinator", "OTHER")));
        VIEWERS.put("other issuer", new Viewer(Role.ISSUER, sandbox.user("issuer", "OTHER")));
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    @Test
    void everyRouteHasItsLine() {
        assertThat(ENTRIES.keySet())
                .as("the lines of gateway/src/test/resources/who-sees-what.txt")
                .containsExactlyInAnyOrderElementsOf(routes.keySet());
        assertThat(ENTRIES.values()).extracting(Entry::shows).isSubsetOf("nothing", "bids", "stream");
    }

    /** Other tests hold every answer to its route's description. */
    @Test
    void anActThatIsSaidToShowNothingHasNoPlaceForABidInItsAnswer() {
        routes.forEach((name, route) -> {
            if (!route.method().equals("GET") && shows(name).equals("nothing")) {
                List<String> fields = new ArrayList<>();
                for (JsonNode properties : route.answer().toJson().findValues("properties")) {
                    properties.fieldNames().forEachRemaining(fields::add);
                }
                assertThat(fields).as(name).doesNotContainAnyElementsOf(FIELDS_OF_BIDS);
            }
        });
    }

    @Test
    void noRouteOrDocumentShowsAnyRoleMoreOfABidThanItsRulebookDoes() {
        List<String[]> rows = TABLE.lines().map(line -> line.split(" +", -1)).toList();
        rows.stream().skip(1).forEach(row -> sandbox.publish(Sandbox.notice(row[0], row[0])));
        List<String> acts = routes.keySet().stream()
                .filter(name -> !name.startsWith("GET") && isOfAnAuction(name))
                .toList();
        acts.forEach(act -> sandbox.publish(Sandbox.notice("act" + acts.indexOf(act), "banxico")));
        sandbox.moveClock(Sandbox.OPENS);
        try (FixClient rival = FixClient.loggedOn(sandbox, "RIVAL")) {
            sandbox.admin().post("/fix-sessions/RIVAL/certification", "{}");
            List<Probe> all = new ArrayList<>();
            for (String[] row : rows.subList(1, rows.size())) {
                Map<String, String> sights = new HashMap<>();
                for (int column = 1; column < row.length; column++) {
                    sights.put(rows.get(0)[column], row[column]);
                }
                surround(row[0]);
                all.add(probe(rival, row[0], sights));
            }
            read(all, 0);
            // Each act has a sealed auction of its own to spoil.
            acts.forEach(act -> act(act, probe(rival, "act" + acts.indexOf(act), Map.of())));
            sandbox.moveClock(Sandbox.CLOSES);
            read(all, 1);
            List.of("multivalores", "gbm", "scotiatrade", "banxico")
                    .forEach(id -> sandbox.issuer().post("/auctions/" + id + "/decision", "{'outcome':'accept'}"));
            sandbox.coordinator().post("/auctions/subasec/vendor-prices", "{'buy':['99','99.1'],'sell':['99','99.1']}");
            read(all, 2);
        }

        assertThat(leaks).isEmpty();
        List<String> reads = routes.keySet().stream()
                .filter(name -> name.startsWith("GET") && !shows(name).equals("stream"))
                .toList();
        assertThat(answered).as("the routes that answered somebody").containsAll(reads);
        assertThat(showedBids)
                .as("the routes in which the search found a bid")
                .containsAll(reads.stream()
                        .filter(name -> shows(name).equals("bids"))
                        .toList());
    }

    private static void surround(String auction) {
        sandbox.bid(auction, "B", auction + "-best", "13.11", "20000000");
        sandbox.bid(auction, "B", auction + "-worst", "13.55", "30000000");
        for (String level : auction.equals("subasec") ? List.of("13.90", "13.95") : List.<String>of()) {
            sandbox.bidder("C")
                    .post(
                            "/auctions/subasec/bids",
                            Map.of("ref", level, "level", level, "amount", "40000000", "side", "sell"));
        }
    }

    private static Probe probe(FixClient rival, String auction, Map<String, String> sights) {
        int n = ++probes;
        String level = "13." + (20 + n);
        String thousands = "1" + (300 + n) + "5";
        String order = "11=" + auction + "|1=contract-" + n + "x|55=S_" + auction + "|54=1|60=" + FixClient.now()
                + "|38=" + thousands + "000|40=2|44=" + level;
        rival.drain();
        long folio = Long.parseLong(rival.ask("D", order).require("150=0").get(37));
        // Its twins, one refused and one voided, fill the lists of those.
        rival.ask("D", order.replaceFirst("11=", "11=refused-").replace("000|40=", "001|40="))
                .require("150=8");
        String twin = rival.ask("D", order.replaceFirst("11=", "11=voided-")).get(37);
        sandbox.coordinator().post("/auctions/" + auction + "/bids/" + twin + "/void", "{'reason':'a twin'}");
        // With or without separators, and as face value or as titles of 100.
        String digits = thousands.replaceAll("\\d", "$0,?");
        return new Probe(
                auction,
                folio,
                Map.of(
                        "name", Pattern.compile("RIVAL"),
                        "level", Pattern.compile("(?<![\\d.:])" + Pattern.quote(level) + "0*(?!\\d)"),
                        "amount", Pattern.compile("(?<![\\w.])" + digits + "0(00)?(?!\\w)"),
                        "client", Pattern.compile("contract-" + n + "x")),
                sights);
    }

    private static String shows(String route) {
        return ENTRIES.containsKey(route) ? ENTRIES.get(route).shows() : "nothing";
    }

    private static boolean isOfAnAuction(String route) {
        return route.contains("/auctions/{id}") || route.contains("/notices/{id}");
    }

    private void read(List<Probe> all, int phase) {
        routes.forEach((name, route) -> VIEWERS.forEach((who, viewer) -> {
            boolean mayAsk = route.needsToken() ? route.roles().contains(viewer.role()) : who.equals("admin");
            if (!mayAsk || !route.method().equals("GET") || shows(name).equals("stream")) {
                return;
            }
            if (!isOfAnAuction(name)) {
                String text = ask(name, viewer, all.get(0));
                all.forEach(probe -> judge(name, who, probe, phase, text));
                return;
            }
            // One auction for each sight that the viewer has, and the two-sided one, which has documents of its own.
            Set<Character> tried = new HashSet<>();
            all.stream()
                    .filter(probe -> tried.add(probe.sight(who, phase))
                            || (phase == 2 && probe.auction().equals("subasec")))
                    .forEach(probe -> judge(name, who, probe, phase, ask(name, viewer, probe)));
        }));
    }

    private void act(String name, Probe probe) {
        VIEWERS.forEach((who, viewer) -> {
            if (!who.equals("owner") && routes.get(name).roles().contains(viewer.role())) {
                judge(name, who, probe, 0, ask(name, viewer, probe));
            }
        });
    }

    private String ask(String name, Viewer viewer, Probe probe) {
        Route route = routes.get(name);
        String sample = ENTRIES.containsKey(name) ? ENTRIES.get(name).sample() : "";
        String path = (sample.startsWith("/") ? (route.needsToken() ? Route.API : "") + sample : route.path())
                .replace("{id}", isOfAnAuction(name) ? probe.auction() : "RIVAL")
                .replace("{folio}", Long.toString(probe.folio()))
                .replace("{compId}", "RIVAL");
        boolean wantsReason = route.body() != null
                && route.body().toJson().at("/properties/reason").isObject();
        String body = sample.startsWith("{") ? sample : wantsReason ? "{'reason':'a test'}" : null;
        Api.Answer answer = sandbox.send(
                route.method(),
                path + (sample.startsWith("?") ? sample : ""),
                body,
                "Authorization",
                "Bearer " + viewer.api().token());
        if (answer.status() == 200) {
            answered.add(name);
        }
        return AnswerText.of(answer);
    }

    private void judge(String route, String who, Probe probe, int phase, String text) {
        Set<String> found = probe.foundIn(text);
        if (!isOfAnAuction(route)) {
            // That RIVAL exists is no secret.
            found.remove("name");
        }
        if (!found.isEmpty()) {
            showedBids.add(route);
        }
        if (shows(route).equals("bids")) {
            found.removeAll(SIGHTS.get(probe.sight(who, phase)));
        }
        if (!found.isEmpty()) {
            leaks.add(route + " shows " + who + " " + found + " in " + probe.auction() + ", phase " + phase);
        }
    }
}
