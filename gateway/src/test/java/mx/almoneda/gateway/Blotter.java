package mx.almoneda.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A broker's back office, which knows only its FIX messages. A report that names anything but the latest fails it. */
public final class Blotter {
    private final Set<String> seen = new HashSet<>();
    private final Map<String, FixMessage> trades = new TreeMap<>();
    private final Map<String, FixMessage> allocations = new TreeMap<>();

    public Blotter take(List<FixMessage> messages) {
        messages.forEach(this::take);
        return this;
    }

    public void take(FixMessage message) {
        String id = message.get(message.type().equals("AS") ? 755 : 17);
        if (id == null) {
            return;
        }
        if (!seen.add(id)) {
            assertThat(message.has("97=Y") || message.has("43=Y"))
                    .as("%s came twice", message)
                    .isTrue();
        } else if (message.type().equals("AS")) {
            FixMessage earlier = apply(allocations, message, message.has("71=2"));
            assertThat(message.has("71=0"))
                    .as("%s follows %s", message, earlier)
                    .isEqualTo(earlier == null);
            message.require(earlier == null ? "!795" : "795=" + earlier.get(755) + "|72=" + earlier.get(70));
        } else if (Set.of("F", "G", "H").contains(message.get(150))) {
            FixMessage earlier = apply(trades, message, message.has("150=H"));
            assertThat(message.has("150=F"))
                    .as("%s follows %s", message, earlier)
                    .isEqualTo(earlier == null);
            message.require(earlier == null ? "!19" : "19=" + earlier.get(17));
        }
    }

    private static FixMessage apply(Map<String, FixMessage> byFolio, FixMessage message, boolean cancels) {
        return cancels ? byFolio.remove(message.get(37)) : byFolio.put(message.get(37), message);
    }

    /** Fails unless the trades and their figures are these awards of an HTTP result, in an auction that counts face value. */
    public void requireAwards(List<JsonNode> awards) {
        List<JsonNode> standing = awards.stream()
                .filter(award -> award.path("titles").asLong() > 0)
                .toList();
        assertThat(trades.keySet())
                .containsExactlyInAnyOrderElementsOf(standing.stream()
                        .map(award -> award.path("folio").asText())
                        .toList());
        assertThat(allocations.keySet()).isSubsetOf(trades.keySet());
        for (JsonNode award : standing) {
            String folio = award.path("folio").asText();
            String settles = "64=" + award.path("settles").asText().replace("-", "");
            String amount = award.path("amount").asText();
            FixMessage trade = trades.get(folio)
                    .require(settles + "|32=" + amount + "|31="
                            + award.path("level").asText());
            assertThat(allocations.containsKey(folio))
                    .as("a report of %s", award)
                    .isEqualTo(award.has("net"));
            if (award.has("net")) {
                allocations
                        .get(folio)
                        .require(settles + "|53=" + amount + "|6=" + trade.get(669) + "|118="
                                + award.path("net").asText());
            }
        }
    }

    /** Each account's share of each standing report, as its folio, face value and pesos. The pesos of a split are stated only for UDIs. */
    public List<String> deliveries() {
        return allocations.values().stream()
                .flatMap(report -> {
                    List<String> faces = report.all(80);
                    List<String> pesos = report.all(119).isEmpty() ? report.all(118) : report.all(119);
                    return IntStream.range(0, faces.size())
                            .mapToObj(i -> report.get(37) + " " + faces.get(i) + " " + pesos.get(i));
                })
                .toList();
    }
}
