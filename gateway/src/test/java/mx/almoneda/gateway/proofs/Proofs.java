package mx.almoneda.gateway.proofs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.json.Json;
import mx.almoneda.gateway.proofs.check.Findings;
import mx.almoneda.gateway.proofs.check.ProofCheck;
import mx.almoneda.gateway.proofs.signing.Jws;
import mx.almoneda.gateway.proofs.signing.PublicKeys;

/** All that one user has kept of an auction: the keys, the seal, its receipts and its proof. */
public record Proofs(Sandbox sandbox, String keys, String seal, Map<String, String> receipts, String proof) {
    public static Proofs of(Sandbox sandbox, Api user, String auction) {
        String path = "/auctions/" + Api.encode(auction);
        String proof = download(user, path + "/proof.jws");
        Map<String, String> receipts = new LinkedHashMap<>();
        for (JsonNode bid : payload(proof).path("bids")) {
            receipts.put(
                    "receipt " + bid.path("folio"),
                    download(user, path + "/bids/" + bid.path("folio") + "/receipt.jws"));
        }
        return new Proofs(sandbox, keys(sandbox), user.get(path).path("seal").textValue(), receipts, proof);
    }

    public static String keys(Sandbox sandbox) {
        return sandbox.send("GET", "/.well-known/jwks.json", null).ok().toString();
    }

    public static String download(Api user, String path) {
        Api.Answer answer = user.call("GET", path, null);
        assertThat(answer.status()).as(answer.text()).isEqualTo(200);
        return answer.text();
    }

    public static ObjectNode payload(String jws) {
        return (ObjectNode) Api.parse(new String(Base64.getUrlDecoder().decode(jws.split("\\.", -1)[1]), UTF_8));
    }

    public ObjectNode payload() {
        return payload(proof);
    }

    /** The same with another proof, which the venue has signed with its real key. */
    public Proofs forged(Consumer<ObjectNode> lie) {
        ObjectNode payload = payload();
        lie.accept(payload);
        String signed = Jws.sign(sandbox.call(primary -> primary.accounts().signingKey()), Json.bytes(payload));
        return new Proofs(sandbox, keys, seal, receipts, signed);
    }

    public Findings check() {
        Map<String, Jws> kept = new LinkedHashMap<>();
        receipts.forEach((name, receipt) -> kept.put(name, Jws.parse(receipt)));
        return ProofCheck.of(Jws.parse(proof), PublicKeys.read(Json.read(keys.getBytes(UTF_8))), seal, kept);
    }

    /** The report, once the proof is known to hold or not. */
    public String report(boolean holds) {
        Findings findings = check();
        String report = String.join("\n", findings.lines());
        assertThat(findings.holds())
                .as(report + "\n" + payload().without("terms"))
                .isEqualTo(holds);
        return report;
    }
}
