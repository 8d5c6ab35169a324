package mx.almoneda.gateway.store.encryption;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Encrypts one store's records with AES-256-GCM. Not thread-safe.
 *
 * <p>A record is a salt, a counter, the ciphertext and its tag. The salt is random, and names a key derived for one run
 * of records by one writer; the counter is the nonce (NIST SP 800-38D, 8.2.1). So no nonce comes twice under one key,
 * whatever is rolled back, restored or taken over, and no key nears GCM's limits however long the store lives.
 */
public final class StoreCipher {
    private static final int SALT_BYTES = 16;
    private static final int HEADER_BYTES = SALT_BYTES + Short.BYTES;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BYTES = 16;
    private static final int PSEUDONYM_BYTES = 16;
    private static final HexFormat HEX = HexFormat.of();

    static final int OVERHEAD = HEADER_BYTES + TAG_BYTES;
    static final int RECORDS_PER_KEY = 1 << Short.SIZE;

    @SuppressWarnings("ArrayRecordComponent") // A carrier of bytes, never compared.
    private record Run(byte[] salt, SecretKeySpec key) {}

    private final byte[] storeSalt;
    private final Hkdf keys;
    private final Cipher encrypting = gcm();
    private final Cipher decrypting = gcm();
    private @Nullable Run writing;
    private @Nullable Run reading;
    private int written;

    private StoreCipher(StoreKey key, byte[] storeSalt) {
        this.storeSalt = storeSalt;
        keys = key.derive(storeSalt);
    }

    /** For a new store. Nothing of another store's fits in it, even under the same key. */
    public static StoreCipher create(StoreKey key) {
        return new StoreCipher(key, StoreKey.random(SALT_BYTES));
    }

    /** The cipher that gave this {@link #identity}; empty unless it had this key. */
    public static Optional<StoreCipher> open(StoreKey key, String identity) {
        if (!identity.matches("[0-9a-f]{" + 2 * (SALT_BYTES + StoreKey.BYTES) + "}")) {
            return Optional.empty();
        }
        StoreCipher cipher = new StoreCipher(key, HEX.parseHex(identity, 0, 2 * SALT_BYTES));
        return MessageDigest.isEqual(HEX.parseHex(cipher.identity()), HEX.parseHex(identity))
                ? Optional.of(cipher)
                : Optional.empty();
    }

    /** What the store keeps in the clear to be opened again: its salt, and a value that only its key gives. */
    public String identity() {
        return HEX.formatHex(storeSalt) + HEX.formatHex(keys.expand("check"));
    }

    /** What stands for a name where the database must find it: always the same, and not to be guessed without the key. */
    public String pseudonym(byte[] name) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(Arrays.copyOf(keys.expand("name", name), PSEUDONYM_BYTES));
    }

    /** The place is authenticated and not kept: the record decrypts only where it is given again. */
    public byte[] encrypt(byte[] place, byte[] plain) {
        if (writing == null || written == RECORDS_PER_KEY) {
            writing = run(StoreKey.random(SALT_BYTES));
            written = 0;
        }
        byte[] record = new byte[plain.length + OVERHEAD];
        ByteBuffer.wrap(record).put(writing.salt()).putShort((short) written++);
        try {
            encrypting.init(Cipher.ENCRYPT_MODE, writing.key(), nonceOf(record));
            encrypting.updateAAD(place);
            encrypting.doFinal(plain, 0, plain.length, record, HEADER_BYTES);
            return record;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM could not encrypt", e);
        }
    }

    /** Empty if the record was altered, or belongs to another place or store. */
    public Optional<byte[]> decrypt(byte[] place, byte[] record) {
        if (record.length < OVERHEAD) {
            return Optional.empty();
        }
        if (reading == null || !Arrays.equals(reading.salt(), 0, SALT_BYTES, record, 0, SALT_BYTES)) {
            reading = run(Arrays.copyOf(record, SALT_BYTES));
        }
        try {
            decrypting.init(Cipher.DECRYPT_MODE, reading.key(), nonceOf(record));
            decrypting.updateAAD(place);
            return Optional.of(decrypting.doFinal(record, HEADER_BYTES, record.length - HEADER_BYTES));
        } catch (AEADBadTagException e) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM could not decrypt", e);
        }
    }

    private Run run(byte[] salt) {
        return new Run(salt, new SecretKeySpec(keys.expand("records", salt), "AES"));
    }

    private static GCMParameterSpec nonceOf(byte[] record) {
        byte[] nonce = new byte[NONCE_BYTES];
        System.arraycopy(record, SALT_BYTES, nonce, NONCE_BYTES - Short.BYTES, Short.BYTES);
        return new GCMParameterSpec(TAG_BYTES * Byte.SIZE, nonce);
    }

    private static Cipher gcm() {
        try {
            return Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has AES-GCM", e);
        }
    }
}
