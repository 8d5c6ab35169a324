package mx.almoneda.gateway.store.encryption;

import java.nio.charset.StandardCharsets;
import javax.crypto.Mac;
import mx.almoneda.gateway.hashing.Sha256;

/** HKDF with SHA-256 (RFC 5869), for outputs of one block. Java 17 has none of its own. Not thread-safe. */
final class Hkdf {
    private final Mac extracted;

    Hkdf(byte[] salt, byte[] secret) {
        extracted = Sha256.newHmac(Sha256.newHmac(salt).doFinal(secret));
    }

    /** 32 bytes, whose info is the purpose followed by the context. No purpose may begin with another. */
    byte[] expand(String purpose, byte... context) {
        extracted.update(purpose.getBytes(StandardCharsets.US_ASCII));
        extracted.update(context);
        return extracted.doFinal(new byte[] {1});
    }
}
