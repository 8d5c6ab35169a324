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
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import javax.imageio.ImageIO;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.http.HastyClock;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class ConsolePagesTest extends AtTheConsole {
    @Test
    void aWordThatIsMissingFailsWhicheverTestMeetsIt() {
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
                .isEqualTo("1000000||||");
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
    void whatAnAdministratorSetsUpCanBeUsedAndAudited() throws IOException {
        browser.signIn(sandbox.admin());
        browser.click("Participantes");
        save("Admitir participante", "id", "Ñ/1", "name", "<img src=x>", "kind", "bank");
        browser.sees("Ñ/1 <img src=x> Banco");
        browser.click("Sesiones FIX");
        save("Agregar sesión", "participant", "Ñ/1", "compId", "N1");
        browser.click("Cerrar");
        browser.click("Editar");
        browser.fill("spreadUnit", "bp");
        browser.click("Estricta");
        browser.click("Confirmar");
        browser.sees("N1 Estricta · Puntos base");
        try (FixClient stranger = new FixClient(sandbox, "N1", "not the password")) {
            stranger.sendLogon("");
            stranger.expectDisconnect();
        }
        browser.reload();
        browser.sees("Último Logon rechazado", "Contraseña incorrecta", "127.0.0.1");
        confirm("Secuencia", "nextIn", "1,200");
        browser.sees("127.0.0.1 1,200 1");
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
        browser.click("Colocado por otra vía");
        confirm("Agregar", "id", "BOLSA 26", "amount", "750,000,000", "maturity", "2029-03-01");
        browser.sees("BOLSA 26 750,000,000 MXN 01 mar 2029");
        browser.click("Cerrar");
        browser.sees("750,000,000 MXN");
        browser.click("Usuarios");
        save("Agregar usuario", "id", "eva", "role", "auditor");
        String password = browser.secret();
        browser.click("Cerrar");

        browser.signIn("eva", password);
        browser.click("Bitácora");
        browser.click("Verificar");
        browser.sees("La cadena está íntegra", "Cambio de día inhábil admin");
        browser.fill("participant", "Ñ/1", "by", "admin" + Keys.ENTER);
        browser.seesNoMore("Cambio de día inhábil admin");
        assertThat(browser.text())
                .containsSubsequence("Programa autorizado admin", "Alta o cambio de participante admin");
        browser.click("CSV");
        assertThat(Files.readString(browser.downloaded(".csv")))
                .contains("Programa autorizado")
                .doesNotContain("inhábil");
        String head = sandbox.auditor().get("/chain").path("head").asText();
        browser.fill("heads", head.substring(0, head.length() - 1) + (head.endsWith("0") ? "1" : "0") + Keys.ENTER);
        browser.sees("un sello parece mal escrito");
        browser.fill("heads", "1:" + "0".repeat(64) + Keys.ENTER);
        browser.sees("La verificación falló");
    }

    private void save(String label, String... fields) {
        browser.click(label);
        browser.fill(fields);
        browser.click("Guardar");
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
        String secret = browser.secret();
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
