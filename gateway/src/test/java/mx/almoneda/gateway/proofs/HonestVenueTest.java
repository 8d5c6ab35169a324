package mx.almoneda.gateway.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.http.Described;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A check that accuses an honest venue is worth nothing. The example cases' proofs are checked as they are played. */
class HonestVenueTest {
    private static final long SEED = Long.getLong("almoneda.seed", 1);
    private static final int AUCTIONS = Integer.getInteger("almoneda.auctions", 24);
    private static final String WHY = "{'reason':'a slip'}";

    private Sandbox sandbox;

    @BeforeEach
    void start(@TempDir Path folder) {
        sandbox = Described.sandbox(folder);
    }

    @AfterEach
    void stop() {
        sandbox.close();
    }

    private static ObjectNode notice(String id, String rulebook, String terms) {
        ObjectNode notice = Sandbox.notice(id, rulebook);
        ((ObjectNode) notice.at("/auctions/0")).setAll((ObjectNode) Api.json(terms));
        return notice;
    }

    @Test
    void whateverTheTermsTheBookAndTheDecisionEveryProofHoldsWithOrWithoutABook() {
        Random random = new Random(SEED);
        sandbox.admin().put("/rulebooks/dark", "{'id':'dark','base':'gbm','disclosure':{'bidder':{'decided':'none'}}}");
        List<String> auctions = new ArrayList<>();
        for (int i = 0; i < AUCTIONS; i++) {
            boolean buyBack = random.nextInt(6) == 0;
            auctions.add(sandbox.publish(notice(
                            "N" + i,
                            "dark",
                            "{'method':'" + (random.nextBoolean() ? "single" : "multiple") + "','ties':'"
                                    + (random.nextBoolean() ? "fifo" : "pro-rata") + "'"
                                    + (buyBack
                                            ? ",'direction':'buy-back'"
                                            : random.nextBoolean() ? ",'nonCompetitive':{'share':'20'}" : "")
                                    + "}"))
                    .path("id")
                    .asText());
        }
        sandbox.moveClock(Sandbox.OPENS);
        auctions.forEach(id -> bidAtRandom(id, random));
        sandbox.moveClock(Sandbox.CLOSES);
        for (String id : auctions) {
            if (random.nextInt(4) == 0) {
                sandbox.coordinator().call("POST", "/auctions/" + id + "/take-up", null);
            }
            sandbox.issuer()
                    .post(
                            "/auctions/" + id + "/decision",
                            "{'outcome':'accept'"
                                    + (random.nextBoolean() ? "" : ",'cutoff':'7.0" + random.nextInt(4) + "'")
                                    + (random.nextBoolean() ? "" : ",'amount':'" + (1 + random.nextInt(99)) + "000000'")
                                    + "}");
            for (Api user : List.of(sandbox.bidder("A"), sandbox.bidder("COORD"), sandbox.issuer())) {
                Proofs proofs = Proofs.of(sandbox, user, id);
                proofs.report(true);
                assertThat(proofs.payload().get("awards"))
                        .as("seed " + SEED)
                        .isEqualTo(user.get("/auctions/" + id + "/result").get("awards"));
            }
        }
    }

    private void bidAtRandom(String id, Random random) {
        JsonNode terms = sandbox.coordinator().get("/auctions/" + id);
        for (int n = random.nextInt(8); n > 0; n--) {
            int kind = random.nextInt(4);
            boolean levelless = kind == 0 && terms.has("nonCompetitive");
            sandbox.bidder(random.nextInt(3) > 0 ? "A" : "COORD")
                    .post(
                            "/auctions/" + id + "/bids",
                            "{'ref':'" + id + "-" + n + "','side':'"
                                    + (terms.path("direction").asText().equals("buy-back") ? "sell" : "buy") + "',"
                                    + (levelless ? "'competitive':false," : "'level':'7.0" + random.nextInt(4) + "',")
                                    + (kind == 1
                                            ? "'percent':'" + (1 + random.nextInt(60)) + "'}"
                                            : "'amount':'" + (1 + random.nextInt(500)) + "00100'}"));
        }
    }

