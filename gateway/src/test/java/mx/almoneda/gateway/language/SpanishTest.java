package mx.almoneda.gateway.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Code;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Phrase;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the Spanish against every phrase in the source of the core and the gateway. */
class SpanishTest {
    private static final String LITERAL = "\"((?:[^\"\\\\]++|\\\\.)*+)\"";
    private static final Pattern CALL =
            Pattern.compile("Phrase\\s*\\.of\\(\\s*(?:" + LITERAL + ",((?:\\s*\\+?\\s*" + LITERAL + ")+)\\s*[,)])?");
    private static final Pattern SLOT = Pattern.compile("\\{([a-zA-Z]\\w*)(?::amount)?}");
    private static final Path FOLDER = Path.of("src/main/resources/mx/almoneda/gateway/language/spanish");

    /** Each key's English templates. */
    private static final Map<String, Set<String>> ENGLISH = new TreeMap<>();

    private static final List<Path> NOT_LITERAL = new ArrayList<>();

    @BeforeAll
    static void readTheSource() throws IOException {
        for (String module : List.of("../auction-core", ".")) {
            for (Path file : files(Path.of(module, "src/main/java"))) {
                CALL.matcher(Files.readString(file)).results().forEach(call -> {
                    if (call.group(1) == null) {
                        NOT_LITERAL.add(file);
                    } else {
                        ENGLISH.computeIfAbsent(call.group(1), key -> new TreeSet<>())
                                .add(Pattern.compile(LITERAL)
                                        .matcher(call.group(2))
                                        .results()
                                        .map(part -> part.group(1))
                                        .collect(Collectors.joining()));
                    }
                });
            }
        }
        assertThat(ENGLISH).containsKey("input.required");
    }

    @Test
    void aKeyAndItsOneEnglishAreLiterals() {
        assertThat(NOT_LITERAL).isEmpty();
        assertThat(ENGLISH.entrySet().stream().filter(one -> one.getValue().size() > 1))
                .isEmpty();
    }

    @Test
    void everyPhraseHasItsSpanishWithNoArgumentThatItLacks() {
        assertThat(ENGLISH.entrySet().stream()
                        .filter(one -> Spanish.template(one.getKey())
                                .filter(spanish ->
                                        slots(one.getValue().toString()).containsAll(slots(spanish)))
                                .isEmpty())
                        .map(Object::toString)
                        .collect(Collectors.joining("\n")))
                .isEmpty();
    }

    @Test
    void noSpanishOutlivesItsPhrase() throws IOException {
        Set<String> keys = new TreeSet<>();
        for (Path file : files(FOLDER)) {
            Properties lines = new Properties();
            lines.load(new StringReader(Files.readString(file)));
            lines.keySet()
                    .forEach(name ->
                            keys.add(file.getFileName().toString().replaceAll("(^core\\.)?properties", "") + name));
        }
        keys.removeIf(key -> key.startsWith("word.") || ENGLISH.containsKey(key));
        assertThat(keys).isEmpty();
    }

    @Test
    void everyWordOfTheCoreHasItsSpanish() throws IOException, ClassNotFoundException {
        List<Class<?>> types = new ArrayList<>();
        for (Path file : files(Path.of("../auction-core/src/main/java"))) {
            String name = file.getFileName().toString().replace(".java", "");
            if (!name.contains("-")) {
                types.add(Class.forName("mx.almoneda.core." + name));
                types.addAll(List.of(types.get(types.size() - 1).getClasses()));
            }
        }
        types.removeAll(List.of(Code.class, Currency.class));
        assertThat(types.stream()
                        .filter(type -> type.isEnum() && Modifier.isPublic(type.getModifiers()))
                        .flatMap(type -> Arrays.stream(type.getEnumConstants()))
                        .map(Phrase::spell)
                        .filter(word -> Spanish.template("word." + word).isEmpty()))
                .isEmpty();
    }

    @Test
    void valuesAreWrittenAsEachLanguageDoes() {
        Phrase state = Phrase.of(
                "http.noResult", "auction {auction} has no result: it is {state}", "A{state}", AuctionState.OPEN);
        Phrase nested = Phrase.of(
                "input.syntax",
                "{line} {column}: {cause}",
                LocalDate.of(2027, 1, 13),
                Instant.parse("2027-01-12T17:00:00Z"),
                state);

        assertThat(nested.text())
                .isEqualTo("2027-01-13 2027-01-12T11:00:00-06:00: auction A{state} has no result: it is open");
        assertThat(Spanish.of(nested))
                .isEqualTo(
                        "no es JSON válido en la línea 13 de enero de 2027, columna 12 de enero de 2027, 11:00: la subasta A{state} no tiene resultado: está abierta");
        assertThat(Spanish.of(Phrase.of("http.tooLarge", "{limit:amount}", 1_048_576)))
                .contains("1,048,576 bytes");
        assertThat(Spanish.of(Phrase.of("no.such", "stays {here}", List.of(1, 2))))
                .isEqualTo("stays 1, 2");
    }

    private static Set<String> slots(String template) {
        return SLOT.matcher(template).results().map(slot -> slot.group(1)).collect(Collectors.toSet());
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }
}
