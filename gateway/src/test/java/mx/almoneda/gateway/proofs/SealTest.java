package mx.almoneda.gateway.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Side;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.hashing.Sha256;
import mx.almoneda.gateway.http.Described;
import mx.almoneda.gateway.proofs.seal.SealedBook;
import mx.almoneda.gateway.proofs.seal.Sealer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SealTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final int LARGE = Sealer.BIDS_IN_A_COMMIT + 1;

    private Sandbox sandbox;

    @BeforeEach
    void start(@TempDir Path folder) {
        sandbox = Described.sandbox(folder);
        sandbox.participant("CROWD", "broker");
        sandbox.publish(Sandbox.notice("N", "subasec"));
        sandbox.moveClock(Sandbox.OPENS);
    }

    @AfterEach
    void stop() {
        sandbox.close();
    }

    private Auction crowd(int bids) {
        return sandbox.call(primary -> {
            for (int i = 0; i < bids; i++) {
                primary.venue()
                        .bidding()
                        .enter(new BidRequest("CROWD", "r" + i, Origin.of(Origin.Channel.HTTP, "crowd", "CROWD"))
                                .auction("N")
                                .side(Side.SELL)
                                .level(new BigDecimal("7.50"))
                                .amount(new BigDecimal("100000")));
            }
            return primary.venue().auction("N");
        });
    }

    private static byte[] sha256(int prefix, byte[]... parts) {
        MessageDigest digest = Sha256.newDigest();
        digest.update((byte) prefix);
        List.of(parts).forEach(digest::update);
        return digest.digest();
    }

    /** The steps of RFC 9162, section 2.1.3.2, which take a tree of any size. */
    private static String rootByTheRfc(byte[] leaf, long index, long size, JsonNode path) {
        long fn = index;
        long sn = size - 1;
        byte[] r = sha256(0, leaf);
        for (JsonNode sibling : path) {
            assertThat(sn).isPositive();
            byte[] p = HEX.parseHex(sibling.asText());
            if (fn % 2 == 1 || fn == sn) {
                r = sha256(1, p, r);
                for (; fn % 2 == 0 && fn != 0; fn /= 2) {
                    sn /= 2;
                }
            } else {
                r = sha256(1, r, p);
            }
            fn /= 2;
            sn /= 2;
        }
        assertThat(sn).isZero();
        return Base64.getUrlEncoder().withoutPadding().encodeToString(r);
    }

    @Test
    void aPathLeadsToTheSealByTheManualAndTheRfcAlone() {
        sandbox.bid("N", "A", "mine", "7.10", "100000");
        crowd(5);
        sandbox.moveClock(Sandbox.CLOSES);
        Proofs kept = Proofs.of(sandbox, sandbox.bidder("A"), "N");
        JsonNode bid = kept.payload().at("/bids/0");

        String owner = HEX.formatHex(Sha256.newDigest()
                .digest((bid.path("ownerSalt").asText() + "\nA\nmine").getBytes(StandardCharsets.UTF_8)));
        String leaf = "N\n" + bid.path("salt").asText() + "\n1\nbuy\n7.10\n100000\n\n" + owner;

        assertThat(rootByTheRfc(
                        leaf.getBytes(StandardCharsets.UTF_8), bid.path("index").asLong(), 1 << 21, bid.path("path")))
                .isEqualTo(kept.seal());
    }

    @Test
    void pathsTellNeitherTheCountNorAPlaceInLineAndRecordedSealsStayRight() {
        Auction auction = crowd(100);
        Set<Long> folios = LongStream.rangeClosed(1, 100).boxed().collect(Collectors.toSet());
        String secret = "5e".repeat(32);

        SealedBook many = new SealedBook(auction.terms(), auction.bids(), secret, folios, folios);
        SealedBook one = new SealedBook(auction.terms(), auction.bids().subList(0, 1), secret, folios, folios);

        assertThat(one.path(one.placed(1).orElseThrow())).hasSize(21).doesNotHaveDuplicates();
        assertThat(many.path(many.placed(1).orElseThrow())).hasSize(21);
        long rises = LongStream.range(1, 100)
                .filter(folio -> many.placed(folio).orElseThrow().index()
                        < many.placed(folio + 1).orElseThrow().index())
                .count();
        assertThat(rises).isBetween(40L, 60L);
        assertThat(folios.stream()
                        .map(folio -> many.placed(folio).orElseThrow().leaf().salt()))
                .doesNotHaveDuplicates();
        assertThat(new SealedBook(auction.terms(), auction.bids(), "5f".repeat(32), Set.of(), Set.of()).seal())
                .isNotEqualTo(many.seal());
        // Stores hold seals that verify must make again, so this value never changes.
        assertThat(many.seal()).isEqualTo("Ea72RqESpLQ1D-RyITco58NBxc9yTWb5CjmZvAN3xc4");
    }

    @Test
    void aLargeBookIsSealedAwayFromTheSequencerAndTheClocksDecisionWaitsForIt() {
        try (FixClient bidder = FixClient.loggedOn(sandbox, "A")) {
            bidder.bid("mine", "S_N", "7.10", "100000").require("150=0");
            Auction auction = crowd(LARGE);

            assertThat(sandbox.<List<Object>>call(primary -> {
                        primary.venue()
                                .moveClock(MexicoCity.parse(Sandbox.CLOSES).orElseThrow());
                        return List.of(auction.state(), auction.sealed());
                    }))
                    .containsExactly(AuctionState.CLOSED, Optional.empty());

            sandbox.moveClock(Sandbox.CLOSES);
            JsonNode decided = sandbox.bidder("A").get("/auctions/N");
            assertThat(decided.path("state").asText()).isEqualTo("allocated");
            assertSealThenFill(bidder.drain(), decided);
        }
    }

    @Test
    void aGatewayThatStopsBetweenTheCloseAndTheSealSealsAndTellsBeforeItDecides() {
        try (FixClient bidder = FixClient.loggedOn(sandbox, "A")) {
            bidder.bid("mine", "S_N", "7.10", "100000").require("150=0");
            bidder.logOut();
            crowd(LARGE);
            sandbox.call(primary -> {
                // A sealer that never finishes.
                primary.venue().sealing().sealWith(closed -> Optional.empty());
                return true;
            });
            sandbox.moveClock(Sandbox.CLOSES);
            Api user = sandbox.bidder("A");
            assertThat(user.get("/auctions/N").path("state").asText()).isEqualTo("closed");

            sandbox.restart();

            Patience.until(
                    "it is decided",
                    () -> user.get("/auctions/N").path("state").asText().equals("allocated"));
            bidder.logOn("");
            assertSealThenFill(bidder.drain(), user.get("/auctions/N"));
            Proofs.of(sandbox, user, "N").report(true);
            assertThat(sandbox.auditor().post("/verify", "{}").path("faults")).isEmpty();
        }
    }

    private static void assertSealThenFill(List<FixMessage> messages, JsonNode auction) {
        assertThat(auction.path("seal").asText()).hasSize(43);
        assertThat(messages.get(0).text()).contains(auction.path("seal").asText());
        messages.get(1).require("150=F");
    }
}
