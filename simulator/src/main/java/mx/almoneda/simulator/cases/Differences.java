package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import mx.almoneda.simulator.client.Json;

/**
 * Holds results against a case's {@code expect}. Numbers compare by value and lists in any order. A key that is left
 * out is not checked, and a null one must be absent.
 */
public final class Differences {
    /** Folios run across the whole venue, so they depend on what else it has taken. */
    private static final Set<String> NOT_COMPARED = Set.of("auction", "awards", "rejected", "ref", "folio");

    private static final String UNKNOWN_AUCTION = "UNKNOWN_AUCTION";

    private final List<String> found = new ArrayList<>();

    private Differences() {}

    public static List<String> between(JsonNode expect, List<JsonNode> results) {
        Differences differences = new Differences();
        List<String> unknown = results.stream()
                .flatMap(result -> refusals(result).stream())
                .filter(Differences::isUnknownAuction)
                .collect(Collectors.toCollection(ArrayList::new));
        for (JsonNode result : results) {
            String auction = result.path("auction").asText();
            List<JsonNode> expected = CaseFile.items(expect)
                    .filter(one -> same(one, result, "auction"))
                    .toList();
            if (expected.isEmpty() && !expect.isEmpty()) {
                differences.found.add(auction + ": expect has no result for this auction");
            }
            for (JsonNode one : expected) {
                differences.fields(auction, one, result);
                if (one.hasNonNull("awards")) {
                    differences.awards(auction, one.path("awards"), result.path("awards"));
                }
                if (one.hasNonNull("rejected")) {
                    differences.rejected(auction, refusals(one), refusals(result), unknown);
                }
            }
        }
        return differences.found;
    }

    private void fields(String place, JsonNode expected, JsonNode received) {
        expected.fieldNames().forEachRemaining(key -> {
            if (!NOT_COMPARED.contains(key) && !same(expected, received, key)) {
                found.add(place + ": " + key + " is " + received.path(key).asText("absent") + ", expected "
                        + expected.path(key).asText("none"));
            }
        });
    }

    private void awards(String auction, JsonNode expected, JsonNode received) {
        Map<String, List<JsonNode>> left = CaseFile.items(received)
                .collect(Collectors.groupingBy(
                        award -> award.path("ref").asText(),
                        LinkedHashMap::new,
                        Collectors.toCollection(ArrayList::new)));
        for (JsonNode award : expected) {
            String ref = award.path("ref").asText().strip();
            // Two participants may use the same reference.
            List<JsonNode> candidates = left.getOrDefault(ref, new ArrayList<>());
            if (candidates.isEmpty()) {
                found.add(auction + ": bid " + ref + " won nothing, expected "
                        + award.path("amount").asText("an award"));
                continue;
            }
            JsonNode match = candidates.stream()
                    .filter(one -> same(award, one, "participant"))
                    .findFirst()
                    .orElse(candidates.get(0));
            candidates.remove(match);
            fields(auction + ": award of bid " + ref, award, match);
        }
        left.values().stream()
                .flatMap(List::stream)
                .forEach(award ->
                        found.add(auction + ": bid " + award.path("ref").asText() + " won "
                                + award.path("amount").asText() + ", expected nothing"));
    }

    /** A bid for an unknown auction belongs to no result, so any may list it or none. */
    private void rejected(String auction, List<String> expected, List<String> received, List<String> unknown) {
        List<String> left = received.stream()
                .filter(refusal -> !isUnknownAuction(refusal))
                .collect(Collectors.toCollection(ArrayList::new));
        for (String refusal : expected) {
            if (!left.remove(refusal) && !unknown.remove(refusal)) {
                found.add(auction + ": missing refusal of bid " + refusal);
            }
        }
        left.forEach(refusal -> found.add(auction + ": unexpected refusal of bid " + refusal));
    }

    private static boolean isUnknownAuction(String refusal) {
        return refusal.endsWith(" " + UNKNOWN_AUCTION);
    }

    private static List<String> refusals(JsonNode result) {
        return CaseFile.items(result.path("rejected"))
                .map(one -> one.path("ref").asText().strip() + " with "
                        + one.path("code").asText().strip())
                .toList();
    }

    private static boolean same(JsonNode one, JsonNode other, String key) {
        BigDecimal left = Json.decimal(one.path(key));
        BigDecimal right = Json.decimal(other.path(key));
        boolean isName = key.equals("auction") || key.equals("participant");
        return (left != null && right != null && !isName)
                ? left.compareTo(right) == 0
                : Objects.equals(Json.text(one.path(key)), Json.text(other.path(key)));
    }
}
