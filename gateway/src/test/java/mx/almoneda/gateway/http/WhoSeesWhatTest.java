package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.json.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every rulebook, role, phase and outlet, about one bid: RIVAL's, which wins. */
class WhoSeesWhatTest {
    private static final String LEVEL = "7.31";
    private static final String AMOUNT = "12345000";
    private static final String CONTRACT = "contract-77";

    /**
     * What each sees of the bid while open, once closed and once decided: nothing (-), name and amount (a), the blind
     * book (b), the named book (n), all but its client (I), or all of it (A).
     */
    private static final String TABLE = """
            auction      coordinator issuer bidder onlooker auditor vendor
            multivalores aAA         aII    -bb    -bb      -AA     ---
            levels       aAA         aII    -bb    -bb      -AA     ---
            rates        AAA         III    -bb    -bb      -AA     ---
            ranges       aAA         aII    -bb    -bb      -AA     ---
            gbm          AAA         III    --b    ---      -AA     ---
            scotiatrade  -AA         III    -nn    -nn      -AA     ---
            banxico      -AA         -II    ---    ---      -AA     ---
            ipab         -AA         -II    ---    ---      -AA     ---
            subasec      -AA         ---    ---    ---      -AA     --b
            subasec-fast -AA         ---    ---    ---      -AA     --b""";

    private static final Set<String> LIVE_REPORTS = Set.of("levels", "rates", "ranges");

    private enum Phase {
        OPEN,
        CLOSED,
        DECIDED
    }

