package mx.almoneda.gateway.documents;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.BidKind;
import mx.almoneda.core.BidState;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Code;
import mx.almoneda.core.Correction;
import mx.almoneda.core.Deal;
import mx.almoneda.core.LiveReport;
import mx.almoneda.core.Method;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Pricing;
import mx.almoneda.core.Quote;
import mx.almoneda.core.Rulebook;
import mx.almoneda.core.Side;
import mx.almoneda.core.Sight;
import mx.almoneda.core.Ties;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.language.Glossary;
import mx.almoneda.gateway.language.Language;
import org.junit.jupiter.api.Test;

class PhrasesTest {
    @Test
    void everyWordOfTheCoreHasItsPhrase() {
        Stream.<Enum<?>[]>of(
                        Quote.values(),
                        Method.values(),
                        Ties.values(),
                        Side.values(),
                        Capacity.values(),
                        Pricing.values(),
                        Rulebook.values(),
                        Rulebook.Changes.values(),
                        Rulebook.Clause.values(),
                        LiveReport.values(),
                        Participant.Kind.values(),
                        Origin.Channel.values(),
                        AuctionState.values(),
                        BidState.values(),
                        BidKind.values(),
                        Sight.values(),
                        Deal.Direction.values(),
                        Report.values())
                .flatMap(Arrays::stream)
                .forEach(word -> assertThat(List.of(Language.ES.word(word), Language.EN.word(word)))
                        .noneMatch(String::isBlank));
        for (Language language : Language.values()) {
            assertThat(Code.values())
                    .allSatisfy(code ->
                            assertThat(Glossary.CODES.of(code.name(), language)).isNotEqualTo(code.name()));
            assertThat(Column.values())
                    .allSatisfy(
                            column -> assertThat(column.heading(language, null)).isNotBlank());
            assertThat(Correction.Kind.values())
                    .allSatisfy(kind -> assertThat(language.say("correction." + Words.of(kind)))
                            .isNotBlank());
            assertThat(Statement.State.values())
                    .allSatisfy(state -> assertThat(language.say("payment." + Words.of(state)))
                            .isNotBlank());
        }
    }

    /** A key that is mistyped, or has one language only, would fail just the one document or mail that uses it. */
    @Test
    void everyKeyInTheSourceHasBothLanguages() throws IOException {
        Pattern key = Pattern.compile(
                "(?:\\.(?:say|add|amount|level|section)\\(|sentence\\()\\s*\"([a-z][\\w.-]*\\w)\"\\s*[,)]|\"((?:mail|access)\\.(?!smtp|from|debug)[\\w.-]*\\w)\"");
        Set<String> keys = new TreeSet<>();
        for (String folder : List.of("documents", "mail")) {
            try (Stream<Path> files = Files.list(Path.of("src/main/java/mx/almoneda/gateway", folder))) {
                for (Path file : files.toList()) {
                    key.matcher(Files.readString(file))
                            .results()
                            .forEach(use -> keys.add(use.group(use.group(1) != null ? 1 : 2)));
                }
            }
        }

        assertThat(keys)
                .contains("mail.seal", "cap.value")
                .allSatisfy(used -> assertThat(List.of(Language.ES.say(used), Language.EN.say(used)))
                        .noneMatch(String::isBlank));
    }
}
