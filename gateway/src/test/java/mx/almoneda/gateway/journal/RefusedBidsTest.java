package mx.almoneda.gateway.journal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Origin;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.SampleStore;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Refused bids take no memory, and stay on record. */
class RefusedBidsTest {
    /** These two have one hash code, so the index cannot tell them apart. */
    private static final String OWN = "Aa";

    private static final String RIVAL = "BB";

    @TempDir
    Path folder;

    private static void refuse(Sandbox sandbox, String auction, String participant, String ref) {
        sandbox.call(primary -> primary.venue()
                .bidding()
                .enter(new BidRequest(participant, ref, Origin.of(Origin.Channel.HTTP, "ana", participant))
                        .auction(auction)
                        .account("client")
                        .level(new BigDecimal("7.10"))
                        .amount(BigDecimal.ONE)));
    }

    private static List<String> refs(Api caller, int limit) {
        List<String> refs = new ArrayList<>();
        for (String after = "0"; !after.isEmpty(); ) {
            JsonNode page = caller.get("/auctions/N/refused?limit=" + limit + "&after=" + after);
            refs.addAll(page.path("items").findValuesAsText("ref"));
            after = page.path("next").asText("");
        }
        return refs;
    }

    private Sandbox open() {
        Sandbox sandbox = Sandbox.start(folder);
        List.of("N", "OTHER").forEach(id -> sandbox.publish(Sandbox.notice(id, "scotiatrade")));
        List.of(OWN, RIVAL, "C").forEach(sandbox::bidder);
        sandbox.moveClock(Sandbox.OPENS);
        return sandbox;
    }

    @Test
    void eachSeesItsOwnInOrderWhereverTheyLieAndWhateverLeavesMemory() {
        List<String> own = IntStream.range(0, 40).mapToObj(i -> "own" + i).toList();
        try (Sandbox sandbox = open()) {
            sandbox.bid("N", "C", "taken", "7.10", "100000");
            for (String ref : own) {
                refuse(sandbox, "N", OWN, ref);
                refuse(sandbox, "OTHER", OWN, "elsewhere");
                refuse(sandbox, "N", RIVAL, "rival");
                refuse(sandbox, "OTHER", RIVAL, "elsewhere");
            }
            assertThat(refs(sandbox.bidder(OWN), 7)).isEqualTo(own);
            assertThat(refs(sandbox.bidder("C"), 7)).isEmpty();
            assertThat(refs(sandbox.auditor(), 7)).isEmpty();

            sandbox.restart();
            assertThat(refs(sandbox.bidder(OWN), 40)).isEqualTo(own);

            sandbox.moveClock(Sandbox.CLOSES);
            JsonNode result = sandbox.issuer().post("/auctions/N/decision", Map.of("outcome", "accept"));
            assertThat(result.path("rejected")).hasSize(80);
            sandbox.archive();
            assertThat(refs(sandbox.auditor(), 33)).hasSize(80).startsWith("own0", "rival", "own1");
            assertThat(sandbox.bidder(OWN)
                            .get("/auctions/N/result")
                            .path("rejected")
                            .findValuesAsText("ref"))
                    .isEqualTo(own);
            assertThat(sandbox.auditor()
                            .call("GET", "/auctions/N/register.csv", null)
                            .text()
                            .lines())
                    .filteredOn(line -> line.contains("client"))
                    .hasSize(80);
            assertThat(sandbox.issuer().get("/auctions/N/refused").toString())
                    .contains("own39")
                    .doesNotContain("client");
            assertThat(sandbox.<List<?>>call(primary -> primary.venue()
                            .view(SampleStore.ISSUER, "N")
                            .refused(0, 100)
                            .items()))
                    .isEmpty();
        }
    }

    @Test
    void aPageOfHugeReferencesEndsEarlyAndLosesNone() {
        List<String> huge =
                IntStream.range(0, 20).mapToObj(i -> i + "x".repeat(60_000)).toList();
        try (Sandbox sandbox = open()) {
            huge.forEach(ref -> refuse(sandbox, "N", OWN, ref));

            assertThat(sandbox.bidder(OWN)
                            .get("/auctions/N/refused")
                            .path("items")
                            .size())
                    .isEqualTo(17);
            assertThat(refs(sandbox.bidder(OWN), 100).equals(huge)).isTrue();
        }
    }
}
