package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import mx.almoneda.gateway.Blotter;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import org.junit.jupiter.api.Test;

class DealsTest extends Floor {
    private String withoutLevel(String ref, String amount) {
        return "11=" + ref + "|55=" + symbol + "|54=1|60=" + FixClient.now() + "|40=1|38=" + amount;
    }

    private FixMessage definition(FixClient broker) {
        return broker.ask("c", "320=1|321=0|55=" + symbol);
    }

    @Test
    void aNonCompetitiveBidHasNoLevelUntilItPaysTheWeightedOne() {
        announce("scotiatrade", "{'nonCompetitive':{'share':'10','maximum':'2000000'},'overAllotment':'20'}");
        open();
        FixClient broker = loggedOn();
        definition(broker)
                .require("872=nonCompetitive.share:10|872=nonCompetitive.maximum:2000000|872=overAllotment:20");
        broker.bid("low", symbol, "7.10", "1000000").require("150=0");
        broker.bid("high", symbol, "7.30", "1000000").require("150=0");
        broker.ask("D", withoutLevel("n", "1500000")).require("150=0|40=1|!44");
        broker.ask("D", withoutLevel("n", "1500000")).require("150=I|40=1");
        broker.ask("D", withoutLevel("more", "1000000")).require("150=8|103=3|58=OVER_LIMIT: *");
        broker.ask("D", withoutLevel("level", "100000") + "|44=7.25").require("150=8|58=BAD_LEVEL: *");
        accept();
        List<FixMessage> reports = broker.drain();
        assertThat(reports).anyMatch(report -> report.has("150=F|11=n|40=1|!44|31=7.20|32=1500000"));
        new Blotter()
                .take(reports)
                .requireAwards(sandbox.coordinator().all("/auctions/" + auction + "/result", "awards"));
        for (String byLevel : List.of("Y", "N")) {
            FixMessage book = broker.ask("V", "262=1|263=0|264=0|266=" + byLevel + "|267=1|269=0|146=1|55=" + symbol)
                    .require("268=3|271=1500000|58=NON_COMPETITIVE");
            assertThat(book.all(270)).containsExactly("7.10", "7.30");
        }

        open("gbm");
        broker.ask("D", withoutLevel("none", "100000")).require("150=8|58=BAD_LEVEL: *");
    }

    @Test
    void aWinnersOptionIsFilledAtOnceAndCorrectedWithTheRest() {
        announce("gbm", "{}");
        announceSameDay(
                "gbm", "{'option':{'share':'25','opens':'" + at("12:00") + "','closes':'" + at("12:30") + "'}}");
        open();
        FixClient winner = loggedOn();
        definition(winner).require("872=option.share:25|872=option.opens:" + at("12:00"));
        bid(winner, "1");
        accept();
        Blotter blotter = new Blotter().take(winner.drain());
        winner.ask("D", withoutLevel("early", "100000")).require("150=8|58=NOT_OPEN: *");
        sandbox.moveClock(at("12:00"));
        assertThat(winner.ask("x", "320=1|559=4").all(336)).contains(auction);
        loggedOn().ask("D", withoutLevel("o", "100000")).require("150=8|58=NOT_ELIGIBLE: *");
        winner.ask("D", withoutLevel("much", "250100")).require("150=8|58=OVER_LIMIT: *");
        winner.ask("D", withoutLevel("o", "250000")).require("150=0|40=1");
        blotter.take(winner.expect("150=F|39=2|32=250000|31=7.25"));
        blotter.take(winner.expect("35=AS|11=o|118=245500.86"));
        winner.ask("D", withoutLevel("o", "250000")).require("150=I|39=2|14=250000");
        assertThat(winner.ask("V", "262=1|263=0|264=0|267=1|269=B|146=1|55=" + symbol)
                        .require("58=OPTION")
                        .all(271))
                .containsExactly("1000000", "250000");
        coordinate("settlement-date", "{'settles':'" + day().plusWeeks(1) + "','reason':'late'}");
        blotter.take(winner.drain())
                .requireAwards(sandbox.coordinator().all("/auctions/" + auction + "/result", "awards"));
    }

    @Test
    void aBuyBackTakesSellsOfACouponBondUnderAHouseRulebook() {
        sandbox.admin().put("/rulebooks/casa", "{'id':'casa','base':'gbm','changes':'until-close'}");
        announce("casa", "{'direction':'buy-back','pricing':'coupon-bond','couponRate':'8'}");
        open();
        FixClient broker = loggedOn();
        definition(broker)
                .require(
                        "872=rulebook:casa|872=direction:buy-back|872=pricing:coupon-bond|872=couponDays:182|223=0.08");
        broker.ask("D", order("buy")).require("150=8|103=11|58=BAD_SIDE: *");
        broker.ask("D", order("1").replace("54=1", "54=2")).require("150=0|54=2");
        broker.ask("G", "41=1|" + order("2").replace("54=1", "54=2")).require("150=5|54=2");
        accept();
        List<FixMessage> reports = broker.drain();
        reports.get(1).require("150=F|54=2|669=100.16633");
        reports.get(2).require("35=AS|54=2|381=1001663.30|159=20222.22|118=1021885.52");
    }

    @Test
    void linkedSeriesNameTheirCeilingAndTakeOneListAndTheSealOfEachPrecedesItsFill() {
        announce("gbm", "{}");
        ObjectNode notice = notice("L1", "gbm");
        ObjectNode series = notice.withObject("/auctions/0");
        notice.withArray("auctions").add(series.deepCopy().put("id", "L2").put("symbol", "S_L2"));
        notice.putObject("linked").put("amount", "100000000").put("overAllotment", "30");
        sandbox.publish(notice);
        open();
        FixClient broker = loggedOn();
        broker.ask("x", "320=1|559=0|55=S_L2")
                .require("872=linked.notice:L1|872=linked.amount:100000000|872=linked.overAllotment:30");
        broker.ask(
                        "E",
                        "66=L|394=3|68=2|73=2|11=1|67=1|55=S_L1|54=1|38=1000000|44=7.25|11=2|67=2|55=S_L2|54=1|38=2000000|44=7.5")
                .require("431=3");
        broker.drain();
        close();
        assertThat(broker.drain())
                .allMatch(seal -> seal.has("58=CLOSED: seal=*"))
                .extracting(seal -> seal.get(336))
                .containsExactlyInAnyOrder("L1", "L2");
        sandbox.issuer()
                .post("/notices/L1/decision", "{'decisions':{'L1':{'outcome':'accept'},'L2':{'outcome':'void'}}}");
        assertThat(broker.drain())
                .extracting(report -> report.get(336) + report.get(150))
                .containsExactlyInAnyOrder("L1F", "L1null", "L2C");
    }

    @Test
    void anOperatorThatBidForAFundGetsTheSealAndABystanderDoesNot() {
        open("gbm");
        sandbox.participant("OP", "operator");
        sandbox.participant("FUND", "fund");
        FixClient operator = kept(FixClient.loggedOn(sandbox, "OP"));
        FixClient bystander = loggedOn();
        operator.ask("D", order("1") + "|453=1|448=FUND|447=D|452=3").require("150=0");
        close();
        operator.expect("35=h|58=CLOSED: seal=*");
        assertThat(bystander.drain()).isEmpty();
    }
}
