package mx.almoneda.gateway.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import org.openqa.selenium.ElementClickInterceptedException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** A person at the console. Each act waits for what it needs, and goes to the topmost dialog if one is open. */
final class Browser implements AutoCloseable {
    private static final String SCOPE =
            "const scope = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document.body;";
    private final ChromeDriver driver;
    private final Path folder;

    Browser(Path folder) {
        this.folder = folder;
        driver = Chromium.start(folder);
    }

    /** Arrives as a stranger. */
    void visit(Sandbox sandbox) {
        driver.get("about:blank");
        driver.executeCdpCommand(
                "Storage.clearDataForOrigin",
                Map.of("origin", sandbox.uri("").toString(), "storageTypes", "cookies,local_storage"));
        errors();
        driver.get(sandbox.uri("/").toString());
        settle();
    }

    void signIn(Api user) {
        signIn(user.user(), user.password());
    }

    void signIn(String user, String password) {
        if (count("#top nav") > 0) {
            click("Salir");
        }
        fill("user", user, "password", password + Keys.ENTER);
        until("the sign-in", () -> count("#top nav") > 0);
        settle();
    }

    /** Goes to an address such as {@code auction/A1}. */
    void open(String page) {
        driver.executeAsyncScript(
                "const [to, done] = arguments; if (location.hash === to) done(); else { addEventListener('hashchange', () => done(), {once: true}); location.hash = to; }",
                "#/" + page);
        settle();
    }

    /** Names and values in turn. A list is set by its value, and a date as ISO writes it. */
    void fill(String... namesAndValues) {
        for (int i = 0; i < namesAndValues.length; i += 2) {
            String name = namesAndValues[i];
            String value = namesAndValues[i + 1];
            act(name, () -> {
                WebElement control =
                        find("[...scope.querySelectorAll('[name]')].find(one => one.name === arguments[0])", name);
                // Typing a date depends on the browser's own language.
                Object typed = script(
                        "const [one, value] = arguments; if (!one.matches('select, textarea, [type^=date]')) { one.value = ''; return value !== ''; }"
                                + "one.value = value; one.dispatchEvent(new Event('change', {bubbles: true})); return false;",
                        control,
                        value);
                if (Boolean.TRUE.equals(typed)) {
                    control.sendKeys(value);
                }
            });
        }
    }

