package mx.almoneda.gateway.proofs.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.EdECPrivateKey;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import mx.almoneda.gateway.access.SigningKey;
import mx.almoneda.gateway.hashing.Sha256;

/** The JDK's Ed25519, with keys in the raw form that a JWK gives them. */
public final class Ed25519 {
    static final String NAME = "Ed25519";
    static final int KEY_BYTES = 32;
    static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();

    /** What X.509 puts before a public key's own bytes (RFC 8410, section 4). */
    private static final byte[] X509_PREFIX = HexFormat.of().parseHex("302a300506032b6570032100");

    private Ed25519() {}

    /** Its id is its thumbprint (RFC 7638). */
    public static SigningKey generate(Instant now) {
        try {
            KeyPair pair = KeyPairGenerator.getInstance(NAME).generateKeyPair();
            byte[] x509 = pair.getPublic().getEncoded();
            String x = BASE64.encodeToString(Arrays.copyOfRange(x509, X509_PREFIX.length, x509.length));
            String members = "{\"crv\":\"Ed25519\",\"kty\":\"OKP\",\"x\":\"" + x + "\"}";
            return new SigningKey(
                    BASE64.encodeToString(Sha256.newDigest().digest(members.getBytes(UTF_8))),
                    x,
                    BASE64.encodeToString(
                            ((EdECPrivateKey) pair.getPrivate()).getBytes().orElseThrow()),
                    now);
        } catch (GeneralSecurityException e) {
            throw missing(e);
        }
    }

    static byte[] sign(SigningKey key, byte[] message) {
        try {
            Signature signature = Signature.getInstance(NAME);
            signature.initSign(KeyFactory.getInstance(NAME)
                    .generatePrivate(new EdECPrivateKeySpec(
                            NamedParameterSpec.ED25519, Base64.getUrlDecoder().decode(key.privateKey()))));
            signature.update(message);
            return signature.sign();
        } catch (GeneralSecurityException e) {
            throw missing(e);
        }
    }

    /** False too where the key is no point of the curve, or the signature has the wrong form. */
    static boolean verifies(byte[] publicKey, byte[] message, byte[] signed) {
        try {
            Signature signature = Signature.getInstance(NAME);
            signature.initVerify(KeyFactory.getInstance(NAME)
                    .generatePublic(new X509EncodedKeySpec(ByteBuffer.allocate(X509_PREFIX.length + KEY_BYTES)
                            .put(X509_PREFIX)
                            .put(publicKey)
                            .array())));
            signature.update(message);
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    private static IllegalStateException missing(GeneralSecurityException cause) {
        return new IllegalStateException("this Java runtime has no Ed25519; it needs the module jdk.crypto.ec", cause);
    }
}
