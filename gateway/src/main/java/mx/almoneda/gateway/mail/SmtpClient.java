package mx.almoneda.gateway.mail;

import static mx.almoneda.gateway.mail.NotSentException.Kind.LETTER;
import static mx.almoneda.gateway.mail.NotSentException.Kind.SERVER;
import static mx.almoneda.gateway.mail.NotSentException.Kind.UNCONFIRMED;

import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.gateway.settings.MailAddress;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One thread's connection to the mail server. It opens when it is needed, again after a failure or a {@link #close}. */
final class SmtpClient implements AutoCloseable {
    private static final int FIRST_REFUSAL = 400;

    /** Replies that are about the connection or the sign-in, whatever the message (RFC 5321, RFC 4954). */
    private static final Set<Integer> ABOUT_THE_SESSION = Set.of(421, 454, 530, 534, 535, 538);

    private static final Set<Integer> WANTS_A_SIGN_IN = Set.of(530, 538);

    private final MailServer server;
    private final Duration patience;
    private @Nullable Session session;
    private @Nullable Connection connection;

    /** The reply that refused the present step, or zero. */
    private int refusal;

    private boolean handedOver;

    SmtpClient(MailServer server, Duration patience) {
        this.server = server;
        this.patience = patience;
    }

    void send(Letter letter, String address, String text) throws NotSentException, InterruptedException {
        String whose = "participant " + letter.participant();
        if (!MailAddress.isValid(address)) {
            throw new NotSentException(LETTER, "the address of " + whose + " is not one", "correct it");
        }
        Connection open = open();
        InternetAddress to = new InternetAddress();
        to.setAddress(address);
        try {
            open.sendMessage(message(letter, address, text), new Address[] {to});
        } catch (MessagingException e) {
            drop();
            if (refusal != 0 && !ABOUT_THE_SESSION.contains(refusal)) {
                throw new NotSentException(
                        LETTER,
                        server.name() + " answered " + refusal + " to a message for " + whose,
                        "check that address, and that the server relays for mail-from");
            }
            if (refusal == 0 && handedOver) {
                throw new NotSentException(
                        UNCONFIRMED,
                        server.name() + " took a message for " + whose + " and never confirmed it",
                        "it may arrive twice; see that server's log");
            }
            throw noSession(e);
        }
    }

    /** Has the server accept the sender's address, as it must before any message. */
    void offerSender() throws NotSentException, InterruptedException {
        try {
            open().issueCommand("MAIL FROM:<" + server.from() + ">", 250);
        } catch (MessagingException e) {
            drop();
            throw refusal == 0 || ABOUT_THE_SESSION.contains(refusal)
                    ? noSession(e)
                    : new NotSentException(
                            SERVER,
                            server.name() + " answered " + refusal + " to the sender " + server.from(),
                            "set mail-from to an address that the server lets this account send from");
        }
    }

    private Connection open() throws NotSentException, InterruptedException {
        refusal = 0;
        handedOver = false;
        if (connection != null) {
            return connection;
        }
        Connection fresh = new Connection();
        connection = fresh;
        try {
            fresh.connect(
                    server.host(),
                    server.port(),
                    server.user().orElse(null),
                    server.password().orElse(null));
        } catch (MessagingException e) {
            drop();
            throw noSession(e);
        }
        // The library would go on unsigned.
        if (server.signsIn() && !fresh.supportsExtension("AUTH") && !fresh.supportsExtension("AUTH=LOGIN")) {
            drop();
            throw offersNoSignIn();
        }
        refusal = 0;
        return fresh;
    }

    private Session session() {
        if (session == null) {
            session = server.session(patience);
        }
        return session;
    }

