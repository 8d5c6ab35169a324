package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** The published rulebooks' files, read once from the core's own jar. This is the only input that the core reads. */
final class PublishedRules {
    private static final Map<Rulebook, Rules> ALL = Arrays.stream(Rulebook.values())
            .collect(Collectors.toUnmodifiableMap(rulebook -> rulebook, PublishedRules::read));

    private PublishedRules() {}

    static Rules of(Rulebook rulebook) {
        return requireNonNull(ALL.get(rulebook));
    }

    private static Rules read(Rulebook rulebook) {
        String name = "rulebooks/" + Words.of(rulebook) + ".json";
        try (InputStream file = requireNonNull(Rulebook.class.getResourceAsStream(name), name)) {
            return RulesReader.published(
                    rulebook, RulebookJson.parse(new String(file.readAllBytes(), StandardCharsets.UTF_8)));
        } catch (IOException e) {
            throw new IllegalStateException("cannot read " + name, e);
        }
    }
}
