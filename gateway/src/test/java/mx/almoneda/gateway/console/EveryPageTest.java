package mx.almoneda.gateway.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import mx.almoneda.gateway.Api;
import org.junit.jupiter.api.Test;

/** With {@code -Dalmoneda.pictures=FOLDER} it saves each page in both languages at both widths, to be looked at. */
class EveryPageTest extends AtTheConsole {
    private static final String PICTURES = System.getProperty("almoneda.pictures");
    private static final String FLAWS = """
        const flaws = [...document.querySelectorAll('main [role=alert]')].map(one => one.textContent);
        if (!document.querySelector('h1')) flaws.push('no heading');
        if (document.documentElement.scrollWidth > document.documentElement.clientWidth) flaws.push('wider than the screen');
        for (const box of document.querySelectorAll('.scroll')) {
          if (box.scrollWidth > box.clientWidth + 1) flaws.push('a table is cut off: ' + box.ariaLabel);
        }
        return flaws.concat(document.body.textContent.match(/undefined|NaN|\\[object|\\b[A-Z]{3,}_[A-Z_]{3,}\\b/g) ?? []);
        """;

    private final List<String> flaws = new ArrayList<>();
    private final Set<String> visited = new TreeSet<>();
    private int turn;

    @Test
    void everyPageOfEveryRoleIsWholeAndAccessibleInBothLanguages() throws IOException {
        BusyVenue.setUp(sandbox);
        Api officer = sandbox.user("officer", "A");
        look("nobody", "sign-in");
        tour(sandbox.admin(), List.of("PAPEL"), "rulebook/gbm", "rulebook/casa-norte", "account");
        tour(sandbox.coordinator(), List.of("SERIE-1", "TOMA", "CAIDA", "OPCION", "BONO"), "repeat/SERIES");
        tour(sandbox.issuer(), List.of("PAPEL", "SERIE-1", "CAIDA", "OPCION", "ANULADA"));
        tour(sandbox.user("desk", "COORD"), List.of("CETES-28"));
        tour(sandbox.bidder("A"), List.of("CETES-28", "PAPEL", "CAIDA", "OPCION", "BONO", "RECOMPRA"));
        tour(officer, List.of());
        tour(sandbox.auditor(), List.of("OPCION"));
        backToSpanish();
        browser.open("audit");
        for (int page = 2; browser.count(".pager button:last-child:enabled") > 0; page++) {
            browser.click("Siguiente");
            browser.sees("Página " + page);
            ((List<?>) browser.script(FLAWS)).forEach(flaw -> flaws.add("the trail: " + flaw));
        }
        browser.sees("Alta o cambio de participante");
        tour(sandbox.user("vendor", ""), List.of("BONO"));

        assertThat(flaws).isEmpty();
        assertThat(visited)
                .contains(
                        "statement",
                        "notice",
                        "queue",
                        "audit",
                        "custody",
                        "access",
                        "participants",
                        "users",
                        "fix",
                        "certification",
                        "dates",
                        "rulebooks",
                        "limits",
                        "reports");
    }

    @Test
    void axeCoreFindsAFaultThatIsPutThere() {
        browser.script("document.querySelector('main').append(document.createElement('button'))");
        assertThat(browser.accessibilityFaults()).singleElement().asString().startsWith("button-name");
    }

    private void tour(Api user, List<String> auctions, String... more) throws IOException {
        backToSpanish();
        browser.signIn(user);
        List<?> menu = (List<?>)
                browser.script("return [...document.querySelectorAll('#top nav a')].map(link => link.hash.slice(2))");
        for (String page : Stream.of(
                        menu.stream().map(String::valueOf),
                        (PICTURES == null ? auctions : BusyVenue.AUCTIONS)
                                .stream().map(id -> "auction/" + id),
                        Stream.of(more))
                .flatMap(pages -> pages)
                .toList()) {
            browser.open(page);
            look(user.user(), page);
            visited.add(page);
            if (browser.count(".news") > 0) {
                browser.click(inEnglish() ? "Noted" : "Enterado");
            }
        }
    }

    /** It is seen in the language that the last page left and then in the other, one wide and one narrow. */
    private void look(String user, String page) throws IOException {
        List<String> texts = new ArrayList<>();
        turn++;
        for (int view = 0; view < 2; view++) {
            if (view > 0) {
                browser.click(inEnglish() ? "Español" : "English");
            }
            String where = user + " at " + page + (inEnglish() ? " en " : " es ");
            browser.resize((turn / 2 + view) % 2 == 0 ? 1400 : 390);
            ((List<?>) browser.script(FLAWS)).forEach(flaw -> flaws.add(where + flaw));
            texts.add(String.valueOf(browser.script("return document.querySelector('main').innerText")));
            if (PICTURES != null) {
                save(where);
            } else if (view == 0) {
                browser.accessibilityFaults().forEach(fault -> flaws.add(where + fault));
            }
        }
        assertThat(texts).as("%s at %s", user, page).doesNotHaveDuplicates();
    }

    private static boolean inEnglish() {
        return browser.count("html[lang=en]") > 0;
    }

    private static void backToSpanish() {
        if (inEnglish()) {
            browser.click("Español");
        }
    }

    private static void save(String where) throws IOException {
        for (int width : List.of(1400, 390)) {
            browser.resize(width);
            Files.write(Path.of(PICTURES, (where + width).replaceAll("\\W+", "-") + ".png"), browser.wholePicture());
        }
    }
}