    @Test
    void everyWayOutOfTheBookIsAccountedForAndOneSealCoversASuspension() {
        Api a = sandbox.bidder("A");
        Api coordinator = sandbox.coordinator();
        sandbox.publish(Sandbox.notice("N", "scotiatrade"));
        sandbox.moveClock(Sandbox.OPENS);
        List<String> bids = List.of("withdrawn", "replaced", "voided early", "voided late", "restored").stream()
                .map(ref -> "/auctions/N/bids/" + sandbox.bid("N", "A", ref, "7.10", "1000000"))
                .toList();
        a.call("DELETE", bids.get(0), null).ok();
        a.put(bids.get(1), "{'ref':'new','level':'7.20','amount':'2000000'}");
        coordinator.post(bids.get(2) + "/void", WHY);
        coordinator.post("/auctions/N/suspend", WHY);
        sandbox.moveClock(Sandbox.CLOSES);
        assertThat(a.get("/auctions/N").has("seal")).isFalse();
        coordinator.post("/auctions/N/resume", Map.of("opens", Sandbox.CLOSES, "closes", "2027-01-12T10:20:00-06:00"));
        sandbox.moveClock("2027-01-12T10:20:00-06:00");
        String seal = a.get("/auctions/N").path("seal").asText();
        coordinator.post(bids.get(3) + "/void", WHY);
        coordinator.post(bids.get(4) + "/void", WHY);
        coordinator.post(bids.get(4) + "/restore", WHY);
        assertThat(a.call("GET", "/auctions/N/proof.jws", null).outcome()).isEqualTo("409 WRONG_STATE");
        sandbox.issuer().post("/auctions/N/decision", "{'outcome':'accept'}");
        sandbox.archive();

        Proofs proofs = Proofs.of(sandbox, a, "N");

        assertThat(proofs.seal()).isEqualTo(seal);
        assertThat(proofs.payload().get("bids"))
                .map(bid -> bid.path("leftOut").asText() + (bid.has("path") ? " sealed" : ""))
                .containsExactly("withdrawn", "replaced", "voided", "voided sealed", " sealed", " sealed");
        assertThat(proofs.report(true))
                .contains("that it was you who withdrew", "why 1 of the sealed bids were voided");
        Proofs rivals = Proofs.of(sandbox, sandbox.bidder("B"), "N");
        rivals.report(true);
        assertThat(rivals.payload().toString()).doesNotContain("voided late", "withdrawn", "a slip");
    }

    @Test
    void aProofFollowsCorrectionsDefaultsAndAnAnnulment() {
        Api a = sandbox.bidder("A");
        sandbox.admin().put("/series/udi", "{'2027-01-14':'8.70','2027-01-15':'8.71'}");
        List.of("N", "M").forEach(id -> sandbox.publish(notice(id, "banxico", "{'currency':'UDI'}")));
        sandbox.moveClock(Sandbox.OPENS);
        long paid = sandbox.bid("N", "A", "1", "7.10", "1000000");
        long unpaid = sandbox.bid("N", "A", "2", "7.20", "2000000");
        sandbox.bid("M", "A", "3", "7.20", "2000000");
        sandbox.moveClock("2027-01-12T11:00:00-06:00");
        sandbox.coordinator().post("/auctions/N/settlement-date", "{'settles':'2027-01-15','reason':'a slip'}");
        sandbox.coordinator().post("/auctions/N/awards/" + paid + "/settled", "{}");
        sandbox.admin().put("/series/udi", "{'2027-01-15':'8.72'}");
        sandbox.coordinator().post("/auctions/N/awards/" + unpaid + "/default", "{'unpaid':500}");
        sandbox.issuer().post("/auctions/M/annul", WHY);

        for (Api user : List.of(a, sandbox.auditor())) {
            assertThat(Proofs.of(sandbox, user, "N").report(true))
                    .contains(
                            "settlement was moved to 2027-01-15",
                            "UDI's value, 8.71",
                            "UDI's value, 8.72",
                            "the default that is recorded");
            assertThat(Proofs.of(sandbox, user, "M").report(true)).contains("that the result was annulled");
        }
    }

    @Test
    void aBidderWithManyBidsGetsThemInSeveralProofs() {
        Api a = sandbox.bidder("A");
        List.of("banxico", "gbm").forEach(id -> sandbox.publish(Sandbox.notice(id, id)));
        sandbox.moveClock(Sandbox.OPENS);
        List.of("banxico", "gbm")
                .forEach(id -> List.of("1", "2", "3").forEach(n -> sandbox.bid(id, "A", id + n, "7.1" + n, "1000000")));
        sandbox.moveClock(Sandbox.CLOSES);

        for (String id : List.of("banxico", "gbm")) {
            sandbox.issuer().post("/auctions/" + id + "/decision", "{'outcome':'accept'}");
            Proofs whole = Proofs.of(sandbox, a, id);
            String first = Proofs.download(a, "/auctions/" + id + "/proof.jws?limit=2");
            String second = Proofs.download(
                    a,
                    "/auctions/" + id + "/proof.jws?limit=2&after="
                            + Proofs.payload(first).path("next").asText());

            assertThat(Proofs.payload(first)
                            .withArrayProperty("bids")
                            .addAll(Proofs.payload(second).withArrayProperty("bids")))
                    .isEqualTo(whole.payload().get("bids"));
            assertThat(new Proofs(sandbox, whole.keys(), whole.seal(), Map.of(), first).report(true))
                    .contains("which are in the next proof");
            assertThat(new Proofs(sandbox, whole.keys(), whole.seal(), Map.of(), second).report(true))
                    .doesNotContain("next proof");
        }
    }
}
