package mx.almoneda.gateway.mail;

import jakarta.mail.Session;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.net.Pem;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;

/** The SMTP server that the settings name, and how it is spoken to. */
public final class MailServer {
    /**
     * The longest wait that RFC 5321 (4.5.3.2) asks for. A server that is given up on while it scans a message delivers
     * it all the same, and then again at each retry.
     */
    static final Duration PATIENCE = Duration.ofMinutes(10);

    private static final Duration CONNECTING = Duration.ofSeconds(30);
    private static final int TLS_FROM_THE_START = 465;

    public enum Security {
        TLS,
        STARTTLS,
        NONE
    }

    private final Settings settings;
    private final Security security;
    private final Optional<SSLContext> trust;

    /** Refuses settings that cannot work. It contacts nothing. */
    public MailServer(Settings settings) {
        this(settings, securityOf(settings));
    }

    MailServer(Settings settings, Security security) {
        this.settings = settings;
        this.security = security;
        if (settings.optional(Setting.MAIL_FROM).isEmpty()) {
            throw new BadInputException("mail-host needs mail-from, the address that mail is sent from");
        }
        if (signsIn() != settings.optional(Setting.MAIL_PASSWORD).isPresent()) {
            throw new BadInputException("mail-user and mail-password go together; give both or neither");
        }
        try {
            trust = settings.optional(Setting.MAIL_TLS_TRUST)
                    .map(file -> Pem.read(Path.of(file)).trust());
        } catch (BadInputException e) {
            throw e.in(Setting.MAIL_TLS_TRUST.key());
        }
    }

    private static Security securityOf(Settings settings) {
        if (settings.number(Setting.MAIL_PORT) == TLS_FROM_THE_START) {
            return Security.TLS;
        }
        return settings.flag(Setting.MAIL_STARTTLS) ? Security.STARTTLS : Security.NONE;
    }

    public String name() {
        return host() + ":" + port();
    }

    public Security security() {
        return security;
    }

    public boolean signsIn() {
        return settings.optional(Setting.MAIL_USER).isPresent();
    }

    /** Goes as far as the sender's address, and sends nothing. */
    public void probe(Duration patience) throws NotSentException, InterruptedException {
        try (SmtpClient client = new SmtpClient(this, patience)) {
            client.offerSender();
        }
    }

    String host() {
        return settings.text(Setting.MAIL_HOST);
    }

    int port() {
        return settings.number(Setting.MAIL_PORT);
    }

    String from() {
        return settings.text(Setting.MAIL_FROM);
    }

    String domain() {
        return from().substring(from().indexOf('@') + 1);
    }

    Optional<String> user() {
        return settings.optional(Setting.MAIL_USER);
    }

    Optional<String> password() {
        return settings.optional(Setting.MAIL_PASSWORD);
    }

    Session session(Duration patience) {
        Properties smtp = new Properties();
        smtp.put("mail.smtp.from", from());
        smtp.put("mail.smtp.localhost", domain());
        smtp.put("mail.smtp.connectiontimeout", (int) Math.min(CONNECTING.toMillis(), patience.toMillis()));
        smtp.put("mail.smtp.timeout", (int) patience.toMillis());
        // A channel's reads end when their thread is interrupted.
        smtp.put("mail.smtp.usesocketchannels", true);
        smtp.put("mail.smtp.quitwait", false);
        smtp.put("mail.smtp.ssl.enable", security == Security.TLS);
        smtp.put("mail.smtp.starttls.required", security == Security.STARTTLS);
        smtp.put("mail.smtp.ssl.checkserveridentity", true);
        // After a failed handshake the library would try again, trusting the system's authorities.
        smtp.put("mail.smtp.socketFactory.fallback", false);
        trust.ifPresent(context -> smtp.put("mail.smtp.ssl.socketFactory", context.getSocketFactory()));
        smtp.put("mail.smtp.auth.mechanisms", "PLAIN LOGIN NTLM");
        smtp.put("mail.smtp.sasl.enable", true);
        return Session.getInstance(smtp);
    }
}
