package mx.almoneda.gateway.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class CustodyInBrowserTest extends AtTheConsole {
    private static final String CHOSEN = "una frase bastante larga";

    @Test
    void anOfficerTakesCustodyGivesAccessAndRefusesItsEnd() {
        Api dealer = sandbox.bidder("A");
        Api officer = sandbox.user("officer", "A");
        Api auditor = sandbox.auditor();
        sandbox.coordinator();
        browser.signIn(officer);
        browser.sees("Cambios nuevos", "Usuario nuevo bidder.A admin");
        browser.click("Enterado");
        assertThat(browser.count(".news")).isZero();
        browser.click("Tomar la custodia");
        browser.click("Mi cuenta");
        browser.fill("password", officer.password(), "newPassword", CHOSEN, "again", CHOSEN + Keys.ENTER);
        browser.sees("Contraseña cambiada");
        browser.open("custody");
        confirm("Tomar la custodia");
        browser.sees("En custodia", "auditor Auditor La dio el administrador");
        browser.click("Nombrar");
        browser.click("COORD");
        browser.click("Confirmar");
        browser.sees("pueden postular por usted COORD");
        browser.click("Editar");
        browser.fill("indevalAccount", "0207");
        browser.click("Guardar");
        browser.sees("Cuenta en Indeval 0207");
        browser.open("users");
        browser.sees("bidder.A Postor No Falta contraseña");
        browser.click("bidder.A", "Nueva contraseña");
        browser.click("Confirmar");
        String given = browser.secret();
        browser.click("Cerrar");
        assertThat(sandbox.send(
                                "POST",
                                "/api/v1/login",
                                "{'user': '%s', 'password': '%s'}".formatted(dealer.user(), given))
                        .outcome())
                .isEqualTo("200");

        browser.signIn(sandbox.admin());
        browser.open("participants");
        confirm("Terminar la custodia", "reason", "no localizamos al oficial");
        browser.sees("Termina: 06 ene 2027");
        browser.open("users");
        browser.click("officer.A", "Deshabilitar");
        browser.click("Confirmar");
        browser.click("Agregar usuario");
        browser.fill("id", "eva", "role", "auditor");
        browser.click("Guardar");
        browser.sees("espera a que un auditor lo apruebe");
        browser.click("Cerrar");

        browser.signIn(auditor);
        browser.click("Aprobar o rechazar un acceso");
        confirm("Aprobar");
        browser.sees("Nada espera aprobación");

        browser.signIn(officer.user(), CHOSEN);
        browser.sees("deshabilitó su usuario", "«no localizamos al oficial»");
        assertThat(browser.accessibilityFaults()).isEmpty();
        confirm("Oponerse");
        browser.seesNoMore("Si no se opone");
        assertThat(sandbox.admin().all("/participants", "items")).noneMatch(one -> one.has("custodyEnds"));
    }

    @Test
    void theSealAndTheSignedPapersStandBesideThePdfs() throws IOException {
        openAuctions("gbm");
        sandbox.bid("gbm", "A", "a", "7.25", "5000000");
        sandbox.moveClock(Sandbox.CLOSES);
        sandbox.issuer().post("/auctions/gbm/decision", "{'outcome': 'accept'}");
        String seal = sandbox.issuer().get("/auctions/gbm").required("seal").asText();
        browser.signIn(sandbox.bidder("A"));
        browser.open("auction/gbm");
        browser.sees("Coordinador Sin custodia Emisor Sin custodia", seal);
        browser.click("Firmado");
        Path receipt = browser.downloaded("gbm-comprobante-1.jws");
        assertThat(payload(receipt)).contains("\"7.25\"");
        browser.click("Prueba firmada", "JWS");
        assertThat(payload(browser.downloaded("gbm-prueba.jws"))).contains(seal);
    }

    private static String payload(Path jws) throws IOException {
        return new String(Base64.getUrlDecoder().decode(Files.readString(jws).split("\\.")[1]), StandardCharsets.UTF_8);
    }
}
