package mx.almoneda.gateway.mail;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.store.FolderException;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import mx.almoneda.core.Participant;
import mx.almoneda.gateway.FreePort;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;

/** A real mail server, not yet started, at which everyone's address is {@code ID@example.com}. */
final class Mailboxes {
    record Mail(String to, String subject, String text, MimeMessage message) {}

    private final int port = FreePort.find();
    private final GreenMail server;

    Mailboxes() {
        ServerSetup setup = new ServerSetup(port, "127.0.0.1", ServerSetup.PROTOCOL_SMTP);
        setup.setServerStartupTimeout(30_000);
        server = new GreenMail(setup);
    }

    GreenMail server() {
        return server;
    }

    int port() {
        return port;
    }

    Settings settings(Path folder) {
        return Sandbox.settings(folder)
                .with(Setting.MAIL_HOST, "127.0.0.1")
                .with(Setting.MAIL_PORT, port)
                .with(Setting.MAIL_STARTTLS, false)
                .with(Setting.MAIL_FROM, "venue@example.com");
    }

    /** Makes or changes a broker's record with no access change, and so with no letter. */
    static void setAddress(Sandbox sandbox, String id, String address) {
        sandbox.participant(id, "broker");
        sandbox.call(primary -> {
            primary.venue()
                    .registry()
                    .amend(new Participant(id, id, Participant.Kind.BROKER, null, address, null, null, null));
            return true;
        });
    }

    /** All that has arrived, once the queue is empty. */
    List<Mail> all(Sandbox sandbox) {
        Patience.until(
                "the mail queue is empty",
                () -> !sandbox.call(primary -> primary.store().reader().queueSizes())
                        .containsKey(Outbox.QUEUE));
        return Arrays.stream(server.getReceivedMessages()).map(Mailboxes::read).toList();
    }

    /** The mail that an act causes. */
    List<Mail> after(Sandbox sandbox, Runnable act) {
        all(sandbox);
        try {
            server.purgeEmailFromAllMailboxes();
        } catch (FolderException e) {
            throw new AssertionError(e);
        }
        act.run();
        return all(sandbox);
    }

    private static Mail read(MimeMessage message) {
        try {
            assertThat(List.of(message.getHeader("Message-ID")))
                    .singleElement()
                    .asString()
                    .endsWith("@example.com>");
            assertThat(message.getHeader("Date")).hasSize(1);
            return new Mail(
                    message.getHeader("To", ",").replace("@example.com", ""),
                    message.getSubject().replaceFirst("^\\[.*?] ", ""),
                    ((String) message.getContent()).replace("\r\n", "\n"),
                    message);
        } catch (MessagingException | IOException e) {
            throw new AssertionError(e);
        }
    }
}