    private MimeMessage message(Letter letter, String address, String text) throws MessagingException {
        MimeMessage message = new MimeMessage(session()) {
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", "<" + letter.id() + "@" + server.domain() + ">");
            }
        };
        message.setHeader("From", server.from());
        message.setHeader("To", address);
        // A reader's program would decode "=?" and what follows it (RFC 2047).
        message.setSubject(Post.oneLine(letter.subject()).replace("=?", "= ?"), "UTF-8");
        message.setText(text, "UTF-8");
        message.setHeader("Content-Transfer-Encoding", "quoted-printable");
        message.setHeader(
                "Date",
                DateTimeFormatter.RFC_1123_DATE_TIME.format(
                        Instant.ofEpochMilli(letter.written()).atZone(MexicoCity.ZONE)));
        message.setHeader("Auto-Submitted", "auto-generated");
        return message;
    }

    private NotSentException noSession(MessagingException fault) {
        if (isFrom(fault, CertificateException.class)) {
            return badCertificate(fault);
        }
        if (isFrom(fault, SocketTimeoutException.class)) {
            return theServers("does not answer", "check mail-host and mail-port, and any firewall between");
        }
        if (isFrom(fault, SSLException.class)
                || String.valueOf(fault.getMessage()).startsWith("STARTTLS")) {
            return theServers(
                    "offers no TLS that the gateway can use",
                    "check mail-port; set mail-starttls = false only for a relay on this machine");
        }
        if (isFrom(fault, UnknownHostException.class)) {
            return theServers("cannot be found by its name", "correct mail-host");
        }
        if (WANTS_A_SIGN_IN.contains(refusal)) {
            return theServers("answered " + refusal, "check mail-user, mail-password and mail-starttls");
        }
        if (fault instanceof AuthenticationFailedException && refusal != 0) {
            return theServers("answered " + refusal + " to the sign-in", "check mail-user and mail-password");
        }
        if (String.valueOf(fault.getMessage()).startsWith("No authentication mechanisms")) {
            return offersNoSignIn();
        }
        return refusal != 0
                ? theServers("answered " + refusal, "see that server's log")
                : theServers("takes no connection, or drops it", "start it, or correct mail-host and mail-port");
    }

    private NotSentException badCertificate(MessagingException fault) {
        if (isFrom(fault, CertificateExpiredException.class) || isFrom(fault, CertificateNotYetValidException.class)) {
            return theServers(
                    "has a certificate that is not valid now", "have it renewed, or set this machine's clock");
        }
        return isFrom(fault, CertPathBuilderException.class) || isFrom(fault, CertPathValidatorException.class)
                ? theServers(
                        "has a certificate from an authority that is not trusted",
                        "give that authority's certificate in mail-tls-trust")
                : theServers("has a certificate for another name", "set mail-host to the name in its certificate");
    }

    private NotSentException offersNoSignIn() {
        return theServers(
                "offers no way to sign in that the gateway has",
                "turn on mail-starttls, or leave out mail-user and mail-password");
    }

    private NotSentException theServers(String found, String mend) {
        return new NotSentException(SERVER, server.name() + " " + found, mend);
    }

    private static boolean isFrom(Throwable fault, Class<? extends Throwable> cause) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause).anyMatch(cause::isInstance);
    }

    /** A failure that an interrupt caused is no news of the server. */
    private void drop() throws InterruptedException {
        close();
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    @Override
    public void close() {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (MessagingException e) {
            LoggerFactory.getLogger(SmtpClient.class).debug("the mail server left before QUIT");
        }
        connection = null;
    }

    /** Notes what the library's exceptions leave out. */
    private final class Connection extends SMTPTransport {
        Connection() {
            super(session(), null);
        }

        @Override
        protected int readServerResponse() throws MessagingException {
            int reply = super.readServerResponse();
            refusal = reply >= FIRST_REFUSAL && refusal == 0 ? reply : refusal;
            return reply;
        }

        /** SASL goes first, and only it has CRAM-MD5, which servers offer even where it cannot check their passwords. */
        @Override
        public synchronized String[] getSASLMechanisms() {
            return new String[] {hasPlainSignIn() ? "" : "CRAM-MD5"};
        }

        /** With none the library would name the user, which some servers take for a wish to act as another. */
        @Override
        public synchronized @Nullable String getAuthorizationId() {
            return hasPlainSignIn() ? "" : null;
        }

        private boolean hasPlainSignIn() {
            return supportsAuthentication("PLAIN") || supportsAuthentication("LOGIN");
        }

        @Override
        protected void finishData() throws IOException, MessagingException {
            handedOver = true;
            super.finishData();
        }
    }
}
