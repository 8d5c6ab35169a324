package mx.almoneda.gateway.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class DealsInBrowserTest extends AtTheConsole {
    @Test
    void aHouseRulebookStartsFromAPublishedOneAndKeepsWhatDiffers() {
        browser.signIn(sandbox.admin());
        browser.click("Reglamentos");
        browser.click("Multivalores", "Partir de este");
        browser.fill(
                "id",
                "casa-norte",
                "maxBids",
                "",
                "decimals.spread",
                "3",
                "cap",
                "150",
                "first.ties",
                "pro-rata",
                "disclosure.bidder.closed",
                "none");
        browser.click("Inversionista");
        browser.click("Revisar");
        browser.sees("Posturas por postor 10 –", "Desempate PEPS, Prorrata Prorrata, PEPS", "Libro ciego Nada");
        browser.click("Guardar");
        browser.until("the fault", () -> browser.focused().equals("cap"));
        browser.hasNoErrorsBut(422);
        browser.fill("cap", "50" + Keys.ENTER);
        browser.click("Guardar");
        browser.sees("casa-norte Base: Multivalores");

        JsonNode saved = sandbox.admin().get("/rulebooks/casa-norte");
        assertThat(saved.at("/decimals/spread").asInt()).isEqualTo(3);
        assertThat(saved.path("cap").asText()).isEqualTo("50");
        assertThat(saved.path("maxBids").asText("none")).isEqualTo("none");
        assertThat(saved.path("ties")).map(JsonNode::asText).containsExactly("pro-rata", "fifo");
        assertThat(saved.path("bidders")).map(JsonNode::asText).contains("bank").doesNotContain("investor");
        assertThat(saved.at("/disclosure/bidder/closed").asText()).isEqualTo("none");
        assertThat(saved.path("schedule"))
                .isEqualTo(sandbox.admin().get("/rulebooks/multivalores").path("schedule"));
    }

    @Test
    void linkedSeriesArePublishedAndThenSharedOutUnderOneCeiling() {
        sandbox.issuer();
        browser.signIn(sandbox.coordinator());
        browser.click("Nueva convocatoria");
        browser.fill(
                "rulebook",
                "gbm",
                "id",
                "V",
                "issuer",
                "ISSUER",
                "opens",
                "2027-01-12T10:00",
                "closes",
                "2027-01-12T10:10",
                "settles",
                "2027-01-14");
        browser.click("Vasos comunicantes");
        browser.fill("linked.amount", "1,000,000,000", "linked.overAllotment", "30", "linked.udi", "8.5");
        browser.fill(
                "auctions[0].symbol",
                "V 27",
                "auctions[0].amount",
                "1,000,000,000",
                "auctions[0].pricing",
                "coupon-bond",
                "auctions[0].maturity",
                "2030-01-10");
        browser.click("Agregar subasta");
        browser.fill(
                "auctions[1].symbol",
                "V 27U",
                "auctions[1].amount",
                "100,000,000",
                "auctions[1].pricing",
                "coupon-bond",
                "auctions[1].maturity",
                "2036-12-31",
                "auctions[1].currency",
                "UDI");
        browser.click("Revisar");
        browser.sees("Vasos comunicantes Hasta 1,000,000,000 MXN", "Sobreasignación 30%", "V 27U · V-2");
        browser.click("Publicar");
        sandbox.moveClock(Sandbox.OPENS);
        sandbox.bid("V", "A", "1", "8.60", "600000000");
        sandbox.bid("V", "B", "2", "8.75", "600000000");
        sandbox.bid("V-2", "A", "3", "5.50", "30000000");
        sandbox.bid("V-2", "B", "4", "5.70", "60000000");
        sandbox.moveClock(Sandbox.CLOSES);

        browser.signIn(sandbox.issuer());
        browser.open("auction/V");
        browser.sees("Tope conjunto 1,300,000,000.00 MXN", "Marginal 8.60%", "Marginal 5.70%");
        assertThat(browser.count(".series-columns .curve")).isEqualTo(2);
        browser.fill("series[0].amount", "1,100,000,000", "series[1].amount", "40,000,000");
        browser.sees("Exceso 140,000,000.00 MXN", "Marginal 8.75%", "Costo anual 96,250,000.00 MXN");
        browser.click("Asignar");
        browser.sees("Rebasa el monto conjunto");
        browser.hasNoErrorsBut(422);
        browser.click("V 27U", "Usar lo que queda");
        // 200 million pesos hold 23,529,411.76 UDI, of which 23,529,400 are whole lots.
        browser.sees(
                "Queda bajo el tope 100.00 MXN",
                "Marginal 5.50% Costo anual 1,294,117.00 UDI",
                "Asignado 23,529,400 UDI");
        browser.click("Asignar");
        browser.click("Confirmar");
        browser.sees("V 27 Asignada");
        browser.hasNoErrorsBut(409);
        assertThat(sandbox.issuer()
                        .get("/auctions/V-2/result")
                        .path("allocated")
                        .asText())
                .isEqualTo("23529400");
    }

    @Test
    void aWinnerExercisesItsOptionAndSellsIntoABuyBack() {
        ObjectNode issue = Sandbox.notice("O", "banxico");
        issue.withObject("/auctions/0")
                .set(
                        "option",
                        Api.json(
                                "{'share': '25', 'opens': '2027-01-12T10:20:00-06:00', 'closes': '2027-01-12T13:00:00-06:00'}"));
        sandbox.publish(issue);
        ObjectNode buyBack = Sandbox.notice("R", "gbm").put("closes", "2027-01-12T11:00:00-06:00");
        buyBack.withObject("/auctions/0").put("direction", "buy-back");
        sandbox.publish(buyBack);
        sandbox.moveClock(Sandbox.OPENS);
        sandbox.bid("O", "A", "a", "7.20", "40000000");
        sandbox.moveClock(Sandbox.CLOSES);
        sandbox.issuer().post("/auctions/O/decision", "{'outcome': 'accept'}");

        browser.signIn(sandbox.bidder("A"));
        browser.click("Ejercer la opción");
        browser.sees("Puede comprar 10,000,000 MXN", "Para la apertura 00:10:00");
        sandbox.admin().put("/clock", "{'now': '2027-01-12T10:19:59-06:00', 'running': true}");
        browser.fill("amount", "6,000,000" + Keys.ENTER);
        browser.click("Confirmar");
        browser.sees("Puede comprar 4,000,000 MXN", "Usted compró 46,000,000 MXN", "Por la opción 6,000,000 MXN");
        browser.open("auction/R");
        browser.type(1, "level", "7.30", "amount", "2000000");
        browser.click("Revisar");
        browser.sees("Es una recompra: usted vende");
        browser.click("Enviar postura");
        assertThat(sandbox.bidder("A").all("/auctions/R/bids", "items"))
                .map(bid -> bid.path("side").asText())
                .containsExactly("sell");
    }

    @Test
    void nextWeeksNoticeStartsFromThisWeeksAndAFaultShowsWhereItWasTyped() {
        ObjectNode earlier = Sandbox.notice("W1", "banxico");
        earlier.withObject("/auctions/0").put("maxLevel", "9").set("nonCompetitive", Api.json("{'share': '10'}"));
        sandbox.participant("A", "bank");
        sandbox.publish(earlier);
        sandbox.moveClock(Sandbox.CLOSES);
        browser.signIn(sandbox.coordinator());
        browser.click("Nueva convocatoria");
        assertThat(browser.script("return document.querySelector('[name=issuer]').options[1].value"))
                .isEqualTo("ISSUER");
        browser.fill(
                "id",
                "W2",
                "issuer",
                "ISSUER",
                "date",
                "2027-01-16",
                "auctions[0].symbol",
                "X",
                "auctions[0].amount",
                "1,000,000",
                "auctions[0].maturity",
                "2027-04-15");
        browser.click("Revisar");
        assertThat(browser.script(
                        "return [...document.querySelectorAll('[aria-invalid=true]')].map(one => one.name).join()"))
                .isEqualTo("date");
        browser.hasNoErrorsBut(422);

        confirm("Partir de una anterior");
        browser.sees("Parte de W1 (S_W1)");
        browser.fill("id", "W2", "auctions[0].symbol", "S_W2" + Keys.ENTER);
        browser.sees(
                "Apertura 19 ene 2027 10:00",
                "Liquidación 21 ene 2027 Vencimiento 22 abr 2027",
                "Nivel máximo 9",
                "Posturas no competitivas Hasta 10%");
        assertThat(browser.count("dialog .doubt")).isEqualTo(1);
        browser.click("Publicar");
        browser.sees("S_W2 Convocada");
    }
}
