package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import mx.almoneda.gateway.FixClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderChangesTest extends Floor {
    private String cancel(String ref) {
        return "41=" + ref + "|11=X" + ref + "|55=" + symbol + "|54=1|60=" + FixClient.now();
    }

    @ParameterizedTest
    @ValueSource(strings = {"multivalores", "gbm", "banxico", "ipab", "subasec", "subasec-fast"})
    void aFirmBidStandsAndItsStatusIsItsOwnersAlone(String rulebook) {
        open(rulebook);
        FixClient broker = loggedOn();
        FixClient rival = loggedOn();
        String folio = bid(broker, "1");
        broker.ask("F", cancel("1")).require("35=9|434=1|39=0|102=2|58=IRREVOCABLE: *");
        broker.ask("G", "41=1|" + order("2")).require("35=9|434=2|58=IRREVOCABLE: *");
        broker.ask("H", "11=1|790=Q|54=1|55=" + symbol).require("150=I|39=0|790=Q|37=" + folio);
        broker.ask("AF", "584=M|585=6|336=" + auction).require("150=I|584=M|911=1|912=Y|37=" + folio);
        rival.ask("F", cancel("1") + "|37=" + folio).require("35=9|37=NONE|102=1");
    }

    @Test
    void underScotiaTradeABidIsChangedOrWithdrawnUntilTheClose() {
        open("scotiatrade");
        FixClient broker = loggedOn();
        String first = bid(broker, "1");
        bid(broker, "kept");
        broker.ask("G", "41=1|" + FixClient.order("bad", symbol, "7.255", "1000000"))
                .require("35=9|39=0|58=BAD_LEVEL: *");
        assertThat(broker.ask("G", "41=1|" + order("2"))
                        .require("150=5|39=0|11=2|41=1")
                        .get(37))
                .isNotEqualTo(first);
        broker.ask("F", cancel("2")).require("150=4|11=X2|41=2");
        broker.ask("F", cancel("2")).require("35=9|39=4");
        broker.send("AF", "584=M|585=1|55=" + symbol);
        assertThat(broker.drain())
                .extracting(report -> report.get(11) + " " + report.get(39) + report.get(912))
                .containsExactly("kept 0N", "2 4Y");
        close();
        broker.expect("35=h");
        broker.ask("F", cancel("kept")).require("35=9|58=IRREVOCABLE: *");
    }

    @Test
    void underGbmAPendingBidIsChangedWithdrawnOrMadeFirmByTheClose() {
        open("gbm");
        FixClient broker = loggedOn();
        Stream.of("1", "2", "3")
                .forEach(ref -> broker.ask("D", order(ref) + "|18=S").require("150=9|39=9"));
        broker.ask("F", cancel("1")).require("150=4");
        broker.ask("G", "41=2|" + order("firm")).require("150=5|39=0");
        close();
        broker.expect("35=h");
        broker.expect("150=0|11=3|58=FIRM: *");
    }

    @Test
    void aFolioOfAnotherBidIsRefusedAndTouchesNeither() {
        open("scotiatrade");
        FixClient broker = loggedOn();
        String p = bid(broker, "p");
        String q = bid(broker, "q");
        long web = sandbox.bid(auction, broker.compId(), "web", "7.30", "500000");
        broker.ask("F", cancel("p") + "|37=" + q).require("35=9|39=0|102=1|58=UNKNOWN_BID: OrderID*|37=" + p);
        broker.ask("G", "41=p|37=" + q + "|" + order("r")).require("35=9|39=0|434=2|37=" + p);
        broker.ask("F", cancel("web") + "|37=" + q).require("35=9|39=0|37=" + web);
        broker.ask("F", cancel("p") + "|37=999999").require("35=9|39=0|37=" + p);
        broker.ask("H", "11=p|54=1|55=" + symbol + "|37=" + q).require("150=I|39=8");
        assertThat(sandbox.bidder(broker.compId()).all("/auctions/" + auction + "/bids", "items"))
                .hasSize(3);
        broker.ask("F", cancel("web") + "|37=" + web).require("150=4|41=web");
    }

    @Test
    void anyFolioOfAChainStandsBesideTheReferenceEvenAfterARestart() {
        open("scotiatrade");
        FixClient broker = loggedOn();
        String a = bid(broker, "a");
        broker.ask("G", "41=a|37=" + a + "|" + order("b")).require("150=5");
        String c = broker.ask("G", "41=b|37=" + a + "|" + order("c"))
                .require("150=5")
                .get(37);
        sandbox.restart();
        broker.connect().logOn("141=Y");
        broker.ask("F", cancel("a") + "|37=" + c).require("35=9|39=0|58=UNKNOWN_BID: *|37=" + c);
        broker.ask("H", "11=c|54=1|55=" + symbol + "|37=" + a).require("150=I|39=0|37=" + c);
        FixClient colleague = kept(FixClient.add(sandbox, broker.compId(), broker.compId() + "-2", false));
        colleague.logOn("");
        colleague.ask("F", cancel("c") + "|37=" + a).require("150=4|41=c|37=" + c);
        broker.expect("150=4|37=" + c);
    }

    @Test
    void aMassStatusWithNothingToTellSaysSo() {
        FixClient broker = loggedOn();
        broker.ask("AF", "584=M|585=7").require("150=I|911=0|912=Y");
        broker.ask("AF", "584=M|585=2").require("35=j|58=BAD_VALUE: *");
    }
}
