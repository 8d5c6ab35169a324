package mx.almoneda.gateway.proofs.signing;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import mx.almoneda.gateway.access.SigningKey;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.json.Json;
import org.jspecify.annotations.Nullable;

/** The venue's public keys, as a JWK Set (RFC 7517). */
public final class PublicKeys {
    private static final String TYPE = "OKP";

    private record Key(@Nullable String id, String x) {}

    private final List<Key> keys = new ArrayList<>();

    private PublicKeys() {}

    public static ObjectNode write(List<SigningKey> all) {
        ObjectNode set = Json.object();
        ArrayNode list = set.putArray("keys");
        all.forEach(key -> list.addObject()
                .put("kty", TYPE)
                .put("crv", Ed25519.NAME)
                .put("x", key.publicKey())
                .put("kid", key.id())
                .put("use", "sig")
                .put("alg", Jws.ALGORITHM));
        return set;
    }

    /** Keys of other types are passed over, as the RFC asks. */
    public static PublicKeys read(Input set) {
        PublicKeys read = new PublicKeys();
        for (Input key : set.get("keys").list()) {
            if (key.get("kty").text().equals(TYPE) && key.get("crv").text().equals(Ed25519.NAME)) {
                read.keys.add(new Key(key.optional("kid", Input::text), checked(key.get("x"))));
            }
        }
        if (read.keys.isEmpty()) {
            throw set.get("keys").fault("holds no Ed25519 key; give the gateway's /.well-known/jwks.json");
        }
        return read;
    }

    private static String checked(Input x) {
        if (!x.text().matches("[A-Za-z0-9_-]{43}=?")) {
            throw x.fault("is damaged: an Ed25519 key is " + Ed25519.KEY_BYTES + " bytes, in base64url");
        }
        return x.text();
    }

    /** Where a key or a signature has no id, any may be meant. */
    List<byte[]> named(@Nullable String id) {
        return keys.stream()
                .filter(key -> id == null || key.id() == null || id.equals(key.id()))
                .map(key -> Base64.getUrlDecoder().decode(key.x()))
                .toList();
    }
}
