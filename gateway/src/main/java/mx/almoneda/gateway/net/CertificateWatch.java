package mx.almoneda.gateway.net;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.X509KeyManager;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.metrics.Metrics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a renewed certificate as soon as its files are whole, and tells of one that nears its end. It compares their
 * contents, since a renewal may swap a link or keep a file's time.
 */
public final class CertificateWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CertificateWatch.class);
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final Duration REMINDER = Duration.ofDays(1);

    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("certificates", true));
    private final Metrics metrics;
    private final Clock clock;

    public CertificateWatch(Metrics metrics, Clock clock) {
        this.metrics = metrics;
        this.clock = clock;
    }

    /**
     * The keys of a port, if it has TLS. An expired certificate does not stop a start: the other port, and clients that
     * pin this one, can still bid.
     */
    public Optional<X509KeyManager> follow(ListenAddress port) {
        return port.certificate().map(file -> {
            Followed followed = new Followed(port);
            followed.report();
            thread.scheduleWithFixedDelay(followed::look, PERIOD.toMillis(), PERIOD.toMillis(), TimeUnit.MILLISECONDS);
            return followed.keys;
        });
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    private final class Followed {
        private final ListenAddress port;
        private final RenewableKeys keys;

        /** A pipe can be read only once. */
        private final boolean rereadable;

        private int failedLooks;
        private Instant nextReminder = Instant.MIN;

        Followed(ListenAddress port) {
            this.port = port;
            keys = new RenewableKeys(ServerCertificate.of(port));
            rereadable = Files.isRegularFile(port.certificate().orElseThrow())
                    && Files.isRegularFile(port.key().orElseThrow());
        }

        void look() {
            try {
                if (rereadable) {
                    renew(ServerCertificate.Files.of(port));
                }
                failedLooks = 0;
            } catch (RuntimeException e) {
                failedLooks++;
                // One look may fall between the writing of the two files.
                if (failedLooks == 2 && !thread.isShutdown()) {
                    LOG.error(
                            "{} keeps the certificate that it has: {}",
                            port.name(),
                            e instanceof BadInputException ? e.getMessage() : Faults.describe(e));
                }
            }
            report();
        }

        private void renew(ServerCertificate.Files files) {
            if (files.sameAs(keys.newest().files())) {
                return;
            }
            ServerCertificate renewed = new ServerCertificate(files);
            renewed.whyInvalid(clock.instant()).ifPresent(why -> {
                throw new BadInputException(port.setting("tls-certificate") + ": the new one " + why);
            });
            keys.take(renewed);
            nextReminder = Instant.MIN;
            LOG.info("{} has a new certificate, valid until {}", port.name(), MexicoCity.format(renewed.expires()));
        }

        void report() {
            ServerCertificate certificate = keys.newest();
            Instant now = clock.instant();
            metrics.certificate(port.name().toLowerCase(Locale.ROOT), certificate.expires(), failedLooks >= 2);
            Optional<String> invalid = certificate.whyInvalid(now);
            if (now.isBefore(nextReminder) || (invalid.isEmpty() && !certificate.expiresSoon(now))) {
                return;
            }
            nextReminder = now.plus(REMINDER);
            if (invalid.isPresent()) {
                LOG.error("the certificate of {} {}, so clients refuse it", port.name(), invalid.get());
            } else {
                LOG.warn(
                        "the certificate of {} expires at {}; put a renewed one in its files",
                        port.name(),
                        MexicoCity.format(certificate.expires()));
            }
        }
    }
}
