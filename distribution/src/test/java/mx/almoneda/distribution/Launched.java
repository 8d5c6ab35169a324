package mx.almoneda.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Child;

/** One run of the real launcher, working in a folder of its own that is also its temporary one. */
record Launched(Process process, Path folder, Path out, Path err) implements AutoCloseable {
    static final Path ROOT =
            Path.of(System.getProperty("almoneda.root")).toAbsolutePath().normalize();

    static Launched start(Path parent, String... arguments) throws IOException {
        return start(Map.of(), parent, arguments);
    }

    /** With more in the environment. Java options are added to the usual ones. */
    static Launched start(Map<String, String> environment, Path parent, String... arguments) throws IOException {
        Path home = Files.createTempDirectory(parent, "run");
        Path folder = Files.createDirectory(home.resolve("work dir"));
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(ROOT.resolve("almoneda").toString()), Stream.of(arguments))
                                .toList())
                .directory(folder.toFile())
                .redirectOutput(home.resolve("out").toFile())
                .redirectError(home.resolve("err").toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("ALMONEDA_"));
        builder.environment()
                .putAll(
                        Map.of(
                                "ALMONEDA_NO_BUILD",
                                "1",
                                "ALMONEDA_JAVA_OPTS",
                                "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=. -Duser.timezone=Asia/Tokyo -Duser.language=tr -Duser.country=TR"));
        builder.environment().put("ALMONEDA_WARM_UP", "false");
        environment.forEach(
                (name, value) -> builder.environment().merge(name, value, (usual, more) -> usual + " " + more));
        return new Launched(builder.start(), folder, home.resolve("out"), home.resolve("err"));
    }

    /** Runs to the end, which must have this status and leave no file behind. */
    static Launched run(int status, Path parent, String... arguments) throws IOException, InterruptedException {
        return run(status, Map.of(), parent, arguments);
    }

    static Launched run(int status, Map<String, String> environment, Path parent, String... arguments)
            throws IOException, InterruptedException {
        try (Launched run = start(environment, parent, arguments)) {
            assertThat(run.process.waitFor(5, TimeUnit.MINUTES))
                    .as(run::toString)
                    .isTrue();
            assertThat(run.process.exitValue()).as(run::toString).isEqualTo(status);
            assertThat(run.errors()).doesNotContain("\tat ");
            assertThat(run.folder).isEmptyDirectory();
            return run;
        }
    }

    String output() {
        return child().output();
    }

    String errors() {
        try {
            return Files.readString(err);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The one that {@code serve} made. A chosen one would cost seconds at each sign-in. */
    String adminPassword() {
        awaitOutput("listening ");
        return child().adminPassword().orElseThrow();
    }

    Matcher awaitOutput(String pattern) {
        return child().awaitOutput(Pattern.compile(pattern));
    }

    Child child() {
        return new Child("almoneda", process, out, err);
    }

    /** Sends SIGTERM, and waits. */
    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }

    @Override
    public String toString() {
        return output() + "\n" + errors();
    }
}
