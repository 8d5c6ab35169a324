package mx.almoneda.gateway.console;

import java.nio.file.Path;
import java.util.Map;
import mx.almoneda.gateway.Installed;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Starts the machine's own browser and driver. Both are named, so Selenium downloads nothing. */
final class Chromium {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private Chromium() {}

    static ChromeDriver start(Path folder) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Installed.CHROMIUM.file().toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--hide-scrollbars",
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
                        .usingDriverExecutable(Installed.CHROMEDRIVER.file().toFile())
                        .withEnvironment(Map.of("TZ", "Asia/Tokyo"))
                        .build(),
                options);
    }
}
