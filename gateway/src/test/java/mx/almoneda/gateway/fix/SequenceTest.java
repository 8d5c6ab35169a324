package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mx.almoneda.core.Ids;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Patience;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SequenceTest extends Floor {
    @BeforeAll
    void openAuction() {
        open("gbm");
    }

    private static String again() {
        return "43=Y|122=" + FixClient.time(Instant.now().minusSeconds(5)) + "|";
    }

    @Test
    void aGapFillNeedsNoOriginalTimeAndReleasesWhatWaitedBehindIt() {
        FixClient broker = loggedOn();
        broker.nextOut(5);
        broker.ask("D", order("1")).require("35=2|7=2|16=0");
        broker.write(broker.wire(2, "4", "43=Y|123=Y|36=5"));
        broker.expect("150=0|11=1");
    }

    /** Orders for one write, with the next numbers and one SendingTime. */
    private String burst(FixClient broker, int first, Instant sent, String... refs) {
        broker.nextOut(first + refs.length);
        return IntStream.range(0, refs.length)
                .mapToObj(i -> FixClient.frame("35=D|34=" + (first + i) + "|49=" + broker.compId() + "|52="
                        + FixClient.time(sent) + "|56=ALMONEDA|" + order(refs[i])))
                .collect(Collectors.joining());
    }

    @Test
    void anOrderInABurstIsRejectedAsItWouldBeAloneAndTheRestGoOn() {
        FixClient broker = loggedOn();
        broker.write(burst(broker, 2, Instant.now(), "a", "b", "x".repeat(Ids.MAX_LENGTH + 1), "c", "d"));
        List.of("150=0|11=a", "150=0|11=b", "35=3|45=4|371=11", "150=0|11=c", "150=0|11=d")
                .forEach(broker::expect);
        broker.ask("D", order("e")).require("150=0|11=e");
    }

    @Test
    void aStaleSendingTimeInABurstEndsTheSession() {
        FixClient broker = loggedOn();
        broker.write(burst(broker, 2, Instant.now(), "a", "b")
                + burst(broker, 4, Instant.now().minusSeconds(600), "c", "d"));
        List.of("150=0|11=a", "150=0|11=b", "35=3|45=4|373=10", "35=5").forEach(broker::expect);
    }

    @Test
    void aBurstThatFillsAGapReleasesWhatWaitedBehindIt() {
        FixClient broker = loggedOn();
        broker.write(burst(broker, 5, Instant.now(), "d"));
        broker.expect("35=2|7=2");
        broker.write(burst(broker, 2, Instant.now(), "a", "b", "c"));
        List.of("a", "b", "c", "d").forEach(ref -> broker.expect("150=0|11=" + ref));
    }

    @Test
    void aResendGivesReportsAgainAndFillsTheRestEvenFarPastTheEnd() {
        FixClient broker = loggedOn();
        FixMessage ack = broker.ask("D", order("1"));
        broker.ask("1", "112=x");
        for (String end : List.of("0", "999999", "2147483647")) {
            broker.ask("2", "7=1|16=" + end).require("35=4|34=1|36=2|123=Y|43=Y");
            broker.expect("35=8|34=2|43=Y|122=" + ack.get(52) + "|17=" + ack.get(17));
            broker.expect("35=4|34=3|36=4");
        }
        broker.send("2", "7=500|16=600");
        assertThat(broker.drain()).isEmpty();
    }

    @Test
    void aLongResendComesWholeAndInOrderBeforeAnythingNew() {
        FixClient broker = loggedOn();
        flood(broker, 2000, i -> "7.25");
        assertThat(broker.drain()).hasSize(2000);
        broker.write(broker.wire("2", "7=2|16=1500") + broker.wire("D", order("new")));
        IntStream.rangeClosed(2, 1500).forEach(seq -> broker.expect("43=Y|34=" + seq + "|11=R" + (seq - 2)));
        broker.expect("150=0|11=new|!43");
    }

    @Test
    void aResendOfLongMessagesIsSlicedByTheirBytes() {
        FixClient broker = loggedOn();
        IntStream.range(0, 250)
                .forEach(i -> broker.bid("R", symbol, "7." + "1".repeat(50_000), "100000")
                        .require("150=8"));
        broker.write(broker.wire("2", "7=2|16=0") + broker.wire("0", ""));
        broker.expect("34=2|43=Y");
        assertThat(broker.drain()).hasSize(249);
    }

    @Test
    void aPossibleDuplicateIsTakenOnceAndAPossibleResendIsARetry() {
        FixClient broker = loggedOn();
        String folio = broker.ask("D", again() + order("1")).require("150=0").get(37);
        broker.write(broker.wire(2, "D", again() + order("1")));
        broker.ask("D", "97=Y|" + order("1")).require("150=I|37=" + folio);
        broker.ask("D", "97=Y|" + order("2")).require("150=0");
        broker.bid("1", symbol, "7.26", "1000000").require("150=8|103=6|58=DUPLICATE_ID: *");
    }

    @Test
    void aPossibleDuplicateNeedsAnOriginalTimeThatIsNotLater() {
        FixClient broker = loggedOn();
        broker.ask("D", "43=Y|" + order("1")).require("35=3|371=122|373=1");
        broker.ask("D", "43=Y|122=" + FixClient.time(Instant.now().plusSeconds(30)) + "|" + order("1"))
                .require("35=3|373=10");
        broker.expect("35=5");
    }

    @Test
    void anOrderFromAnotherCompIdOrAnotherTimeEndsTheSession() {
        for (String fault : List.of("373=9", "373=10")) {
            FixClient broker = loggedOn();
            boolean late = fault.equals("373=10");
            broker.write(FixClient.frame("35=D|34=2|49=" + (late ? broker.compId() : "OTHER") + "|52="
                    + FixClient.time(Instant.now().minusSeconds(late ? 200 : 0)) + "|56=ALMONEDA|" + order("1")));
            broker.expect("35=3|45=2|" + fault);
            broker.expect("35=5");
        }
    }

    @Test
    void bothSidesMayAskForAResendAtOnce() {
        FixClient broker = loggedOn();
        bid(broker, "1");
        broker.nextOut(5);
        broker.ask("0", "").require("35=2|7=3");
        broker.ask("2", "7=2|16=2").require("35=8|34=2|43=Y");
        broker.write(broker.wire(3, "4", again() + "123=Y|36=5"));
        bid(broker, "2");
    }

    @Test
    void aLogoutDuringAGapIsAnsweredAndTheGapIsAskedForAtTheNextLogon() {
        FixClient broker = loggedOn();
        broker.nextOut(3);
        broker.ask("D", order("2")).require("35=2|7=2");
        broker.logOut();
        broker.logOn("");
        broker.expect("35=2|7=2|16=0");
        broker.write(broker.wire(2, "D", again() + order("1"))
                + broker.wire(3, "D", again() + order("2"))
                + broker.wire(4, "4", "43=Y|123=Y|36=6"));
        assertThat(kinds(broker.drain())).containsExactly("80", "80");
    }

    @Test
    void whatWaitsBehindAGapIsBoundedAndComesAgainWithTheResend() {
        FixClient broker = loggedOn();
        String padding = "|58=" + "x".repeat(30_000);
        broker.nextOut(3);
        IntStream.rangeClosed(3, 42).forEach(seq -> broker.send("D", order("R" + seq) + padding));
        broker.expect("35=2|7=2");
        IntStream.rangeClosed(2, 42).forEach(seq -> broker.write(broker.wire(seq, "D", again() + order("R" + seq))));
        assertThat(broker.drain())
                .extracting(ack -> ack.require("150=0").get(11))
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(2, 42).mapToObj(seq -> "R" + seq).toList());

        broker.nextOut(broker.nextOut() + 1);
        int gap = broker.nextOut() - 1;
        IntStream.range(0, 40).forEach(i -> broker.send("D", order("S" + i) + padding));
        broker.expect("35=2|7=" + gap);
        broker.write(broker.wire(gap, "0", ""));
        Patience.until("the gap is filled", () -> status(broker).nextIn() > gap);
        assertThat(status(broker).nextIn() - gap).as("messages that were held").isBetween(10, 20);
    }

    @Test
    void nextExpectedNumberAtLogonBringsWhatWasMissed() {
        FixClient broker = loggedOn();
        bid(broker, "1");
        vanish(broker);
        broker.logOn("789=2").require("34=3|789=4");
        broker.expect("35=8|34=2|43=Y");
        broker.expect("35=4|34=3|36=4");
        bid(broker, "2");
        vanish(broker);
        broker.sendLogon("789=99");
        broker.expect("35=5|58=Tag 789*");
    }

    @Test
    void aResetAtLogonOrWithinASessionStartsBothSidesAtOne() {
        FixClient broker = loggedOn();
        String folio = bid(broker, "1");
        broker.logOn("141=Y").require("34=1|141=Y");
        broker.ask("D", order("1")).require("34=2|150=I|37=" + folio);
        broker.logOut();
        broker.logOn("141=Y").require("34=1");
        broker.ask("2", "7=1|16=0").require("35=4|36=2");
    }

    @Test
    void numbersAndStoredMessagesOutliveARestart() {
        FixClient broker = loggedOn();
        bid(broker, "1");
        broker.logOut();
        sandbox.restart();
        broker.logOn("").require("34=4");
        broker.ask("2", "7=2|16=2").require("35=8|11=1|43=Y");
    }
}
