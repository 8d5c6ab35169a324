package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** The session-level scripts of QuickFIX's acceptance suite. They mostly wait for heartbeats, so all run at once. */
@EnabledIfEnvironmentVariable(
        named = AcceptanceScriptsTest.FOLDER,
        matches = ".+",
        disabledReason = AcceptanceScriptsTest.FOLDER + " does not name a folder of acceptance scripts")
class AcceptanceScriptsTest extends Floor {
    static final String FOLDER = "ALMONEDA_FIX_SCRIPTS";

    /** The others expect an application that echoes orders. */
    private static final Pattern SESSION_LEVEL = Pattern.compile(
            "((1[a-e]|2[abceioqt]|4[ab]|6|7|10|11[abc]|13b|14[acd])_|8_OnlyAdmin|AlreadyLoggedOn|QFJ648|QFJ650|SessionReset).*\\.def");

    @TestFactory
    List<DynamicTest> theGatewayKeepsToTheSessionProtocol() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getenv(FOLDER)))) {
            List<Path> scripts = files.filter(file ->
                            SESSION_LEVEL.matcher(file.getFileName().toString()).matches())
                    .sorted()
                    .toList();
            assertThat(scripts).hasSize(37);
            return scripts.stream()
                    .map(file -> {
                        CompletableFuture<Void> played = CompletableFuture.runAsync(
                                () -> new Script(sandbox, file).play(), task -> new Thread(task).start());
                        return DynamicTest.dynamicTest(file.getFileName().toString(), played::join);
                    })
                    .toList();
        }
    }
}
