package mx.almoneda.gateway.access;

import java.time.Instant;

/** An Ed25519 key of the venue. Its two halves are in base64url, as a JWK has them (RFC 8037). */
public record SigningKey(String id, String publicKey, String privateKey, Instant since) {
    @Override
    public String toString() {
        return "SigningKey[" + id + "]";
    }
}
