package mx.almoneda.gateway.net;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import javax.net.ssl.SSLSocket;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.net.Authority.Issued;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificatesTest {
    @TempDir
    static Path folder;

    private static Authority authority;
    private static Issued ec;
    private static Issued rsa;
    private static Issued expired;

    @BeforeAll
    static void issue() throws IOException {
        authority = new Authority(folder);
        ec = authority.issue("ec", Authority.LOOPBACK, 10);
        rsa = authority.issue("rsa", Authority.LOOPBACK, 90, "rsa:2048");
        expired = authority.issue("expired", Authority.LOOPBACK, -1);
        authority.issue("ed", Authority.LOOPBACK, 90, "ed25519");
        authority.issue("pss", Authority.LOOPBACK, 90, "rsa-pss -pkeyopt rsa_keygen_bits:1024");
        authority.openssl("genrsa -out other-rsa.key 1024");
        authority.openssl("pkey -in rsa.key -traditional -out rsa-old.key");
        authority.openssl("pkey -in ec.key -traditional -out ec-old.key");
        authority.openssl("ecparam -name prime256v1 -out parameters");
        authority.openssl("pkey -in ec.key -aes128 -passout pass:hunter2 -out locked.key");
        authority.openssl("pkey -in ec.key -traditional -aes128 -passout pass:hunter2 -out locked-old.key");
        authority.openssl("pkcs12 -export -in ec.pem -inkey ec.key -passout pass:hunter2 -out ec.pfx");
        authority.openssl("x509 -in ec.pem -outform DER -out ec.der");
        authority.openssl("x509 -in ec.pem -text -out described.pem");
        join("ec-parameters.key", "parameters", "ec-old.key");
        join("all.pem", "ec.key", "ec.pem", "ca.pem");
        join("reversed.pem", "ca.pem", "ec.pem");
        String text = Files.readString(ec.certificate());
        Files.writeString(authority.file("windows.pem"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        Files.writeString(authority.file("indented.pem"), text.indent(4));
        Files.writeString(authority.file("short.pem"), text + text.substring(0, 200));
        Files.writeString(authority.file("damaged.pem"), text.replaceFirst("\n.*\n", "\n"));
        Files.writeString(authority.file("empty.pem"), "");
    }

    private static void join(String name, String... parts) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String part : parts) {
            text.append(Files.readString(authority.file(part)));
        }
        Files.writeString(authority.file(name), text);
    }

    private static ServerCertificate read(String certificate, String key) {
        return ServerCertificate.of(ListenAddress.fix(Settings.defaults()
                .with(Setting.FIX_TLS_CERTIFICATE, authority.file(certificate))
                .with(Setting.FIX_TLS_KEY, authority.file(key))));
    }

    @ParameterizedTest
    @CsvSource({
        "ec.pem, ec.key, ec",
        "ec.pem, ec-old.key, ec",
        "ec.pem, ec-parameters.key, ec",
        "rsa.pem, rsa.key, rsa",
        "rsa.pem, rsa-old.key, rsa",
        "ed.pem, ed.key, ed",
        "pss.pem, pss.key, pss",
        "all.pem, all.pem, ec",
        "ec.der, ec.key, ec",
        "described.pem, ec.key, ec",
        "windows.pem, ec.key, ec",
        "indented.pem, ec.key, ec"
    })
    void aPairIsReadInEachFormThatItComesIn(String certificate, String key, String name) {
        assertThat(read(certificate, key).chain().get(0).getSubjectX500Principal())
                .hasToString("CN=" + name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ec.pem       | expired.key    | fix-tls-key: the key is damaged, or is not that of the certificate
            rsa.pem      | other-rsa.key  | fix-tls-key: the key is damaged, or is not that of the certificate
            rsa.pem      | ec-old.key     | fix-tls-key: the key is damaged, or is not that of the certificate
            ec.pem       | locked.key     | fix-tls-key: the key has a passphrase
            ec.pem       | locked-old.key | fix-tls-key: the key has a passphrase
            ec.pem       | ec.pem         | fix-tls-key: the file holds no PEM key
            ec.key       | ec.pem         | fix-tls-certificate: the file holds no PEM certificate
            ec.pfx       | ec.pfx         | fix-tls-certificate: the file holds no PEM certificate
            ec.csr       | ec.key         | fix-tls-certificate: the file holds no PEM certificate
            empty.pem    | ec.key         | fix-tls-certificate: the file holds no PEM certificate
            reversed.pem | ec.key         | fix-tls-certificate: put the gateway's own certificate first
            short.pem    | ec.key         | fix-tls-certificate: the file is cut short
            damaged.pem  | ec.key         | fix-tls-certificate: certificate 1 in the file is damaged
            """)
    void aPairThatCannotWorkIsRefusedByItsCause(String certificate, String key, String message) {
        assertThatThrownBy(() -> read(certificate, key))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aChainIsValidOnlyWhileAllOfItIs() throws IOException {
        join("stale-issuer.pem", "rsa.pem", "ec.pem");
        ServerCertificate chain = read("stale-issuer.pem", "rsa.key");
        Instant end = ec.x509().getNotAfter().toInstant();

        assertThat(chain.expires()).isEqualTo(end);
        assertThat(chain.whyInvalid(end)).isEmpty();
        assertThat(chain.whyInvalid(end.plusSeconds(1)).orElseThrow()).startsWith("has an issuer in its chain that");
        assertThat(chain.whyInvalid(Instant.EPOCH).orElseThrow()).startsWith("is not valid until");
        assertThat(chain.expiresSoon(end.minus(Duration.ofDays(14)))).isFalse();
        assertThat(chain.expiresSoon(end.minus(Duration.ofDays(13)))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"FIX_TLS_CERTIFICATE, FIX_TLS_KEY", "HTTP_TLS_CERTIFICATE, HTTP_TLS_KEY"})
    void anothersKeyStopsTheStartBeforeAStoreIsMade(Setting certificate, Setting key) {
        Settings settings = Sandbox.settings(folder.resolve("never"))
                .with(certificate, ec.certificate())
                .with(key, expired.key());

        assertThatThrownBy(() -> Sandbox.start(settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(key.key());
        assertThat(folder.resolve("never")).doesNotExist();
    }

    @Test
    void bothPortsTakeARenewalOnceItIsWholeAndNoSessionDrops() throws IOException {
        Path certificate = Files.copy(ec.certificate(), folder.resolve("live.pem"));
        Path key = Files.createSymbolicLink(folder.resolve("live.key"), ec.key());
        try (Sandbox sandbox = Sandbox.start(Sandbox.settings(folder.resolve("data"))
                .with(Setting.FIX_TLS_CERTIFICATE, certificate)
                .with(Setting.FIX_TLS_KEY, key)
                .with(Setting.HTTP_TLS_CERTIFICATE, certificate)
                .with(Setting.HTTP_TLS_KEY, key))) {
            sandbox.use(HttpClient.newBuilder().sslContext(authority.trust()).build());
            FixClient broker = FixClient.add(sandbox, "A", "A", false);
            broker.connect(authority.trust().getSocketFactory(), 0).logOn("");
            awaitBoth(
                    sandbox, "expiry_timestamp_seconds", ec.x509().getNotAfter().getTime() / 1000);

            Files.copy(rsa.certificate(), certificate, REPLACE_EXISTING);
            awaitBoth(sandbox, "files_unusable", 1);
            assertThat(served(sandbox)).containsOnly(ec.x509());

            Files.delete(key);
            Files.createSymbolicLink(key, rsa.key());
            awaitBoth(sandbox, "files_unusable", 0);
            awaitBoth(
                    sandbox,
                    "expiry_timestamp_seconds",
                    rsa.x509().getNotAfter().getTime() / 1000);
            assertThat(served(sandbox)).containsOnly(rsa.x509());

            Files.copy(expired.certificate(), certificate, REPLACE_EXISTING);
            Files.delete(key);
            Files.createSymbolicLink(key, expired.key());
            awaitBoth(sandbox, "files_unusable", 1);
            assertThat(served(sandbox)).containsOnly(rsa.x509());
            broker.ask("1", "112=STILL").require("35=0|112=STILL");
            broker.logOut();
        }
    }

    private static void awaitBoth(Sandbox sandbox, String metric, long value) {
        String ending = "} " + (double) value;
        Patience.until(
                metric + " is " + value,
                () -> sandbox.gateway()
                                .engine()
                                .metrics()
                                .scrape()
                                .lines()
                                .filter(line ->
                                        line.startsWith("almoneda_certificate_" + metric) && line.endsWith(ending))
                                .count()
                        == 2);
    }

    private static List<Certificate> served(Sandbox sandbox) {
        return List.of(
                served(sandbox.gateway().fixPort()), served(sandbox.gateway().httpPort()));
    }

    private static Certificate served(int port) {
        try (SSLSocket socket = (SSLSocket) authority.trust().getSocketFactory().createSocket("127.0.0.1", port)) {
            return socket.getSession().getPeerCertificates()[0];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
