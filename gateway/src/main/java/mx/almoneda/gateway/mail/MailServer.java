package mx.almoneda.gateway.mail;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.ext.mail.LoginOption;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.SMTPException;
import io.vertx.ext.mail.StartTLSOptions;
import java.io.Serial;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.settings.MailAddress;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;

/** The SMTP server that the settings name. */
final class MailServer implements AutoCloseable {
    private static final int TLS_FROM_THE_START = 465;
    private static final int SILENCE_SECONDS = 30;

    /** Replies that are about the connection or the sign-in, whatever the message (RFC 5321, RFC 4954). */
    private static final Set<Integer> ABOUT_THE_SESSION = Set.of(421, 454, 530, 534, 535, 538);

    /** Its message is fit for the log: a server's own words, which could quote the letter, are not in it. */
    static final class NotSentException extends Exception {
        @Serial
        private static final long serialVersionUID = 1L;

        private final boolean theServers;

        NotSentException(String why, boolean theServers) {
            super(why, null, false, false);
            this.theServers = theServers;
        }

        /** Whether any other letter would have failed too. */
        boolean isTheServers() {
            return theServers;
        }
    }

    private final String from;
    private final String domain;
    private final String name;
    private final Vertx vertx;
    private final MailClient client;

    MailServer(Settings settings) {
        from = settings.optional(Setting.MAIL_FROM)
                .orElseThrow(
                        () -> new BadInputException("mail-host needs mail-from, the address that mail is sent from"));
        domain = from.substring(from.indexOf('@') + 1);
        name = settings.text(Setting.MAIL_HOST) + ":" + settings.number(Setting.MAIL_PORT);
        boolean signsIn = settings.optional(Setting.MAIL_USER).isPresent();
        if (signsIn != settings.optional(Setting.MAIL_PASSWORD).isPresent()) {
            throw new BadInputException("mail-user and mail-password go together; give both or neither");
        }
        boolean tls = settings.number(Setting.MAIL_PORT) == TLS_FROM_THE_START;
        MailConfig config = new MailConfig(settings.text(Setting.MAIL_HOST), settings.number(Setting.MAIL_PORT))
                .setSsl(tls)
                .setStarttls(
                        !tls && settings.flag(Setting.MAIL_STARTTLS)
                                ? StartTLSOptions.REQUIRED
                                : StartTLSOptions.DISABLED)
                .setHostnameVerificationAlgorithm("HTTPS")
                .setLogin(signsIn ? LoginOption.REQUIRED : LoginOption.DISABLED)
                .setAuthMethods("PLAIN LOGIN CRAM-MD5 NTLM")
                .setUsername(settings.text(Setting.MAIL_USER))
                .setPassword(settings.text(Setting.MAIL_PASSWORD))
                .setOwnHostname(domain)
                .setPipelining(false)
                .setKeepAliveTimeout(5)
                .setConnectTimeout(SILENCE_SECONDS * 1000)
                .setIdleTimeout(SILENCE_SECONDS);
        vertx = Vertx.vertx(new VertxOptions()
                .setEventLoopPoolSize(1)
                .setUseDaemonThread(true)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
        client = MailClient.create(vertx, config);
    }

    void send(Letter letter, String address, String text) throws NotSentException, InterruptedException {
        if (!MailAddress.isValid(address)) {
            throw new NotSentException("the address of participant " + letter.participant() + " is not one", false);
        }
        MailMessage message = new MailMessage()
                .setFrom(from)
                .setTo(address)
                // A reader's program would decode "=?" and what follows it (RFC 2047).
                .setSubject(Correspondence.oneLine(letter.subject()).replace("=?", "= ?"))
                .setText(text)
                .addHeader("Message-ID", "<" + letter.id() + "@" + domain + ">")
                .addHeader(
                        "Date",
                        DateTimeFormatter.RFC_1123_DATE_TIME.format(
                                Instant.ofEpochMilli(letter.written()).atZone(MexicoCity.ZONE)))
                .addHeader("Auto-Submitted", "auto-generated");
        try {
            client.sendMail(message)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .get(4L * SILENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw notSent(letter, requireNonNull(e.getCause()));
        } catch (TimeoutException e) {
            throw new NotSentException(name + " does not answer", true);
        }
    }

    private NotSentException notSent(Letter letter, Throwable fault) {
        if (fault instanceof SMTPException reply) {
            boolean theServers = ABOUT_THE_SESSION.contains(reply.getReplyCode());
            return new NotSentException(
                    name + " answered " + reply.getReplyCode()
                            + (theServers
                                    ? "; check mail-user, mail-password and mail-starttls"
                                    : " to a message for participant " + letter.participant()),
                    theServers);
        }
        if (fault instanceof SSLException || String.valueOf(fault.getMessage()).contains("STARTTLS")) {
            return new NotSentException(name + " offers no TLS with a trusted certificate; see mail-starttls", true);
        }
        return new NotSentException(
                "no session with " + name + " (" + fault.getClass().getSimpleName() + ")", true);
    }

    @Override
    public void close() {
        client.close()
                .eventually(vertx::close)
                .toCompletionStage()
                .toCompletableFuture()
                .orTimeout(2, TimeUnit.SECONDS)
                .exceptionally(late -> null)
                .join();
    }
}
