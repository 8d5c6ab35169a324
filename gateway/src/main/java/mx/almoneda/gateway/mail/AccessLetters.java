package mx.almoneda.gateway.mail;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Registry;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.access.AccessChange;
import mx.almoneda.gateway.documents.Facts;
import mx.almoneda.gateway.language.Glossary;
import mx.almoneda.gateway.language.Language;
import org.jspecify.annotations.Nullable;

/** Tells participants that somebody has gained their sight or voice, at the address that they had before too. */
final class AccessLetters {
    private final Registry registry;
    private final Language language;
    private final Post post;

    AccessLetters(Registry registry, Language language, Post post) {
        this.registry = registry;
        this.language = language;
        this.post = post;
    }

    void tell(AccessChange change) {
        List<Participant> concerned = change.participants().isEmpty()
                ? registry.participants()
                : change.participants().stream().map(registry::known).toList();
        Set<String> told = new HashSet<>();
        concerned.forEach(who -> tell(change, who.id(), who.email(), told));
        tell(change, change.subject(), change.formerEmail(), told);
    }

    private void tell(AccessChange change, String participant, @Nullable String address, Set<String> told) {
        if (address == null || !told.add(address.toLowerCase(Locale.ROOT))) {
            return;
        }
        String fields = change.fields().stream()
                .map(field -> Glossary.FIELDS.of(field, language))
                .collect(Collectors.joining(", "));
        Facts facts = new Facts(language)
                .add("participant", participant)
                .add("at", change.at())
                .add("by", change.by().isEmpty() ? null : change.by())
                .add("access.fields", fields.isEmpty() ? null : fields)
                .add("access.until", change.until())
                .add("reason", change.reason());
        String what = language.say("access." + Words.of(change.what()), change.subject());
        String advice =
                switch (change.what()) {
                    case RELEASE_ASKED -> "access.refuse";
                    case APPROVAL_ASKED -> "access.object";
                    default -> "access.check";
                };
        post.register(
                participant,
                address,
                language.say("access.subject", what),
                Post.oneLine(what) + "\n\n" + Post.lines(facts) + "\n"
                        + (change.participants().isEmpty() ? language.say("access.everyone") + "\n" : "")
                        + language.say(advice) + "\n");
    }
}