    String focused() {
        return String.valueOf(
                script(
                        "return document.activeElement.name || document.activeElement.ariaLabel || document.activeElement.textContent"));
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void chord(Keys held, CharSequence key) {
        new Actions(driver).keyDown(held).sendKeys(key).keyUp(held).perform();
    }

    /** Presses Tab until the control of that name, label or text has the focus. */
    void tabTo(String control) {
        settle();
        until(control, () -> {
            if (!focused().equals(control)) {
                press(Keys.TAB);
            }
            return focused().equals(control);
        });
    }

    /** Through the browser's real clipboard. */
    void paste(String text) {
        driver.executeCdpCommand(
                "Browser.grantPermissions",
                Map.of("permissions", List.of("clipboardReadWrite", "clipboardSanitizedWrite")));
        script("return navigator.clipboard.writeText(arguments[0])", text);
        chord(Keys.CONTROL, "v");
    }

    /** Types into a row of the bid sheet: columns and texts in turn. */
    void type(int row, String... keysAndTexts) {
        for (int i = 0; i < keysAndTexts.length; i += 2) {
            String cell = ".sheet tbody tr:nth-child(" + row + ") [data-key=" + keysAndTexts[i] + "]";
            String text = keysAndTexts[i + 1];
            act(
                    cell,
                    () -> find("scope.querySelector(arguments[0])", cell)
                            .sendKeys(Keys.chord(Keys.CONTROL, "a"), text));
        }
    }

    /** A column of the bid sheet. */
    List<String> cells(String key) {
        return texts(script(
                "return [...document.querySelectorAll(`[data-key=${arguments[0]}]`)].map(one => one.value)", key));
    }

    private static List<String> texts(Object list) {
        return ((List<?>) list).stream().map(String::valueOf).toList();
    }

    String secret() {
        return String.valueOf(script("return document.querySelector('.secret').textContent"));
    }

    void reload() {
        driver.navigate().refresh();
        settle();
    }

    /** What axe-core finds serious or critical in the page as it stands. */
    List<String> accessibilityFaults() {
        if (Boolean.FALSE.equals(script("return 'axe' in window"))) {
            try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
                driver.executeCdpCommand(
                        "Runtime.evaluate",
                        Map.of("expression", new String(axe.readAllBytes(), StandardCharsets.UTF_8)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return texts(script("""
            return axe.run({resultTypes: ['violations']}).then(({violations}) => violations
                .filter(({impact}) => impact === 'serious' || impact === 'critical')
                .map(({id, nodes}) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`));
            """));
    }

    /** From top to bottom, in PNG. */
    byte[] wholePicture() {
        driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
        Object whole = script(
                "const page = document.documentElement; return {x: 0, y: 0, width: page.clientWidth, height: page.scrollHeight, scale: 1}");
        Object png = driver.executeCdpCommand(
                        "Page.captureScreenshot", Map.of("captureBeyondViewport", true, "clip", whole))
                .get("data");
        return Base64.getDecoder().decode(String.valueOf(png));
    }

    void click(String label) {
        click("", label);
    }

    /** Clicks in the row, line or card that holds a text. */
    void click(String beside, String label) {
        act(label, () -> control(beside, label).click());
        settle();
    }

    void doubleClick(String label) {
        act(
                label,
                () -> new Actions(driver, Duration.ZERO)
                        .doubleClick(control("", label))
                        .perform());
        settle();
    }

    private WebElement control(String beside, String label) {
        return find(
                "[...scope.querySelectorAll('button, a, summary, label')].find(one => one.textContent === arguments[1]"
                        + " && (one.closest('tr, dl > div, section') ?? scope).textContent.includes(arguments[0]))",
                beside,
                label);
    }

    private WebElement find(String expression, Object... arguments) {
        if (script(
                        SCOPE + "const found = " + expression
                                + "; found?.scrollIntoView({block: 'center'}); return found",
                        arguments)
                instanceof WebElement found) {
            return found;
        }
        throw new NoSuchElementException(expression);
    }

    private void act(String what, Runnable action) {
        until(what, () -> {
            try {
                action.run();
                return true;
            } catch (NoSuchElementException
                    | StaleElementReferenceException
                    | ElementClickInterceptedException notYet) {
                return false;
            }
        });
    }

    /** What can be read, with every run of white space as one space. */
    String text() {
        return String.valueOf(script(SCOPE + "return scope.innerText")).replaceAll("\\s+", " ");
    }

    /** All that the page holds, seen or not. */
    String source() {
        return driver.getPageSource();
    }

    /** An element as the screen shows it, in PNG. */
    byte[] picture(String css) {
        return find("scope.querySelector(arguments[0])", css).getScreenshotAs(OutputType.BYTES);
    }

    int count(String css) {
        return ((Number) script("return document.querySelectorAll(arguments[0]).length", css)).intValue();
    }

    void sees(String... texts) {
        until(List.of(texts).toString(), () -> Stream.of(texts).allMatch(text()::contains));
    }

    void seesNoMore(String gone) {
        until("the end of " + gone, () -> !text().contains(gone));
    }

    void settle() {
        until("the page to finish", () -> count("[aria-busy]") == 0);
    }

    /** The file whose name ends so, once it has been saved. */
    Path downloaded(String ending) {
        Supplier<Optional<Path>> file = () -> Stream.of(folder.toFile().list())
                .filter(name -> name.endsWith(ending))
                .map(folder::resolve)
                .filter(path -> path.toFile().length() > 0)
                .findFirst();
        until(ending, () -> file.get().isPresent());
        return file.get().orElseThrow();
    }

    Object script(String code, Object... arguments) {
        return driver.executeScript(code, arguments);
    }

    /** Evaluates an expression in which {@code m} is one of the console's modules. */
    Object inModule(String module, String expression, Object... arguments) {
        return script("return import('/console/lib/" + module + ".js').then(m => " + expression + ")", arguments);
    }

    void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    /** What the browser has complained of since it was last asked: script errors, missing words, breaches of policy. */
    List<String> errors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** The browser also logs each refusal, and a read that was under way at a sign-out is refused. */
    void hasNoErrorsBut(int... statuses) {
        assertThat(errors())
                .allMatch(error -> IntStream.concat(IntStream.of(401), IntStream.of(statuses))
                        .anyMatch(status -> error.contains("responded with a status of " + status)));
    }

    void until(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + Duration.ofSeconds(40).toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("waited in vain for " + what + " at: " + text() + " " + errors());
            }
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
    }

    @Override
    public void close() {
        driver.quit();
    }
}
