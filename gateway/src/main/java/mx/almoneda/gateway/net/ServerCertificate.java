package mx.almoneda.gateway.net;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.gateway.errors.BadInputException;

/** A port's certificate with its chain, and a key that is proven to be that certificate's. */
public final class ServerCertificate {
    /** How long before its end a certificate is reported. The alert in {@code config/alerts.yml} has the same. */
    public static final Duration NOTICE = Duration.ofDays(14);

    /** What the two files held at one moment. */
    record Files(ListenAddress port, Pem certificate, Pem key) {
        static Files of(ListenAddress port) {
            return new Files(
                    port,
                    naming(port, "tls-certificate", () -> read(port.certificate())),
                    naming(port, "tls-key", () -> read(port.key())));
        }

        private static Pem read(Optional<Path> file) {
            return Pem.read(file.orElseThrow());
        }

        boolean sameAs(Files other) {
            return certificate.sameAs(other.certificate) && key.sameAs(other.key);
        }
    }

    private final Files files;
    private final List<X509Certificate> chain;
    private final PrivateKey key;

    ServerCertificate(Files files) {
        ListenAddress port = files.port();
        this.files = files;
        chain = naming(port, "tls-certificate", files.certificate()::certificates);
        key = keyOf(chain.get(0))
                .orElseThrow(() -> new BadInputException(
                        chain.stream().anyMatch(later -> keyOf(later).isPresent())
                                ? port.setting("tls-certificate")
                                        + ": put the gateway's own certificate first in the file, and its issuers' after it"
                                : port.setting("tls-key")
                                        + ": the key is damaged, or is not that of the certificate in "
                                        + port.setting("tls-certificate")
                                        + "; give the key that it was requested with"));
    }

    /** That of a port with TLS. An error names the setting. */
    public static ServerCertificate of(ListenAddress port) {
        return new ServerCertificate(Files.of(port));
    }

    private static <T> T naming(ListenAddress port, String setting, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException e) {
            throw e.in(port.setting(setting));
        }
    }

    private Optional<PrivateKey> keyOf(X509Certificate certificate) {
        return naming(files.port(), "tls-key", () -> files.key().keyLike(certificate))
                .filter(found -> signsFor(found, certificate));
    }

    private static boolean signsFor(PrivateKey key, X509Certificate certificate) {
        try {
            Signature signature = Signature.getInstance(
                    switch (key.getAlgorithm()) {
                        case "RSA", "DSA" -> "SHA256with" + key.getAlgorithm();
                        case "EC" -> "SHA256withECDSA";
                        default -> key.getAlgorithm();
                    });
            if (key.getAlgorithm().equals("RSASSA-PSS")) {
                signature.setParameter(new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
            }
            signature.initSign(key);
            signature.update(certificate.getSignature());
            byte[] signed = signature.sign();
            signature.initVerify(certificate.getPublicKey());
            signature.update(certificate.getSignature());
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    Files files() {
        return files;
    }

    PrivateKey key() {
        return key;
    }

    /** Its own first. */
    public List<X509Certificate> chain() {
        return chain;
    }

    /** When the first of its chain does. */
    public Instant expires() {
        return chain.stream()
                .map(link -> link.getNotAfter().toInstant())
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Why a client that checks it would refuse it at this time, if it would. */
    public Optional<String> whyInvalid(Instant now) {
        Instant begins = chain.get(0).getNotBefore().toInstant();
        if (now.isBefore(begins)) {
            return Optional.of("is not valid until " + MexicoCity.format(begins));
        }
        if (!now.isAfter(expires())) {
            return Optional.empty();
        }
        boolean own = now.isAfter(chain.get(0).getNotAfter().toInstant());
        return Optional.of(
                (own ? "" : "has an issuer in its chain that ") + "expired at " + MexicoCity.format(expires()));
    }

    public boolean expiresSoon(Instant now) {
        return now.plus(NOTICE).isAfter(expires());
    }
}
