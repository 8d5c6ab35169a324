package mx.almoneda.distribution;

import static java.net.http.HttpRequest.BodyPublishers.noBody;
import static java.net.http.HttpRequest.BodyPublishers.ofString;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mx.almoneda.gateway.FreePort;
import mx.almoneda.simulator.client.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/**
 * Runs the commands of the operators' page as they are written, on the package, with every absolute path moved under a
 * folder. It does so as under cron, with no locale, and on the newest Java that the machine has.
 */
class ManualIT {
    private static final Pattern BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);

    private final int fixPort = FreePort.find();
    private final int httpPort = FreePort.find();
    private Path machine;

    @Test
    void aVenueIsInstalledCheckedBackedUpRestoredAndUpgradedAsThePageSays(@TempDir Path folder) throws Exception {
        machine = folder;
        for (String usual : List.of("usr/local/bin", "etc/systemd/system")) {
            Files.createDirectories(machine.resolve(usual));
        }
        List<String> blocks = BLOCK.matcher(Files.readString(Launched.ROOT.resolve("docs/operators.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(blocks).as("install, doctor, backup, restore, upgrade").hasSize(5);

        run(blocks.get(0));
        admit("BEFORE");
        // Whether the tests' own clock and disk are fit for an auction is not the manual's doing.
        assertThat(run(blocks.get(1).strip() + " || test $? = 1"))
                .contains("gateway: it takes bids", machine + "/var/lib/almoneda/data is encrypted")
                .doesNotContainPattern("FAULT +(?!clock|disk)|chmod|relative");
        run(blocks.get(2));
        admit("AFTER");
        run(blocks.get(3));
        assertThat(participants()).containsExactly("BEFORE");
        admit("SINCE");
        run(blocks.get(4));
        assertThat(participants()).containsExactlyInAnyOrder("BEFORE", "SINCE");

        Files.copy(Launched.ROOT.resolve("cases/cetes.json"), machine.resolve("case.json"));
        assertThat(run("cd $MACHINE; n=$(printf 'a\\303\\261o'); mv case.json $n; almoneda clear --json $n; rm $n"))
                .contains("\"allocated\":\"6000000000\"");
        run("systemctl stop almoneda");
        for (String line : journal()) {
            assertThat(Json.parse(line).path("level").asText()).as(line).isEqualTo("INFO");
        }
    }

    @Test
    void theExamplesInTheHelpUseTheServicesOwnFolderAndSettings() throws Exception {
        String unit = Files.readString(Launched.ROOT.resolve("config/almoneda.service"));
        String page = Files.readString(Launched.ROOT.resolve("docs/operators.md"));
        var constructor = Class.forName("mx.almoneda.gateway.Main").getDeclaredConstructor();
        constructor.setAccessible(true);
        Map<String, CommandLine> commands = new CommandLine(constructor.newInstance()).getSubcommands();

        for (String name : List.of("serve", "doctor", "backup", "restore", "verify")) {
            List<String> example = commands.get(name)
                    .getUsageMessage()
                    .lines()
                    .dropWhile(line -> !line.startsWith("Example"))
                    .map(String::strip)
                    .toList();
            assertThat(unit).contains(example.get(1).replace("cd ", "\nWorkingDirectory=") + "\n");
            assertThat(example.get(2)).startsWith("almoneda " + name + " --config /etc/almoneda/almoneda.conf");
            if (!name.equals("verify")) {
                assertThat(name.equals("serve") ? unit : page).contains(example.get(2) + "\n");
            }
        }
    }

    @AfterEach
    void stop() throws Exception {
        if (machine != null && Files.exists(machine.resolve("pid"))) {
            run("systemctl stop almoneda");
        }
    }

    private List<String> journal() throws IOException {
        Path file = machine.resolve("journal");
        return Files.exists(file) ? Files.readAllLines(file) : List.of();
    }

    /** As the administrator, with the password that the first start logged. */
    private JsonNode call(String path, BodyPublisher body) throws Exception {
        String password = journal().get(0).replaceAll(".*only this once: (\\w+).*", "$1");
        String token = send("/login", ofString("{\"user\":\"admin\",\"password\":\"" + password + "\"}"), "none")
                .path("token")
                .asText();
        return send(path, body, token);
    }

    private JsonNode send(String path, BodyPublisher body, String token) throws Exception {
        HttpResponse<String> answer = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + "/api/v1" + path))
                                .method(body.contentLength() == 0 ? "GET" : "POST", body)
                                .header("Authorization", "Bearer " + token)
                                .build(),
                        BodyHandlers.ofString());
        assertThat(answer.statusCode()).as(answer.body()).isLessThan(300);
        return Json.parse(answer.body());
    }

    private void admit(String id) throws Exception {
        call("/participants", ofString("{\"id\":\"" + id + "\",\"kind\":\"broker\"}"));
    }

    private List<String> participants() throws Exception {
        return call("/participants", noBody()).path("items").findValuesAsText("id");
    }

    private String run(String commands) throws Exception {
        Path output = machine.resolve("said");
        String script = Files.readString(
                        Path.of(ManualIT.class.getResource("/machine.sh").toURI()))
                + commands.replaceAll("([ >='\"])/", "$1" + machine + "/");
        ProcessBuilder shell = new ProcessBuilder("bash", "-c", script)
                .directory(Launched.ROOT.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        shell.environment().keySet().retainAll(List.of("PATH"));
        shell.environment()
                .putAll(Map.of(
                        "MACHINE",
                        machine.toString(),
                        "LC_ALL",
                        "C",
                        "JAVA_HOME",
                        newestJava(),
                        "ALMONEDA_JAVA_OPTS",
                        "-XX:TieredStopAtLevel=1",
                        "ALMONEDA_FIX_PORT",
                        Integer.toString(fixPort),
                        "ALMONEDA_HTTP_PORT",
                        Integer.toString(httpPort),
                        "ALMONEDA_WARM_UP",
                        "false",
                        "ALMONEDA_LOG_JSON",
                        "true"));
        Process process = shell.start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as(commands).isTrue();
        } finally {
            process.destroy();
        }
        String said = Files.readString(output);
        assertThat(process.exitValue())
                .as("%s%n%s%n%s", commands, said, journal())
                .isZero();
        assertThat(said).doesNotContain("WARNING: ");
        return said;
    }

    private static String newestJava() {
        return Stream.concat(
                        Stream.of(new File(System.getProperty("java.home"))),
                        Stream.ofNullable(new File("/usr/lib/jvm").listFiles()).flatMap(Stream::of))
                .max(Comparator.comparingInt(ManualIT::version))
                .orElseThrow()
                .toString();
    }

    private static int version(File home) {
        try {
            return Pattern.compile("JAVA_VERSION=\"(\\d+)")
                    .matcher(Files.readString(home.toPath().resolve("release")))
                    .results()
                    .mapToInt(found -> Integer.parseInt(found.group(1)))
                    .findFirst()
                    .orElse(0);
        } catch (IOException notAJava) {
            return 0;
        }
    }
}
