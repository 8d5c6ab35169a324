package mx.almoneda.gateway.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import mx.almoneda.gateway.FreePort;
import mx.almoneda.gateway.Ran;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.net.Authority;
import mx.almoneda.gateway.net.Authority.Issued;
import mx.almoneda.gateway.settings.SettingSources;
import mx.almoneda.gateway.store.Backend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command as a whole. It runs on whatever clock and disk the tests have, so {@link MachineTest} has those. */
class DoctorTest {
    private static final String SANDBOX = "sandbox = " + Sandbox.START;

    private final int fixPort = FreePort.find();
    private final int httpPort = FreePort.find();

    @TempDir
    Path folder;

    private Path settings(String... lines) throws IOException {
        return Files.writeString(
                folder.resolve("conf"),
                "data = %s%nfix-port = %d%nhttp-port = %d%n%s"
                        .formatted(folder.resolve("data"), fixPort, httpPort, String.join("\n", lines)));
    }

    private String doctor(String... lines) throws IOException {
        Ran ran = Ran.almoneda("doctor", "--config", settings(lines));
        long faults = ran.out().lines().filter(line -> line.startsWith("FAULT")).count();
        assertThat(ran.exits(faults == 0 ? 0 : 1))
                .containsPattern("\n" + faults + " faults?, \\d+ warnings?\n$")
                .doesNotContainPattern("(?m)^(FAULT|WARNING) .*\n(?! +to mend: \\w)")
                .doesNotContain("hunter2", "the check failed");
        return ran.out().replaceAll(" +", " ");
    }

    private Map<Path, String> contents() throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                contents.put(file, Files.isDirectory(file) ? "" : HexFormat.of().formatHex(Files.readAllBytes(file)));
            }
        }
        return contents;
    }

    @Test
    void itChangesNothingBeforeTheFirstStartOrAfterIt() throws IOException {
        Path settings = settings(SANDBOX);
        Map<Path, String> empty = contents();
        assertThat(doctor(SANDBOX))
                .contains("ok store: there is none", "disk sync: a sync takes", fixPort + " is free");
        assertThat(contents()).isEqualTo(empty);

        Sandbox.start(SettingSources.read(settings, Map.of("ALMONEDA_WARM_UP", "false")))
                .close();
        Map<Path, String> used = contents();
        assertThat(doctor(SANDBOX)).contains("ok store: the store at");
        assertThat(contents()).isEqualTo(used);
        assertThat(doctor()).contains("FAULT store: ", "is a sandbox store\n to mend: start it with --sandbox");
    }

    @Test
    void besideARunningGatewayItsPortsAreNoFault() throws IOException {
        Issued issued = new Authority(folder).issue("own", "DNS:subastas.example.com", 90);
        String[] lines = {SANDBOX, "http-tls-certificate = " + issued.certificate(), "http-tls-key = " + issued.key()};
        try (Sandbox running =
                Sandbox.start(SettingSources.read(settings(lines), Map.of("ALMONEDA_WARM_UP", "false")))) {
            assertThat(doctor(lines))
                    .contains(
                            "ok FIX port: 127.0.0.1:" + running.gateway().fixPort() + " is in use, and a gateway is",
                            "ok HTTP port: ",
                            "ok gateway: it takes bids",
                            "ok HTTP certificate: it matches its key",
                            " for subastas.example.com\n");

            running.gateway().engine().close();
            assertThat(doctor(lines)).contains("FAULT gateway: it takes no bids: the gateway is stopping");
        }
    }

    @Test
    void everyFaultIsToldInOneRun() throws IOException {
        Authority authority = new Authority(folder);
        Issued expired = authority.issue("expired", Authority.LOOPBACK, -1);
        Issued other = authority.issue("other", Authority.LOOPBACK, 90);
        try (ServerSocket squatter = new ServerSocket(fixPort, 1, InetAddress.getLoopbackAddress())) {
            assertThat(doctor(
                            "db = " + Backend.newSchema() + "mistyped&password=hunter2",
                            "fix-tls-certificate = " + expired.certificate(),
                            "fix-tls-key = " + expired.key(),
                            "http-tls-certificate = " + other.certificate(),
                            "http-tls-key = " + expired.key(),
                            "mail-host = 127.0.0.1",
                            "mail-port = " + FreePort.find(),
                            "mail-from = venue@example.com"))
                    .containsPattern("FAULT .*mistyped does not exist")
                    .containsPattern("FAULT mail: \\S+ takes no connection")
                    .contains(
                            "FAULT FIX certificate: it expired at",
                            "FAULT HTTP certificate: http-tls-key: the key is damaged, or is not that of",
                            "FAULT FIX port: 127.0.0.1:" + squatter.getLocalPort() + " is in use by another program",
                            "ok HTTP port")
                    .doesNotContain("disk sync:");
        }
    }

    @Test
    void risksAreWarnedOf() throws IOException {
        Authority authority = new Authority(folder);
        Issued soon = authority.issue("soon", Authority.LOOPBACK, 13);
        authority.openssl("req -x509 -key soon.key -subj /CN=nameless -days 90 -out nameless.pem");
        Path broken = Files.writeString(
                folder.resolve("broken.pem"),
                Files.readString(authority.file("nameless.pem")) + Files.readString(authority.certificate()));
        Files.setPosixFilePermissions(soon.key(), PosixFilePermissions.fromString("rw-r--r--"));
        String[] lines = {
            "fix-tls-certificate = " + soon.certificate(),
            "fix-tls-key = " + soon.key(),
            "http-tls-certificate = " + broken,
            "http-tls-key = " + soon.key(),
            "http-trusted-proxies = 0.0.0.0/0",
            "admin-password = hunter2"
        };

        assertThat(doctor(lines))
                .contains(
                        "WARNING FIX certificate: it expires at",
                        "WARNING HTTP certificate: it names no host",
                        "WARNING HTTP certificate: its chain is broken",
                        "WARNING proxies: every address is trusted",
                        "WARNING secrets: admin-password has fewer than 12",
                        "WARNING mail: it is off")
                .doesNotContain("chmod");
    }

    @Test
    void aMailServerIsSignedInToAndSentNothing() throws IOException {
        ServerSetup setup = new ServerSetup(FreePort.find(), "127.0.0.1", ServerSetup.PROTOCOL_SMTP);
        setup.setServerStartupTimeout(30_000);
        GreenMail server = new GreenMail(setup);
        server.start();
        try {
            server.setUser("venue@example.com", "venue", "hunter2");
            String mail = "mail-host = 127.0.0.1\nmail-port = %d\nmail-starttls = no\nmail-from = venue@example.com\n"
                            .formatted(setup.getPort())
                    + "mail-user = venue\nmail-password = hunter2";

            assertThat(doctor(mail)).containsPattern("ok mail: \\S+ takes the password and the sender, on loopback");
            assertThat(doctor(mail + "!")).containsPattern("FAULT mail: \\S+ answered 535 to the sign-in");
            assertThat(server.getReceivedMessages()).isEmpty();
        } finally {
            server.stop();
        }
    }

    @Test
    void aSettingThatStopsServeIsToldOnce() throws IOException {
        assertThat(doctor("http-host = 0.0.0.0")).containsOnlyOnce("http-host: beyond loopback");
        assertThat(Ran.almoneda("doctor", "--config", settings("fix-prot = 1")).exits(2))
                .contains("did you mean fix-port?");
    }
}
