package mx.almoneda.gateway.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import mx.almoneda.gateway.Ran;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.net.ListenAddress;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.SettingSources;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Status 2 tells systemd not to try again, so it is for what no waiting will mend, and for nothing else. */
class ServeRefusalsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fix-port = 9000;http-port = 9000                             | fix-port and http-port are both 9000
            fix-host = 0.0.0.0                                           | fix-host: beyond loopback
            http-tls-key = CONF                                          | give both or neither
            mail-host = 127.0.0.1                                        | mail-host needs mail-from
            mail-host = 127.0.0.1;mail-from = a@b.mx;mail-user = a       | give both or neither
            mail-host = 127.0.0.1;mail-from = a@b.mx;mail-tls-trust = CONF | mail-tls-trust: the file holds no PEM
            """)
    void aSettingThatCannotWorkIsStatusTwoAndMakesNoStore(String lines, String cause) throws IOException {
        Path file = folder.resolve("conf");
        Files.writeString(file, lines.replace(";", "\n").replace("CONF", file.toString()));
        Settings read = SettingSources.read(file, Map.of()).with(Setting.DATA, folder.resolve("data"));
        Settings settings =
                lines.contains("-port") ? read : read.with(Setting.FIX_PORT, 0).with(Setting.HTTP_PORT, 0);

        assertThatThrownBy(() -> Sandbox.start(settings.with(Setting.WARM_UP, false)))
                .hasMessageContaining(cause)
                .matches(refusal -> ExitStatus.of((Exception) refusal) == 2);
        assertThat(folder.resolve("data")).doesNotExist();
    }

    @Test
    void anAdministratorsPasswordThatNoSignInTakesIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("conf"), "admin-password = " + "x".repeat(257));

        assertThat(Ran.almoneda("serve", "--config", file).exits(2)).contains("admin-password: nobody could sign in");
    }

    @Test
    void aPortInUseMayBeFreedButAPrivilegeOrAnAddressWillNotCome() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(
                            () -> Sandbox.start(Sandbox.settings(folder).with(Setting.HTTP_PORT, taken.getLocalPort())))
                    .hasMessageStartingWith("cannot listen for HTTP on 127.0.0.1:" + taken.getLocalPort())
                    .matches(refusal -> ExitStatus.of((Exception) refusal) == 1);
        }
        // Nothing is opened on these: the system's refusal is given.
        Settings open = Settings.defaults().with(Setting.ALLOW_PLAINTEXT, true);
        RuntimeException privileged = ListenAddress.http(open.with(Setting.HTTP_PORT, 443))
                .cannotListen(new BindException("Permission denied"));
        RuntimeException foreign = ListenAddress.fix(open.with(Setting.FIX_HOST, "2001:db8::1"))
                .cannotListen(new BindException("Cannot assign requested address"));

        assertThat(privileged).hasMessageEndingWith("give a port above 1023, or grant CAP_NET_BIND_SERVICE");
        assertThat(foreign).hasMessageEndingWith("which is not an address of this machine");
        assertThat(new int[] {ExitStatus.of(privileged), ExitStatus.of(foreign)})
                .containsOnly(2);
    }
}
