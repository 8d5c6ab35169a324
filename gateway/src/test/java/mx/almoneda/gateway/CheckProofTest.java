package mx.almoneda.gateway;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static mx.almoneda.gateway.Ran.almoneda;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.Passwords;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.proofs.Proofs;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.VerificationJwkSelector;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command, as a bidder runs it once the gateway has gone. Its receipt is older than the key that signs the proof. */
class CheckProofTest {
    @TempDir
    static Path store;

    private static String keys;
    private static String seal;
    private static String receipt;
    private static String proof;

    @TempDir
    Path folder;

    @BeforeAll
    static void holdAnAuction() {
        try (Sandbox sandbox = Sandbox.start(store)) {
            Api bidder = sandbox.bidder("A");
            sandbox.publish(Sandbox.notice("N", "multivalores"));
            sandbox.moveClock(Sandbox.OPENS);
            String path = "/auctions/N/bids/" + sandbox.bid("N", "A", "año", "7.1", "1000000") + "/receipt.jws";
            receipt = Proofs.download(bidder, path);
            sandbox.restart();
            assertThat(Proofs.download(bidder, path)).isEqualTo(receipt);
            sandbox.admin().post("/signing-keys", null);
            sandbox.moveClock(Sandbox.CLOSES);
            seal = bidder.get("/auctions/N").path("seal").asText();
            sandbox.issuer().post("/auctions/N/decision", "{'outcome':'accept'}");
            proof = Proofs.download(bidder, "/auctions/N/proof.jws");
            keys = Proofs.keys(sandbox);
        }
    }

    private Path file(String name, String text, Charset charset) throws IOException {
        return Files.writeString(folder.resolve(name), text, charset);
    }

    private Ran check(String givenProof, String givenKeys, String givenSeal, String givenReceipt) throws IOException {
        return almoneda(
                "check-proof", file("proof.jws", givenProof, UTF_8),
                "--keys", file("jwks.json", givenKeys, UTF_8),
                "--seal", givenSeal,
                "--receipt", file("receipt.jws", givenReceipt, UTF_8));
    }

    @Test
    void anotherJoseLibraryChecksBothSignatures() throws JoseException {
        List<JsonWebKey> published = new JsonWebKeySet(keys).getJsonWebKeys();
        assertThat(published).hasSize(2);
        assertThat(keys).doesNotContain("\"d\"");

        for (String compact : List.of(receipt, proof)) {
            JsonWebSignature jws = new JsonWebSignature();
            jws.setCompactSerialization(compact);
            JsonWebKey key = new VerificationJwkSelector().select(jws, published);
            jws.setKey(key.getKey());
            assertThat(jws.verifySignature()).isTrue();
            assertThat(key.getKeyId())
                    .isEqualTo(key.calculateBase64urlEncodedThumbprint("SHA-256"))
                    .isEqualTo(published.get(compact.equals(proof) ? 1 : 0).getKeyId());
        }
        assertThat((JsonNode) Proofs.payload(receipt))
                .isEqualTo(
                        Api.json("{'auction':'N','folio':1,'ref':'año','participant':'A','side':'buy','level':'7.10',"
                                + "'amount':'1000000','entered':'" + Sandbox.OPENS + "'}"));
    }

    @Test
    void aSoundProofHoldsAndSaysWhatWasNotGiven() throws IOException {
        assertThat(check(proof, keys, seal, receipt).exits(0))
                .endsWith("the proof holds\n")
                .doesNotContain("--seal", "--receipt");
        assertThat(almoneda("check-proof", folder.resolve("proof.jws"), "--keys", folder.resolve("jwks.json"))
                        .exits(0))
                .contains("not checked: that the book is the one of the close", "give each one's --receipt");
    }

    @Test
    void filesAsPeopleSaveOrPasteThemHoldToo() throws IOException {
        almoneda(
                        "check-proof", file("proof.jws", proof + "\r\n", UTF_16),
                        "--keys", file("jwks.json", "\uFEFF" + keys, UTF_8),
                        "--seal", "CLOSED: seal=" + seal + " ",
                        "--receipt", file("receipt.txt", receipt.replaceAll("(.{60})", "$1\u00a0\r\n"), UTF_8))
                .exits(0);
    }

