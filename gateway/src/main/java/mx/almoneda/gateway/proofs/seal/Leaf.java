package mx.almoneda.gateway.proofs.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HexFormat;

/**
 * A bid as the seal holds it. Each value is the text that a proof shows, and empty where the bid has none. This is a
 * published format: recorded seals depend on it.
 *
 * @param owner a hash that stands for whose bid it is, so that a blind book can be checked without names
 */
public record Leaf(
        String auction,
        String salt,
        long folio,
        String side,
        String level,
        String amount,
        String percent,
        String owner) {
    /** The reference comes last, since only it can hold a newline. */
    public static String owner(MessageDigest sha256, String ownerSalt, String participant, String ref) {
        return HexFormat.of().formatHex(sha256.digest((ownerSalt + '\n' + participant + '\n' + ref).getBytes(UTF_8)));
    }

    /** RFC 9162, section 2.1.1. */
    public byte[] hash(MessageDigest sha256) {
        sha256.update((byte) 0);
        return sha256.digest((auction + '\n' + salt + '\n' + folio + '\n' + side + '\n' + level + '\n' + amount + '\n'
                        + percent + '\n' + owner)
                .getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return "Leaf[folio=" + folio + "]";
    }
}
