package mx.almoneda.gateway;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Other people's software that the tests run: the machine's own, or Debian's, which root installs on demand. What is
 * missing fails its test, and never skips it. {@code .ci/run} runs this file by itself, so it uses only the JDK.
 */
public enum Installed {
    CHROMIUM(
            "chromium",
            "CHROME_BIN",
            "chromium",
            "chromium-browser",
            "google-chrome",
            "chrome",
            "Chromium",
            "Google Chrome"),
    CHROMEDRIVER("chromium-driver", "CHROMEDRIVER_BIN", "chromedriver"),
    /** The server's other programs lie beside it. */
    POSTGRES("postgresql", "POSTGRES_BIN", "initdb"),
    NGINX("nginx-light", "NGINX_BIN", "nginx"),
    /** A mail server. The Python that has it lies beside it. */
    AIOSMTPD("python3-aiosmtpd", "AIOSMTPD_BIN", "aiosmtpd"),
    OPENSSL("openssl", "OPENSSL_BIN", "openssl"),
    CXX("g++", "CXX", "g++", "clang++"),
    /** One of its headers. */
    QUICKFIX("libquickfix-dev", "QUICKFIX_PREFIX", "include/quickfix/Session.h");

    private static final boolean MAY_INSTALL =
            System.getProperty("user.name").equals("root") && Files.exists(Path.of("/etc/debian_version"));
    private static final List<String> USUAL_FOLDERS = List.of(
            "/usr",
            "/usr/bin",
            "/usr/sbin",
            "/usr/local",
            "/usr/local/bin",
            "/usr/lib/chromium",
            "/snap/bin",
            "/opt/google/chrome",
            "/opt/homebrew",
            "/opt/homebrew/bin",
            "/Applications/Chromium.app/Contents/MacOS",
            "/Applications/Google Chrome.app/Contents/MacOS");

    /** Folders that hold one for each version. */
    private static final List<String> VERSIONED = List.of("/usr/lib/postgresql", "/opt/homebrew/opt", "/usr");

    private final String debianPackage;
    private final String variable;
    private final List<String> names;

    Installed(String debianPackage, String variable, String... names) {
        this.debianPackage = debianPackage;
        this.variable = variable;
        this.names = List.of(names);
    }

    /** Installs all that is missing, and the further packages that are named. */
    public static void main(String[] more) {
        install(List.of(values()), List.of(more));
        Stream.of(values()).forEach(Installed::file);
    }

    public Path file() {
        install(List.of(this), List.of());
        return find().orElseThrow(() -> new AssertionError("the tests need " + names.get(0)
                + ", which was not found. Install it (on Debian: sudo apt-get install " + debianPackage
                + "), or name it or its folder in " + variable));
    }

    private Optional<Path> find() {
        String given = System.getenv().getOrDefault(variable, "");
        Stream<File> places = given.contains(File.separator)
                ? Stream.concat(Stream.of(new File(given)), within(new File(given)))
                : folders().flatMap(this::within);
        return places.filter(File::isFile)
                .map(file -> file.toPath().toAbsolutePath())
                .findFirst();
    }

    private Stream<File> within(File folder) {
        return names.stream().map(name -> new File(folder, name));
    }

    private static Stream<File> folders() {
        Stream<String> path = Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator));
        return Stream.concat(
                Stream.concat(path, USUAL_FOLDERS.stream()).map(File::new),
                VERSIONED.stream()
                        .flatMap(parent -> Stream.ofNullable(new File(parent).listFiles()))
                        .flatMap(versions -> Stream.of(versions).sorted(Comparator.reverseOrder()))
                        .map(version -> new File(version, "bin")));
    }

    /** The lock keeps another process of the tests from installing too, or from running what is half installed. */
    private static synchronized void install(List<Installed> wanted, List<String> more) {
        if (!MAY_INSTALL) {
            return;
        }
        try (FileChannel lock = FileChannel.open(
                Path.of("/var/cache/almoneda-tests.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            List<String> packages = Stream.concat(
                            wanted.stream().filter(one -> one.find().isEmpty()).map(one -> one.debianPackage),
                            more.stream())
                    .toList();
            if (!packages.isEmpty()) {
                aptGet("update", List.of());
                aptGet("install", packages);
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError("apt-get could not install what the tests need: " + e.getMessage(), e);
        }
    }

    private static void aptGet(String verb, List<String> packages) throws IOException, InterruptedException {
        Path log = Files.createTempFile("apt-get", ".log");
        Stream<String> command =
                Stream.of("apt-get", "-y", "--no-install-recommends", "-o", "DPkg::Lock::Timeout=300", verb);
        ProcessBuilder apt = new ProcessBuilder(
                        Stream.concat(command, packages.stream()).toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        apt.environment().put("DEBIAN_FRONTEND", "noninteractive");
        Process process = apt.start();
        if (!process.waitFor(10, TimeUnit.MINUTES) || process.exitValue() != 0) {
            process.destroy();
            throw new IOException(Files.readString(log));
        }
        Files.delete(log);
    }
}
