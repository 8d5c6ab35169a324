package mx.almoneda.gateway.net;

import io.vertx.core.net.impl.pkcs1.PrivateKeyParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.KeySpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.files.Source;

/** The text of a PEM file (RFC 7468). What lies between its blocks is ignored, and no error quotes any of it. */
public final class Pem {
    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern BEGIN = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----");

    private record Block(String label, String base64) {
        byte[] bytes() {
            return Base64.getMimeDecoder().decode(base64);
        }
    }

    private final String text;

    private Pem(String text) {
        this.text = text;
    }

    /** A file of DER certificates is read as if it were PEM. */
    public static Pem read(Path file) {
        try (Reader reader = Source.of(file, MAX_BYTES).text()) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return BEGIN.matcher(text.getBuffer()).find() ? new Pem(text.toString()) : fromDer(file);
        } catch (CharacterCodingException binary) {
            return fromDer(file);
        } catch (IOException e) {
            throw Source.unreadable(e);
        }
    }

    private static Pem fromDer(Path file) {
        StringBuilder text = new StringBuilder();
        try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                text.append("-----BEGIN CERTIFICATE-----")
                        .append(Base64.getEncoder().encodeToString(certificate.getEncoded()))
                        .append("-----END CERTIFICATE-----");
            }
            return new Pem(text.toString());
        } catch (IOException | GeneralSecurityException noCertificates) {
            return new Pem("");
        }
    }

    private List<Block> blocks(String labelEnd) {
        List<Block> blocks = new ArrayList<>();
        for (MatchResult begin : BEGIN.matcher(text).results().toList()) {
            int end = text.indexOf("-----", begin.end());
            if (!text.startsWith("-----END " + begin.group(1) + "-----", end)) {
                throw new BadInputException("the file is cut short; copy it again, with its END line");
            }
            if (begin.group(1).endsWith(labelEnd)) {
                blocks.add(new Block(begin.group(1), text.substring(begin.end(), end)));
            }
        }
        return blocks;
    }

    /** One or more, in the file's order. */
    public List<X509Certificate> certificates() {
        List<X509Certificate> found = new ArrayList<>();
        for (Block block : blocks("CERTIFICATE")) {
            try {
                found.add((X509Certificate) CertificateFactory.getInstance("X.509")
                        .generateCertificate(new ByteArrayInputStream(block.bytes())));
            } catch (GeneralSecurityException | IllegalArgumentException e) {
                throw new BadInputException("certificate " + (found.size() + 1) + " in the file is damaged");
            }
        }
        if (found.isEmpty()) {
            throw new BadInputException("the file holds no PEM certificate, which starts with BEGIN CERTIFICATE;"
                    + " openssl pkcs12 converts a .pfx or .p12, and openssl pkcs7 a .p7b");
        }
        return found;
    }

    /** A client's TLS, which trusts these certificates and no others. */
    public SSLContext trust() {
        try {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (X509Certificate certificate : certificates()) {
                store.setCertificateEntry("trusted-" + store.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has TLS", e);
        }
    }

    /** The file's key, if it is a whole one of the certificate's kind. It may still be another certificate's. */
    Optional<PrivateKey> keyLike(X509Certificate certificate) {
        Block block = blocks("PRIVATE KEY").stream()
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "the file holds no PEM key, which starts with BEGIN PRIVATE KEY; openssl pkey converts one"));
        if (block.label().startsWith("ENCRYPTED") || block.base64().contains("Proc-Type:")) {
            throw new BadInputException(
                    "the key has a passphrase; write it without one: openssl pkey -in OLD -out NEW");
        }
        try {
            // The JDK reads PKCS #8 alone, and OpenSSL still writes the two older forms.
            KeySpec key =
                    switch (block.label()) {
                        case "RSA PRIVATE KEY" -> PrivateKeyParser.getRSAKeySpec(block.bytes());
                        case "EC PRIVATE KEY" -> PrivateKeyParser.getECKeySpec(block.bytes());
                        default -> new PKCS8EncodedKeySpec(block.bytes());
                    };
            return Optional.of(KeyFactory.getInstance(certificate.getPublicKey().getAlgorithm())
                    .generatePrivate(key));
        } catch (GeneralSecurityException | RuntimeException damagedOrOfAnotherKind) {
            return Optional.empty();
        }
    }

    boolean sameAs(Pem other) {
        return text.equals(other.text);
    }
}
