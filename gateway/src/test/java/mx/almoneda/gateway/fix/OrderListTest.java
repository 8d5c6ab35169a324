package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderListTest extends CrashingFloor {
    private String list(String id, List<String> orders) {
        return "66=" + id + "|394=3|68=" + orders.size() + "|73=" + orders.size() + "|"
                + IntStream.range(0, orders.size())
                        .mapToObj(i -> orders.get(i).replaceFirst("\\|", "|67=" + (i + 1) + "|"))
                        .collect(Collectors.joining("|"));
    }

    private List<String> ladder(int rungs) {
        return IntStream.range(0, rungs)
                .mapToObj(i -> FixClient.order("R" + i, symbol, "7." + (10 + i % 90), "100000"))
                .toList();
    }

    private List<JsonNode> book(FixClient broker) {
        return sandbox.bidder(broker.compId()).all("/auctions/" + auction + "/bids", "items");
    }

    @Test
    void aListIsEnteredWholeAndItsRetryGetsTheSameFolios() {
        open("gbm");
        FixClient broker = loggedOn();
        FixClient copy = dropCopyOf(broker);
        String list = list(
                "L1",
                List.of(
                        order("a") + "|453=1|448=P7|447=D|452=12|1=C1|528=A",
                        order("b").replace("|40=2", "") + "|386=1|336=" + auction + "|59=4",
                        order("c") + "|18=S"));
        FixMessage status = broker.ask("E", "115=CLIENT|" + list).require("35=N|66=L1|431=3|68=3|128=CLIENT");
        assertThat(status.all(39)).containsExactly("0", "0", "9");
        long first = Long.parseLong(
                broker.expect("150=0|11=a|66=L1|448=P7|1=C1|528=A|128=CLIENT").get(37));
        broker.expect("150=0|11=b|66=L1|!448|58=IGNORED: TimeInForce(59)|37=" + (first + 1));
        broker.expect("150=9|11=c|66=L1|37=" + (first + 2));
        assertThat(kinds(copy.drain())).containsExactly("80", "80", "89");
        copy.ask("E", list).require("35=j|380=6");

        broker.ask("E", list).require("35=N|431=3");
        assertThat(broker.drain())
                .allMatch(report -> report.has("150=I|66=L1"))
                .extracting(report -> Long.parseLong(report.get(37)))
                .containsExactly(first, first + 1, first + 2);
        accept();
        assertThat(broker.drain().stream().filter(report -> report.has("150=F|66=L1")))
                .hasSize(3);
    }

    @Test
    void oneFaultRefusesAllAndUsesUpNoReference() {
        open("gbm");
        FixClient broker = with("{'strict':true}", loggedOn());
        String low = FixClient.order("b", symbol, "7.20", "50000");
        FixMessage status = broker.ask(
                        "E",
                        list(
                                "L",
                                List.of(
                                        order("a"),
                                        low,
                                        order("c") + "|15=USD",
                                        order("a").replace("7.25", "7.26"))))
                .require("35=N|431=7|444=SHEET_REFUSED: *");
        List<FixMessage> reports = broker.drain();
        assertThat(reports)
                .allMatch(report -> report.has("150=8|66=L|37=NONE"))
                .extracting(report -> report.get(58).split(":", -1)[0])
                .containsExactly("SHEET_REFUSED", "BELOW_MINIMUM", "UNSUPPORTED", "DUPLICATE_ID");
        assertThat(status.all(58))
                .isEqualTo(reports.stream().map(report -> report.get(58)).toList());
        assertThat(book(broker)).isEmpty();
        broker.ask("E", list("L", List.of(order("a"), order("b")))).require("431=3");
        broker.drain();

        broker.ask("E", list("M", List.of(order("a"), low.replace("11=b", "11=d"))))
                .require("431=7|39=0|39=8");
        assertThat(kinds(broker.drain())).containsExactly("8I", "88");
    }

    @Test
    void aListOfTwoNoticesInPiecesOrTooLongIsRefused() {
        announce("gbm", "{}");
        String other = order("other");
        announceSameDay("gbm", "{}");
        open();
        FixClient broker = loggedOn();
        broker.ask("E", list("two", List.of(order("a"), other))).require("431=7|58=UNKNOWN_AUCTION: *");
        assertThat(broker.drain()).hasSize(2);
        broker.ask("E", list("piece", ladder(2)).replace("68=2", "68=4"))
                .require("431=7|444=SHEET_REFUSED: a list comes whole*");
        assertThat(broker.drain()).hasSize(2).allMatch(report -> report.has("150=8|66=piece"));
        broker.ask("E", list("long", ladder(501))).require("431=7|444=SHEET_REFUSED: a list has 1 to 500 orders");
        assertThat(broker.drain()).hasSize(501);
        broker.ask("E", "66=empty|394=3|68=0|73=0").require("35=j|379=empty");
        broker.ask("E", list("L".repeat(129), ladder(1))).require("35=3|371=66");
        assertThat(book(broker)).isEmpty();
        broker.write("8=FIX.4.4\0019=262145\00135=E\001");
        broker.expect("35=5|58=MESSAGE_TOO_LONG: *");
    }

    @Test
    void aListInBasisPointsNeverGuessesWhichAuctionASymbolMeans() {
        announce("gbm", "{'symbol':'BOND','quote':'spread','reference':'TIIE28','referenceRate':'7'}");
        String bySpread = auction;
        announceSameDay("gbm", "{'symbol':'BOND'}");
        open();
        FixClient broker = with("{'spreadUnit':'bp'}", loggedOn());
        String named = FixClient.order("a", "BOND", "7", "100000") + "|386=1|336=" + bySpread;
        String unnamed = FixClient.order("b", "BOND", "8", "100000");
        broker.ask("E", list("L", List.of(named, unnamed))).require("431=7|58=AMBIGUOUS_AUCTION: *");
        broker.drain();
        broker.ask("E", list("L", List.of(named, unnamed + "|423=6"))).require("431=3");
        assertThat(sandbox.bidder(broker.compId())
                        .get("/auctions/" + bySpread + "/bids")
                        .findValuesAsText("level"))
                .containsExactly("0.07", "0.08");
    }

    @Test
    void noListWithAFieldMissingOrOddIsHalfEnteredOrEndsTheSession() {
        announce("scotiatrade", "{'quote':'spread','reference':'TIIE28','referenceRate':'7'}");
        open();
        FixClient broker = with("{'spreadUnit':'bp'}", loggedOn());
        List<String> fields = List.of(list(
                        "L",
                        Stream.of("a#", "b#")
                                .map(ref ->
                                        FixClient.order(ref, symbol, "25", "100000") + "|110=0|386=1|336=" + auction)
                                .toList())
                .split("\\|"));
        int sent = 0;
        for (int at = 0; at < fields.size(); at++) {
            for (String value : List.of("", "0", "-1", "1", "9".repeat(70), "\u00ff")) {
                List<String> odd = new ArrayList<>(fields);
                odd.set(at, odd.get(at).replaceFirst("=.*", "=" + value));
                odd.removeIf(field -> field.endsWith("="));
                broker.send("E", String.join("|", odd).replace("#", "-" + sent++));
            }
        }
        List<FixMessage> answers = broker.drain();
        assertThat(answers).noneMatch(answer -> answer.has("58=INTERNAL_ERROR*"));
        assertThat(answers.stream().filter(answer -> !answer.type().equals("8")))
                .hasSize(sent);
        assertThat(book(broker))
                .extracting(bid -> bid.path("ref").asText())
                .containsExactlyInAnyOrderElementsOf(answers.stream()
                        .filter(answer -> answer.has("431=3"))
                        .flatMap(status -> status.all(11).stream())
                        .distinct()
                        .toList());
    }

    @Test
    void aListPastTheRateLimitEndsItsOrdersUnlessItMayBeARetry() {
        open("gbm");
        FixClient broker = with("{'rateLimit':1}", loggedOn());
        String first = list("1", List.of(order("a")));
        broker.write(
                broker.wire("E", first) + broker.wire("E", first) + broker.wire("E", list("2", List.of(order("b")))));
        List<FixMessage> answers = broker.drain();
        assertThat(kinds(answers)).containsExactly("N", "80", "j", "N", "88");
        answers.get(3).require("431=7|444=RATE_LIMITED: *");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCrashLeavesTheLongestListWholeOrAbsent(boolean committed) {
        open("gbm");
        FixClient broker = loggedOn();
        String list = list(
                "L",
                ladder(500).stream()
                        .map(order -> order + "|1=" + "7".repeat(100))
                        .toList());
        assertThat(list.length()).isGreaterThan(64 * 1024);
        crashing(1, committed, () -> broker.send("E", list));
        broker.expectDisconnect();
        assertThat(book(broker)).hasSize(committed ? 500 : 0);
        broker.logOn("141=Y");
        broker.drain();
        broker.ask("E", list).require("35=N|431=3");
        assertThat(kinds(broker.drain())).hasSize(500).containsOnly(committed ? "8I" : "80");
        assertThat(book(broker)).hasSize(500);
    }
}
