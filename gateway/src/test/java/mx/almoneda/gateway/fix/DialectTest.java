package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What other people's order systems send, and what they expect back. */
class DialectTest extends Floor {
    private static final String SPREAD = "'quote':'spread','reference':'TIIE28','referenceRate':'7'";
    private static final String HUB = "115=CLIENT|116=DESK|50=TRADER|";
    private static final String BACK = "128=CLIENT|129=DESK|57=TRADER";

    private void openBySpread(String more) {
        announce("scotiatrade", "{" + SPREAD + more + "}");
        open();
    }

    private String spread(String ref, String level) {
        return FixClient.order(ref, symbol, level, "1000000");
    }

    @ParameterizedTest
    @CsvSource({"''", "|5001=the long way"})
    void everyReportOnABidTurnsItsRoutingTagsRoundThroughARestartAndAResend(String more) {
        open("scotiatrade");
        FixClient hub = loggedOn();
        hub.ask("D", HUB + order("1") + more).require("150=0|" + BACK);
        hub.ask("D", order("plain")).require("150=0|!128|!129|!57");
        hub.ask("D", HUB + FixClient.order("2", symbol, "7.255", "1000000")).require("150=8|" + BACK);
        hub.ask("G", "41=1|" + FixClient.order("3", symbol, "7.255", "1000000")).require("35=9|" + BACK);
        hub.ask("G", "41=1|" + order("4")).require("150=5|" + BACK);
        hub.ask("F", "115=OTHER|41=none|11=X|54=1|55=A|60=" + FixClient.now()).require("35=9|128=OTHER|!57");
        hub.ask("F", "41=plain|11=X|54=1|55=A|60=" + FixClient.now()).require("150=4|!128");
        hub.ask("g", "115=OTHER|335=1|263=0|336=" + auction).require("35=h|128=OTHER");
        hub.ask("D", "115=" + "X".repeat(129) + "|" + order("5")).require("35=3|371=115");
        vanish(hub);
        sandbox.restart();
        accept();
        hub.logOn("141=Y");
        hub.expect("35=h|!128");
        int fill = hub.expect("150=F|11=4|" + BACK).seq();
        hub.expect("35=AS|" + BACK);
        hub.ask("2", "7=" + fill + "|16=" + fill).require("150=F|43=Y|" + BACK);
        FixMessage again = hub.ask("BH", HUB + "859=C|773=1|60=" + FixClient.now() + "|73=1|11=4");
        assertThat(again.require("35=AS|97=Y").all(128)).containsExactly("CLIENT");
    }

