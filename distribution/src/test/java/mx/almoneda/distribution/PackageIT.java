package mx.almoneda.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive as a user gets it: unpacked in a path with a space, and run through a symlink from another folder. */
class PackageIT {
    private static final String VERSION = System.getProperty("almoneda.version");
    private static final Pattern LINK = Pattern.compile("]\\((.+?)\\)");

    @TempDir
    static Path folder;

    private static Path home;
    private static Path elsewhere;

    @BeforeAll
    static void unpack() throws IOException, InterruptedException {
        Path place = Files.createDirectory(folder.resolve("my programs"));
        elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
        run(
                0,
                "tar",
                "-xzf",
                Path.of("target", "almoneda-" + VERSION + ".tar.gz")
                        .toAbsolutePath()
                        .toString(),
                "-C",
                place.toString());
        assertThat(names(place)).containsExactly("almoneda-" + VERSION);
        home = place.resolve("almoneda-" + VERSION);
        Files.createSymbolicLink(elsewhere.resolve("link"), elsewhere.relativize(home.resolve("bin/almoneda")));
    }

    @Test
    void itHoldsTheManualAndTheSamplesAndNoMinaForTheGateway() throws IOException {
        assertThat(List.of(
                        "README.md",
                        "docs/operators.md",
                        "config/almoneda.conf",
                        "licences/Apache-2.0.txt",
                        "licences/jackson-core/META-INF/NOTICE"))
                .allSatisfy(file -> assertThat(home.resolve(file)).isNotEmptyFile());
        assertThat(names(home.resolve("lib/gateway")))
                .contains("quickfixj-core.jar")
                .noneMatch(jar -> jar.contains("mina"));
    }

    @Test
    void everyLibraryHasItsLicence() throws IOException {
        String listed = Files.readString(home.resolve("licences/README.md"))
                .lines()
                .filter(line -> line.startsWith("| `"))
                .flatMap(line -> Pattern.compile("`(.+?)`").matcher(line).results())
                .map(name -> name.group(1))
                .collect(Collectors.joining(","));
        var known = FileSystems.getDefault()
                .getPathMatcher("glob:{almoneda-*,auction-core,fix-dictionaries," + listed + "}.jar");

        for (String program : List.of("gateway", "simulator")) {
            assertThat(names(home.resolve("lib").resolve(program))).allMatch(jar -> known.matches(Path.of(jar)));
        }
    }

    @Test
    void everyLicenceThatIsListedComesInFull() throws IOException {
        Path licences = home.resolve("licences");
        List<String> rows = Files.readAllLines(licences.resolve("README.md")).stream()
                .filter(line -> line.startsWith("| `"))
                .toList();

        assertThat(rows)
                .isNotEmpty()
                .allSatisfy(row -> assertThat(LINK.matcher(row).results().map(link -> licences.resolve(link.group(1))))
                        .as(row)
                        .isNotEmpty()
                        // A pointer to a licence is short, and lacks the disclaimer with which the licence itself ends.
                        .allSatisfy(text -> assertThat(text)
                                .content(StandardCharsets.ISO_8859_1)
                                .hasSizeGreaterThan(1000)
                                .containsPattern("(?i)without\\s+warrant|warranties")));
        assertThat(licences.resolve("QuickFIX-1.0.txt")).content().startsWith("The QuickFIX Software License");
        assertThat(licences.resolve("openpdf/META-INF/MPL-2.0.txt")).content().contains("Mozilla Public License");
        assertThat(licences.resolve("openpdf/liberation/LICENSE")).content().contains("SIL OPEN FONT LICENSE");
    }

    @Test
    void itTellsItsVersionAndClearsACase() throws IOException, InterruptedException {
        assertThat(run(0, "./link", "--version")).isEqualTo("almoneda " + VERSION + "\n");
        assertThat(run(
                        0,
                        "./link",
                        "clear",
                        "--json",
                        home.resolve("cases/cetes.json").toString()))
                .contains("\"allocated\":\"6000000000\"");
    }

    @Test
    void aWrongSettingStopsItWithStatusTwo() throws IOException, InterruptedException {
        Files.writeString(elsewhere.resolve("wrong.conf"), "\nfix-prot = 1\n");

        assertThat(run(2, "./link", "serve", "--config", "wrong.conf"))
                .isEqualTo("almoneda: wrong.conf, line 2: there is no setting fix-prot; did you mean fix-port?\n");
    }

    @Test
    void itsDemoPlays() throws IOException, InterruptedException {
        assertThat(run(0, "./link", "demo")).contains("35=AS|");
    }

    private static List<String> names(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    private static String run(int status, String... command) throws IOException, InterruptedException {
        Path output = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(elsewhere.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().put("ALMONEDA_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        Process process = builder.start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroy();
        }
        assertThat(process.exitValue()).as(Files.readString(output)).isEqualTo(status);
        return Files.readString(output);
    }
}
