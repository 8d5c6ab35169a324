package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mx.almoneda.fix.Example;
import mx.almoneda.fix.Published;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReferenceTest {
    private static final Pattern ENVELOPE = Pattern.compile("(8|9|10|34|49|52|56)=.*");

    @Test
    void theManualsPageIsTheOneThatTheBuildWrites() {
        assertThat(Path.of(System.getProperty("almoneda.root"), "docs", "fix-reference.md"))
                .as("copy fix-dictionaries/target/classes/%s over it", Published.REFERENCE.resource())
                .usingCharset(StandardCharsets.UTF_8)
                .hasContent(new String(Published.REFERENCE.bytes(), StandardCharsets.UTF_8));
    }

    @Test
    void theExamplesAreWhatARealGatewaySays(@TempDir Path folder) {
        try (Sandbox sandbox = Sandbox.start(folder);
                FixClient broker = FixClient.add(sandbox, "BROKER1", "BROKER1", false)) {
            assertThat(sandbox.send("GET", "/api/v1/fix/reference.md", null).bytes())
                    .isEqualTo(Published.REFERENCE.bytes());
            sandbox.publish(Sandbox.notice("ACME", "multivalores"));
            sandbox.moveClock(Sandbox.OPENS);
            List<String> said = new ArrayList<>();
            for (Example example : Example.all()) {
                if (example.title().contains("decides")) {
                    sandbox.moveClock(Sandbox.CLOSES);
                    sandbox.issuer().post("/auctions/ACME/decision", "{'outcome':'accept','amount':'40000000'}");
                }
                if (example.title().contains("moves")) {
                    sandbox.coordinator()
                            .post(
                                    "/auctions/ACME/settlement-date",
                                    "{'settles':'2027-01-15','reason':'Indeval is closed'}");
                }
                if (example.title().contains("annuls")) {
                    sandbox.issuer().post("/auctions/ACME/annul", "{'reason':'wrong amount'}");
                }
                example.lines().forEach(line -> said.add(play(broker, line)));
            }
            assertThat(String.join("\n", said))
                    .isEqualTo(Example.all().stream()
                            .flatMap(example -> example.lines().stream())
                            .collect(Collectors.joining("\n")));
            assertThat(broker.drain()).isEmpty();
        }
    }

    private static String play(FixClient broker, String line) {
        if (line.startsWith("<")) {
            return "< "
                    + broker.next().fields().stream()
                            .filter(field -> !ENVELOPE.matcher(field).matches())
                            .map(field -> field.replaceAll("^(17|322)=\\w+\\.\\d+", "$1=*")
                                    .replaceAll("seal=.+", "seal=*"))
                            .collect(Collectors.joining("|"));
        }
        String[] parts = line.substring("> 35=".length())
                .replace("PASSWORD", broker.password())
                .split("\\|", 2);
        if (parts[0].equals("A")) {
            broker.connect();
        }
        broker.send(parts[0], parts[1]);
        return line;
    }
}
