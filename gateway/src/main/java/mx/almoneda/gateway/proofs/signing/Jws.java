package mx.almoneda.gateway.proofs.signing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static mx.almoneda.gateway.proofs.signing.Ed25519.BASE64;

import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import mx.almoneda.gateway.access.SigningKey;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.json.Json;

/** A compact JWS (RFC 7515), signed with Ed25519 (RFC 8037). */
public final class Jws {
    public static final String MEDIA_TYPE = "application/jose";

    static final String ALGORITHM = "EdDSA";

    /** Whatever a page, a mail or an editor may have put between its characters. */
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");

    private final String signed;
    private final Input header;
    private final byte[] payload;
    private final String signature;

    private Jws(String signed, Input header, byte[] payload, String signature) {
        this.signed = signed;
        this.header = header;
        this.payload = payload;
        this.signature = signature;
    }

    public static String sign(SigningKey key, byte[] payload) {
        String signed = BASE64.encodeToString(
                        Json.bytes(Json.object().put("alg", ALGORITHM).put("kid", key.id())))
                + '.'
                + BASE64.encodeToString(payload);
        return signed + '.' + BASE64.encodeToString(Ed25519.sign(key, signed.getBytes(US_ASCII)));
    }

    /** Takes one apart, and checks nothing but its form. */
    public static Jws parse(String text) {
        String compact = SPACE.matcher(text).replaceAll("");
        if (compact.isEmpty()) {
            throw new BadInputException("the file is empty");
        }
        if (compact.startsWith("{")) {
            throw new BadInputException(
                    "it is JSON, not a JWS; it may be the keys, or the gateway's refusal of the download");
        }
        String[] parts = compact.split("\\.", 4);
        if (parts.length != 3) {
            throw new BadInputException("it is not one compact JWS, which has three parts between two dots");
        }
        decode(parts[2], "signature");
        byte[] header = decode(parts[0], "header");
        try {
            return new Jws(parts[0] + '.' + parts[1], Json.read(header), decode(parts[1], "payload"), parts[2]);
        } catch (BadInputException e) {
            throw new BadInputException("it is damaged: " + e.getMessage());
        }
    }

    private static byte[] decode(String part, String name) {
        try {
            return Base64.getUrlDecoder().decode(part);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("its " + name + " is not base64url");
        }
    }

    /** Why its signature does not hold; empty if it does. */
    public Optional<String> fault(PublicKeys keys) {
        if (!header.optional("alg", Input::text, "").equals(ALGORITHM) || header.has("crit")) {
            return Optional.of("it is not signed with plain " + ALGORITHM);
        }
        String id = header.optional("kid", Input::text);
        List<byte[]> candidates = keys.named(id);
        if (candidates.isEmpty()) {
            return Optional.of("the key that signed it is not among the keys given");
        }
        byte[] bytes = decode(signature, "signature");
        // The last character has bits to spare, which a decoder ignores.
        return BASE64.encodeToString(bytes).equals(signature)
                        && candidates.stream().anyMatch(key -> Ed25519.verifies(key, signed.getBytes(US_ASCII), bytes))
                ? Optional.empty()
                : Optional.of("its signature does not hold: it, or the key, was changed or damaged");
    }

    public Input payload() {
        return Json.read(payload);
    }
}
