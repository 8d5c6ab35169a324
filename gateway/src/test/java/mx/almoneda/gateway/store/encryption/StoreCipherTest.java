package mx.almoneda.gateway.store.encryption;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StoreCipherTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final byte[] PLACE = {1};
    private static final byte[] PLAIN = {2, 3};

    private final StoreKey key = StoreKey.generate();
    private final StoreCipher cipher = StoreCipher.create(key);

    @Test
    void keysAreDerivedAsInTheFirstCaseOfRfc5869() {
        Hkdf hkdf = new Hkdf(HEX.parseHex("000102030405060708090a0b0c"), HEX.parseHex("0b".repeat(22)));

        assertThat(HEX.formatHex(hkdf.expand("", HEX.parseHex("f0f1f2f3f4f5f6f7f8f9"))))
                .isEqualTo("3cb25f25faacd57a90434f64d0362f2a2d2d0a90cf1a5a4c5db02d56ecc4c5bf");
    }

    @Test
    void noKeyAndNonceComeTwiceHoweverLongOrOftenAStoreIsWritten() {
        StoreCipher restarted = StoreCipher.open(key, cipher.identity()).orElseThrow();
        Set<String> saltsAndCounters = new HashSet<>();
        byte[] record = restarted.encrypt(PLACE, PLAIN);
        saltsAndCounters.add(HEX.formatHex(record, 0, 18));
        for (int i = 0; i <= StoreCipher.RECORDS_PER_KEY; i++) {
            record = cipher.encrypt(PLACE, PLAIN);
            saltsAndCounters.add(HEX.formatHex(record, 0, 18));
        }

        assertThat(saltsAndCounters.size()).isEqualTo(StoreCipher.RECORDS_PER_KEY + 2);
        assertThat(restarted.decrypt(PLACE, record)).contains(PLAIN);
    }

    @Test
    void noByteOfARecordCanBeChangedOrCutOff() {
        byte[] record = cipher.encrypt(PLACE, PLAIN);
        for (int at = 0; at < record.length; at++) {
            byte[] altered = record.clone();
            altered[at] ^= 1;
            assertThat(cipher.decrypt(PLACE, altered)).isEmpty();
            assertThat(cipher.decrypt(PLACE, Arrays.copyOf(record, at))).isEmpty();
        }
        assertThat(cipher.decrypt(PLACE, record)).contains(PLAIN);
    }

    @Test
    void storesUnderOneKeyShareNothing() {
        StoreCipher other = StoreCipher.create(key);

        assertThat(other.decrypt(PLACE, cipher.encrypt(PLACE, PLAIN))).isEmpty();
        assertThat(other.pseudonym(PLAIN)).isNotEqualTo(cipher.pseudonym(PLAIN));
        assertThat(StoreCipher.open(StoreKey.generate(), cipher.identity())).isEmpty();
    }
}
