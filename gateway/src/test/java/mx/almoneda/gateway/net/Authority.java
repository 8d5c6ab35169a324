package mx.almoneda.gateway.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import mx.almoneda.gateway.Installed;

/** A certificate authority of a test's own, which works in a folder with OpenSSL, as an operator would. */
public final class Authority {
    public static final String LOOPBACK = "IP:127.0.0.1";

    private static final String EC = "ec -pkeyopt ec_paramgen_curve:P-256";

    public record Issued(Path certificate, Path key) {
        public X509Certificate x509() {
            return Pem.read(certificate).certificates().get(0);
        }
    }

    private final Path folder;

    public Authority(Path parent) throws IOException {
        folder = Files.createTempDirectory(parent, "authority");
        openssl("req -x509 -nodes -days 3650 -subj /CN=" + folder.getFileName() + " -keyout ca.key -out ca.pem -newkey "
                + EC);
    }

    public Path certificate() {
        return folder.resolve("ca.pem");
    }

    public SSLContext trust() {
        return Pem.read(certificate()).trust();
    }

    /** For a host, given as {@code IP:…} or {@code DNS:…}. With fewer days than none it has expired. */
    public Issued issue(String name, String host, int days) {
        return issue(name, host, days, EC);
    }

    public Issued issue(String name, String host, int days, String kindOfKey) {
        openssl("req -nodes -subj /CN=%1$s -keyout %1$s.key -out %1$s.csr -newkey %2$s".formatted(name, kindOfKey));
        try {
            Files.writeString(folder.resolve("names"), "subjectAltName=" + host);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        openssl(
                "x509 -req -in %1$s.csr -out %1$s.pem -days %2$d -extfile names -CA ca.pem -CAkey ca.key -CAcreateserial"
                        .formatted(name, days));
        return new Issued(file(name + ".pem"), file(name + ".key"));
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    public void openssl(String arguments) {
        try {
            Process process = new ProcessBuilder(Stream.concat(
                                    Stream.of(Installed.OPENSSL.file().toString()), Stream.of(arguments.split(" ")))
                            .toList())
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.onExit().join().exitValue()).as(said).isZero();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
