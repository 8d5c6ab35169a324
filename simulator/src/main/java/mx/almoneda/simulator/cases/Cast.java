package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.Login;
import mx.almoneda.simulator.client.Sandbox;

/** Admits everybody whom a case names, and gives the bidders their FIX sessions. */
public final class Cast {
    private Cast() {}

    public static Brokers of(Sandbox sandbox, CaseFile file) {
        List<String> bidders = Stream.concat(file.bids().stream(), file.options().stream())
                .map(Bid::participant)
                .distinct()
                .toList();
        Map<String, ObjectNode> participants = new LinkedHashMap<>();
        Stream.of(
                        bidders.stream(),
                        Stream.of(file.coordinator(), file.issuer()),
                        named(file, "settlementAgent"),
                        named(file, "operator"),
                        named(file, "invited"),
                        named(file, "holders"),
                        named(file, "fund"))
                .flatMap(ids -> ids)
                .filter(id -> !id.isEmpty())
                .forEach(id -> participants.putIfAbsent(id, broker(id)));
        if (!bidders.contains(file.issuer()) && !file.issuer().equals(file.coordinator())) {
            participants.computeIfPresent(file.issuer(), (id, issuer) -> issuer.put("kind", "issuer"));
        }
        for (JsonNode listed : file.json().path("participants")) {
            ObjectNode participant =
                    participants.computeIfAbsent(listed.path("id").asText().strip(), Cast::broker);
            listed.properties().stream()
                    .filter(field -> Json.text(field.getValue()) != null
                            && !field.getKey().equals("creditLine"))
                    .forEach(field -> participant.put(field.getKey(), Json.text(field.getValue())));
            if (listed.path("clientEmails").isArray()) {
                participant.set("clientEmails", listed.path("clientEmails"));
            }
        }
        participants.values().stream()
                .sorted(Comparator.comparing(
                        participant -> participant.has("settlementAgent") || participant.has("operator")))
                .forEach(participant ->
                        Play.step("participant " + participant.path("id").asText(), () -> sandbox.admit(participant)));

        List<Login> logins = new ArrayList<>();
        bidders.forEach(bidder -> logins.add(sandbox.session(bidder, false)));
        if (file.auctions().stream().anyMatch(terms -> file.takesUp(terms.id()))) {
            logins.add(sandbox.session(file.coordinator(), true));
        }
        return new Brokers(logins);
    }

    private static ObjectNode broker(String id) {
        return Json.object().put("id", id).put("name", id).put("kind", "broker");
    }

    private static Stream<String> named(CaseFile file, String key) {
        return file.json().findValues(key).stream()
                .flatMap(value -> value.isArray() ? CaseFile.items(value) : Stream.of(value))
                .map(id -> id.asText("").strip());
    }
}