    @Test
    void aWrongFileIsNamedWithItsCause() throws IOException {
        String x = Api.parse(keys).at("/keys/1/x").asText();
        String kid = Api.parse(keys).at("/keys/0/kid").asText();

        assertThat(check("", keys, seal, receipt).exits(2)).contains("proof.jws: the file is empty");
        assertThat(check(proof.substring(0, 500), keys, seal, receipt).exits(2))
                .contains("proof.jws: it is not one compact JWS");
        assertThat(check("{\"status\":409}", keys, seal, receipt).exits(2)).contains("it is JSON, not a JWS");
        assertThat(check(receipt, keys, seal, receipt).exits(2)).contains("that is a receipt, not a proof");
        assertThat(check(proof, keys, seal, proof).exits(2)).contains("receipt.jws: it is a proof, not a receipt");
        assertThat(check(proof, proof, seal, receipt).exits(2)).contains("jwks.json: not valid JSON");
        assertThat(check(proof, "{\"keys\":[]}", seal, receipt).exits(2)).contains("holds no Ed25519 key");
        assertThat(check(proof, keys.replace(x, x.substring(2)), seal, receipt).exits(2))
                .contains("keys[1].x: is damaged");
        assertThat(check(proof, keys.replace(x, "_".repeat(42) + "8"), seal, receipt)
                        .exits(1))
                .contains("the proof: its signature does not hold");
        assertThat(check(proof, keys.replace(kid, "other"), seal, receipt).exits(1))
                .contains("receipt.jws: the key that signed it is not among");
        assertThat(check(proof, keys, seal.substring(1), receipt).exits(1)).contains("a seal has 43 characters");
        assertThat(check(proof, keys, "-hV" + "A".repeat(40), receipt).exits(1)).contains("not the one given");
        // {"alg":"none"}
        assertThat(check("eyJhbGciOiJub25lIn0." + proof.split("\\.", -1)[1] + ".", keys, seal, receipt)
                        .exits(1))
                .contains("not signed with plain EdDSA");
        assertThat(almoneda("check-proof", folder.resolve("none"), "--keys", folder)
                        .exits(2))
                .contains("none: ");
    }

    @Test
    void noChangedCharacterGoesUnnoticed() throws IOException {
        Random random = new Random(Long.getLong("almoneda.seed", 1));
        for (int i = 0; i < 30; i++) {
            int at = i == 0 ? receipt.length() - 1 : random.nextInt(receipt.length());
            StringBuilder damaged = new StringBuilder(receipt);
            damaged.setCharAt(at, (char) (receipt.charAt(at) + 1));

            Ran ran = check(proof, keys, seal, damaged.toString());

            assertThat(ran.status()).isIn(1, 2);
            assertThat(ran.out() + ran.err()).contains("receipt.jws: ").doesNotContain("Exception");
        }
    }

    @Test
    void theKeysSurviveABackupAndARestore() {
        Path backup = folder.resolve("backup.db");
        almoneda("backup", "--data", store, backup).exits(0);
        almoneda("restore", "--data", folder.resolve("restored"), backup).exits(0);

        try (Sandbox restored = Sandbox.start(folder.resolve("restored"))) {
            assertThat(Proofs.keys(restored)).isEqualTo(keys);
        }
    }

    @Test
    void aStoreOfFormatOneGainsKeysAndProofsThoughItsOldAuctionsHaveNoSeal() throws IOException {
        try (InputStream in = new GZIPInputStream(CheckProofTest.class.getResourceAsStream("/formats/1.db.gz"))) {
            Files.copy(in, folder.resolve("almoneda.db"));
        }
        try (Sandbox sandbox = Sandbox.start(folder)) {
            Passwords.Generated password = Passwords.generate();
            sandbox.call(primary -> {
                primary.transaction()
                        .record(new Fact.UserSet(new User("reader", "B", Role.BIDDER, password.hash(), null, false)));
                return true;
            });
            Api bidder = new Api(sandbox, "reader", password.password());

            for (String auction : List.of("DONE", "TWO")) {
                Proofs old = Proofs.of(sandbox, bidder, auction);
                assertThat(old.receipts()).isNotEmpty();
                assertThat(old.report(true)).contains("this auction is older than seals");
            }
        }
    }
}
