package mx.almoneda.gateway.console;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Finds the machine's own browser and driver, or installs Debian's. Both are named, so Selenium downloads nothing. */
final class Chromium {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");
    private static final List<String> USUAL_FOLDERS = List.of(
            "/usr/bin",
            "/usr/local/bin",
            "/usr/lib/chromium",
            "/snap/bin",
            "/opt/google/chrome",
            "/opt/homebrew/bin",
            "/Applications/Chromium.app/Contents/MacOS",
            "/Applications/Google Chrome.app/Contents/MacOS");

    private Chromium() {}

    static ChromeDriver start(Path folder) {
        if ((browser().isEmpty() || driver().isEmpty()) && ROOT && Files.exists(Path.of("/etc/debian_version"))) {
            aptGet(folder, "update");
            aptGet(folder, "install", "-y", "--no-install-recommends", "chromium", "chromium-driver");
        }
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser().orElseThrow(() -> missing("Chromium")))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1400,1000",
                        "--user-data-dir=" + folder.resolve("profile"))
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                folder.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1,
                                "credentials_enable_service",
                                false,
                                "profile.password_manager_leak_detection",
                                false));
        if (ROOT) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "WARNING"));
        // A zone far from Mexico's, so that a page that relies on the browser's fails a test.
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver().orElseThrow(() -> missing("chromedriver")))
                        .withEnvironment(Map.of("TZ", "Asia/Tokyo"))
                        .build(),
                options);
    }

    private static Optional<File> browser() {
        return find(
                "CHROME_BIN", "chromium", "chromium-browser", "google-chrome", "chrome", "Chromium", "Google Chrome");
    }

    private static Optional<File> driver() {
        return find("CHROMEDRIVER_BIN", "chromedriver");
    }

    private static Optional<File> find(String variable, String... names) {
        String given = System.getenv(variable);
        Stream<File> places = given != null
                ? Stream.of(new File(given))
                : Stream.concat(
                                Stream.of(
                                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator)),
                                USUAL_FOLDERS.stream())
                        .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)));
        return places.filter(file -> file.isFile() && file.canExecute()).findFirst();
    }

    private static AssertionError missing(String what) {
        return new AssertionError("the console's tests need " + what
                + ", and none was found. Install Chromium and its driver (on Debian: sudo apt-get install chromium chromium-driver),"
                + " or name their files in CHROME_BIN and CHROMEDRIVER_BIN");
    }

    private static void aptGet(Path folder, String... arguments) {
        Path log = folder.resolve("apt-get.log");
        ProcessBuilder apt = new ProcessBuilder(Stream.concat(Stream.of("apt-get"), Stream.of(arguments))
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        apt.environment().put("DEBIAN_FRONTEND", "noninteractive");
        try {
            Process process = apt.start();
            if (!process.waitFor(10, TimeUnit.MINUTES) || process.exitValue() != 0) {
                process.destroy();
                throw new IOException(Files.readString(log));
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(
                    "apt-get could not install Chromium for the console's tests: " + e.getMessage(), e);
        }
    }
}
