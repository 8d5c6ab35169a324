package mx.almoneda.gateway.files;

import static mx.almoneda.gateway.files.CsvBidFileTest.bids;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Role;
import mx.almoneda.core.Side;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.language.Spanish;
import org.junit.jupiter.api.Test;

/** Forms laid out as in annex 1 of Circular 5/2012, and what a file's reader does with the notice that it is for. */
class BidFormTest {
    private static final List<Terms> AUCTIONS = auctions(List.of(
            Map.of("id", "28", "symbol", "BI_CETES_270211"),
            Map.of("id", "91", "symbol", "BI_CETES_270415"),
            Map.of("id", "UDI", "symbol", "S_UDIBONO_291220", "currency", "UDI"),
            Map.of("id", "BACK", "symbol", "BI_CETES_270311", "direction", "buy-back")));

    private static List<Terms> auctions(List<Map<String, Object>> differences) {
        Venue venue = new Venue(event -> {});
        venue.advance(Instant.parse("2027-01-04T15:00:00Z"));
        venue.registry().admit(Participant.of("COORD", Participant.Kind.BANK));
        venue.registry().admit(Participant.of("ISSUER", Participant.Kind.ISSUER));
        List<Map<String, Object>> auctions = differences.stream()
                .map(its -> {
                    Map<String, Object> auction = new HashMap<>(Map.of(
                            "currency", "MXN",
                            "faceValue", "10",
                            "amount", "1000000000",
                            "maturity", "2027-04-15",
                            "quote", "discount-rate",
                            "pricing", "bill"));
                    auction.putAll(its);
                    return auction;
                })
                .toList();
        Map<String, Object> notice = Map.of(
                "id", "N",
                "rulebook", "banxico",
                "coordinator", "COORD",
                "issuer", "ISSUER",
                "settles", "2027-01-14",
                "auctions", auctions);
        return venue.coordination()
                .publish(new Actor(Role.COORDINATOR, "COORD"), notice)
                .auctions();
    }

    private static String form(String issue, String amount) {
        return """
                SOLICITUD DE CETES
                México, D. F., a 12 de enero de 2027.
                Nombre del postor: Banco del Bajío
                Clave del postor en el Banco de México: 40030
                Clave de la emisión solicitada: %s
                Plazo de la emisión solicitada: 28 días.
                POSTURAS:
                Tasa de Descuento\tMonto
                7.10\t%s
                _____.\t_____ %s

                Escriba las tasas en porcentaje anual y con dos decimales.
                Atentamente,
                """.formatted(issue, amount, amount.replaceFirst("^\\S+ ", ""));
    }

    private static BidFile.Preview read(String text) {
        return BidFile.pasted(text, BidFile.Limits.UPLOAD)
                .preview(new BidFile.Target(
                        "28",
                        AUCTIONS,
                        names -> Optional.of("BAJIO").filter(id -> names.equals(List.of("40030", "Banco del Bajío")))));
    }

    @Test
    void eachFormNamesItsBidderAndItsIssue() {
        var file = read(form("BI270415", "50,000 miles de pesos") + form("cetes 270211", "5,000 miles de pesos"));

        assertThat(bids(file)).containsExactly("BAJIO 7.1 50000000", "BAJIO 7.1 5000000");
        assertThat(file.rows()).extracting(BidRow::auction).containsExactly("91", "28");
        assertThat(file.notes())
                .map(Phrase::text)
                .contains("row 5 names the issue of auction 91, so its bids go there");
    }

    @Test
    void aFormForAnUnknownIssueIsNotedAloneAndRefusedAmongOthers() {
        String unknown = form("BI999999", "5,000 miles de pesos");

        assertThat(read(unknown).notes())
                .map(Phrase::text)
                .contains("row 5 names an issue that the notice lacks; its bids go to auction 28");
        assertThat(read(unknown + form("BI270415", "5,000 miles de pesos")).faults())
                .singleElement()
                .satisfies(fault -> assertThat(fault.message()).contains("row 5 names one that the notice lacks"));
    }

    @Test
    void anAmountInPesosEntersNoAuctionInUdis() {
        assertThat(bids(read(form("S291220", "5,000 miles de UDIS")))).containsExactly("BAJIO 7.1 5000000");
        assertThat(read(form("S291220", "5,000 miles de pesos")).faults())
                .extracting(RowFault::message)
                .containsExactly("this amount is in pesos, and auction UDI is bid in UDIs");
    }

    @Test
    void aRowWithNoSideSellsInABuyBack() {
        var file = read("subasta;tasa;monto\nBACK;7.10;5000\n28;7.10;5000");

        assertThat(file.rows()).extracting(BidRow::side).containsExactly(Side.SELL, Side.BUY);
        assertThat(file.notes())
                .map(Phrase::text)
                .containsExactly("auction BACK is a buy-back, so its rows that give no side are sells");
    }

    @Test
    void notesAndFaultsAreWholeInSpanish() {
        var file = read("Cifras en miles de pesos\ntasa;monto\n7.10;50 mdp\nTotal;50");

        assertThat(file.notes())
                .map(Spanish::of)
                .containsExactly(
                        "los montos se leyeron en miles de pesos, como dice la fila 1",
                        "la fila 4 es un total o una nota y se omitió");
        assertThat(file.faults())
                .extracting(fault -> Spanish.of(fault.phrase()))
                .containsExactly(
                        "este monto está en millones de pesos, y la fila 1 los da en miles de pesos; deje una unidad");
    }
}
