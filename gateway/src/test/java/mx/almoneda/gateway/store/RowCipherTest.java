package mx.almoneda.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import mx.almoneda.gateway.store.encryption.KeyFile;
import mx.almoneda.gateway.store.encryption.StoreCipher;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RowCipherTest {
    private static final byte[] NONE = {};
    private static RowCipher cipher;

    @BeforeAll
    static void open(@TempDir Path folder) throws Exception {
        Path key = Files.writeString(
                folder.resolve("key"),
                "almoneda-store-key-1 3b29abdd1d7e9032 000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f");
        String identity =
                "6465666768696a6b6c6d6e6f7071727322963b14adfb28659029b5db41d58bb9295b574bb860204aa246c667708cb390";
        cipher =
                new RowCipher(StoreCipher.open(new KeyFile(key).key(), identity).orElseThrow());
    }

    private static Object[] row(Table table, int n) {
        return table.columns().stream()
                .map(column -> switch (column.type()) {
                    case NUMBER -> (Object) (long) n;
                    case TEXT -> column.name() + n;
                    case BYTES -> new byte[] {(byte) n};
                })
                .toArray();
    }

    /** It pins the format. Python's cryptography package made these values, from HKDF and AESGCM. */
    @Test
    void aRowThatAnotherLibraryEncryptedIsRead() {
        String stream = "NlvOiOt3-cUAg4CAwRyEsw";
        byte[] record = HexFormat.of()
                .parseHex("c8c9cacbcccdcecfd0d1d2d3d4d5d6d70102f9b7d32354aa625c40a80a8ebce34081cd1c6942b6f559ad0cf0"
                        + "7eb8cda73b6a89ba156656941ad2cf3e822305b61f6c");

        assertThat(cipher.pseudonym(Table.JOURNAL, "Ñ")).isEqualTo(stream);
        assertThat(cipher.decrypt(Table.JOURNAL, new Object[] {7L, stream, NONE, NONE, record})
                        .orElseThrow())
                .containsExactly(7L, "Ñ", new byte[] {1}, new byte[] {2}, new byte[] {3});
    }

    @ParameterizedTest
    @EnumSource(value = Table.class, mode = EnumSource.Mode.MATCH_NONE, names = ".*_INDEX")
    void onlyNumbersAndStatesStayInViewAndNoCellCanBeExchanged(Table table) {
        Object[] row = row(table, 1);
        Object[] stored = cipher.encrypt(table, row);
        Object[] other = cipher.encrypt(table, row(table, 2));

        assertThat(cipher.decrypt(table, stored).orElseThrow()).containsExactly(row);
        for (int i = 0; i < row.length; i++) {
            if (!(row[i] instanceof Long) && !row[i].equals("state1")) {
                assertThat(stored[i]).isNotEqualTo(row[i]);
            }
            Object[] altered = stored.clone();
            altered[i] = Arrays.equals(NONE, other[i] instanceof byte[] bytes ? bytes : null) ? row[i] : other[i];
            assertThat(cipher.decrypt(table, altered))
                    .as(table.columns().get(i).name())
                    .isEmpty();
        }
    }

    @Test
    void aNameLooksDifferentInEachTable() {
        assertThat(Arrays.asList(Table.JOURNAL, Table.FIX_LOG, Table.AUCTIONS, Table.QUEUES, Table.META))
                .extracting(table -> cipher.pseudonym(table, "A"))
                .doesNotHaveDuplicates();
    }

    @Test
    void aRecordsSizeDoesNotCountItsBytes() {
        assertThat(IntStream.range(0, 64)
                        .mapToObj(size -> cipher.encrypt(Table.SNAPSHOT, new Object[] {1L, NONE, new byte[size]}))
                        .map(stored -> ((byte[]) stored[2]).length)
                        .distinct())
                .hasSize(3);
    }
}
