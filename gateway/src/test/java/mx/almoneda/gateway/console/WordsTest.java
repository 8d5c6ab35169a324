package mx.almoneda.gateway.console;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mx.almoneda.core.Code;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.http.audit.TrailShapes;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every name that the gateway can send to the console has its words, in Spanish and in English. */
class WordsTest {
    private static final Path GATEWAY = Path.of(System.getProperty("almoneda.root"), "gateway/src/main");
    private static final Path CONSOLE = GATEWAY.resolve("resources/console");

    /** The trail shows notices, bids, users and sessions in the shapes that these routes give them. */
    private static final List<String> IN_THE_TRAIL = List.of(
            "/notices/{id}", "/auctions/{id}/bids", "/auctions/{id}/refused", "/users", "/fix-sessions/{compId}");

    private static final Set<String> FIELDS = new TreeSet<>();
    private static final Set<String> VALUES = new TreeSet<>();

    @BeforeAll
    static void readTheInterface(@TempDir Path folder) {
        JsonNode paths;
        try (Sandbox sandbox = Sandbox.start(folder)) {
            paths = sandbox.send("GET", "/api/v1/openapi.json", null).json().path("paths");
        }
        Stream.concat(
                        paths.findValues("requestBody").stream(),
                        IN_THE_TRAIL.stream()
                                .map(path -> paths.required("/api/v1" + path).at("/get/responses/200")))
                .forEach(WordsTest::addProperties);
        for (JsonNode words : paths.findValues("enum")) {
            // A step of a certification is a sentence, where the same word elsewhere is a name.
            String prefix = words.toString().contains("gap-recovery") ? "step-" : "";
            words.forEach(word -> VALUES.add(prefix + word.asText()));
        }
        Stream.concat(TrailShapes.shownWhole(), Stream.of(Decision.class)).forEach(WordsTest::addShape);
        Stream.of(Code.values()).map(Code::name).forEach(VALUES::remove);
        FIELDS.removeIf(name -> name.endsWith("Spanish"));
    }

    private static void addProperties(JsonNode schema) {
        schema.path("properties").fieldNames().forEachRemaining(FIELDS::add);
        schema.forEach(WordsTest::addProperties);
    }

    private static void addShape(Type type) {
        if (type instanceof ParameterizedType generic) {
            Stream.of(generic.getActualTypeArguments()).forEach(WordsTest::addShape);
        } else if (type instanceof Class<?> kind && kind.isRecord()) {
            for (RecordComponent part : kind.getRecordComponents()) {
                FIELDS.add(part.getName());
                addShape(part.getGenericType());
            }
        } else if (type instanceof Class<?> kind && kind.isEnum() && kind != Code.class) {
            Stream.of(kind.getEnumConstants())
                    .forEach(constant -> VALUES.add(
                            constant instanceof Currency ? constant.toString() : Words.of((Enum<?>) constant)));
        }
    }

    @Test
    void everyCodeHasItsTitle() throws IOException {
        Set<String> codes = found(GATEWAY, "Problem(?:Exception)?\\(\\s*(?:\\w+,\\s*)?\"([A-Z_]+)\"");
        assertThat(codes).contains("BAD_CREDENTIALS", "NO_ANSWER");
        Stream.of(Code.values()).map(Code::name).forEach(codes::add);
        assertThat(lacking("codes", codes)).isEmpty();
    }

    @Test
    void everyKindOfEntryHasItsName() throws IOException {
        assertThat(TrailShapes.types()).contains("bid-entered");
        assertThat(lacking("types", TrailShapes.types())).isEmpty();
        assertThat(words("types").fieldNames()).toIterable().isSubsetOf(TrailShapes.types());
    }

    @Test
    void everyFieldThatCanBeAtFaultOrInTheTrailHasItsName() throws IOException {
        assertThat(FIELDS).contains("lastCoupon", "enteredBy", "eligibleFrom");
        assertThat(lacking("fields", FIELDS)).isEmpty();
        assertThat(lacking("fields", found(CONSOLE, "\\b(?:term|text)\\(\"(\\w+)\"")))
                .isEmpty();
    }

    @Test
    void everyEnumeratedValueHasItsWord() throws IOException {
        assertThat(VALUES).contains("pro-rata", "password-reset", "wrong-password");
        assertThat(lacking("values", VALUES)).isEmpty();
        assertThat(lacking("values", found(CONSOLE, "\\b(?:word|badge)\\(\"([\\w-]+)\"")))
                .isEmpty();
    }

    @Test
    void everyEntryHasBothLanguages() throws IOException {
        for (String list : List.of("codes", "types", "fields", "values")) {
            assertThat(words(list).properties())
                    .extracting(Map.Entry::getValue)
                    .allMatch(pair -> pair.size() == 2
                            && !pair.get(0).asText().isBlank()
                            && !pair.get(1).asText().isBlank());
        }
    }

    private static JsonNode words(String list) throws IOException {
        return Api.parse(Files.readString(CONSOLE.resolve("words/" + list + ".json")));
    }

    private static List<String> lacking(String list, Collection<String> names) throws IOException {
        JsonNode words = words(list);
        return names.stream().filter(name -> !words.has(name)).toList();
    }

    /** What a pattern's group matches in the Java and JavaScript under a folder. */
    private static Set<String> found(Path folder, String pattern) throws IOException {
        StringBuilder source = new StringBuilder();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(one -> one.toString().matches(".*\\.(java|js)"))
                    .toList()) {
                source.append(Files.readString(file));
            }
        }
        return Pattern.compile(pattern)
                .matcher(source)
                .results()
                .map(match -> match.group(1))
                .collect(toCollection(TreeSet::new));
    }
}
