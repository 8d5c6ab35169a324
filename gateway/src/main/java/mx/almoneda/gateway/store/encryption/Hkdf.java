package mx.almoneda.gateway.store.encryption;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** HKDF with SHA-256 (RFC 5869), for outputs of one block. Java 17 has none of its own. Not thread-safe. */
final class Hkdf {
    private final Mac extracted;

    Hkdf(byte[] salt, byte[] secret) {
        extracted = hmac(hmac(salt).doFinal(secret));
    }

    /** 32 bytes, whose info is the purpose followed by the context. No purpose may begin with another. */
    byte[] expand(String purpose, byte... context) {
        extracted.update(purpose.getBytes(StandardCharsets.US_ASCII));
        extracted.update(context);
        return extracted.doFinal(new byte[] {1});
    }

    private static Mac hmac(byte[] key) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has HMAC-SHA-256", e);
        }
    }
}
