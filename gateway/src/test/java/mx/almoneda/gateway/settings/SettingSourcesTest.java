package mx.almoneda.gateway.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import mx.almoneda.gateway.errors.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingSourcesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fix-port = 1",
                "FIX_PORT=1",
                "Fix.Port : 1",
                "fixPort\t=\t1\t# why",
                " fix port = \"1\" # why",
                "ALMONEDA_FIX_PORT='1'",
                "fix-port\u00a0= “1”\u200b",
                "; why\r\rfix-port = 1\r"
            })
    void aSettingIsReadHoweverItWasTyped(String line) throws IOException {
        assertThat(read(line, Map.of()).number(Setting.FIX_PORT)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void aFileIsReadHoweverItWasSaved(Charset charset, boolean marked) throws IOException {
        Path file = Files.writeString(
                folder.resolve("conf"),
                (marked ? "\ufeff" : "") + "data = C:\\años\\#1\r\nlog-json = Yes\r\n",
                charset);
        Settings settings = SettingSources.read(file, Map.of());

        assertThat(settings.text(Setting.DATA)).isEqualTo("C:\\años\\#1");
        assertThat(settings.flag(Setting.LOG_JSON)).isTrue();
    }

    @Test
    void aSettingThatItselfNamesAFileKeepsThePath() throws IOException {
        String key = Files.writeString(folder.resolve("key"), "a key").toString();

        assertThat(read("store-key-file = " + key, Map.of()).text(Setting.STORE_KEY_FILE))
                .isEqualTo(key);
        assertThat(read("", Map.of("ALMONEDA_STORE_KEY_FILE", key)).text(Setting.STORE_KEY_FILE))
                .isEqualTo(key);
    }

    @Test
    void anInstantMayHaveASpaceAndABareOffset() throws IOException {
        assertThat(read("sandbox = 2027-01-11 09:00:00-0600", Map.of()).sandbox())
                .contains(Instant.parse("2027-01-11T15:00:00Z"));
    }

    @Test
    void theEnvironmentBeatsTheFileUnlessItsVariableIsEmpty() throws IOException {
        Settings settings = read(
                "fix-port = 1\nhttp-port = 2\ndb = jdbc:postgresql:x",
                Map.of("ALMONEDA_FIX_PORT", "3", "ALMONEDA_HTTP_PORT", "", "ALMONEDA_DATA", "here"));

        assertThat(settings.number(Setting.FIX_PORT)).isEqualTo(3);
        assertThat(settings.number(Setting.HTTP_PORT)).isEqualTo(2);
        assertThat(settings.optional(Setting.DB)).isEmpty();
        assertThat(SettingSources.read(
                                null,
                                Map.of("ALMONEDA_CONFIG", folder.resolve("conf").toString()))
                        .number(Setting.FIX_PORT))
                .isEqualTo(1);
    }

    @Test
    void aSecretIsKeptExactlyFromAFileAVariableOrQuotes() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), " a # \"b\"\r\n");
        Settings settings = read(
                "mail-password-file = " + secret + "\nadmin-password = 'c #d'",
                Map.of("ALMONEDA_DB_PASSWORD_FILE", secret.toString()));

        assertThat(settings.text(Setting.MAIL_PASSWORD))
                .isEqualTo(" a # \"b\"")
                .isEqualTo(settings.text(Setting.DB_PASSWORD));
        assertThat(settings.text(Setting.ADMIN_PASSWORD)).isEqualTo("c #d");
        assertThat(read("", Map.of("ALMONEDA_ADMIN_PASSWORD", "#")).text(Setting.ADMIN_PASSWORD))
                .isEqualTo("#");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            fix-prot = 1                   | there is no setting fix-prot; did you mean fix-port?
            colour = hunter2               | there is no setting colour; config/almoneda.conf lists them all
            fix-port = hunter2             | fix-port: give a port from 0 to 65535
            db = mysql://u:hunter2@h       | db: give a URL such as
            hunter2                        | write a setting as name = value
            hunter2==                      | there is no such setting
            mail-password hunter2=x        | there is no such setting
            mail-password = hunter2 #x     | mail-password: put the value in quotes
            mail-password = "hunter2       | mail-password: close the quotation mark
            mail-password-file = hunter2   | mail-password-file: give a file that can be read
            mail-host = smtp://hunter2     | mail-host: give a host's name or address alone
            mail-host = hunter2:587        | mail-host: give a host's name or address alone
            mail-port = 0                  | mail-port: give a port from 1 to 65535
            fix-tls-key = .                | fix-tls-key: give a file that can be read
            http-trusted-proxies = hunter2 | http-trusted-proxies: give IP addresses or ranges
            http-trusted-proxies = ::1/129 | http-trusted-proxies: give IP addresses or ranges
            http-trusted-proxies = 10.1/16 | http-trusted-proxies: give IP addresses or ranges
            http.port = 2                  | http-port is already set by
            """)
    void aWrongLineIsRefusedByPlaceWithoutItsValue(String line, String message) {
        assertThatThrownBy(() -> read("http-port = 1\n" + line, Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("conf, line 2: " + message)
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            127.0.0.1                | 127.0.0.1   | 127.0.0.2
            ::1,127.1.2.3/23;        | 127.1.3.255 | 127.1.4.0
            localhost                | ::1         | ::2
            127.0.0.1 fd00:ab::/32   | fd00:ab::9  | fd00:ac::9
            0.0.0.0/0                | 127.0.0.1   | ::1
            """)
    void aListOfRangesHoldsItsOwnAddressesAlone(String ranges, String in, String out) throws IOException {
        InetAddress inside = InetAddress.getByName(in);
        InetAddress outside = InetAddress.getByName(out);

        assertThat(read("http-trusted-proxies = " + ranges, Map.of()).addressRanges(Setting.HTTP_TRUSTED_PROXIES))
                .anyMatch(range -> range.contains(inside))
                .noneMatch(range -> range.contains(outside));
    }

    @Test
    void anUnknownVariableIsRefusedOnlyIfItIsNearlyASetting() throws IOException {
        assertThatThrownBy(() -> read("", Map.of("ALMONEDA_FIX_PROT", "1")))
                .hasMessage("ALMONEDA_FIX_PROT: there is no such setting; did you mean ALMONEDA_FIX_PORT?");
        assertThat(read("", Map.of("ALMONEDA_PASSWORD", "x", "ALMONEDA_NO_BUILD", "1", "ALMONEDA_SERVICE_HOST", "x"))
                        .optional(Setting.DB_PASSWORD))
                .isEmpty();
    }

    @Test
    void theSampleFileShowsEverySettingAtItsDefault() throws IOException {
        Path sample = Path.of(System.getProperty("almoneda.root"), "config", "almoneda.conf");
        Path uncommented = Files.writeString(
                folder.resolve("conf"), Files.readString(sample).replaceAll("(?m)^#(?=[a-z])", ""));

        assertThat(SettingsFile.read(sample)).isEmpty();
        assertThat(SettingsFile.read(uncommented))
                .map(line -> line.name() + "=" + line.value())
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(Setting.values())
                        .map(setting -> setting.key() + "=" + setting.usual())
                        .toList());
    }

    private Settings read(String text, Map<String, String> environment) throws IOException {
        return SettingSources.read(Files.writeString(folder.resolve("conf"), text), environment);
    }
}
