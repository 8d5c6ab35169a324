package mx.almoneda.gateway.store.encryption;

import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.HexFormat;

/** The operator's 256 random bits. They encrypt nothing themselves: each store derives its own keys from them. */
public final class StoreKey {
    static final int BYTES = 32;

    private static final int FINGERPRINT_BYTES = 8;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final byte[] secret;

    StoreKey(byte[] secret) {
        this.secret = secret.clone();
    }

    static StoreKey generate() {
        return new StoreKey(random(BYTES));
    }

    static byte[] random(int count) {
        byte[] bytes = new byte[count];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    /** A name that gives nothing away, by which a store says which key opens it. */
    public String fingerprint() {
        byte[] derived =
                derive("almoneda store key".getBytes(StandardCharsets.US_ASCII)).expand("fingerprint");
        return HexFormat.of().formatHex(derived, 0, FINGERPRINT_BYTES);
    }

    Hkdf derive(byte[] salt) {
        return new Hkdf(salt, secret);
    }

    String secretInHex() {
        return HexFormat.of().formatHex(secret);
    }
}
