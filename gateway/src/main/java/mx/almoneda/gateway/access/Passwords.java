package mx.almoneda.gateway.access;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.stream.Collectors;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/**
 * Salted PBKDF2-HMAC-SHA256. A password that a person chose gets OWASP's work factor. A generated one has 140 bits of
 * chance in it, which no work factor improves on, and gets a light one so that hundreds of sessions can log on at once.
 */
public final class Passwords {
    public static final int MIN_LENGTH = 12;
    public static final int MAX_LENGTH = 256;

    private static final int CHOSEN_ROUNDS = 600_000;
    private static final int GENERATED_ROUNDS = 2_000;
    private static final int GENERATED_LENGTH = 24;
    private static final String ALPHABET = "ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz23456789";
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Stands where there is no password. Nothing derives to its zeros, and checking it takes the usual time. */
    public static final String REVOKED =
            "pbkdf2-sha256$" + GENERATED_ROUNDS + "$" + "A".repeat(22) + "$" + "A".repeat(43);

    /** A new password, to be shown once, and its hash. */
    public record Generated(String password, String hash) {
        @Override
        public String toString() {
            return "Generated[]";
        }
    }

    private Passwords() {}

    public static Generated generate() {
        String password = RANDOM.ints(GENERATED_LENGTH, 0, ALPHABET.length())
                .mapToObj(i -> ALPHABET.substring(i, i + 1))
                .collect(Collectors.joining());
        return new Generated(password, hash(password, GENERATED_ROUNDS));
    }

    public static boolean isAcceptable(String chosen) {
        return chosen.length() >= MIN_LENGTH && chosen.length() <= MAX_LENGTH;
    }

    /** Takes a good part of a second, so never call it on the sequencer or an event loop. */
    public static String hashChosen(String password) {
        return hash(password, CHOSEN_ROUNDS);
    }

    private static String hash(String password, int rounds) {
        byte[] salt = new byte[16];
        RANDOM.nextBytes(salt);
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return "pbkdf2-sha256$" + rounds + "$" + base64.encodeToString(salt) + "$"
                + base64.encodeToString(derive(password, salt, rounds));
    }

    public static boolean isRevoked(String hash) {
        return hash.equals(REVOKED);
    }

    /** Whether its owner chose the password, which makes it costly to check. */
    public static boolean isChosen(String hash) {
        return Integer.parseInt(hash.split("\\$", -1)[1]) > GENERATED_ROUNDS;
    }

    static boolean matches(String password, String hash) {
        String[] parts = hash.split("\\$", -1);
        return !password.isEmpty()
                && password.length() <= MAX_LENGTH
                && MessageDigest.isEqual(
                        Base64.getDecoder().decode(parts[3]),
                        derive(password, Base64.getDecoder().decode(parts[2]), Integer.parseInt(parts[1])));
    }

    private static byte[] derive(String password, byte[] salt, int rounds) {
        try {
            return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(password.toCharArray(), salt, rounds, 256))
                    .getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has PBKDF2", e);
        }
    }
}
