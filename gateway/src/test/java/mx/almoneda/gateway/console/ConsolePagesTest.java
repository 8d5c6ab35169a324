package mx.almoneda.gateway.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import javax.imageio.ImageIO;
import mx.almoneda.core.AuctionRequest;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.BidState;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Code;
import mx.almoneda.core.LiveReport;
import mx.almoneda.core.Method;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Pricing;
import mx.almoneda.core.Quote;
import mx.almoneda.core.Role;
import mx.almoneda.core.Rulebook;
import mx.almoneda.core.Side;
import mx.almoneda.core.Ties;
import mx.almoneda.core.Unit;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.http.HastyClock;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class ConsolePagesTest extends AtTheConsole {
    private static final String FLAWS = """
        const flaws = [...document.querySelectorAll('main [role=alert]')].map(one => one.textContent);
        for (const one of document.querySelectorAll('input, select, textarea')) if (!one.labels.length && !one.ariaLabel) flaws.push('no label: ' + one.name);
        if (!document.querySelector('h1')) flaws.push('no heading');
        if (document.documentElement.scrollWidth > innerWidth) flaws.push('wider than the screen');
        return flaws.concat(document.body.innerText.match(/undefined|NaN|\\[object/g) ?? []);
        """;

    @Test
    void everyPageOfEveryRoleIsWholeInBothLanguagesOnANarrowScreen() {
        openAuctions("gbm", "subasec");
        sandbox.bid("gbm", "A", "g", "7.25", "5000000");
        sandbox.bid("subasec", "A", "b", "7.00", "5000000");
        sandbox.bidder("B")
                .post("/auctions/subasec/bids", "{'ref': 's', 'side': 'sell', 'level': '7.10', 'amount': '5000000'}");
        sandbox.moveClock(Sandbox.CLOSES);
        sandbox.fixSession("A", "A1", false);
        sandbox.admin().post("/fix-sessions/A1/certification", "{}");
        browser.resize(380);
        Set<String> visited = new HashSet<>();
        for (Api user : List.of(
                sandbox.admin(),
                sandbox.coordinator(),
                sandbox.issuer(),
                sandbox.user("desk", "COORD"),
                sandbox.bidder("A"),
                sandbox.auditor(),
                sandbox.user("vendor", ""))) {
            browser.signIn(user);
            List<?> pages = (List<?>) browser.script(
                    "return [...new Set([...document.querySelectorAll('a')].map(link => link.hash.slice(2)))]");
            for (Object page : pages) {
                browser.open(page.toString());
                List<String> texts = new ArrayList<>();
                for (int language = 0; language < 2; language++) {
                    if (language > 0) {
                        browser.click(browser.count("html[lang=en]") > 0 ? "Español" : "English");
                    }
                    assertThat((List<?>) browser.script(FLAWS))
                            .as("%s at %s", user.user(), page)
                            .isEmpty();
                    texts.add(String.valueOf(browser.script("return document.querySelector('main').innerText")));
                }
                assertThat(texts).as("%s at %s", user.user(), page).doesNotHaveDuplicates();
                visited.add(page.toString());
            }
            if (browser.count("html[lang=en]") > 0) {
                browser.click("Español");
            }
        }
        browser.resize(1400);
        assertThat(visited)
                .containsExactlyInAnyOrder(
                        "",
                        "account",
                        "auction/gbm",
                        "auction/subasec",
                        "notice",
                        "queue",
                        "limits",
                        "audit",
                        "participants",
                        "users",
                        "fix",
                        "certification",
                        "dates");
    }

    @Test
    void everyWordAndCodeOfTheCoreHasATranslation() {
        List<String> words = Stream.of(
                        Rulebook.values(),
                        AuctionState.values(),
                        BidState.values(),
                        Quote.values(),
                        Method.values(),
                        Ties.values(),
                        Pricing.values(),
                        LiveReport.values(),
                        Side.values(),
                        Capacity.values(),
                        Unit.values(),
                        Role.values(),
                        Origin.Channel.values(),
                        Participant.Kind.values(),
                        AuctionRequest.Source.values())
                .flatMap(Stream::of)
                .map(Words::of)
                .toList();
        browser.inModule("glossary", "arguments[0].map(m.word)", words);
        browser.inModule(
                "glossary",
                "arguments[0].map(m.meaning)",
                Stream.of(Code.values()).map(Code::name).toList());
        assertThat(browser.errors()).isEmpty();
        browser.inModule("glossary", "m.word('unheard-of')");
        assertThat(browser.errors()).singleElement().asString().contains("no translation for unheard-of");
    }

    @Test
    void figuresAreExactAndATypedOneIsNeverGuessed() {
        assertThat(browser.inModule("decimal", "m.grouped(m.sum(['9007199254740993', '0.1', '0.2', '-1']))"))
                .isEqualTo("9,007,199,254,740,992.3");
        assertThat(
                        browser.inModule(
                                "decimal",
                                "[m.divide('1.005', '1', 2), m.divide('-1', '8', 2), m.times('-0.05', '3'), m.grouped('-1234.56789')]"))
                .isEqualTo(List.of("1.01", "-0.13", "-0.15", "-1,234.56789"));
        assertThat(browser.inModule(
                        "decimal",
                        "['$1,000,000.00', '1,00', '0,500', '1e6', '1.000.000'].map(m.readAmount).join('|')"))
                .isEqualTo("1000000.00||||");
        assertThat(browser.inModule("decimal", "['7.25 %', '-.5', '7,25', '7,250', '%'].map(m.readLevel).join('|')"))
                .isEqualTo("7.25|-0.5|||");
        assertThat(browser.inModule("time", "[m.instantOf('2027-01-12T23:30'), m.moment('2027-01-13T05:30:00Z')]"))
                .isEqualTo(List.of("2027-01-13T05:30:00.000Z", "12 ene 2027 23:30"));
    }

    @Test
    void aCountdownRunsOnFromTheGatewaysTimeNotTheComputers() {
        browser.inModule("time", "m.setClock({now: '2031-03-04T11:00:00-06:00', sandbox: false})");
        browser.until(
                "the countdown to move",
                () -> browser.inModule("time", "m.timeLeft('2031-03-04T12:00:00-06:00')")
                        .toString()
                        .matches("00:59:[0-5][0-8]"));
    }

    @Test
    void whatAnAdministratorSetsUpCanBeUsedAndAudited() {
        browser.signIn(sandbox.admin());
        browser.click("Participantes");
        save("Admitir participante", "id", "Ñ/1", "name", "<img src=x>", "kind", "bank");
        browser.sees("Ñ/1 <img src=x> Banco");
        browser.click("Sesiones FIX");
        save("Agregar sesión", "participant", "Ñ/1", "compId", "N1");
        browser.click("Cerrar");
        confirm("Secuencia", "nextIn", "1,200");
        browser.sees("Desconectada 1,200 1");
        browser.click("Certificación");
        confirm("Iniciar certificación");
        browser.sees("N1 0 / 7 En espera");
        browser.click("Fechas y series");
        confirm("Agregar", "date", "2027-05-05");
        confirm("Capturar valor", "date", "2027-01-14", "value", "8.912345");
        browser.sees("05 may 2027", "14 ene 2027 8.912345");
        browser.click("Límites");
        confirm("Registrar programa", "issuer", "Ñ/1", "amount", "5,000,000,000");
        browser.sees("<img src=x> 5,000,000,000");
        browser.click("Usuarios");
        save("Agregar usuario", "id", "eva", "role", "auditor");
        String password = secret();
        browser.click("Cerrar");

        browser.signIn("eva", password);
        browser.click("Bitácora");
        browser.click("Verificar");
        browser.sees("La cadena está íntegra", "Cambio de día inhábil admin");
        browser.fill("heads", "1:" + "0".repeat(64) + Keys.ENTER);
        browser.sees("La verificación falló");
    }

    private void save(String label, String... fields) {
        browser.click(label);
        browser.fill(fields);
        browser.click("Guardar");
    }

    private String secret() {
        return String.valueOf(browser.script("return document.querySelector('.secret').textContent"));
    }

    @Test
    void aUserChangesItsPasswordAndAddsAOneTimeCode() throws GeneralSecurityException, IOException, ReaderException {
        Api user = sandbox.bidder("A");
        String chosen = "una frase bastante larga";
        browser.signIn(user);
        browser.click(user.user());
        // A read that crosses the change, without a good cookie, must not sign the user out.
        browser.inModule(
                "api",
                "{ const real = fetch; window.fetch = async (to, how) => { if (to.endsWith('/me/password')) await m.get('/calendar/2027').catch(String);"
                        + " return real(to, to.includes('/calendar') ? {...how, credentials: 'omit'} : how); } }");
        browser.fill("password", user.password(), "newPassword", chosen, "again", chosen + Keys.ENTER);
        browser.sees("Contraseña cambiada");
        confirm("Activar", "password", chosen);
        String secret = secret();
        assertThat(scanned(browser.picture(".qr")))
                .isEqualTo("otpauth://totp/Almoneda:bidder.A?issuer=Almoneda&secret=" + secret);
        long step = Instant.now().getEpochSecond() / 30;
        browser.fill("code", code(secret, step) + Keys.ENTER);
        browser.sees("se pide también un código");
        browser.click("Salir");
        browser.fill("user", user.user(), "password", chosen + Keys.ENTER);
        browser.sees("Falta el código");
        browser.press(code(secret, step + 1), Keys.ENTER);
        browser.sees("Resultados");
    }

    private static String scanned(byte[] png) throws IOException, ReaderException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int width = image.getWidth();
        int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
        return new QRCodeReader()
                .decode(
                        new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(width, image.getHeight(), pixels))),
                        Map.of(DecodeHintType.TRY_HARDER, true))
                .getText();
    }

    /** What an authenticator shows (RFC 6238). */
    private static String code(String secret, long step) throws GeneralSecurityException {
        BigInteger bits = secret.chars()
                .mapToObj(letter -> BigInteger.valueOf("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter)))
                .reduce(BigInteger.ONE, (high, low) -> high.shiftLeft(5).or(low));
        byte[] marked = bits.toByteArray();
        Mac mac = Mac.getInstance("HmacSHA1");
        mac.init(new SecretKeySpec(marked, 1, marked.length - 1, "HmacSHA1"));
        byte[] hash = mac.doFinal(ByteBuffer.allocate(8).putLong(step).array());
        return String.format(
                Locale.ROOT, "%06d", (ByteBuffer.wrap(hash).getInt(hash[19] & 15) & Integer.MAX_VALUE) % 1_000_000);
    }

    @Test
    void anIdleConsoleSignsOutAndShowsNothingMore() {
        HastyClock clock = new HastyClock();
        Settings settings = Sandbox.settings(folder.resolve("idle"));
        try (Sandbox own = Sandbox.start(settings, settings::database, clock)) {
            browser.visit(own);
            browser.signIn(own.bidder("A"));
            clock.skip(Duration.ofSeconds(settings.number(Setting.IDLE_SECONDS) + 1));
            browser.sees("Su sesión terminó");
            assertThat(browser.source()).doesNotContain("bidder.A", "Resultados");
        }
    }

    @Test
    void onlyTheConsolesOwnFilesAreServedAndUnderAStrictPolicy() {
        assertThat(sandbox.send("GET", "/", null).header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self'")
                .doesNotContain("unsafe");
        assertThat(List.of("lib/none.js", "%2E%2E/logback.xml", "lib/..%2Ftypes.d.ts", "..%2Fconsole%2Flib/api.js"))
                .allSatisfy(name -> assertThat(
                                sandbox.send("GET", "/console/" + name, null).outcome())
                        .isEqualTo("404 NOT_FOUND"));
    }
}
