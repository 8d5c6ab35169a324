package mx.almoneda.simulator.client;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A process that the simulator started, with the files that take its output. */
public record Child(String name, Process process, Path out, Path err) {
    private static final int LINES_SHOWN = 12;
    private static final Pattern ADMIN_PASSWORD = Pattern.compile("shown only this once: (\\w+)");

    /** Waits for the process to print something. */
    public Matcher awaitOutput(Pattern pattern) {
        await("to start", () -> pattern.matcher(read(out)).find());
        Matcher found = pattern.matcher(read(out));
        if (!found.find()) {
            throw failure("lost its output");
        }
        return found;
    }

    /** Waits for a condition that only the living process can bring about. */
    public void await(String what, BooleanSupplier condition) {
        Await.until(name + " " + what, () -> {
            if (!process.isAlive()) {
                throw failure("exited with status " + process.exitValue());
            }
            return condition.getAsBoolean();
        });
    }

    /** Waits for the end, which must be a success. */
    public void awaitSuccess() {
        if (process.onExit().join().exitValue() != 0) {
            throw failure("exited with status " + process.exitValue());
        }
    }

    public String output() {
        return read(out).strip();
    }

    /** The one that a gateway made for a new store, which it shows before it listens. */
    public Optional<String> adminPassword() {
        return ADMIN_PASSWORD.matcher(read(err)).results().findFirst().map(found -> found.group(1));
    }

    /** Sends SIGKILL and waits for the process to go. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Sends a signal, such as STOP, for which Java has no call. */
    public void signal(String signal) {
        try {
            if (new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid())
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    != 0) {
                throw failure("did not take SIG" + signal);
            }
        } catch (IOException e) {
            throw new FailedException("cannot send SIG" + signal, e);
        }
    }

    private FailedException failure(String what) {
        List<String> lines = (read(out) + read(err))
                .lines()
                .filter(ADMIN_PASSWORD.asPredicate().negate())
                .toList();
        return new FailedException(name + " " + what
                + lines.stream()
                        .skip(Math.max(0, lines.size() - LINES_SHOWN))
                        .map(line -> "\n  " + line)
                        .collect(Collectors.joining()));
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new FailedException("cannot read " + file, e);
        }
    }
}
