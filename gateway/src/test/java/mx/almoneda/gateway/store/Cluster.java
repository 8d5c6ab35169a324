package mx.almoneda.gateway.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import mx.almoneda.gateway.FreePort;
import mx.almoneda.gateway.Installed;

/**
 * A PostgreSQL cluster of the tests' own, on a free port of loopback. It runs the machine's own server, or installs
 * Debian's. The distribution's tests link to this file, so it uses nothing else of the gateway's but
 * {@link Installed} and {@link FreePort}.
 */
public final class Cluster implements AutoCloseable {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    /** PostgreSQL does not run as root. */
    private static final String UNPRIVILEGED = "nobody";

    /** The server stops at once, as in a crash, when its input ends: so also when the tests are killed. */
    private static final String WHILE_INPUT_LASTS = "\"$@\" & read -r _; kill -QUIT $!; wait";

    private static final Duration LIMIT = Duration.ofSeconds(60);

    private final Path programs;
    private final Path folder;
    private final int port = FreePort.find();
    private final Thread hook = new Thread(this::remove);
    private Process server;

    private Cluster() {
        try {
            // The PATH may hold links to only some of the programs.
            programs = Installed.POSTGRES.file().toRealPath().getParent();
            folder = giveToServer(Files.createTempDirectory("almoneda-postgres-"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** A new cluster, running. Role {@code guarded} must give a password; any other is trusted. */
    public static Cluster create() {
        Cluster cluster = new Cluster();
        cluster.run("initdb", "--pgdata=data", "--username=postgres", "--encoding=UTF8", "--locale=C", "--no-sync");
        cluster.write("pg_hba.conf", """
                host all guarded 127.0.0.1/32 scram-sha-256
                host all all 127.0.0.1/32 trust
                host replication all 127.0.0.1/32 trust
                """);
        cluster.start();
        return cluster;
    }

    /** A streaming replica of this one, running. */
    public Cluster replica() {
        Cluster replica = new Cluster();
        replica.run(
                "pg_basebackup",
                "--pgdata=data",
                "--dbname=postgresql://postgres@" + address(),
                "--write-recovery-conf",
                "--checkpoint=fast",
                "--no-sync");
        replica.start();
        return replica;
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    public String url() {
        return url("postgres", "postgres");
    }

    public String url(String database, String role) {
        return "jdbc:postgresql://" + address() + "/" + database + "?user=" + role;
    }

    /** Runs statements as the superuser. */
    public void execute(String... statements) {
        try (Connection connection = DriverManager.getConnection(url());
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Writes a file of the data folder, for the server's eyes alone. */
    public void write(String name, String text) {
        try {
            Path file = giveToServer(Files.writeString(data().resolve(name), text));
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path data() {
        return folder.resolve("data");
    }

    /** Returns once it takes connections. */
    public synchronized void start() {
        server = launch(List.of(
                "sh",
                "-c",
                WHILE_INPUT_LASTS,
                "sh",
                programs.resolve("postgres").toString(),
                "-D",
                "data",
                "-h",
                "127.0.0.1",
                "-p",
                Integer.toString(port),
                "-k",
                "",
                "-c",
                "shared_buffers=32MB",
                "-c",
                "max_connections=200",
                // Syncing every file after a stop would take seconds.
                "-c",
                "fsync=" + (server == null ? "on" : "off")));
        long deadline = System.nanoTime() + LIMIT.toNanos();
        while (!answers()) {
            if (System.nanoTime() > deadline || !server.isAlive()) {
                throw new AssertionError("PostgreSQL did not start: " + log());
            }
            LockSupport.parkNanos(20_000_000);
        }
    }

    private boolean answers() {
        try (Connection connection = DriverManager.getConnection(url())) {
            return !connection.isClosed();
        } catch (SQLException e) {
            return false;
        }
    }

    /** Stops it with no checkpoint and no farewell. */
    public synchronized void kill() {
        if (server != null) {
            try {
                server.getOutputStream().close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            server.onExit().join();
        }
    }

    @Override
    public void close() {
        remove();
        Runtime.getRuntime().removeShutdownHook(hook);
    }

    private void remove() {
        kill();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void run(String program, String... arguments) {
        List<String> command = new ArrayList<>(List.of(programs.resolve(program).toString()));
        command.addAll(List.of(arguments));
        if (launch(command).onExit().join().exitValue() != 0) {
            throw new AssertionError(program + " failed: " + log());
        }
    }

    private Process launch(List<String> command) {
        List<String> as =
                ROOT ? List.of("setpriv", "--reuid=" + UNPRIVILEGED, "--regid=65534", "--clear-groups") : List.of();
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(as.stream(), command.stream()).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        builder.environment().put("HOME", folder.toString());
        try {
            return builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String log() {
        try {
            return Files.readString(folder.resolve("log"));
        } catch (IOException e) {
            return e.toString();
        }
    }

    private static Path giveToServer(Path path) throws IOException {
        return ROOT
                ? Files.setOwner(
                        path,
                        path.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(UNPRIVILEGED))
                : path;
    }
}
