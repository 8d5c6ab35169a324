package mx.almoneda.gateway.console;

import java.util.List;
import java.util.Map;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;

/** A Tuesday morning with an auction in each state that has a page of its own to show. */
final class BusyVenue {
    static final List<String> AUCTIONS =
            List.of("CETES-28", "PAPEL", "SERIE-1", "TOMA", "CAIDA", "OPCION", "BONO", "RECOMPRA", "ANULADA");

    private static final String BILL =
            "'currency': 'MXN', 'faceValue': '10', 'quote': 'discount-rate', 'pricing': 'bill'";
    private static final String PAPER =
            "'currency': 'MXN', 'faceValue': '100', 'quote': 'yield', 'pricing': 'discount',"
                    + " 'amount': '100000000', 'maturity': '2027-04-15'";
    private static final String BOND = "'faceValue': '100', 'quote': 'yield', 'pricing': 'coupon-bond'";

    private final Sandbox sandbox;

    private BusyVenue(Sandbox sandbox) {
        this.sandbox = sandbox;
    }

    static void setUp(Sandbox sandbox) {
        BusyVenue venue = new BusyVenue(sandbox);
        venue.admit();
        venue.lastWeek();
        venue.publish();
        venue.bid();
        venue.decide();
    }

    private void admit() {
        Map.of(
                        "COORD", "'Casa de Bolsa Ahuehuete', 'kind': 'broker'",
                        "ISSUER", "'Cementos del Pirul', 'kind': 'issuer'",
                        "A", "'Jacaranda Valores', 'kind': 'broker', 'email': 'mesa@jacaranda.example'",
                        "B", "'Banco Oyamel', 'kind': 'bank'")
                .forEach((id, rest) -> sandbox.participant(Api.json("{'id': '" + id + "', 'name': " + rest + "}")));
        List.of("A", "B").forEach(sandbox::bidder);
        sandbox.fixSession("A", "A1", false);
        sandbox.admin().post("/fix-sessions/A1/certification", "{}");
        sandbox.admin().put("/rulebooks/casa-norte", "{'id': 'casa-norte', 'base': 'multivalores', 'cap': '80'}");
        sandbox.admin().put("/programmes/ISSUER", "{'currency': 'MXN', 'amount': '90000000000'}");
        sandbox.admin().put("/series/udi", "{'2027-01-14': '8.586547'}");
        sandbox.coordinator().put("/credit-lines/A", "{'currency': 'MXN', 'amount': '9000000000'}");
    }

    private void lastWeek() {
        sandbox.publish(Api.json("{'id': 'ANTES', 'rulebook': 'banxico', 'coordinator': 'COORD', 'issuer': 'ISSUER',"
                + " 'date': '2027-01-05', 'auctions': [{'id': 'ANTES-28', 'symbol': 'BI 270204', 'amount': '500000000',"
                + " 'maturity': '2027-02-04', " + BILL + "}, {'id': 'ANTES-91', 'symbol': 'BI 270408',"
                + " 'amount': '500000000', 'maturity': '2027-04-08', " + BILL + "}]}"));
        sandbox.bid("ANTES-28", "A", "p1", "7.18", "200000000");
        sandbox.bid("ANTES-91", "B", "p2", "7.31", "300000000");
        sandbox.moveClock("2027-01-05T12:00:00-06:00");
    }

