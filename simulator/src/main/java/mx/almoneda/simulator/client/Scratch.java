package mx.almoneda.simulator.client;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A temporary folder and the processes that work in it. Both go when it is closed or the JVM is told to stop. */
public final class Scratch implements AutoCloseable {
    private static volatile boolean exiting;

    private final Path folder;
    private final List<Process> children = new ArrayList<>();
    private final Thread hook = new Thread(() -> {
        exiting = true;
        clear();
    });
    private boolean cleared;

    public Scratch() {
        this(Path.of(System.getProperty("java.io.tmpdir")));
    }

    public Scratch(Path parent) {
        try {
            folder = Files.createTempDirectory(parent, "almoneda-").toAbsolutePath();
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot make a temporary folder in " + parent + "; it must exist and be writable");
        }
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Whether a signal is ending this process, so that whatever fails now is no news. */
    public static boolean isExiting() {
        return exiting;
    }

    public Path folder() {
        return folder;
    }

    /** Runs a command of the launcher here. It inherits none of the user's gateway settings, which may name a real store. */
    public synchronized Child launch(List<String> arguments, Map<String, String> settings, String javaOptions) {
        String launcher = System.getProperty("almoneda.launcher");
        if (launcher == null) {
            throw new BadInputException("run the simulator through the almoneda launcher");
        }
        if (cleared) {
            throw new FailedException("stopped");
        }
        Path out = folder.resolve(children.size() + ".out");
        Path err = folder.resolve(children.size() + ".err");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(launcher), arguments.stream()).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        Map<String, String> environment = builder.environment();
        String usersOptions = environment.getOrDefault("ALMONEDA_JAVA_OPTS", "");
        environment.keySet().removeIf(name -> name.startsWith("ALMONEDA_"));
        environment.putAll(settings);
        environment.put("ALMONEDA_NO_BUILD", "1");
        // A killed JVM cannot delete its own temporary files, so they are kept in this folder.
        environment.put("ALMONEDA_JAVA_OPTS", usersOptions + " " + javaOptions + " -Djava.io.tmpdir=.");
        try {
            Process process = builder.start();
            children.add(process);
            return new Child("almoneda " + arguments.get(0), process, out, err);
        } catch (IOException e) {
            throw new FailedException("cannot run " + launcher, e);
        }
    }

    @Override
    public void close() {
        clear();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            exiting = true;
        }
    }

    private synchronized void clear() {
        if (cleared) {
            return;
        }
        cleared = true;
        children.forEach(child -> child.destroyForcibly().onExit().join());
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException | UncheckedIOException e) {
            System.err.println("almoneda: could not remove " + folder + ": " + e.getMessage());
        }
    }
}
