package mx.almoneda.gateway.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;

class BadDaysInBrowserTest extends AtTheConsole {
    @Test
    void eachActOnAnOpenAuctionCanBeUndoneUntilItIsCancelled() {
        openAuctions("multivalores");
        sandbox.bid("multivalores", "A", "a", "7.31", "5000000");
        browser.signIn(sandbox.coordinator());
        browser.open("auction/multivalores");
        browser.sees("las tasas siguen selladas", "Cobertura 0.05×");
        confirm("Anular", "reason", "error de captura");
        browser.sees("Anulada");
        assertThat(browser.source()).doesNotContain("7.31");
        confirm("Restituir", "reason", "era otra postura");
        browser.sees("5,000,000 En firme");
        confirm("Suspender", "reason", "falla de red");
        browser.sees("Suspendida", "La suspendió el coordinador", "Motivo: falla de red");
        confirm("Reanudar", "closes", "2027-01-12T10:01");
        assertThat(browser.focused()).isEqualTo("closes");
        browser.hasNoErrorsBut(422);
        browser.fill("closes", "2027-01-12T10:45");
        browser.click("Confirmar");
        confirm("Toma en firme");
        browser.sees("Para el cierre 00:45:00", "se comprometió a la toma en firme");
        confirm("Retirar la toma en firme");
        browser.seesNoMore("se comprometió");

        browser.signIn(sandbox.issuer());
        browser.open("auction/multivalores");
        confirm("Cancelar subasta", "reason", "cambió el mercado");
        browser.sees("Cancelada");
    }

    @Test
    void anOutageLeavesTheChoiceToPeopleAndAShortfallIsOfferedWithItsLevel() {
        openAuctions("gbm");
        sandbox.bid("gbm", "A", "a", "7.31", "60000000");
        browser.signIn(sandbox.admin());
        browser.open("dates");
        browser.fill("now", "2027-01-12T10:12");
        browser.click("Como si el sistema hubiera estado caído");
        browser.click("Mover el reloj");

        browser.signIn(sandbox.issuer());
        browser.click("Resolver la suspensión");
        browser.sees("Suspendida", "no recibió posturas en el último minuto");
        confirm("Cerrar como está", "reason", "todos alcanzaron a postular");
        browser.click("Asignar");
        browser.sees("Faltante 40,000,000 MXN");
        browser.click("Ofrecer el faltante al coordinador");
        browser.click("Confirmar");
        browser.sees("Para responder 00:15:00");

        browser.signIn(sandbox.coordinator());
        browser.click("Responder la toma en firme");
        browser.click("Tomar el faltante");
        browser.sees("Usted compra 40,000,000 MXN a 7.31%");
        browser.click("Confirmar");
        browser.sees("Asignado 100,000,000 MXN", "Asignaciones sin liquidar 2");
        // A trial that was under way as the decision landed is refused.
        browser.hasNoErrorsBut(409);
    }

    @Test
    void aMistypedUdiADateADefaultAndAWholeResultAreMended() throws IOException {
        ObjectNode notice = Sandbox.notice("U", "gbm");
        notice.withObject("/auctions/0").put("currency", "UDI").put("pricing", "interest-bearing");
        sandbox.publish(notice);
        sandbox.admin().put("/series/udi", "{'2027-01-13': '8.7', '2027-01-15': '8.71'}");
        sandbox.moveClock(Sandbox.OPENS);
        sandbox.bid("U", "A", "a", "5.00", "1000000");
        sandbox.moveClock(Sandbox.CLOSES);
        sandbox.issuer().post("/auctions/U/decision", "{'outcome': 'accept'}");

        browser.signIn(sandbox.admin());
        browser.click("Capturar la UDI");
        confirm("Capturar valor", "date", "2027-01-14", "value", "87.025");
        browser.sees("La cifra parece un error", "87.025", "8.7");
        assertThat(sandbox.admin().all("/series/udi", "items")).hasSize(2);
        browser.click("La revisé, y es correcta");
        browser.click("Confirmar");
        browser.click("87.025", "Corregir");
        browser.fill("value", "8.7025");
        browser.click("Confirmar");
        browser.sees("14 ene 2027 8.7025");
        browser.hasNoErrorsBut(422);

        browser.signIn(sandbox.coordinator());
        browser.open("auction/U");
        browser.sees("Recursos a recibir 8,702,500.00 MXN", "87.025 8.7025");
        confirm("Mover la liquidación", "settles", "2027-01-15", "reason", "falla en Indeval");
        browser.sees("Recursos a recibir 8,710,000.00 MXN", "14 ene 2027 15 ene 2027 falla en Indeval");
        confirm("Incumplió", "unpaid", "4,000");
        browser.sees("Recursos a recibir 5,226,000.00 MXN", "Rescindido por incumplimiento 400,000 UDI");
        confirm("Reabrir", "reason", "sí pagó");
        browser.sees("Recursos a recibir 8,710,000.00 MXN");

        browser.signIn(sandbox.bidder("A"));
        browser.open("auction/U");
        browser.sees("Por pagar 8,710,000.00 MXN Liquidación 15 ene 2027 Usted compró 1,000,000 UDI");
        browser.open("statement");
        browser.sees("15 ene 2027 Por pagar 8,710,000.00 MXN", "S_U Compra");
        browser.click("CSV");
        assertThat(Files.readString(browser.downloaded(".csv"))).contains("8710000.00");

        browser.signIn(sandbox.issuer());
        browser.open("auction/U");
        confirm("Anular el resultado", "reason", "error en el prospecto");
        browser.sees("Cancelada", "El resultado se anuló", "Anulación del resultado");
    }
}