    private final Map<String, Api> viewers = new LinkedHashMap<>();
    private final Map<String, Map<String, String>> table = new LinkedHashMap<>();
    private final Map<String, Long> folios = new HashMap<>();
    private final StringBuffer log = new StringBuffer();
    private final Handler logReader = new Handler() {
        @Override
        public void publish(LogRecord line) {
            log.append(new SimpleFormatter().formatMessage(line)).append('\n');
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };
    private Sandbox sandbox;

    @BeforeEach
    void start(@TempDir Path folder) {
        java.util.logging.Logger.getLogger("").addHandler(logReader);
        sandbox = Described.sandbox(folder);
        viewers.putAll(Map.of(
                "coordinator",
                sandbox.coordinator(),
                "issuer",
                sandbox.issuer(),
                "bidder",
                sandbox.bidder("B"),
                "onlooker",
                sandbox.bidder("C"),
                "auditor",
                sandbox.auditor(),
                "vendor",
                sandbox.user("vendor", ""),
                "owner",
                sandbox.bidder("RIVAL")));
        viewers.putAll(Map.of(
                "admin",
                sandbox.admin(),
                "desk",
                sandbox.user("desk", "COORD"),
                "other coordinator",
                sandbox.user("coordinator", "OTHER"),
                "other issuer",
                sandbox.user("issuer", "OTHER")));
        List<String[]> rows = TABLE.lines().map(line -> line.split(" +", -1)).toList();
        for (String[] row : rows.subList(1, rows.size())) {
            Map<String, String> sights = new HashMap<>(Map.of("owner", "AAA"));
            IntStream.range(1, row.length).forEach(column -> sights.put(rows.get(0)[column], row[column]));
            table.put(row[0], sights);
            sandbox.publish(notice(row[0]));
        }
        sandbox.moveClock(Sandbox.OPENS);
    }

    @AfterEach
    void stop() {
        sandbox.close();
        java.util.logging.Logger.getLogger("").removeHandler(logReader);
    }

    private static ObjectNode notice(String auction) {
        ObjectNode notice = Sandbox.notice(auction, LIVE_REPORTS.contains(auction) ? "multivalores" : auction);
        if (LIVE_REPORTS.contains(auction)) {
            notice.put("liveReport", auction);
        }
        if (auction.equals("ranges")) {
            notice.putArray("ranges").add("7").add("8");
        }
        return notice;
    }

    @Test
    void eachRoleSeesWhatItsRulebookGivesItInEachPhaseThroughEveryOutletAndNoMore() throws IOException {
        Map<String, Wire> streams = new HashMap<>();
        for (String auction : table.keySet()) {
            String side = auction.startsWith("subasec") ? "sell" : "buy";
            viewers.get("bidder")
                    .post(
                            "/auctions/" + auction + "/bids",
                            Map.of("ref", auction, "level", "7.55", "amount", "20000000", "side", side));
        }
        viewers.forEach((name, viewer) -> streams.put(name, Wire.events(sandbox, viewer)));
        // Lets the news of those first bids go by.
        heard(streams, "01");
        table.keySet().forEach(this::enterTheBid);
        heard(streams, "02")
                .forEach((name, lines) -> table.keySet()
                        .forEach(auction -> assertThat(lines.contains("data: {\"id\":\"" + auction + "\"}"))
                                .as(name + " is told of a bid in " + auction)
                                .isEqualTo(sight(auction, name, Phase.OPEN) != '-'
                                        || seesRanges(auction, name, Phase.OPEN))));
        for (Wire stream : streams.values()) {
            stream.close();
        }
        checkEveryOutlet(Phase.OPEN);

        sandbox.moveClock(Sandbox.CLOSES);
        checkEveryOutlet(Phase.CLOSED);

        table.keySet().stream()
                .filter(auction -> !auction.startsWith("subasec"))
                .forEach(
                        auction -> sandbox.issuer().post("/auctions/" + auction + "/decision", "{'outcome':'accept'}"));
        checkEveryOutlet(Phase.DECIDED);
    }

    /** What each stream was sent up to a second move of the clock, which follows all that came with the first. */
    private Map<String, List<String>> heard(Map<String, Wire> streams, String minute) {
        Map<String, List<String>> heard = new HashMap<>();
        for (String time : List.of("10:" + minute + ":00", "10:" + minute + ":30")) {
            sandbox.moveClock("2027-01-12T" + time + "-06:00");
            streams.forEach((name, stream) ->
                    heard.computeIfAbsent(name, key -> new ArrayList<>()).addAll(stream.until(time)));
        }
        heard.values().forEach(lines -> assertThat(String.join("\n", lines)).doesNotContain("RIVAL", LEVEL, AMOUNT));
        return heard;
    }

    private void enterTheBid(String auction) {
        Api owner = viewers.get("owner");
        String path = "/auctions/" + auction + "/bids";
        folios.put(
                auction,
                owner.post(path, Map.of("ref", auction, "level", LEVEL, "amount", AMOUNT, "account", CONTRACT))
                        .path("folio")
                        .asLong());
        Api.Answer refused = owner.call(
                "POST", path, Map.of("ref", "small-" + auction, "level", LEVEL, "amount", "5000", "account", CONTRACT));
        assertThat(refused.outcome()).isEqualTo("422 BELOW_MINIMUM");
        assertThat(refused.text()).doesNotContain(LEVEL);
        assertThat(owner.call(
                                "POST",
                                "/auctions/mistyped/bids",
                                Map.of("ref", "lost-" + auction, "level", LEVEL, "amount", AMOUNT))
                        .outcome())
                .isEqualTo("404 UNKNOWN_AUCTION");
    }

    private char sight(String auction, String viewer, Phase phase) {
        return table.get(auction)
                .getOrDefault(viewer, "---")
                .charAt(reached(auction, phase).ordinal());
    }

    private static boolean isWhole(char sight) {
        return sight == 'A' || sight == 'I';
    }

    /** A two-sided auction is decided by its close. */
    private static Phase reached(String auction, Phase phase) {
        return auction.startsWith("subasec") && phase == Phase.CLOSED ? Phase.DECIDED : phase;
    }

    private boolean seesRanges(String auction, String viewer, Phase phase) {
        return auction.equals("ranges")
                && (Set.of("owner", "bidder", "onlooker").contains(viewer) || sight(auction, viewer, phase) != '-');
    }

    private void checkEveryOutlet(Phase phase) {
        for (String auction : table.keySet()) {
            viewers.forEach((name, viewer) -> {
                String place = auction + ", " + phase + ", " + name;
                char sight = sight(auction, name, phase);
                checkBids(viewer, auction, sight, place);
                checkDepth(name, auction, phase, place);
                checkResult(viewer, auction, sight, reached(auction, phase), place);
                checkPreview(name, auction, reached(auction, phase), place);
            });
            String trail =
                    sandbox.auditor().all("/trail?notice=" + auction, "items").toString();
            assertThat(Stream.of("RIVAL", LEVEL, AMOUNT, CONTRACT).filter(trail::contains))
                    .as(auction + ", " + phase + ", trail")
                    .hasSize(phase == Phase.OPEN ? 0 : 4);
        }
        if (phase == Phase.OPEN) {
            assertThat(sandbox.auditor().all("/trail?limit=7", "items").toString())
                    .contains("UNKNOWN_AUCTION")
                    .doesNotContain(LEVEL, AMOUNT, CONTRACT, "bid-entered", "\"by\":\"bidder.");
        }
        String metrics = sandbox.send("GET", "/metrics", null).text();
        assertThat(metrics)
                .contains("almoneda_bids_total{code=\"BELOW_MINIMUM\",outcome=\"refused\"} 10.0")
                .doesNotContain("RIVAL", " " + LEVEL + "\n", " 1.2345E7\n", "multivalores");
        assertThat(log.toString()).doesNotContain("RIVAL", LEVEL, AMOUNT, CONTRACT);
    }

    private void checkBids(Api viewer, String auction, char sight, String place) {
        long folio = folios.get(auction);
        JsonNode listed = viewer.all("/auctions/" + auction + "/bids?removed=true", "items").stream()
                .filter(bid -> bid.path("folio").asLong() == folio)
                .findFirst()
                .orElse(Json.object());
        String one = viewer.call("GET", "/auctions/" + auction + "/bids/" + folio, null)
                .text();
        List<String> expected =
                switch (sight) {
                    case 'A' -> List.of("RIVAL", LEVEL, AMOUNT, CONTRACT);
                    case 'n', 'I' -> List.of("RIVAL", LEVEL, AMOUNT);
                    case 'a' -> List.of("RIVAL", AMOUNT);
                    case 'b' -> List.of(LEVEL, AMOUNT);
                    default -> List.of();
                };
        for (String text : List.of(listed.toString(), one)) {
            assertThat(Stream.of("RIVAL", LEVEL, AMOUNT, CONTRACT).filter(text::contains))
                    .as(place + ", bids")
                    .containsExactlyElementsOf(expected);
        }
        assertThat(viewer.get("/auctions/" + auction + "/refused").get("items"))
                .as(place + ", refused")
                .hasSize(isWhole(sight) ? 1 : 0)
                .allSatisfy(bid -> assertThat(bid.has("account")).isEqualTo(sight == 'A'));
    }

    private void checkDepth(String name, String auction, Phase phase, String place) {
        char sight = sight(auction, name, phase);
        // The owner sees its own bid whole, and of the book what any other bidder does.
        char ofBook = name.equals("owner") ? sight(auction, "bidder", phase) : sight;
        JsonNode depth = viewers.get(name).get("/auctions/" + auction + "/depth");
        assertThat(depth.toString().contains(LEVEL))
                .as(place + ", levels")
                .isEqualTo("bnIA".indexOf(ofBook) >= 0
                        || (ofBook == 'a' && Set.of("levels", "ranges").contains(auction)));
        assertThat(depth.has("ranges")).as(place + ", ranges").isEqualTo(seesRanges(auction, name, phase));
        assertThat(depth.toString()).doesNotContain("RIVAL");
    }

    private void checkResult(Api viewer, String auction, char sight, Phase phase, String place) {
        Api.Answer answer = viewer.call("GET", "/auctions/" + auction + "/result", null);
        if (phase != Phase.DECIDED) {
            assertThat(answer.outcome()).as(place + ", result").isEqualTo("409 WRONG_STATE");
            assertThat(answer.text()).doesNotContain(LEVEL, AMOUNT);
            return;
        }
        assertThat(answer.ok().path("state").asText()).isEqualTo("allocated");
        assertThat(answer.text().contains("RIVAL")).as(place + ", awards").isEqualTo(sight == 'n' || isWhole(sight));
        assertThat(answer.json().get("rejected")).as(place + ", rejected").hasSize(isWhole(sight) ? 1 : 0);
        if (Set.of("banxico", "ipab", "subasec", "subasec-fast").contains(auction)) {
            assertThat(answer.json().at("/buys/level").asText())
                    .as(place + ", the public best level")
                    .isEqualTo(LEVEL);
        }
    }

    private void checkPreview(String name, String auction, Phase phase, String place) {
        Api.Answer answer = viewers.get(name).call("POST", "/auctions/" + auction + "/preview", null);
        boolean runsIt = name.equals("coordinator") || (name.equals("issuer") && !auction.startsWith("subasec"));
        String ifItsOwn = phase == Phase.CLOSED ? "200" : "409 WRONG_STATE";
        assertThat(answer.outcome()).as(place + ", preview").isEqualTo(runsIt ? ifItsOwn : "403 FORBIDDEN");
        assertThat(answer.text().contains("RIVAL")).as(place + ", preview").isEqualTo(answer.status() == 200);
    }
}
