package mx.almoneda.gateway.store.encryption;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyFileTest {
    private static final String FINGERPRINT = "3b29abdd1d7e9032";
    private static final String SECRET = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";
    private static final String LINE = "almoneda-store-key-1 " + FINGERPRINT + " " + SECRET;

    @TempDir
    Path folder;

    private KeyFile holding(byte[] bytes) throws IOException {
        return new KeyFile(Files.write(folder.resolve("key"), bytes));
    }

    @Test
    void aNewKeyIsItsOwnersAloneAndReplacesNothing() throws Exception {
        Path path = folder.resolve("key");
        String made = new KeyFile(path).create().fingerprint();

        assertThatThrownBy(new KeyFile(path)::create).hasMessageContaining("a new key goes to a new file");
        assertThat(new KeyFile(path).key().fingerprint()).isEqualTo(made);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                .isEqualTo("rw-------");
        assertThat(new KeyFile(folder.resolve("other")).create().fingerprint()).isNotEqualTo(made);
        assertThatThrownBy(new KeyFile(folder.resolve("none/key"))::create).hasMessageContaining("there is no folder");
    }

    @Test
    void aKeyThatWasTypedBackOrSavedByAnEditorIsTheSameKey() throws Exception {
        for (byte[] saved : List.of(
                LINE.getBytes(US_ASCII),
                ("\uFEFF" + LINE + "\r\n\r\n").getBytes(UTF_8),
                LINE.getBytes(UTF_16),
                LINE.getBytes(UTF_16LE),
                LINE.toUpperCase(Locale.ROOT).replace(' ', '\u00a0').getBytes(UTF_8),
                LINE.replaceAll("(\\p{XDigit}{8})", "$1\n\t").getBytes(US_ASCII))) {
            assertThat(holding(saved).key().fingerprint()).isEqualTo(FINGERPRINT);
        }
    }

    @Test
    void anyWrongOrMissingCharacterIsCalledDamageAndNoneIsQuoted() throws IOException {
        byte[] sound = LINE.getBytes(US_ASCII);
        for (int at = 0; at < sound.length; at++) {
            byte[] mistyped = sound.clone();
            mistyped[at] = (byte) (sound[at] == '7' ? '8' : '7');
            for (byte[] damaged : List.of(mistyped, Arrays.copyOf(sound, at))) {
                assertThatThrownBy(holding(damaged)::key)
                        .message()
                        .contains("is damaged")
                        .doesNotContainPattern("\\p{XDigit}{32}");
            }
        }
    }

    @Test
    void whatIsNoFileIsNamedUnlessItIsTheKeyItself() {
        assertThatThrownBy(new KeyFile(folder.resolve("none"))::key)
                .hasMessage("there is no key file " + folder.resolve("none"));
        assertThatThrownBy(new KeyFile(folder)::key).hasMessageStartingWith("cannot read the key file " + folder);
        assertThatThrownBy(new KeyFile(folder.resolve(LINE))::key)
                .hasMessage("give the name of the key's file, not the key");
    }

    @Test
    void aKeyThatWasReadOutlivesItsFile() throws Exception {
        KeyFile file = holding(LINE.getBytes(US_ASCII));
        file.key();
        Files.delete(file.path());

        assertThat(file.key().fingerprint()).isEqualTo(FINGERPRINT);
    }
}
