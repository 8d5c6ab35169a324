package mx.almoneda.gateway.mail;

import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Registry;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.documents.Facts;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.language.Language;
import org.jspecify.annotations.Nullable;

/** Makes letters of subjects and texts, for those who have an address. */
final class Post {
    private final Registry registry;
    private final Engine engine;
    private final Language language;
    private final BiConsumer<Letter, Boolean> queue;

    /** The queue is told whether it must take the letter even when it is full. */
    Post(Registry registry, Engine engine, Language language, BiConsumer<Letter, Boolean> queue) {
        this.registry = registry;
        this.engine = engine;
        this.language = language;
        this.queue = queue;
    }

    void send(Audience.Addressee to, String subject, String text) {
        send(to, subject, text, null, Role.BIDDER, null);
    }

    /** With figures that each reader sees as itself. A client sees only what is public. */
    void enclose(Audience audience, String subject, String text, Letter.Part part, int correction) {
        for (Audience.Addressee to : audience.members()) {
            boolean own = to.client().isEmpty();
            send(
                    own ? to : new Audience.Addressee("", to.client()),
                    subject,
                    text,
                    audience.auction().id(),
                    own ? audience.roleOf(to.participant()) : Role.BIDDER,
                    new Letter.Enclosure(part, correction, own && audience.hasBid(to.participant())));
        }
    }

    /** For news that someone may want to keep from its reader: the address is fixed now, and a full queue takes it. */
    void register(String participant, String address, String subject, String text) {
        queue.accept(letter(participant, subject, text, null, Role.BIDDER, null, address), true);
    }

    private void send(
            Audience.Addressee to,
            String subject,
            String text,
            @Nullable String auction,
            Role role,
            Letter.@Nullable Enclosure enclosure) {
        String address = to.client().isEmpty() ? null : to.client();
        if (address != null
                || registry.participant(to.participant())
                        .map(Participant::email)
                        .isPresent()) {
            queue.accept(letter(to.participant(), subject, text, auction, role, enclosure, address), false);
        }
    }

    private Letter letter(
            String participant,
            String subject,
            String text,
            @Nullable String auction,
            Role role,
            Letter.@Nullable Enclosure enclosure,
            @Nullable String address) {
        return new Letter(
                UUID.randomUUID().toString(),
                engine.clock().millis(),
                participant,
                engine.isSandbox() ? "[" + language.say("sandbox") + "] " + subject : subject,
                text,
                auction,
                role,
                enclosure,
                address);
    }

    static String lines(Facts facts) {
        return facts.lines().entrySet().stream()
                .map(fact -> oneLine(fact.getKey()) + ": " + oneLine(fact.getValue()) + "\n")
                .collect(Collectors.joining());
    }

    /** So that a user's text can neither start a header nor pass for a line of ours. */
    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }
}
