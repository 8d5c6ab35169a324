package mx.almoneda.gateway.console;

import java.nio.file.Path;
import java.util.stream.Stream;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** One browser for a class of tests, and a new sandbox for each. A complaint of the browser's fails the test. */
abstract class AtTheConsole {
    static Browser browser;
    Sandbox sandbox;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBrowser(@TempDir Path own) {
        browser = new Browser(own);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void arrive() {
        sandbox = Sandbox.start(folder);
        browser.visit(sandbox);
    }

    @AfterEach
    void leave() {
        try {
            browser.hasNoErrorsBut();
        } finally {
            sandbox.close();
        }
    }

    /** Clicks a button, fills in the dialog that it opens, and confirms. */
    void confirm(String label, String... fields) {
        browser.click(label);
        browser.fill(fields);
        browser.click("Confirmar");
    }

    /** Publishes an auction under each rulebook given, with the rulebook's name as its id, and opens them. */
    void openAuctions(String... rulebooks) {
        Stream.of(rulebooks).forEach(rulebook -> sandbox.publish(Sandbox.notice(rulebook, rulebook)));
        sandbox.moveClock(Sandbox.OPENS);
    }
}
