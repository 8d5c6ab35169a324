package mx.almoneda.gateway.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the alerts, the dashboard and the manual true to what the gateway exports. */
class MonitoringTest {
    private static final Path ROOT = Path.of(System.getProperty("almoneda.root"));

    @Test
    void everyMetricThatIsNamedIsExportedFromTheStart(@TempDir Path folder) throws IOException {
        Set<String> named = new TreeSet<>();
        try (Stream<Path> files = Stream.concat(Files.list(ROOT.resolve("config")), Files.list(ROOT.resolve("docs")))) {
            for (Path file : files.filter(file -> file.toString().matches(".*\\.(md|yml|json)"))
                    .toList()) {
                named.addAll(found("\\b((?:almoneda|jvm|process)_[a-z_]*[a-z])\\b", Files.readString(file)));
            }
        }
        try (Sandbox sandbox = Sandbox.start(folder)) {
            String exposition = sandbox.send("GET", "/metrics", null).text();

            assertThat(named).contains("almoneda_ready").isSubsetOf(found("(?m)^(?:# TYPE )?(\\w+)", exposition));
        }
    }

    @Test
    void everyAlertHasItsLinesInTheManual() throws IOException {
        assertThat(found("alert: (\\w+)", Files.readString(ROOT.resolve("config/alerts.yml"))))
                .isNotEmpty()
                .isEqualTo(found("`(Almoneda[A-Z]\\w+)`", Files.readString(ROOT.resolve("docs/operators.md"))));
    }

    private static Set<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
    }
}
