package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import mx.almoneda.simulator.client.Json;
import org.jspecify.annotations.Nullable;

/** A case whose shape has been checked. Whether its notice obeys its rulebook is for the gateway to say. */
public record CaseFile(String name, ObjectNode json) {
    private static final Set<String> PARTIES = Set.of(
            "participant",
            "coordinator",
            "issuer",
            "settlementAgent",
            "operator",
            "fund",
            "group",
            "invited",
            "holders");
    private static final Set<String> IDS = Set.of("id", "auction", "symbol");

    public JsonNode notice() {
        return json.path("notice");
    }

    public String coordinator() {
        return notice().path("coordinator").asText().strip();
    }

    public String issuer() {
        return notice().path("issuer").asText("").strip();
    }

    public boolean isTwoSided() {
        String named = notice().path("rulebook").asText().strip();
        return items(json.path("rulebooks"))
                .filter(house -> named.equals(Json.text(house.path("id"))))
                .map(house -> house.path("base").asText().strip())
                .findFirst()
                .orElse(named)
                .toLowerCase(Locale.ROOT)
                .startsWith("subasec");
    }

    public boolean isLinked() {
        return notice().hasNonNull("linked");
    }

    public List<Terms> auctions() {
        return items(notice().path("auctions"))
                .map(auction -> Terms.of(notice(), auction, isTwoSided()))
                .toList();
    }

    public List<Bid> bids() {
        String first = auctions().get(0).id();
        return items(json.path("bids")).map(bid -> Bid.of(bid, first)).toList();
    }

    /** The purchases under the winners' option. */
    List<Bid> options() {
        String first = auctions().get(0).id();
        return items(json.path("options"))
                .map(option -> Bid.of(option, first, Bid.Kind.OPTION))
                .toList();
    }

    List<Act> acts() {
        return IntStream.range(0, json.path("acts").size())
                .mapToObj(i -> new Act("acts[" + i + "]", json.path("acts").path(i)))
                .toList();
    }

    public boolean hasExpectations() {
        return !json.path("expect").isEmpty();
    }

    JsonNode decision(String auction) {
        return json.path("decisions").path(auction);
    }

    boolean takesUp(String auction) {
        return Bid.says(decision(auction), "takeUp", "true");
    }

    static Stream<JsonNode> items(JsonNode list) {
        return StreamSupport.stream(list.spliterator(), false);
    }

    /** The same case under other names for its participants, and for its notice, auctions, symbols and house rulebooks. */
    public CaseFile renamed(UnaryOperator<String> party, UnaryOperator<String> id) {
        ObjectNode copy = json.deepCopy();
        for (String key : List.of("notice", "bids", "options", "acts", "expect", "participants")) {
            rewrite(copy.path(key), (field, text) -> {
                if (PARTIES.contains(field) || (key.equals("participants") && field.equals("id"))) {
                    return party.apply(text);
                }
                return IDS.contains(field) ? id.apply(text) : null;
            });
        }
        for (JsonNode house : copy.path("rulebooks")) {
            String own = house.path("id").asText().strip();
            ((ObjectNode) house).put("id", id.apply(own));
            if (own.equals(Json.text(notice().path("rulebook")))) {
                copy.withObjectProperty("notice").put("rulebook", id.apply(own));
            }
        }
        rekey(copy.path("decisions"), id);
        rekey(copy.path("vendorPrices"), id);
        return new CaseFile(name, copy);
    }

    /** Replaces, at any depth, each value for which the function, given its key and text, has another. */
    static void rewrite(JsonNode node, BiFunction<String, String, @Nullable String> change) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> field.setValue(rewritten(field.getKey(), field.getValue(), change)));
        } else {
            node.forEach(item -> rewrite(item, change));
        }
    }

    private static JsonNode rewritten(String key, JsonNode value, BiFunction<String, String, @Nullable String> change) {
        if (value instanceof ArrayNode list) {
            for (int i = 0; i < list.size(); i++) {
                list.set(i, rewritten(key, list.get(i), change));
            }
        } else {
            rewrite(value, change);
        }
        String text = Json.text(value);
        String changed = text == null ? null : change.apply(key, text);
        return changed == null ? value : Json.object().textNode(changed);
    }

    static void rekey(JsonNode node, UnaryOperator<String> change) {
        if (node instanceof ObjectNode object) {
            Map<String, JsonNode> changed = new LinkedHashMap<>();
            object.properties()
                    .forEach(field -> changed.put(change.apply(field.getKey().strip()), field.getValue()));
            object.removeAll().setAll(changed);
        }
    }
}
