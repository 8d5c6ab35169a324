package mx.almoneda.gateway.doctor;

import java.security.GeneralSecurityException;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.gateway.net.ListenAddress;
import mx.almoneda.gateway.net.ServerCertificate;
import mx.almoneda.gateway.store.Finding;

/** A port's certificate, as its clients will judge it. */
final class CertificateCheck {
    private CertificateCheck() {}

    static List<Finding> of(ListenAddress port, Instant now) {
        String subject = port.name() + " certificate";
        if (port.certificate().isEmpty()) {
            return List.of(
                    port.address().getAddress().isLoopbackAddress()
                            ? Finding.ok(subject, "there is none, and the port is on loopback")
                            : Finding.warning(
                                    subject,
                                    "there is none, so passwords and bids cross the network in the clear",
                                    "set " + port.setting("tls-certificate") + " and " + port.setting("tls-key")
                                            + ", unless the link to the proxy is private"));
        }
        ServerCertificate certificate = ServerCertificate.of(port);
        List<X509Certificate> chain = certificate.chain();
        List<String> hosts = hostsOf(chain.get(0));
        List<Finding> findings = new ArrayList<>(List.of(dates(subject, certificate, hosts, now)));
        if (hosts.isEmpty()) {
            findings.add(Finding.warning(
                    subject,
                    "it names no host, so browsers and clients that check the name refuse it",
                    "have one issued with a subjectAltName"));
        }
        if (IntStream.range(1, chain.size()).anyMatch(i -> !isIssuedBy(chain.get(i - 1), chain.get(i)))) {
            findings.add(Finding.warning(
                    subject,
                    "its chain is broken or out of order, which some clients refuse",
                    "follow each certificate in " + port.setting("tls-certificate") + " with its issuer's"));
        }
        return findings;
    }

    private static Finding dates(String subject, ServerCertificate certificate, List<String> hosts, Instant now) {
        String renew = "put a current one and its key in the same files; a running gateway takes them within seconds";
        Optional<String> invalid = certificate.whyInvalid(now);
        if (invalid.isPresent()) {
            return Finding.fault(subject, "it " + invalid.get(), renew);
        }
        String until = MexicoCity.format(certificate.expires());
        return certificate.expiresSoon(now)
                ? Finding.warning(subject, "it expires at " + until, renew)
                : Finding.ok(
                        subject,
                        "it matches its key, and is valid until " + until
                                + (hosts.isEmpty() ? "" : " for " + String.join(", ", hosts)));
    }

    private static List<String> hostsOf(X509Certificate certificate) {
        try {
            Collection<List<?>> names = certificate.getSubjectAlternativeNames();
            return names == null
                    ? List.of()
                    : names.stream()
                            .map(name -> name.get(1))
                            .filter(String.class::isInstance)
                            .map(String.class::cast)
                            .toList();
        } catch (CertificateParsingException e) {
            return List.of();
        }
    }

    private static boolean isIssuedBy(X509Certificate certificate, X509Certificate issuer) {
        try {
            certificate.verify(issuer.getPublicKey());
            return true;
        } catch (GeneralSecurityException e) {
            return false;
        }
    }
}
