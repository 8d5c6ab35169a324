package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import mx.almoneda.core.Ids;
import mx.almoneda.gateway.FixClient;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputTest extends Floor {
    @BeforeAll
    void openAuction() {
        open("gbm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".123", ".123456", ".123456789"})
    void timestampsMayHaveAnyUsualPrecision(String decimals) {
        FixClient broker = loggedOn();
        String time = FixClient.now().substring(0, 17) + decimals;
        for (String more : List.of("", "|9000=the long way")) {
            int seq = broker.nextOut();
            broker.nextOut(seq + 1);
            broker.write(FixClient.frame("35=D|34=" + seq + "|49=" + broker.compId() + "|52=" + time + "|56=ALMONEDA|"
                    + order("R" + seq).replaceAll("\\|60=[^|]*", "|60=" + time) + more));
            broker.expect("150=0");
        }
    }

    @ParameterizedTest
    @CsvSource({".5,1000000,0.50", "7.,1000000.00,7.00", "007.500,01000000.,7.50"})
    void numbersAreReadByValue(String level, String amount, String understood) {
        loggedOn().bid("1", symbol, level, amount).require("150=0|38=1000000|44=" + understood);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"7.25;1E6;38", "7.25;1,000,000;38", "+7;1000000;44", ".;1000000;44", "NaN;1000000;44"})
    void whatIsNoFixNumberIsRejectedAndTheSessionGoesOn(String level, String amount, int tag) {
        FixClient broker = loggedOn();
        broker.bid("1", symbol, level, amount).require("35=3|45=2|373=6|371=" + tag);
        bid(broker, "1");
    }

    @Test
    void aNumberWithThousandsOfDigitsIsRefused() {
        loggedOn().bid("1", symbol, "7.25", "9".repeat(20_000)).require("150=8|58=BAD_AMOUNT: *");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ISO-8859-1", "UTF-8"})
    void textComesBackInTheBytesThatItCameIn(String charset) {
        String bytes = new String("Peñón".getBytes(Charset.forName(charset)), StandardCharsets.ISO_8859_1);
        FixClient broker = loggedOn();
        broker.ask("D", order(bytes) + "|58=" + bytes + "|1=" + bytes).require("150=0|11=" + bytes + "|1=" + bytes);
        assertThat(sandbox.bidder(broker.compId())
                        .get("/auctions/" + auction + "/bids")
                        .findValuesAsText("ref"))
                .containsExactly("Peñón");
    }

    @Test
    void aMessageMayComeAByteAtATime() {
        FixClient broker = broker().connect();
        (broker.wire("A", "98=0|108=30|554=" + broker.password()) + broker.wire("D", order("1")))
                .chars()
                .forEach(c -> broker.write(Character.toString(c)));
        broker.expect("35=A");
        broker.expect("150=0");
    }

    @Test
    void userDefinedTagsAreIgnoredExceptInSessionMessagesAfterTheLogon() {
        FixClient broker = broker();
        broker.logOn("5001=x");
        broker.ask(
                        "D",
                        "9000=a|" + order("1")
                                + "|453=2|448=P7|5002=b|447=D|452=12|5003=c|448=X|447=D|452=1|386=1|5004=d|336="
                                + auction + "|270=1")
                .require("150=0|448=P7");
        broker.ask("0", "5000=x").require("35=3|371=5000|373=0");
    }

    @ParameterizedTest
    @CsvSource({
        "|55=[^|]*,'',371=55|373=1",
        "|54=1,|54=Z,371=54|373=5",
        "|40=2,|40=2|40=2,371=40|373=13",
        "|40=2,|40=2|50=SUB,371=50|373=14",
        "|40=2,|40=2|386=2|336=N,371=386|373=16",
        "|40=2,|40=2|1=,371=1|373=4",
        "|40=2,|40=2|453=1|447=D|452=12,373=15",
        "|40=2,|40=2|453=x,373=6",
        "|60=[^|]*,|60=20270230-10:00:00x,371=60|373=6"
    })
    void aMalformedOrderIsRejectedWithItsFault(String good, String bad, String fault) {
        FixClient broker = loggedOn();
        broker.ask("D", order("1").replaceAll("\\" + good, bad)).require("35=3|45=2|" + fault);
        bid(broker, "1");
    }

    @Test
    void fieldsMayComeInAnyOrderAndAGroupMayBeEmpty() {
        FixClient broker = loggedOn();
        broker.write(FixClient.frame("35=D|56=ALMONEDA|52=" + FixClient.now() + "|34=2|49=" + broker.compId()
                + "|38=100000|453=0|110=5|44=7|40=2|60=" + FixClient.now() + "|54=1|55=" + symbol + "|11=1"));
        broker.expect("150=0");
    }

    @Test
    void aGarbledMessageIsSkippedAndAskedForAgain() {
        List<UnaryOperator<String>> garblings = List.of(
                wire -> wire.replace("7.25", "7.26"),
                wire -> wire.replaceFirst("9=1", "9="),
                wire -> FixClient.withChecksum(
                        wire.substring(0, wire.length() - 7).replace("54=1", "5x=1")));
        for (UnaryOperator<String> garbling : garblings) {
            FixClient broker = loggedOn();
            broker.write(garbling.apply(broker.wire("D", order("1"))));
            broker.ask("D", order("2")).require("35=2|7=2|16=0");
            broker.write(broker.wire(2, "D", order("1")));
            broker.expect("150=0|11=1");
            broker.expect("150=0|11=2");
        }
    }

    @Test
    void aMessageThatTheVenueDoesNotTakeGetsABusinessRejectOnItsReverseRoute() {
        FixClient broker = loggedOn();
        broker.ask("R", "115=CLIENT|131=Q1|146=1|55=X").require("35=j|45=2|372=R|380=3|128=CLIENT");
        bid(broker, "1");
    }

    @Test
    void anOverlongIdIsRejected() {
        FixClient broker = loggedOn();
        broker.ask("D", order("x".repeat(Ids.MAX_LENGTH + 1))).require("35=3|371=11|373=5");
        broker.ask("g", "263=1|335=" + "x".repeat(Ids.MAX_LENGTH + 1)).require("35=3|371=335|373=5");
    }

    @Test
    void aBodyLengthPastTheLimitDisconnectsBeforeTheBodyComes() {
        FixClient broker = loggedOn();
        broker.write("8=FIX.4.4\0019=" + (Inbox.MAX_BODY + 1));
        broker.expect("35=5|58=MESSAGE_TOO_LONG: *");
        broker.expectDisconnect();
        broker.connect().write("8=FIX.4.4\0019=" + (Inbox.MAX_LOGON + 1));
        broker.expectDisconnect();
    }

    @Test
    void endlessFalseStartsDisconnect() {
        FixClient broker = loggedOn();
        broker.write("8=FIX.4.4\0019=5\00135=0\00110=000\001".repeat(1001));
        broker.expect("35=5|58=GARBLED: *");
    }
}