    private void publish() {
        notice("CETES", "banxico", "11:00", "", """
            {'id': 'CETES-28', 'symbol': 'BI 270211', 'amount': '500000000', 'maturity': '2027-02-11', %1$s,
             'nonCompetitive': {'share': '10', 'maximum': '20000000'}},
            {'id': 'CETES-91', 'symbol': 'BI 270415', 'amount': '700000000', 'maturity': '2027-04-15', %1$s}
            """.formatted(BILL));
        notice(
                "SERIES",
                "gbm",
                "10:10",
                "'linked': {'amount': '1000000000', 'overAllotment': '30', 'udi': '8.586547'},",
                """
            {'id': 'SERIE-1', 'symbol': 'PIRUL 27', 'currency': 'MXN', 'amount': '1000000000', 'maturity': '2030-01-10', %1$s},
            {'id': 'SERIE-2', 'symbol': 'PIRUL 27-2', 'currency': 'MXN', 'amount': '1000000000', 'maturity': '2034-01-05', %1$s},
            {'id': 'SERIE-U', 'symbol': 'PIRUL 27U', 'currency': 'UDI', 'amount': '100000000', 'maturity': '2036-12-31', %1$s}
            """.formatted(BOND));
        single("PAPEL", "casa-norte", "10:10", PAPER);
        single("TOMA", "gbm", "10:10", PAPER);
        single("ANULADA", "gbm", "10:10", PAPER);
        single("CAIDA", "multivalores", "10:15", PAPER);
        single(
                "OPCION",
                "banxico",
                "10:10",
                BILL + ", 'amount': '500000000', 'maturity': '2027-07-15', 'option':"
                        + " {'share': '25', 'opens': '2027-01-12T10:15:00-06:00', 'closes': '2027-01-12T13:00:00-06:00'}");
        single(
                "RECOMPRA",
                "banxico",
                "11:00",
                "'currency': 'MXN', 'faceValue': '100', 'amount': '300000000', 'quote': 'price',"
                        + " 'pricing': 'fixed-coupon', 'lastCoupon': '2026-12-24', 'couponRate': '8.00', 'direction': 'buy-back',"
                        + " 'maturity': '2029-12-20'");
        sandbox.publish(Sandbox.notice("BONO", "subasec"));
        sandbox.moveClock(Sandbox.OPENS);
    }

    private void single(String id, String rulebook, String closes, String terms) {
        notice(id, rulebook, closes, "", "{'id': '%1$s', 'symbol': '%1$s 00127', %2$s}".formatted(id, terms));
    }

    private void notice(String id, String rulebook, String closes, String more, String auctions) {
        sandbox.publish(Api.json("""
            {'id': '%s', 'rulebook': '%s', 'coordinator': 'COORD', 'issuer': 'ISSUER', 'opens': '%s',
             'closes': '2027-01-12T%s:00-06:00', 'settles': '2027-01-14', %s 'auctions': [%s]}
            """.formatted(id, rulebook, Sandbox.OPENS, closes, more, auctions)));
    }

    private void bid() {
        ladder("CETES-28", "50000000", "7.16");
        ladder("PAPEL", "30000000", "7.41", "7.45", "7.52", "7.60");
        ladder("TOMA", "30000000", "7.40", "7.48");
        ladder("ANULADA", "60000000", "7.40");
        ladder("CAIDA", "40000000", "7.44", "7.50");
        ladder("OPCION", "250000000", "7.35", "7.38");
        ladder("SERIE-1", "300000000", "8.61", "8.65", "8.72", "8.80");
        ladder("SERIE-2", "250000000", "9.05", "9.10", "9.24");
        ladder("SERIE-U", "20000000", "5.55", "5.60", "5.75");
        ladder("BONO", "5000000", "7.00");
        sandbox.bidder("B")
                .post("/auctions/BONO/bids", "{'ref': 's', 'side': 'sell', 'level': '7.10', 'amount': '5000000'}");
        sandbox.bidder("A").call("POST", "/auctions/PAPEL/bids", "{'ref': 'x', 'level': '7.50', 'amount': '500'}");
    }

    /** A and B bid in turn. */
    private void ladder(String auction, String amount, String... levels) {
        for (int i = 0; i < levels.length; i++) {
            sandbox.bid(auction, i % 2 == 0 ? "A" : "B", auction + "/" + i, levels[i], amount);
        }
    }

    private void decide() {
        sandbox.moveClock(Sandbox.CLOSES);
        sandbox.admin().put("/clock", "{'now': '2027-01-12T10:16:00-06:00', 'outage': true}");
        Api issuer = sandbox.issuer();
        issuer.post("/auctions/OPCION/decision", "{'outcome': 'accept'}");
        issuer.post("/auctions/ANULADA/decision", "{'outcome': 'accept'}");
        issuer.post("/auctions/ANULADA/annul", "{'reason': 'Error en el prospecto'}");
        issuer.post("/auctions/TOMA/decision", "{'outcome': 'accept', 'offerTakeUp': true}");
        sandbox.coordinator()
                .post("/auctions/OPCION/settlement-date", "{'settles': '2027-01-15', 'reason': 'Falla en Indeval'}");
        sandbox.coordinator()
                .post("/auctions/BONO/vendor-prices", "{'buy': ['99.5', '99.7'], 'sell': ['99.4', '99.6']}");
    }
}
