package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.json.Json;
import mx.almoneda.gateway.proofs.Proofs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CasesOverHttpTest {
    private static final Path CASES = Path.of(System.getProperty("almoneda.root"), "cases");

    /** Those with acts are played by the simulator. */
    static List<String> cases() throws IOException {
        try (Stream<Path> files = Files.walk(CASES)) {
            return files.map(file -> CASES.relativize(file).toString())
                    .filter(name -> name.endsWith(".json") && !name.startsWith("bad-days"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aCasePlayedOverHttpGivesWhatItExpects(String name, @TempDir Path folder) throws IOException {
        JsonNode example = Api.parse(Files.readString(CASES.resolve(name)));
        try (Sandbox sandbox = Described.sandbox(folder)) {
            JsonNode notice = setUp(sandbox, example);
            Api coordinator =
                    sandbox.user("coordinator", notice.path("coordinator").asText());
            sandbox.moveClock(notice.path("opens").asText());
            for (JsonNode bid : example.path("bids")) {
                String auction =
                        bid.path("auction").asText(notice.at("/auctions/0/id").asText());
                assertThat(sandbox.bidder(bid.path("participant").asText())
                                .call("POST", "/auctions/" + auction + "/bids", bid)
                                .status())
                        .isIn(201, 200, 409, 422);
            }
            sandbox.moveClock(notice.path("closes").asText());
            if (notice.has("linked")) {
                sandbox.user("issuer", notice.path("issuer").asText())
                        .post(
                                "/notices/" + notice.path("id").asText() + "/decision",
                                Map.of("decisions", example.get("decisions")));
            }
            for (JsonNode expected : example.path("expect")) {
                String id = expected.path("auction").asText();
                if (notice.has("issuer") && !notice.has("linked")) {
                    ObjectNode decision = Json.object().put("outcome", "accept");
                    example.path("decisions")
                            .path(id)
                            .properties()
                            .forEach(term -> decision.set(term.getKey(), term.getValue()));
                    if (decision.path("takeUp").asBoolean()) {
                        coordinator.post("/auctions/" + id + "/take-up", null);
                    }
                    sandbox.user("issuer", notice.path("issuer").asText())
                            .post("/auctions/" + id + "/decision", decision.without("takeUp"));
                }
                if (example.path("vendorPrices").has(id)) {
                    coordinator.post(
                            "/auctions/" + id + "/vendor-prices",
                            example.path("vendorPrices").get(id));
                }
                for (JsonNode option : example.path("options")) {
                    sandbox.moveClock(notice.at("/auctions/0/option/opens").asText());
                    sandbox.bidder(option.path("participant").asText())
                            .call("POST", "/auctions/" + id + "/option", option);
                }
                assertHolds(sandbox.auditor().get("/auctions/" + id + "/result"), expected, id);
                Stream.concat(
                                Stream.of(coordinator),
                                example.path("bids").findValuesAsText("participant").stream()
                                        .distinct()
                                        .limit(3)
                                        .map(sandbox::bidder))
                        .forEach(user -> Proofs.of(sandbox, user, id).report(true));
            }
            assertThat(sandbox.auditor().post("/verify", "{}").path("faults")).isEmpty();
        }
    }

    private static JsonNode setUp(Sandbox sandbox, JsonNode example) {
        example.path("participants")
                .forEach(listed -> sandbox.participant(listed.<ObjectNode>deepCopy()
                        .put("kind", listed.path("kind").asText("broker"))
                        .without("creditLine")));
        example.path("bids")
                .forEach(bid -> sandbox.participant(bid.path("participant").asText(), "broker"));
        example.path("series")
                .properties()
                .forEach(series -> sandbox.admin().put("/series/" + series.getKey(), series.getValue()));
        example.path("rulebooks")
                .forEach(house ->
                        sandbox.admin().put("/rulebooks/" + house.path("id").asText(), house));
        JsonNode notice = sandbox.publish(example.get("notice"));
        for (JsonNode listed : example.path("participants")) {
            if (listed.has("creditLine")) {
                sandbox.user("coordinator", notice.path("coordinator").asText())
                        .put(
                                "/credit-lines/" + listed.path("id").asText(),
                                Map.of(
                                        "currency",
                                        notice.at("/auctions/0/currency"),
                                        "amount",
                                        listed.get("creditLine")));
            }
        }
        return notice;
    }

    /** Every expected value is there, to the digit, and each list has no item more. */
    private static void assertHolds(JsonNode actual, JsonNode expected, String place) {
        if (expected.isObject()) {
            expected.properties()
                    .forEach(field ->
                            assertHolds(actual.path(field.getKey()), field.getValue(), place + "." + field.getKey()));
        } else if (expected.isArray()) {
            Map<String, JsonNode> byRef = new HashMap<>();
            actual.forEach(item -> byRef.put(item.path("ref").asText(), item));
            assertThat(actual).as(place).hasSameSizeAs(expected);
            expected.forEach(item -> assertHolds(
                    byRef.getOrDefault(item.path("ref").asText(), Json.object()),
                    item,
                    place + "[" + item.path("ref").asText() + "]"));
        } else {
            assertThat((Object) actual).as(place).isEqualTo(expected);
        }
    }
}
