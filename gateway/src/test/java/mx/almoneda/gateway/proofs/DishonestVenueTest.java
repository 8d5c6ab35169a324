package mx.almoneda.gateway.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.http.Described;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A venue that lies, and signs its lies with its real key. In three auctions A's first bid is filled, its second shares
 * the margin with B's, and its third loses. A sees a blind book under gbm, a named one under scotiatrade, and none
 * under banxico. Under ipab and subasec it is the only buyer, and sees no book.
 */
class DishonestVenueTest {
    private static final Map<String, Proofs> KEPT = new HashMap<>();
    private static Sandbox sandbox;

    @BeforeAll
    static void start(@TempDir Path folder) {
        sandbox = Described.sandbox(folder);
        List<String> auctions = List.of("gbm", "scotiatrade", "banxico");
        auctions.forEach(id -> sandbox.publish(Sandbox.notice(id, id)));
        List.of("ipab", "subasec").forEach(id -> sandbox.publish(Sandbox.notice(id, id)));
        sandbox.moveClock(Sandbox.OPENS);
        List.of("ipab", "subasec").forEach(id -> sandbox.bid(id, "A", id, "7.10", "20000000"));
        sandbox.bidder("B")
                .post("/auctions/subasec/bids", "{'ref':'s','side':'sell','level':'7.50','amount':'30000000'}");
        for (String id : auctions) {
            sandbox.bid(id, "A", id + "1", "7.10", "20000000");
            sandbox.bid(id, "A", id + "2", "7.30", "30000000");
            sandbox.bid(id, "A", id + "3", "7.50", "5000000");
            sandbox.bid(id, "B", id + "1", "7.30", "60000000");
            sandbox.bid(id, "C", id + "1", "7.20", "35000000");
        }
        sandbox.moveClock(Sandbox.CLOSES);
        for (String id : auctions) {
            sandbox.issuer().post("/auctions/" + id + "/decision", "{'outcome':'accept'}");
        }
        sandbox.issuer().post("/auctions/ipab/decision", "{'outcome':'accept'}");
        sandbox.coordinator().post("/auctions/subasec/vendor-prices", "{'buy':['99','99'],'sell':['99','99']}");
        List.of("gbm", "scotiatrade", "banxico", "ipab", "subasec")
                .forEach(id -> KEPT.put(id, Proofs.of(sandbox, sandbox.bidder("A"), id)));
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    private static String caught(String auction, Consumer<ObjectNode> lie) {
        return KEPT.get(auction).forged(lie).report(false);
    }

    private static ObjectNode own(ObjectNode proof, int n) {
        return (ObjectNode) proof.get("bids").get(n);
    }

    private static ObjectNode awardOf(ObjectNode proof, int n) {
        for (JsonNode award : proof.get("awards")) {
            if (award.get("folio").equals(own(proof, n).get("folio"))) {
                return (ObjectNode) award;
            }
        }
        throw new AssertionError("no award");
    }

    private static ArrayNode book(ObjectNode proof) {
        return (ArrayNode) proof.at("/book/bids");
    }

    private static void remove(JsonNode list, JsonNode folio) {
        if (list instanceof ArrayNode items) {
            items.removeIf(item -> item.get("folio").equals(folio));
        }
    }

    /** Changes an award's amount, and every figure that follows from it. */
    private static void resize(ObjectNode proof, ObjectNode award, long amount) {
        long titles = amount
                / Long.parseLong(
                        proof.at("/terms/auctions/0/instrument/faceValue").asText());
        String pesos = new BigDecimal(award.get("price").asText())
                .multiply(BigDecimal.valueOf(titles))
                .setScale(2, RoundingMode.HALF_UP)
                .toPlainString();
        award.put("amount", "" + amount).put("awarded", "" + amount).put("titles", titles);
        award.put("gross", pesos).put("net", pesos);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gbm", "scotiatrade", "banxico"})
    void theTruthHoldsHoweverItIsSigned(String auction) {
        assertThat(KEPT.get(auction).forged(proof -> {}).report(true))
                .contains("holds: the seal is the one given", "each of the 3 receipts")
                .contains(auction.equals("banxico") ? "not checked: the other bids" : "for the whole book");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gbm", "scotiatrade", "banxico"})
    void droppingAReceiptedBidIsCaught(String auction) {
        assertThat(caught(auction, proof -> {
                    JsonNode folio = own(proof, 0).get("folio");
                    List.of("/bids", "/awards", "/book/bids").forEach(list -> remove(proof.at(list), folio));
                }))
                .contains("has a receipt, and is not among the proof's bids");
        assertThat(caught(auction, proof -> own(proof, 2).remove("path"))).contains("has no path to the seal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gbm", "banxico"})
    void sayingThatAnIrrevocableBidWasWithdrawnIsCaught(String auction) {
        assertThat(caught(
                        auction,
                        proof -> own(proof, 2).put("leftOut", "withdrawn").remove("path")))
                .contains("is left out as withdrawn, which " + auction + " does not allow");
    }

    @Test
    void aBookThatIsKeptBackIsPointedOut() {
        assertThat(KEPT.get("gbm").forged(proof -> proof.remove("book")).report(true))
                .contains("no book, though the rulebook shows bidders one");
        assertThat(KEPT.get("banxico").report(true)).doesNotContain("though the rulebook");
    }

    @Test
    void sayingThatABidWasVoidedCanOnlyBePointedOut() {
        assertThat(KEPT.get("banxico")
                        .forged(proof -> own(proof, 2).put("leftOut", "voided").put("reason", "so\u001b[2J we say"))
                        .report(true))
                .contains("not checked: that a bid of yours was voided, for this reason: so [2J we say (folio ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gbm", "scotiatrade"})
    void aBookWithABidAddedDroppedOrChangedAfterTheSealIsCaught(String auction) {
        List<Consumer<ObjectNode>> lies = List.of(
                proof -> book(proof)
                        .add(book(proof)
                                .get(4)
                                .<ObjectNode>deepCopy()
                                .put("folio", 99)
                                .put("level", "9.00")
                                .put("index", 5)),
                proof -> book(proof).remove(4),
                proof -> ((ObjectNode) book(proof).get(4)).put("level", "7.21"));

        assertThat(lies)
                .allSatisfy(lie -> assertThat(caught(auction, lie)).contains("the book does not give the seal"));
    }

    @Test
    void aBidAddedInTheCallersOwnNameIsCaughtWithoutABook() {
        assertThat(caught(
                        "banxico",
                        proof -> proof.withArrayProperty("bids")
                                .add(own(proof, 2).deepCopy().put("folio", 99))))
                .contains("your bid 99 is not under the seal");
        assertThat(caught(
                        "banxico",
                        proof -> proof.withArrayProperty("awards")
                                .add(awardOf(proof, 0).deepCopy().put("folio", 99))))
                .contains("folio 99 has an award, and no bid of yours");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gbm", "scotiatrade", "banxico"})
    void changingTheCallersLevelIsCaughtByItsReceiptAndByTheSeal(String auction) {
        assertThat(caught(auction, proof -> own(proof, 2).put("level", "7.60")))
                .contains("has level 7.60 in the proof, and 7.50 in its receipt", "is not under the seal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gbm", "scotiatrade", "banxico"})
    void sealingAnotherBookOrNoneIsCaught(String auction) {
        Proofs kept = KEPT.get(auction);

        assertThat(new Proofs(sandbox, kept.keys(), "A".repeat(43), kept.receipts(), kept.proof()).report(false))
                .contains("not the one given");
        assertThat(caught(auction, proof -> proof.remove("seal"))).contains("the proof has no seal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gbm", "scotiatrade", "banxico"})
    void shortingOrLeavingOutAnAwardThatBeatTheMarginIsCaught(String auction) {
        assertThat(caught(auction, proof -> resize(proof, awardOf(proof, 0), 19_000_000)))
                .containsPattern("awarded 19000000.* give it 20000000");
        assertThat(caught(
                        auction,
                        proof -> remove(proof.get("awards"), own(proof, 0).get("folio"))))
                .contains("give it 20000000");
    }

    @Test
    void shortingAShareAtTheMarginIsCaughtOnlyWithABook() {
        Consumer<ObjectNode> lie = proof -> resize(proof, awardOf(proof, 1), 14_000_000);

        assertThat(caught("gbm", lie)).contains("the rules give it 15000000");
        assertThat(caught("scotiatrade", lie)).contains("the rules give it 15000000");
        assertThat(KEPT.get("banxico").forged(lie).report(true))
                .contains("not checked: the share of a bid that was not filled");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ipab", "subasec"})
    void shortingABidThatTheTotalsShowWasDueItsWholeAmountIsCaughtWithoutABook(String auction) {
        KEPT.get(auction).report(true);

        assertThat(caught(auction, proof -> resize(proof, awardOf(proof, 0), 19_000_000)))
                .contains("the published totals give it 20000000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gbm", "scotiatrade", "banxico"})
    void anyOneWrongFigureOfAnAwardOrOfTheTotalsIsCaught(String auction) {
        for (String key : List.of("amount", "awarded", "titles", "level", "price", "gross", "net")) {
            caught(auction, proof -> {
                ObjectNode award = awardOf(proof, 1);
                award.put(
                        key,
                        new BigDecimal(award.get(key).asText())
                                .add(BigDecimal.valueOf(100))
                                .toPlainString());
            });
        }
        Map.of("marginal", "7.05", "weighted", "7.40", "allocated", "90000000", "state", "void")
                .forEach((key, value) -> caught(
                        auction, proof -> proof.withObjectProperty("totals").put(key, value)));
        caught(auction, proof -> awardOf(proof, 0).put("participant", "B"));
    }

    @Test
    void aSignedProofThatLacksAnyOnePartIsRefusedOrStillSoundAndNeverCrashes() {
        Proofs kept = KEPT.get("gbm");
        int refused = 0;
        for (String part : List.of(
                "",
                "/decision",
                "/totals",
                "/bids/0",
                "/awards/0",
                "/book",
                "/book/bids/0",
                "/terms",
                "/terms/window",
                "/terms/auctions/0",
                "/terms/auctions/0/instrument")) {
            for (Map.Entry<String, JsonNode> field : kept.payload().at(part).properties()) {
                refused += kept.forged(proof -> ((ObjectNode) proof.at(part)).remove(field.getKey()))
                                .check()
                                .holds()
                        ? 0
                        : 1;
            }
        }
        assertThat(refused).isGreaterThan(50);
    }

    @Test
    void aProofShowsABidderNoRivalsNameAndWithoutABookNoRivalsBid() {
        Api.Answer rivals = sandbox.bidder("B")
                .call(
                        "GET",
                        "/auctions/scotiatrade/bids/"
                                + own(KEPT.get("scotiatrade").payload(), 0).get("folio") + "/receipt.jws",
                        null);

        assertThat(rivals.outcome()).isEqualTo("404 NOT_FOUND");
        assertThat(KEPT.get("gbm").payload().findValuesAsText("participant")).containsOnly("A");
        assertThat(KEPT.get("banxico").payload().toString()).doesNotContain("7.20", "60000000", "\"padding\"");
    }
}
