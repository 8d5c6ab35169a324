package mx.almoneda.gateway.doctor;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import mx.almoneda.gateway.mail.MailServer;
import mx.almoneda.gateway.mail.NotSentException;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Finding;

/** Opens a session with the mail server as the gateway would, and sends nothing. */
final class MailCheck {
    private static final String SUBJECT = "mail";

    /** For each reply. The gateway itself waits far longer, but here a person is waiting. */
    private static final Duration PATIENCE = Duration.ofSeconds(45);

    private MailCheck() {}

    static List<Finding> of(Settings settings) {
        if (settings.optional(Setting.MAIL_HOST).isEmpty()) {
            return List.of(Finding.warning(
                    SUBJECT,
                    "it is off, so nobody is mailed a notice, a result or word of an outage",
                    "set mail-host and mail-from"));
        }
        MailServer server = new MailServer(settings);
        try {
            server.probe(PATIENCE);
        } catch (NotSentException e) {
            return List.of(Finding.fault(SUBJECT, e.found(), e.mend()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
        String found = server.name() + " takes " + (server.signsIn() ? "the password and " : "") + "the sender";
        if (server.security() != MailServer.Security.NONE) {
            return List.of(Finding.ok(SUBJECT, found + ", over TLS with a certificate for its name"));
        }
        return List.of(
                isThisMachine(settings.text(Setting.MAIL_HOST))
                        ? Finding.ok(SUBJECT, found + ", on loopback")
                        : Finding.warning(
                                SUBJECT, found + ", across the network in the clear", "turn on mail-starttls"));
    }

    private static boolean isThisMachine(String host) {
        try {
            return InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }
}
