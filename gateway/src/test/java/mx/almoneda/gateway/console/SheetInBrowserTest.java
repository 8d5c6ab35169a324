package mx.almoneda.gateway.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ENTER;
import static org.openqa.selenium.Keys.TAB;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class SheetInBrowserTest extends AtTheConsole {
    private static final String BILL =
            "'currency': 'MXN', 'faceValue': '10', 'quote': 'discount-rate', 'pricing': 'bill'";

    /** Bills of 28 and 91 days, 500 million of each, a week after one that went at 7.18. */
    private void openBills() {
        sandbox.publish(Api.json("""
            {'id': 'OLD', 'rulebook': 'banxico', 'coordinator': 'COORD', 'issuer': 'ISSUER', 'date': '2027-01-05',
             'auctions': [{'id': 'OLD', 'symbol': 'BI 270204', 'amount': '500000000', 'maturity': '2027-02-04', %s}]}
            """.formatted(BILL)));
        sandbox.bid("OLD", "B", "old", "7.18", "200000000");
        sandbox.moveClock("2027-01-05T12:00:00-06:00");
        sandbox.publish(Api.json("""
            {'id': 'N', 'rulebook': 'banxico', 'coordinator': 'COORD', 'issuer': 'ISSUER', 'date': '2027-01-12', 'auctions': [
             {'id': 'C28', 'symbol': 'BI 270211', 'amount': '500000000', 'maturity': '2027-02-11', %1$s,
              'nonCompetitive': {'share': '10'}},
             {'id': 'C91', 'symbol': 'BI 270415', 'amount': '500000000', 'maturity': '2027-04-15', %1$s}]}
            """.formatted(BILL)));
        sandbox.moveClock(Sandbox.OPENS);
    }

    private List<String> bids(String auction) {
        return sandbox.bidder("A").all("/auctions/" + auction + "/bids", "items").stream()
                .map(bid -> bid.path("folio").asText() + " " + bid.path("level").asText("NC") + " "
                        + bid.path("amount").asText())
                .toList();
    }

    @Test
    void aLadderOverTwoTenorsGoesInByKeyboardAloneAndASlipIsCaughtFirst() {
        openBills();
        Api dealer = sandbox.bidder("A");
        browser.press(dealer.user(), TAB, dealer.password(), ENTER);
        browser.sees("Pendientes", "Postular");
        browser.tabTo("Postular");
        browser.press(ENTER);
        browser.sees("Hoja de posturas", "BI 270204", "7.18%", "Libre bajo el tope 600,000,000 MXN");
        browser.tabTo("Tasa de descuento (%), Fila 1");
        for (String level : List.of("7.10", "7.12", "7.14", "7.16", "7.18")) {
            browser.press(level, TAB, "20000000", ENTER);
        }
        browser.chord(Keys.SHIFT, TAB);
        browser.press("91", TAB);
        for (String level : List.of("7.25", "7.27", "729", "7.31", "7.33")) {
            browser.press(level, TAB, "30,000,000", ENTER);
        }
        // 10 × (1 − 0.0710 × 28 / 360), for each of two million titles.
        browser.sees("Válida 9.9447778 19,889,555.60", "Por corregir: fila 8");
        browser.chord(Keys.CONTROL, ENTER);
        browser.sees("No se envió nada Fila 8:", "menor que 100");
        assertThat(browser.focused()).isEqualTo("Tasa de descuento (%), Fila 8");
        assertThat(browser.count("dialog")).isZero();
        assertThat(browser.accessibilityFaults()).isEmpty();

        browser.press("7.29");
        browser.sees(
                "100,000,000 MXN 5 posturas 7.1400%",
                "150,000,000 MXN 5 posturas 7.2900%",
                "Total de la hoja 250,000,000 MXN",
                "Libre bajo el tope 350,000,000 MXN");
        browser.chord(Keys.CONTROL, ENTER);
        browser.sees("Confirme sus 10 posturas", "8 BI 270415 7.29% 30,000,000 MXN", "es irrevocable");
        assertThat(browser.accessibilityFaults()).isEmpty();
        assertThat(bids("C28")).isEmpty();
        browser.tabTo("Enviar posturas");
        browser.press(ENTER);
        browser.sees("10 posturas recibidas: folios 2 a 11", "Ya en el libro");
        assertThat(bids("C28"))
                .containsExactly(
                        "2 7.10 20000000", "3 7.12 20000000", "4 7.14 20000000", "5 7.16 20000000", "6 7.18 20000000");
        assertThat(bids("C91"))
                .containsExactly(
                        "7 7.25 30000000",
                        "8 7.27 30000000",
                        "9 7.29 30000000",
                        "10 7.31 30000000",
                        "11 7.33 30000000");
        assertThat(browser.cells("level")).containsOnly("");
        assertThat(browser.focused()).isEqualTo("Tasa de descuento (%), Fila 1");
        sandbox.moveClock("2027-01-12T11:00:00-06:00");
        browser.sees("Usted postuló 100,000,000 MXN Nivel promedio 7.1400%");
    }

    @Test
    void cellsPastedFromExcelKeepTheirPlacesAndNoneIsGuessed() {
        openBills();
        browser.signIn(sandbox.bidder("A"));
        browser.open("auction/C28");
        browser.tabTo("Subasta, Fila 1");
        browser.paste(
                "28\t7.10%\t$5,000,000.00\r\nBI 270211\t0.72\t5000000\r\n182\t7.30\t5000000\r\n28\t7,25\t5000000\r\n"
                        + "28\t\t5000000\r\n28\tnc\t5000000\r\n91\t7.40\t550000000\r\n");
        browser.sees(
                "Por corregir: fila 3, 4", "No se reconoce «182»", "con punto decimal", "Falta: Tasa de descuento");
        assertThat(browser.cells("auction")).startsWith("C28", "C28", "182", "C28", "C28", "C28", "C91");
        browser.tabTo("Tasa de descuento (%), Fila 3");
        for (int i = 0; i < 3; i++) {
            browser.chord(Keys.CONTROL, Keys.DELETE);
        }
        browser.chord(Keys.CONTROL, ENTER);
        browser.sees("Vea la advertencia de la fila 2, 4", "7.18", "3 BI 270211 No competitiva 5,000,000 MXN");
        browser.click("Enviar posturas");
        assertThat(bids("C28")).containsExactly("2 7.10 5000000", "3 0.72 5000000", "4 NC 5000000");

        browser.tabTo("Tasa de descuento (%), Fila 1");
        browser.paste("Monto (miles)\tTasa\n5,000\t7.11\n");
        browser.sees("Lo que se leyó", "7.11 5,000,000");
    }

    @Test
    void anUnsentSheetOutlastsAReloadAndASignOutForItsOwnUserAlone() {
        openAuctions("gbm");
        Api colleague = sandbox.bidder("B");
        browser.signIn(sandbox.bidder("A"));
        browser.open("auction/gbm");
        browser.type(1, "level", "7.37", "amount", "4400000");
        browser.type(2, "level", "7.39", "amount", "100000");
        browser.type(3, "level", "74.1", "amount", "100000");
        browser.sees("4,600,000 MXN 3 posturas", "Está lejos de sus demás posturas, que rondan 7.39");
        browser.reload();
        assertThat(browser.cells("level")).startsWith("7.37", "7.39", "74.1", "");
        assertThat(browser.script("return JSON.stringify([localStorage, sessionStorage])")
                        .toString())
                .contains("draft")
                .doesNotContain("7.37", "4400000", "4,400,000");

        // What an idle sign-in meets: the gateway has forgotten it.
        browser.inModule("api", "m.send('POST', '/logout').then(() => m.get('/me')).catch(String)");
        browser.sees("Su sesión terminó");
        browser.signIn(colleague);
        browser.sees("Hoja de posturas");
        assertThat(browser.cells("level")).containsOnly("");
        browser.signIn(sandbox.bidder("A"));
        browser.sees("Filas sin enviar: 3");
        browser.open("auction/gbm");
        assertThat(browser.cells("amount")).startsWith("4,400,000", "100,000");
        sandbox.moveClock(Sandbox.CLOSES);
        browser.sees("filas que no se enviaron");
    }

    @Test
    void aSheetIsPreparedBeforeTheOpeningAndACellThatCannotBeReadSparesTheOtherRows() {
        sandbox.publish(Sandbox.notice("gbm", "gbm"));
        browser.signIn(sandbox.bidder("A"));
        browser.open("auction/gbm");
        browser.click("Más columnas");
        browser.type(1, "level", "7.25", "amount", "1000000");
        browser.type(2, "level", "7.30", "amount", "1000000", "ref", "r".repeat(130));
        browser.type(3, "level", "7.255", "amount", "1000000");
        browser.sees("La subasta aún no abre 98.200342", "Por corregir: fila 2", "2 decimales");
        sandbox.moveClock(Sandbox.OPENS);
        browser.sees("Válida 98.200342 982,003.42");
        browser.click("Revisar");
        assertThat(browser.focused()).isEqualTo("Referencia, Fila 2");
        browser.hasNoErrorsBut(400);
    }

    @Test
    void neitherADoubleClickNorARetryAfterALostAnswerMakesTwoBids() {
        openAuctions("multivalores");
        browser.signIn(sandbox.bidder("A"));
        browser.open("auction/multivalores");
        browser.type(1, "level", "7.25", "amount", "1000000");
        browser.doubleClick("Revisar");
        assertThat(browser.count("dialog")).isEqualTo(1);
        browser.doubleClick("Enviar postura");
        browser.sees("folio 1", "Posturas libres 9");

        browser.type(1, "level", "7.30", "amount", "1000000");
        browser.click("Revisar");
        browser.script("const real = fetch; window.fetch = async (to, how) => { const answer = await real(to, how);"
                + " if (!to.endsWith('/sheets')) return answer; window.fetch = real; throw new TypeError('lost'); }");
        browser.click("Enviar postura");
        browser.sees("El sistema no respondió");
        browser.reload();
        browser.sees("Ya ingresó: folio 2");
        browser.click("Revisar");
        browser.click("Enviar postura");
        browser.sees("Postura recibida con el folio 2");
        assertThat(bids("multivalores")).containsExactly("1 7.25 1000000", "2 7.30 1000000");
    }

    @Test
    void anUpdateLeavesTheSheetAsItWasBeingTypedAndAPendingBidCanBeChanged() {
        openAuctions("gbm");
        browser.signIn(sandbox.bidder("A"));
        browser.open("auction/gbm");
        browser.type(1, "amount", "5000", "level", "7.");
        sandbox.bid("gbm", "A", "elsewhere", "6.95", "2000000");
        sandbox.moveClock("2027-01-12T10:07:30-06:00");
        browser.sees("6.95 2,000,000", "Para el cierre 00:02:30");
        browser.press("10");
        browser.sees("El mínimo es 100,000 MXN");

        browser.type(1, "amount", "500,000");
        browser.click("En espera");
        browser.click("Revisar");
        browser.sees("Podrá modificarla o retirarla");
        browser.click("Enviar postura");
        browser.click("Modificar");
        browser.fill("level", "7.05" + ENTER);
        browser.click("Enviar postura");
        browser.click("7.05", "Poner en firme");
        browser.click("Confirmar");
        browser.sees("7.10 500,000 Sustituida", "7.05 500,000 En firme");
    }

    @Test
    void aFileShowsEachRowsVerdictAndGoesInWholeUnlessItsSenderSaysOtherwise() throws IOException {
        openAuctions("gbm");
        sandbox.participant("A", "broker");
        browser.signIn(sandbox.user("desk", "COORD"));
        browser.open("auction/gbm");
        upload("pasted", "postor;tasa;monto\nA;7.25;100000\nA;siete;100000");
        browser.sees("No se ingresó ninguna postura", "3 B (tasa) Escriba un número");
        browser.click("Cerrar");
        upload("pasted", "postor,tasa,monto\nA,7.10,5000000\nA,7.20,50000\nA,725,5000000");
        browser.sees("Se rechazarían 2", "Válida", "El mínimo es 100,000 MXN", "menor que 100");
        send();
        browser.sees("No se ingresó ninguna postura");
        assertThat(bids("gbm")).isEmpty();
        browser.click("Volver");

        Path file = Files.writeString(
                folder.resolve("posturas.csv"), "postor,tasa,monto\n" + "A,7.25,100000\n".repeat(501));
        for (String outcome :
                List.of("Recibidas 501 Ya estaban en el libro 0", "Recibidas 0 Ya estaban en el libro 501")) {
            upload("file", file.toString());
            browser.click("Ingresar fila por fila, aunque alguna se rechace");
            send();
            browser.sees(outcome);
            browser.click("Cerrar");
        }
        browser.click("Siguiente");
        browser.sees("Acciones 51 A 7.25", "Página 2");
        browser.click("Ir a un folio");
        browser.fill("folio", "499" + ENTER);
        browser.sees("Acciones 499 A 7.25");
    }

    private void upload(String field, String value) {
        browser.click("Cargar archivo");
        browser.fill(field, value);
        browser.click("Revisar");
    }

    private void send() {
        browser.fill("channel", "fax", "reason", "sin enlace");
        browser.click("Enviar posturas");
    }
}
