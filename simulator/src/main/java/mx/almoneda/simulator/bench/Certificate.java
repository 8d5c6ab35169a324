package mx.almoneda.simulator.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Map;
import java.util.UUID;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Sandbox;

/** A self-signed certificate that the JDK's keytool makes: the settings that serve it on the FIX port, and a client that trusts it. */
record Certificate(Map<String, String> settings, SSLContext trusting) {
    private static final String ALIAS = "bench";

    static Certificate in(Path folder) {
        Path store = folder.resolve("tls" + Sandbox.tag());
        String password = UUID.randomUUID().toString();
        try {
            new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "keytool")
                                    .toString(),
                            "-genkeypair",
                            "-keyalg",
                            "EC",
                            "-alias",
                            ALIAS,
                            "-dname",
                            "CN=localhost",
                            "-validity",
                            "365",
                            "-storepass",
                            password,
                            "-keystore",
                            store.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .onExit()
                    .join();
            KeyStore keys = KeyStore.getInstance(store.toFile(), password.toCharArray());
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(keys);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return new Certificate(
                    Map.of(
                            "ALMONEDA_FIX_TLS_CERTIFICATE",
                                    pem(
                                            store + ".crt",
                                            "CERTIFICATE",
                                            keys.getCertificate(ALIAS).getEncoded()),
                            "ALMONEDA_FIX_TLS_KEY",
                                    pem(
                                            store + ".key",
                                            "PRIVATE KEY",
                                            keys.getKey(ALIAS, password.toCharArray())
                                                    .getEncoded())),
                    context);
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new FailedException("cannot make a certificate with keytool", e);
        }
    }

    private static String pem(String file, String label, byte[] content) throws IOException {
        return Files.writeString(
                        Path.of(file),
                        "-----BEGIN " + label + "-----\n"
                                + Base64.getMimeEncoder().encodeToString(content) + "\n-----END " + label + "-----\n")
                .toString();
    }
}
