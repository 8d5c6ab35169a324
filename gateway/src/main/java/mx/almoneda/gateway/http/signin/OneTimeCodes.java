package mx.almoneda.gateway.http.signin;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The second factor: RFC 6238 with the usual authenticators' terms, six digits of HMAC-SHA-1 every thirty seconds. */
public final class OneTimeCodes {
    private static final String BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
    private static final int SECRET_LENGTH = 32;
    private static final int STEP_SECONDS = 30;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Clock clock;
    private final FailedAttempts attempts;
    private final Map<String, Long> lastSteps = new HashMap<>();

    public OneTimeCodes(Clock clock) {
        this.clock = clock;
        attempts = new FailedAttempts(clock, Duration.ofSeconds(STEP_SECONDS));
    }

    /** 160 bits, in base 32. */
    static String newSecret() {
        return RANDOM.ints(SECRET_LENGTH, 0, BASE32.length())
                .mapToObj(i -> BASE32.substring(i, i + 1))
                .collect(Collectors.joining());
    }

    /** Takes the code of this step or of one beside it, once. Wrong ones count against the user, from any address. */
    synchronized boolean accept(String user, String secret, String code) {
        attempts.require(user);
        long now = clock.instant().getEpochSecond() / STEP_SECONDS;
        for (long step = Math.max(now - 1, lastSteps.getOrDefault(user, -1L) + 1); step <= now + 1; step++) {
            if (MessageDigest.isEqual(
                    code(secret, step).getBytes(StandardCharsets.UTF_8),
                    code.replace(" ", "").getBytes(StandardCharsets.UTF_8))) {
                lastSteps.put(user, step);
                return true;
            }
        }
        attempts.failed(user);
        return false;
    }

    public static String code(String secret, long step) {
        BigInteger bits = BigInteger.ONE;
        for (int i = 0; i < secret.length(); i++) {
            bits = bits.shiftLeft(5).add(BigInteger.valueOf(BASE32.indexOf(secret.charAt(i))));
        }
        // The leading 1 fills a byte of its own, which keeps the key's leading zeros.
        byte[] key = bits.toByteArray();
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(key, 1, key.length - 1, "HmacSHA1"));
            byte[] hash =
                    mac.doFinal(ByteBuffer.allocate(Long.BYTES).putLong(step).array());
            return String.format(
                    Locale.ROOT,
                    "%06d",
                    (ByteBuffer.wrap(hash).getInt(hash[hash.length - 1] & 0xf) & Integer.MAX_VALUE) % 1_000_000);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has HMAC-SHA-1", e);
        }
    }
}
