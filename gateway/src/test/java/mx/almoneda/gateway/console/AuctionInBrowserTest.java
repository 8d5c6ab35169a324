package mx.almoneda.gateway.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class AuctionInBrowserTest extends AtTheConsole {
    @Test
    void anAuctionGoesFromNoticeToRegisterThroughThePagesAlone() throws IOException {
        sandbox.participant(Api.json("{'id': 'A', 'name': '<b>Alfa</b>', 'kind': 'broker'}"));
        sandbox.participant(Api.json("{'id': 'B', 'name': '=1+1', 'kind': 'broker'}"));
        Api issuer = sandbox.issuer();
        browser.signIn(sandbox.coordinator());
        browser.click("Nueva convocatoria");
        browser.fill(
                "id",
                "N 1/27",
                "issuer",
                "ISSUER",
                "date",
                "2027-01-12",
                "settles",
                "2027-01-16",
                "auctions[0].symbol",
                "PAPEL 27",
                "auctions[0].amount",
                "100,000,050",
                "auctions[0].maturity",
                "2027-04-15");
        browser.click("Revisar");
        browser.sees("Liquidación El 16 de enero de 2027 no es día hábil", "Monto Debe ser múltiplo del lote, 100");
        assertThat(browser.focused()).isEqualTo("settles");
        browser.hasNoErrorsBut(422);
        browser.fill("settles", "2027-01-13", "auctions[0].amount", "100,000,000");
        browser.click("Revisar");
        browser.sees("Apertura 12 ene 2027 11:00", "Desempate PEPS", "Postura mínima 100,000 MXN");
        browser.click("Publicar");
        browser.sees("Convocada", "Para la apertura 8 d 02:00:00");
        moveClock("2027-01-12T11:00");

        enter(sandbox.bidder("A"));
        browser.type(1, "level", "7.31", "amount", "$60,000,000");
        browser.click("Revisar");
        browser.sees("PAPEL 27 7.31% 60,000,000 MXN", "es irrevocable");
        browser.click("Enviar postura");
        browser.sees("Postura recibida con el folio 1");
        browser.click("Acuse");
        assertThat(Files.readAllBytes(browser.downloaded("-1.pdf"))).startsWith('%', 'P', 'D', 'F');

        enter(sandbox.bidder("B"));
        browser.sees("No hay posturas a la vista");
        assertThat(browser.source()).doesNotContain("7.31", "60,000,000", "Alfa", "<svg");
        browser.click("Cargar archivo");
        browser.fill("pasted", "Tasa (%)\tMonto\n7.45\t30,000,000\n7.60\t40,000,000");
        browser.click("Revisar");
        browser.click("Enviar posturas");
        browser.sees("Recibidas 2");
        browser.click("Cerrar");
        moveClock("2027-01-12T12:00");

        enter(issuer);
        browser.sees(
                "Demanda 130,000,000 MXN Cobertura 1.30× Asignado 100,000,000 MXN Marginal 7.60%",
                "<b>Alfa</b>", "=1+1");
        assertThat(browser.count("svg .curve")).isEqualTo(1);
        assertThat(browser.count("b")).isZero();
        browser.fill("cutoff", "7.45");
        browser.sees("Asignado 90,000,000 MXN Marginal 7.45%", "Costo anual 6,705,000.00 MXN");
        browser.click("Asignar");
        browser.sees("Punto de corte 7.45% Asignado 90,000,000 MXN");
        browser.click("Confirmar");
        browser.sees("PAPEL 27 Asignada");
        // A trial that was under way as the decision landed is refused.
        browser.hasNoErrorsBut(409);

        enter(sandbox.bidder("A"));
        browser.sees("Libro ciego", "7.45 60,000,000 600,000");
        assertThat(browser.source()).doesNotContain("=1+1");
        browser.click("Distribuir");
        browser.fill(
                "accounts[0].account",
                "C-1",
                "accounts[0].titles",
                "400,000",
                "accounts[1].account",
                "C-2",
                "accounts[1].titles",
                "200,000");
        browser.sees("Títulos por distribuir: 0");
        browser.click("Confirmar");
        browser.sees("C-1: 400,000 C-2: 200,000");

        enter(sandbox.coordinator());
        browser.click("Alfa", "Liquidar");
        browser.click("Confirmar");
        browser.click("=1+1", "Incumplió");
        browser.click("Confirmar");
        browser.sees("Liquidada", "Incumplida Títulos no pagados: 300,000");
        browser.click("Registro", "CSV");
        assertThat(Files.readString(browser.downloaded("registro.csv")))
                .contains("7.31", "7.45", "7.60", "60000000", "<b>Alfa</b>")
                .doesNotContain(",=1+1", "\"=1+1");
    }

    private void enter(Api user) {
        browser.signIn(user);
        browser.click("PAPEL 27");
        browser.sees("Libro de posturas");
    }

    private void moveClock(String local) {
        browser.signIn(sandbox.admin());
        browser.click("Fechas y series");
        browser.fill("now", local);
        browser.click("Mover el reloj");
        browser.sees("El reloj marca 12 ene 2027 " + local.substring(11));
    }

    @Test
    void creditLinesAndGuardsSetInTheConsoleBindTheNextBid() {
        openAuctions("scotiatrade");
        Api bidder = sandbox.bidder("A");
        browser.signIn(sandbox.coordinator());
        browser.click("Límites");
        confirm("Fijar línea", "participant", "A", "amount", "2,000,000");
        browser.sees("A 2,000,000 MXN");
        browser.signIn(bidder);
        browser.click("Límites");
        confirm("Agregar", "maxLevel", "9");
        browser.sees("Cualquiera 9");
        assertThat(List.of(
                        "'level': '8', 'amount': '3000000'",
                        "'level': '9.5', 'amount': '1000000'",
                        "'level': '8.5', 'amount': '1000000'"))
                .map(terms -> bidder.call("POST", "/auctions/scotiatrade/bids", "{'ref': 'r', " + terms + "}")
                        .outcome())
                .containsExactly("422 OVER_CREDIT_LINE", "422 OVER_GUARD", "201");
        browser.open("auction/scotiatrade");
        confirm("Retirar");
        browser.sees("8.50 1,000,000 Retirada", "Rebasa la línea de crédito", "Rebasa sus propios límites");
    }

    @Test
    void aDraftKeepsWhatWasTypedWhenItsRulebookChangesOrItGrows() {
        sandbox.issuer();
        browser.signIn(sandbox.coordinator());
        browser.click("Nueva convocatoria");
        browser.fill(
                "id",
                "G",
                "issuer",
                "ISSUER",
                "date",
                "2027-01-12",
                "auctions[0].symbol",
                "CETES 28",
                "auctions[0].amount",
                "5,000,000" + Keys.TAB,
                "auctions[0].maturity",
                "2027-02-11",
                "rulebook",
                "banxico");
        browser.click("Agregar subasta");
        browser.fill(
                "auctions[1].id",
                "G2",
                "auctions[1].symbol",
                "CETES 91",
                "auctions[1].maturity",
                "2027-04-15",
                "auctions[1].amount",
                "9,000,000" + Keys.ENTER);
        browser.sees(
                "CETES 28 · G Reglamento Banxico",
                "Ofrecido 5,000,000 MXN",
                "CETES 91 · G2",
                "Liquidación 14 ene 2027",
                "Valor nominal 10 MXN");
        browser.click("Publicar");
        assertThat(sandbox.admin().all("/auctions", "items"))
                .map(auction -> auction.path("amount").asText())
                .containsExactly("5000000", "9000000");
    }

    @Test
    void aTrialIsAskedForAgainOnlyWhenItsAuctionChanges() {
        openAuctions("gbm");
        sandbox.bid("gbm", "A", "a", "7.10", "30000000");
        long folio = sandbox.bid("gbm", "A", "b", "7.20", "30000000");
        sandbox.moveClock(Sandbox.CLOSES);
        browser.signIn(sandbox.issuer());
        browser.open("auction/gbm");
        browser.sees("Asignado 60,000,000 MXN");
        sandbox.coordinator().post("/auctions/gbm/bids/" + folio + "/void", "{'reason': 'error'}");
        browser.sees("Asignado 30,000,000 MXN Marginal 7.10%");
        browser.settle();
        browser.script(
                "const real = fetch; window.asked = []; window.fetch = (to, how) => { asked.push(to); return real(to, how); }");
        browser.inModule("live", "m.refresh()");
        assertThat(browser.script("return asked").toString()).contains("/depth").doesNotContain("/preview");
    }

    @Test
    void twoSidedCurvesAreDrawnFromBidsOnlyForThoseWhoSeeThem() {
        browser.signIn(sandbox.coordinator());
        browser.click("Solicitudes");
        browser.fill("symbol", "M 310529" + Keys.ENTER);
        browser.click("Convocar");
        browser.fill(
                "id",
                "S",
                "opens",
                "2027-01-12T10:00",
                "auctions[0].maturity",
                "2031-05-29",
                "auctions[0].minimum",
                "100000" + Keys.ENTER);
        browser.click("Publicar");
        sandbox.moveClock(Sandbox.OPENS);
        List.of("9.01", "9.07", "9.33").forEach(level -> sandbox.bid("S", "A", level, level, "1000000"));
        List.of("9.21", "9.13", "8.87")
                .forEach(level -> sandbox.bidder("B")
                        .post(
                                "/auctions/S/bids",
                                Map.of("ref", level, "side", "sell", "level", level, "amount", "1000000")));
        sandbox.moveClock(Sandbox.CLOSES);
        confirm("Precios de proveedores", "buy[0]", "995", "buy[1]", "99.7", "sell[0]", "99.4", "sell[1]", "99.6");
        browser.sees("La cifra parece un error");
        browser.hasNoErrorsBut(422);
        browser.fill("buy[0]", "99.3" + Keys.ENTER);
        confirm("Corregir precios", "buy[0]", "99.5", "reason", "error de captura");
        browser.sees("Tasa de equilibrio 9.1000%", "99.600000", "Contrapartes");
        assertThat(browser.count(".curve:not(.sketch)")).isEqualTo(2);

        browser.signIn(sandbox.bidder("C"));
        browser.open("auction/S");
        browser.sees("Operado 2,000,000 MXN Tasa de equilibrio 9.1000%", "Compra 9.01", "Venta 9.21");
        assertThat(browser.count(".curve.sketch")).isEqualTo(2);
        assertThat(browser.source()).doesNotContain("9.07", "9.33", "9.13", "8.87");
    }
}
