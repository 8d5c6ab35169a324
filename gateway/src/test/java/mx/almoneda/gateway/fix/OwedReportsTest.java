package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.net.SocketFactory;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwedReportsTest extends Floor {
    @Override
    Settings settings(Settings usual) {
        return usual.with(Setting.FIX_SLOW_READER_SECONDS, 1);
    }

    @ParameterizedTest
    @CsvSource({"false,''", "false,141=Y", "true,''", "true,141=Y"})
    void aBrokerThatWasAwayGetsItsFillAndAllocationOnce(boolean restart, String logon) {
        open("gbm");
        FixClient broker = loggedOn();
        bid(broker, "1");
        vanish(broker);
        accept();
        if (restart) {
            sandbox.restart();
        }
        broker.logOn(logon);
        assertThat(kinds(broker.drain())).containsExactly("h", "8F", "AS");
        broker.logOut();
        broker.logOn("141=Y");
        assertThat(broker.drain()).isEmpty();
    }

    @Test
    void aBooksReportsGoOnAfterGivingWayToAnotherAuctionsBids() {
        announce("gbm", "{'amount':'500000000'}");
        sandbox.publish(notice("LATER", "gbm").put("closes", at("10:30")));
        open();
        FixClient winner = loggedOn();
        flood(winner, 1000, i -> "7.25");
        assertThat(winner.drain()).hasSize(1000);

        FixClient other = loggedOn();
        CompletableFuture<List<String>> told = CompletableFuture.supplyAsync(
                () -> {
                    accept();
                    return kinds(winner.drain());
                },
                task -> new Thread(task).start());
        for (int i = 0; !told.isDone(); i++) {
            other.bid("L" + i, "S_LATER", "7.25", "100000").require("150=0");
        }
        assertThat(told.join().stream().collect(Collectors.groupingBy(kind -> kind, Collectors.counting())))
                .isEqualTo(Map.of("h", 1L, "8F", 1000L, "AS", 1000L));
    }

    @Test
    void whatWasWrittenToABrokerThatHadFallenSilentOutlivesAReset() {
        open("gbm");
        FixClient broker = loggedOn();
        bid(broker, "1");
        broker.logOut();
        broker.logOn("108=1");
        accept();
        Patience.until("the session is logged off", () -> !status(broker).loggedOn());
        broker.connect().logOn("141=Y");
        assertThat(kinds(broker.drain())).containsExactly("h", "8F", "AS");
    }

    @Test
    void aDropCopyGetsEveryChannelsReportsAndEntersNothing() {
        open("gbm");
        FixClient broker = loggedOn();
        FixClient copy = dropCopyOf(broker);
        FixClient rivalsCopy = dropCopyOf(broker());
        copy.expect("150=0|797=Y|17=" + broker.ask("D", order("1")).get(17));
        sandbox.bid(auction, broker.compId(), "web", "7.30", "500000");
        copy.expect("150=0|11=web|797=Y");
        copy.ask("D", order("2")).require("35=j|380=6");
        accept();
        assertThat(kinds(copy.drain())).containsExactly("h", "8F", "8F", "AS", "AS");
        assertThat(kinds(broker.drain())).containsExactly("h", "8F", "AS");
        assertThat(rivalsCopy.drain()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"''", "141=Y"})
    void aSlowReaderIsCutOffDelaysNobodyAndGetsEverythingOnItsReturn(String logon) {
        open("gbm");
        FixClient other = loggedOn();
        FixClient slow = broker().connect(SocketFactory.getDefault(), 4096);
        slow.logOn("");
        String folio = bid(slow, "1");
        // A refusal gives its level back, so a few long ones fill every buffer on the way.
        String level = "7." + "1".repeat(50_000);
        IntStream.range(0, 120).forEach(i -> slow.send("D", FixClient.order("R" + i, symbol, level, "100000")));
        bid(other, "1");
        accept();
        Patience.until("the session is logged off", () -> !status(slow).loggedOn());
        slow.close();

        slow.logOn(logon.isEmpty() ? "789=3" : logon);
        List<FixMessage> all = slow.drain();
        assertThat(all.stream().filter(message -> message.has("150=8")).map(refusal -> refusal.get(11)))
                .hasSize(120)
                .doesNotHaveDuplicates();
        assertThat(kinds(all.stream()
                        .filter(message -> message.has("37=" + folio) && !message.has("150=0"))
                        .toList()))
                .containsExactly("8F", "AS");
    }

    @Test
    void aBiddersSessionsAreToldOfAVoidedBidASuspensionAndACancellation() {
        open("multivalores");
        FixClient broker = loggedOn();
        FixClient bystander = loggedOn();
        String voided = bid(broker, "1");
        bid(broker, "2");
        coordinate("bids/" + voided + "/void", "{'reason':'no\\nmandate'}");
        broker.expect("150=4|39=4|11=1|58=VOIDED: no mandate");
        coordinate("suspend", "{'reason':'outage'}");
        broker.expect("35=h|340=1|325=Y|58=SUSPENDED: outage|336=" + auction);
        broker.ask("D", order("3")).require("150=8|58=SUSPENDED: *");
        vanish(broker);
        coordinate("cancel", "{'reason':'withdrawn'}");
        broker.logOn("141=Y");
        broker.expect("35=h|340=3|58=CANCELLED: withdrawn");
        broker.expect("150=4|11=2|58=CANCELLED: withdrawn");
        assertThat(broker.drain()).isEmpty();
        assertThat(bystander.drain()).isEmpty();
    }

    @Test
    void figuresThatComeLateFollowTheFill() {
        open("subasec");
        FixClient buyer = loggedOn();
        FixClient seller = loggedOn();
        bid(buyer, "1");
        seller.ask("D", FixClient.order("1", symbol, "7.35", "1000000").replace("54=1", "54=2"))
                .require("150=0");
        close();
        buyer.expect("35=h|58=CLOSED: seal=*");
        FixMessage fill = buyer.expect("150=F|31=7.3000|6=0|!669");
        buyer.ask("BH", "859=C|773=1|60=" + FixClient.now() + "|73=1|11=1").require("35=j|58=WRONG_STATE: *");
        coordinate("vendor-prices", "{'buy':['99.1','99.3'],'sell':['99.0','99.2']}");
        buyer.expect("150=G|39=2|32=1000000|31=7.3000|669=99.200000|6=99.200000|19=" + fill.get(17));
        buyer.expect("35=AS|71=0|118=992000.00");
        assertThat(kinds(seller.drain())).containsExactly("h", "8F", "8G", "AS");
    }

    private String split(String folio, String shares) {
        return split("S1", folio, "1000000", shares);
    }

    @Test
    void anAwardIsSplitAmongAccountsAndItsReportComesAgainOnRequestToItsOwnerOnly() {
        open("gbm");
        FixClient broker = loggedOn();
        FixClient rival = loggedOn();
        String folio = bid(broker, "1");
        accept();
        FixMessage first = broker.drain().get(2);
        String shares = "78=2|79=C1|80=600000|79=C2|80=400000";
        String again = "859=C|773=1|60=" + FixClient.now() + "|70=" + folio;

        rival.ask("J", split(folio, shares)).require("35=P|87=1|88=5");
        rival.ask("BH", again).require("35=j|58=UNKNOWN_BID: *");
        broker.ask("J", split(folio, "78=1|79=C1|80=600000")).require("35=P|87=1|58=BAD_SPLIT: *");
        broker.ask("J", split(folio, "78=2|79=C1|80=600050|79=C2|80=399950")).require("35=P|87=1");
        broker.ask("J", split(folio, shares)).require("35=P|70=S1|87=0");
        FixMessage replacing =
                broker.expect("35=AS|71=1|795=" + first.get(755) + "|118=" + first.get(118) + "|" + shares);
        sandbox.archive();
        broker.ask("BH", again).require("35=AS|97=Y|755=" + replacing.get(755) + "|" + shares);

        String bySplit =
                "70=S2|71=1|626=1|72=S1|857=0|54=1|55=" + symbol + "|53=1000000|6=0|75=20270101|78=1|79=C3|80=1000000";
        broker.ask("J", bySplit).require("35=P|70=S2|87=0");
        String second = "35=AS|71=1|70=S2|72=S1|795=" + replacing.get(755);
        broker.expect(second);
        sandbox.restart();
        broker.connect().logOn("141=Y");
        broker.ask("BH", again).require(second);
    }
}