    @Test
    void aSessionInBasisPointsSendsAndGetsThemAndItsDropCopyItsOwnUnit() {
        openBySpread(",'maxLevel':'2'");
        FixClient broker = with("{'spreadUnit':'bp'}", loggedOn());
        FixClient copy = dropCopyOf(broker);
        broker.ask("D", spread("1", "30") + "|423=6").require("150=0|44=30|!58");
        broker.ask("D", spread("1", "30.0")).require("150=I|44=30");
        broker.ask("G", "41=1|" + spread("2", "25")).require("150=5|44=25");
        assertThat(broker.ask("D", spread("3", "25.5"))
                        .require("150=8|44=25.5|58=BAD_LEVEL: *")
                        .get(58))
                .contains("basis points");
        assertThat(sandbox.bidder(broker.compId())
                        .get("/auctions/" + auction + "/bids")
                        .findValuesAsText("level"))
                .containsExactly("0.25");
        broker.ask("c", "320=1|321=0|55=" + symbol).require("872=maxLevel:200|872=spreadUnit:bp|872=decimals:0");
        accept();
        broker.drain().get(1).require("150=F|44=25|31=25|423=6");
        broker.ask("V", "262=1|263=0|264=0|267=1|269=2|146=1|55=" + symbol).require("270=25");
        assertThat(copy.drain().stream().filter(report -> report.type().equals("8")))
                .extracting(report -> report.get(44) + " " + report.get(31))
                .containsExactly("0.30 null", "0.25 null", "0.255 null", "0.25 0.25");

        open("gbm");
        broker.ask("D", order("yield")).require("150=0|44=7.25|423=9");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "false; ; 10; |423=6; 150=0|!58",
                "false; ; 25; ; 150=0|44=25.00|58=WARNING: *",
                "false; ; 25; |423=6; 150=8|58=OUT_OF_RANGE: *",
                "true; ; -10.01; ; 150=8|58=OUT_OF_RANGE: *",
                "true; ,'maxLevel':'30'; 25; |423=6; 150=0|!58",
                "false; ,'maxLevel':'2'; 25; ; 150=8|58=OUT_OF_RANGE: *",
                "false; ; 150; ; 150=8|58=BAD_LEVEL: *"
            },
            quoteCharacter = '"')
    void aSpreadThatLooksLikeBasisPointsIsWarnedOfOrRefusedByName(
            boolean strict, String range, String level, String more, String answer) {
        openBySpread(Objects.toString(range, ""));
        FixClient broker = with("{'strict':" + strict + "}", loggedOn());
        FixMessage report =
                broker.ask("D", spread("1", level) + Objects.toString(more, "")).require(answer);
        assertThat(Objects.toString(report.get(58), "in percent, not in basis points"))
                .contains("in percent, not in basis points");
        assertThat(sandbox.admin()
                        .get("/fix-sessions/" + broker.compId() + "/messages")
                        .toString())
                .doesNotContain("WARNING");
    }

    @Test
    void whatWouldChangeABidsMeaningIsNamedOrRefused() {
        open("gbm");
        FixClient lenient = loggedOn();
        FixClient strict = with("{'strict':true}", loggedOn());
        for (String field : List.of("15=USD", "15=MXV", "59=3", "59=4", "18=G", "110=500000")) {
            String tag = "(" + field.substring(0, field.indexOf('=')) + ")";
            String order = order(field) + "|" + field;
            assertThat(lenient.ask("D", order).require("150=0|58=IGNORED: *").get(58))
                    .contains(tag);
            assertThat(strict.ask("D", order)
                            .require("150=8|103=11|58=UNSUPPORTED: *")
                            .get(58))
                    .contains(tag);
        }
        lenient.ask("D", order("both") + "|15=USD|59=4").require("58=IGNORED: Currency(15), TimeInForce(59)");
        strict.ask("D", order("harmless") + "|15=MXN|59=0|110=0|21=1|5001=x").require("150=0|!58");
        with("{'strict':true}", lenient)
                .ask("D", order("both") + "|15=USD|59=4")
                .require("150=I|39=0");
        assertThat(sandbox.admin().get("/fix-sessions/" + strict.compId()).toString())
                .contains("\"strict\":true", "\"spreadUnit\":\"percent\"");
        assertThat(sandbox.admin()
                        .call("PATCH", "/fix-sessions/" + strict.compId(), "{'spreadUnit':'pips'}")
                        .status())
                .isEqualTo(400);
    }

    @Test
    void anAwardInUdisStatesItsPesosAndItsReportMayBeAcknowledged() {
        announce("gbm", "{'currency':'UDI'}");
        sandbox.admin().put("/series/udi", "{'" + day().plusDays(1) + "':'8.702511'}");
        open();
        FixClient broker = loggedOn();
        String folio =
                broker.ask("D", order("1") + "|15=MXV").require("150=0|!58").get(37);
        accept();
        FixMessage report =
                broker.drain().get(2).require("15=MXV|118=8545895.56|119=8545895.56|120=MXN|155=8.702511|156=M");
        broker.send("AT", "755=" + report.get(755) + "|70=" + folio + "|60=" + FixClient.now() + "|87=0");
        assertThat(broker.drain()).isEmpty();
        broker.ask("J", split("S", folio, "1000000", "78=3|79=A|80=333300|79=B|80=333300|79=C|80=333400"));
        assertThat(broker.next().all(119)).containsExactly("2848346.99", "2848346.99", "2849201.58");
    }

    @Test
    void aSymbolOfTwoOpenAuctionsNeedsAnIdOrAPriceType() {
        String bond = "'symbol':'M_BOND','isin':'MX0MGO0000P2'";
        announce("gbm", "{" + bond + "}");
        String byYield = auction;
        announceSameDay("gbm", "{" + bond + "," + SPREAD + "}");
        open();
        symbol = "M_BOND";
        FixClient broker = loggedOn();
        assertThat(broker.ask("D", order("1"))
                        .require("150=8|103=1|58=AMBIGUOUS_AUCTION: *")
                        .get(58))
                .contains(byYield, auction);
        broker.ask("D", order("1") + "|48=MX0MGO0000P2|22=4").require("58=AMBIGUOUS_AUCTION: *");
        broker.ask("D", order("1") + "|423=9").require("150=0|336=" + byYield);
        broker.ask("D", order("2") + "|386=1|336=" + auction).require("150=0|423=6");
        with("{'spreadUnit':'bp'}", broker)
                .ask("D", spread("3", "25") + "|423=6")
                .require("150=0|44=25|336=" + auction);
        assertThat(broker.ask("x", "320=1|559=0|55=M_BOND").all(336)).containsExactlyInAnyOrder(byYield, auction);
        broker.send("AF", "584=M|585=1|55=M_BOND");
        assertThat(broker.drain()).extracting(report -> report.get(11)).containsExactlyInAnyOrder("1", "2", "3");
    }
}
