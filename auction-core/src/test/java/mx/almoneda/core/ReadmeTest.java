package mx.almoneda.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
    @Test
    void theExampleCompilesAndPrintsWhatTheReadmeSays(@TempDir Path folder) throws Exception {
        Path module = Path.of(System.getProperty("almoneda.root"), "auction-core");
        String readme = Files.readString(module.resolve("README.md"));
        Path source = Files.writeString(folder.resolve("Example.java"), block(readme, "java"));

        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        module.resolve("target/classes").toString(),
                        source.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .endsWith(block(readme, "text"));
        assertThat(java.waitFor()).isZero();
    }

    private static String block(String markdown, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.+?)```")
                .matcher(markdown)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
