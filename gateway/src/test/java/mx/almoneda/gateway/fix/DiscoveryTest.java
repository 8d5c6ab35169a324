package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Origin;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.fix.marketdata.Subscriptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscoveryTest extends Floor {
    private String marketData(String id, int mode) {
        return "262=" + id + "|263=" + mode + "|264=0|267=5|269=0|269=1|269=2|269=9|269=B|146=1|55=" + symbol;
    }

    @Test
    void securitiesAreListedAndDefinedWithTheirTerms() {
        announce("multivalores", "{'maxLevel':'9.50'}");
        FixClient broker = loggedOn();
        String terms = "336=" + auction + "|55=" + symbol
                + "|562=100000|561=100|872=rulebook:multivalores|872=maxLevel:9.50|872=amount:100000000";
        broker.ask("x", "320=1|559=4").require("35=y|560=0|893=Y|" + terms);
        broker.ask("x", "320=1|559=0|55=" + symbol).require("35=y|393=1|" + terms);
        broker.ask("c", "320=1|321=0|336=" + auction).require("35=d|323=1|" + terms);
        coordinate("cancel", "{'reason':'none'}");
        sandbox.archive();
        broker.ask("c", "320=1|321=0|55=" + symbol).require("872=state:cancelled");
    }

    @ParameterizedTest
    @CsvSource({
        "x,320=1|559=0|55=NONE,35=y|560=2",
        "x,320=1|559=1,35=y|560=1",
        "c,320=1|321=0|55=NONE,35=d|323=6",
        "c,320=1|321=2,35=d|323=5",
        "g,335=1|263=0|336=NONE,35=h|340=6|567=1",
        "g,335=1|263=2,35=j|380=1|379=1",
        "V,262=1|263=0|264=0|267=1|269=0|146=1|55=NONE,35=Y|281=0",
        "V,262=1|263=0|264=0|267=1|269=4|146=1|55=X,35=Y|281=8",
        "V,262=1|263=0|264=-1|267=1|269=0|146=1|55=X,35=Y|281=5",
        "V,262=1|263=1|264=0|265=1|267=1|269=0|146=1|55=X,35=Y|281=6",
        "V,262=1|263=0|264=0|267=1|269=0|146=1|55=X|386=1|336=NONE,35=Y|281=9"
    })
    void aRequestThatCannotBeServedGetsItsOwnKindOfReject(String type, String request, String reject) {
        loggedOn().ask(type, request).require(reject);
    }

    @Test
    void aSubscriberHearsOfEachStateOnceEvenIfItBidsAndNotAfterItLeaves() {
        FixClient broker = loggedOn();
        FixClient gone = loggedOn();
        FixClient unsubscribed = loggedOn();
        Stream.of(broker, gone, unsubscribed).forEach(client -> client.send("g", "335=S|263=1"));
        Stream.of(broker, gone, unsubscribed).forEach(FixClient::drain);
        unsubscribed.send("g", "335=S|263=2");
        unsubscribed.drain();
        gone.logOut();
        gone.logOn("");

        open("gbm");
        broker.send("D", order("1"));
        List<FixMessage> heard = new ArrayList<>(broker.drain());
        coordinate("suspend", "{'reason':'a'}");
        coordinate("cancel", "{'reason':'b'}");
        heard.addAll(broker.drain());
        assertThat(heard.stream()
                        .filter(message -> message.has("35=h|336=" + auction))
                        .map(status -> status.require("335=S|325=Y").get(58)))
                .containsExactly("ANNOUNCED", "OPEN", "SUSPENDED: a", "CANCELLED: b");
        assertThat(gone.drain()).isEmpty();
        assertThat(unsubscribed.drain()).isEmpty();
    }

    @Test
    void aLongListComesInFragmentsAndItsSubscriberHearsOfANewAuction(@TempDir Path folder) {
        try (Sandbox own = Sandbox.start(folder);
                FixClient broker = FixClient.loggedOn(own, "A")) {
            broker.ask("x", "320=S|559=4|263=1").require("560=0|393=0");
            own.publish(Sandbox.notice("FIRST", "gbm"));
            broker.expect("35=y|320=S|393=1|336=FIRST");
            broker.send("x", "320=S|559=4|263=2");
            broker.drain();
            IntStream.range(0, 50).forEach(i -> own.publish(Sandbox.notice("N" + i, "gbm")));
            broker.ask("x", "320=L|559=4").require("320=L|393=51|893=N|146=50");
            broker.expect("393=51|893=Y|146=1");
        }
    }

    @Test
    void aGovernmentResultIsPublishedAsTotalsEvenToThoseWhoDidNotBid() {
        announce("banxico", "{'method':'multiple'}");
        open();
        FixClient watcher = loggedOn();
        watcher.ask("V", marketData("S", 1)).require("268=0");
        loggedOn().bid("1", symbol, "7.00", "60000000").require("150=0");
        loggedOn().bid("1", symbol, "8.00", "60000000").require("150=0");
        accept();
        FixMessage result = watcher.expect("35=W|262=S");
        assertThat(result.all(58)).containsExactly("MARGINAL", "WEIGHTED", "ALLOCATED", "TOTAL");
        assertThat(result.all(270)).containsExactly("8.00", "7.40", "7.00");
        assertThat(result.all(271)).containsExactly("100000000", "100000000", "120000000");
    }

    @Test
    void subscriptionsAreBoundedAndEachHasItsOwnId() {
        announce("gbm", "{}");
        FixClient broker = loggedOn();
        IntStream.range(0, Subscriptions.MAX)
                .forEach(i -> broker.ask("V", marketData("S" + i, 1)).require("35=W|268=0"));
        broker.ask("V", marketData("S0", 1)).require("35=Y|281=1");
        broker.ask("V", marketData("more", 1)).require("35=Y|281=2");
        broker.send("V", marketData("S0", 2));
        broker.ask("V", marketData("more", 1)).require("35=W");
    }

    @Test
    void rangesAreLiveWhereTheNoticeSaysSo() {
        announce("multivalores", "{'liveReport':'ranges','ranges':['7','8']}");
        open();
        FixClient watcher = loggedOn();
        assertThat(watcher.ask("V", marketData("S", 1)).all(271)).containsExactly("0", "0", "0");
        bid(loggedOn(), "1");
        FixMessage update = watcher.expect("35=W|262=S");
        assertThat(update.all(271)).containsExactly("0", "1000000", "0");
        assertThat(update.text()).doesNotContain("7.25");
    }

    @Test
    void aBookIsOneFullRefreshBestFirstAndAHugeOneGoesOnInAdditions() {
        open("scotiatrade");
        FixClient broker = loggedOn();
        flood(broker, 500, i -> BigDecimal.valueOf(349 - i % 250, 2).toPlainString());
        broker.drain();
        String longest = "W".repeat(128);
        sandbox.participant(longest, "broker");
        sandbox.call(primary -> IntStream.range(0, 3500)
                .mapToObj(i -> primary.venue()
                        .bidding()
                        .enter(new BidRequest(longest, "R" + i, Origin.of(Origin.Channel.HTTP, "user", longest))
                                .auction(auction)
                                .level(new BigDecimal("3.49"))
                                .amount(BigDecimal.valueOf(100_000))))
                .toList());
        close();
        broker.expect("35=h");
        FixMessage levels =
                broker.ask("V", marketData("L", 0)).require("35=W|268=250|813=0|270=1.00|271=200000|346=2|290=1");
        assertThat(levels.all(270)).hasSize(250).isSorted();
        assertThat(broker.ask("V", marketData("T", 0).replace("264=0", "264=2")).all(270))
                .containsExactly("1.00", "1.01");
        broker.send("V", marketData("B", 0) + "|266=N");
        List<FixMessage> pieces = broker.drain();
        assertThat(pieces).extracting(piece -> piece.type() + piece.get(813)).containsExactly("W1", "X0");
        assertThat(pieces.get(1).all(279)).containsOnly("0");
        assertThat(pieces.stream().flatMap(piece -> piece.all(282).stream()))
                .hasSize(4000)
                .containsOnly(broker.compId(), longest);
    }

    /** All that a participant can learn by asking in every way, one text. */
    private String probe(FixClient rival, String folio) {
        rival.send("V", marketData("A", 0));
        rival.send("V", marketData("B", 0) + "|266=N");
        rival.send("x", "320=1|559=3|336=" + auction);
        rival.send("g", "335=1|263=0|336=" + auction);
        rival.send("H", "11=secret|37=" + folio + "|54=1|55=" + symbol);
        rival.send("AF", "584=1|585=7");
        rival.send("G", "41=secret|37=" + folio + "|" + order("G"));
        rival.send("BH", "859=C|773=1|60=" + FixClient.now() + "|70=" + folio);
        return rival.drain().toString();
    }

    @ParameterizedTest
    @CsvSource({
        "multivalores,true,true,false",
        "gbm,false,true,false",
        "scotiatrade,true,true,true",
        "banxico,false,false,false",
        "ipab,false,false,false",
        "subasec,false,false,false",
        "subasec-fast,false,false,false"
    })
    void aRivalLearnsOfABidOnlyWhenTheRulebookSaysSo(
            String rulebook, boolean atClose, boolean onceDecided, boolean named) {
        open(rulebook);
        FixClient owner = loggedOn();
        FixClient rival = loggedOn();
        rival.bid("best", symbol, "1.00", "1000000").require("150=0");
        rival.ask("V", marketData("S", 1)).require("35=W|268=0");
        String folio =
                owner.bid("secret", symbol, "8.91", "1235000").require("150=0").get(37);
        owner.bid("last", symbol, "9.00", "1000000").require("150=0");
        String name = "=" + owner.compId() + "|";
        assertThat(probe(rival, folio)).doesNotContain("=8.91|", "1235000", name, "262=S|");

        close();
        String closed = probe(rival, folio);
        assertThat(List.of(closed.contains("=8.91|"), closed.contains(name))).containsExactly(atClose, named);
        if (!rulebook.startsWith("subasec")) {
            assertThat(closed.contains("262=S|")).as("an update").isEqualTo(atClose);
            accept();
        }
        String decided = probe(rival, folio);
        assertThat(List.of(decided.contains("=8.91|"), decided.contains(name))).containsExactly(onceDecided, named);
        assertThat(decided).contains("269=B|");
    }
}
